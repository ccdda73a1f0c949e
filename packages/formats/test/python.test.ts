import { expect, it } from "vitest";
import { decodeNpy, decodeResultNetcdf, decodeResultNpz, encodeResultNetcdf, encodeResultNpz } from "../src/index.ts";
import { needPython, runPython } from "./python.ts";
import { sample } from "./sample.ts";

it("xarray opens our NetCDF, and we read it again when xarray has compressed it", async (context) => {
  needPython(context, "xarray, netCDF4");
  const script = `
import json, xarray
data = xarray.load_dataset("a.nc", engine="netcdf4")
data.to_netcdf("b.nc", encoding={"TS": {"zlib": True}})
print(json.dumps({
    "sizes": dict(data.sizes),
    "variables": {name: [v.dims, str(v.dtype), v.attrs, str(v.values.tolist())] for name, v in data.variables.items()},
    "order": list(data.data_vars),
    "material": data.material.values.tolist(),
    "picked": float(data.TS.sel(material="WC", frequency=1000)),
    "attrs": [data.attrs["model"], data.attrs["timeConvention"], float(data.attrs["terms"])],
    **{key: json.loads(data.attrs[key]) for key in ["job", "warnings", "provenance"]},
}))`;
  const { printed, files } = runPython(script, { "a.nc": await encodeResultNetcdf(sample) });
  expect(printed).toMatchObject({
    sizes: { frequency: 3, material: 2, time: 2, null: 0, point: 2, axis: 2, band: 0 },
    variables: {
      frequency: [["frequency"], "float64", { units: "Hz", long_name: "Frequency" }, "[1000.0, 2000.0, 38000.5]"],
      time: [["time"], "float64", { units: "s" }, "[0.0, 1e-06]"],
      TS: [
        ["material", "frequency"],
        "float64",
        { units: "dB re 1 m^2", long_name: "Target strength" },
        "[[-80.5, nan, -inf], [inf, -0.0, 0.30000000000000004]]",
      ],
      f_bs_im: [["frequency"], "float64", { units: "m" }, "[-1.0, 5e-324, 1e+300]"],
      delay: [["time"], "float32", { units: "s" }, "[0.10000000149011612, 2.0]"],
      index: [["point", "axis"], "int32", {}, "[[-1, 2], [3, 4]]"],
      point: [["point"], "uint8", {}, "[0, 255]"],
      depth: [["null"], "float64", {}, "[]"],
      bands: [["band", "frequency"], "float64", {}, "[]"],
      area: [[], "float64", { units: "m^2" }, "2.5"],
    },
    order: "TS f_bs_re f_bs_im delay echo_re echo_im index depth bands area count m_re m_im".split(" "),
    material: sample.coords.material.values,
    picked: -80.5,
    attrs: ["echo", "exp(-iwt)", 12],
    job: { scatterer: sample.job.scatterer },
    warnings: sample.warnings,
    provenance: sample.provenance,
  });
  expect(await decodeResultNetcdf(files["b.nc"], "b.nc")).toEqual(sample);
});

it("numpy opens our NPZ, and we read it again when numpy has saved it anew", (context) => {
  needPython(context, "numpy");
  const script = `
import json, numpy, zipfile
assert zipfile.ZipFile("a.npz").testzip() is None
data = dict(numpy.load("a.npz", allow_pickle=False))
numpy.savez("b.npz", **data)
print(json.dumps({
    "arrays": {name: [a.shape, str(a.dtype), str(a.tolist())] for name, a in data.items()},
    "outline": json.loads(str(data["_scatterkit"])),
}))`;
  const { printed, files } = runPython(script, { "a.npz": encodeResultNpz(sample) });
  expect(printed).toMatchObject({
    arrays: {
      material: [[2], expect.stringMatching(/^<U/), "['WC', 'Cu [µ] 𝛑']"],
      TS: [[2, 3], "float64", "[[-80.5, nan, -inf], [inf, -0.0, 0.30000000000000004]]"],
      f_bs: [[3], "complex128", "[(1-1j), (2+5e-324j), (3+1e+300j)]"],
      index: [[2, 2], "int32", "[[-1, 2], [3, 4]]"],
      point: [[2], "uint8", "[0, 255]"],
      bands: [[0, 3], "float64", "[]"],
      m: [[], "complex128", "(1.5+0.01j)"],
    },
    outline: { variables: { TS: { dims: ["material", "frequency"], unit: "dB re 1 m^2" } }, warnings: sample.warnings },
  });
  expect(decodeResultNpz(files["b.npz"], "b.npz")).toEqual(sample);
});

it("we read numpy's arrays of every type, byte order, memory order and version", (context) => {
  needPython(context, "numpy");
  const script = `
import itertools, json, numpy
wanted = {}
types = "b1 i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 c8 c16".split()
for n, (type, end, order) in enumerate(itertools.product(types, "<>", "CF")):
    a = numpy.arange(24).reshape(2, 3, 4)
    if type[0] in "iu": a = a.astype(type) * numpy.array(min(numpy.iinfo(type).max, 2**52) // 23, type)
    if type[0] == "i": a = -a
    if type[0] in "fc": a = (a - 7) * 10.0 ** (a // 3 - 6)
    if type[0] == "c": a = a + 1j * a[::-1]
    a = a.astype(end + type, order=order)
    name = f"{n}-{type}.npy"
    with open(name, "wb") as file: numpy.lib.format.write_array(file, a, version=(n % 3 + 1, 0))
    flat = a.ravel(order="C")
    wanted[name] = [part.astype(float).tolist() for part in ([flat.real, flat.imag] if type[0] == "c" else [flat])]
print(json.dumps(wanted))`;
  const { printed, files } = runPython(script);
  const read = Object.entries(files).map(([name, bytes]) => {
    const { shape, values, re, im } = decodeNpy(bytes, name);
    expect(shape).toEqual([2, 3, 4]);
    return [name, values ? [[...values]] : [[...re], [...im]]];
  });
  expect(read).toHaveLength(56);
  expect(Object.fromEntries(read)).toEqual(printed);
});
