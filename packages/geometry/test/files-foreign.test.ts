// Files as other programs and people write them.
import { expect, it } from "vitest";
import { type DecodeGeometryOptions, decodeGeometry, encodeGeometry } from "../src/index.ts";

/** The arrays of a file, as lists. In text, `|` ends a line. */
function read(name: string, content: string | Uint8Array, options?: DecodeGeometryOptions): Record<string, unknown[]> {
  const bytes = typeof content === "string" ? Buffer.from(content.replaceAll("|", "\n"), "latin1") : content;
  const arrays = Object.entries(decodeGeometry(bytes, name, options)).filter(([, value]) => ArrayBuffer.isView(value));
  return Object.fromEntries(arrays.map(([key, values]) => [key, [...values]]));
}

const XYZ = "property float x|property float y|property float z";
const FACES = "element face 1|property list uchar int vertex_indices|end_header";
const TRIANGLE = `ply|format ascii 1.0|element vertex 3|${XYZ}|${FACES}|0 0 0|1 0 0|0 1 0|`;
const VOXELS = `ply|format ascii 1.0|element origin 1|${XYZ}|element voxel_size 1|property double val|element vertex 3|${XYZ}|end_header|0 0 4`;

it("reads big-endian PLY with faces first, and skips what it does not know", () => {
  const header =
    "ply|format binary_big_endian 1.0|comment caf\xe9|element face 1|property list uint8 int16 flags|" +
    "property list uchar ushort vertex_index|element edge 2|property char a|" +
    "element vertex 4|property int8 z|property list uchar uchar tags|property short x|property uchar y|end_header|";
  const data =
    "\x01\xff\xff\x04\0\0\0\x01\0\x02\0\x03ab\xff\0\x01\0\x02\0\x02ab\xff\xfe\x03\x01\0\0\0\0\x02\0\0\x01\x01";
  expect(read("a.ply", header.replaceAll("|", "\r\n") + data)).toEqual({
    vertices: [256, 2, -1, -2, 3, 0, 0, 0, 1, 1, 1, 2],
    triangles: [0, 1, 2, 0, 2, 3],
  });
});

it("sorts the voxels of a PLY file, and applies the unit", () => {
  const bytes = Buffer.from(`${VOXELS}|500|0 0 1|5 0 0|-1 0 0`.replaceAll("|", "\n"));
  const grid = decodeGeometry(bytes, "a.ply", { unit: "mm" });
  if (grid.kind !== "voxel-grid") return expect.unreachable();
  expect([grid.origin, grid.voxelSize, [...grid.indices]]).toEqual([[0, 0, 0.004], 0.5, [-1, 0, 0, 5, 0, 0, 0, 0, 1]]);
});

it("takes STL for binary by its length, though it starts with solid", () => {
  const mesh = decodeGeometry(Buffer.from(`${TRIANGLE}3 0 1 2`.replaceAll("|", "\n")), "a.ply");
  const bytes = Buffer.from(encodeGeometry(mesh, "stl"));
  bytes.write("solid part\n");
  expect(decodeGeometry(bytes, "a.stl")).toEqual(mesh);
  expect(() => decodeGeometry(bytes.subarray(0, -1), "a.stl")).toThrow(/1 triangles, which take 134 bytes/);
});

it("reads OBJ with every form of corner, polygons, and indices that count back", () => {
  const text = "mtllib a.mtl|o a|v 0 0 0|v 1 0 0 1|v 1 1 0 # c|vt 0 0|vn 0 0 1|f -3/1 -2/1/1 \\|-1//1 4|v 0 1 0|l 1 2";
  expect(read("a.obj", text)).toEqual({
    vertices: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0],
    triangles: [0, 1, 2, 0, 2, 3],
  });
  const flat = "v 0 0 0 255 0 51|v 1 0 0 0 0 0|v 0 1 0 0 0 0|vn 0 0 1|f 1//1 2//1 3//-1";
  expect(read("a.obj", flat)).toMatchObject({
    normals: [0, 0, 1, 0, 0, 1, 0, 0, 1],
    colors: [1, 0, 0.2, 0, 0, 0, 0, 0, 0],
  });
});

it("reads PCD with a colour that is printed as a float, long fields, and padding", () => {
  const header = "# PCD|FIELDS h x y z rgb|SIZE 1 4 4 4 4|TYPE U F I F F|COUNT 2 1 1 1 1|WIDTH 1|DATA";
  const expected = { points: [1, -2, 0], colors: [1, 0.2, 0] };
  expect(read("a.pcd", `${header} ascii|7 7 1 -2 0 2.34363469e-38`)).toEqual(expected);
  expect(read("a.pcd", `${header} binary|ab\0\0\x80\x3f\xfe\xff\xff\xff\0\0\0\0\0\x33\xff\xff\0\0\0`)).toEqual(
    expected,
  );
});

it.each([
  "# scan|1.5 2 3 99 ground|4 5 6.5 # last",
  "1.5, 2, 3,|4,5,6.5,7",
  "1,5 2 3|4 5 6,5",
  "1,5;2;3|4;5;6,5",
  "X Y Z|1.5 2 3|4 5 6.5",
  "//X,Y,Z|1.5,2,3|4,5,6.5",
  "x y z|1 1.5 2 3|2 4 5 6.5",
  "2|1.5 2 3|4 5 6.5",
  "id,z,y,x (mm)|0,3,2,1500|1,6.5,5,4000",
  '"1.5","2","3"|"4","5","6.5"',
])("reads the XYZ file %j", (text) => {
  expect(read("a.xyz", text)).toEqual({ points: [1.5, 2, 3, 4, 5, 6.5] });
});

it("applies the unit only to columns that state none", () => {
  expect(read("a.csv", "x (m),y,z|1,2,3", { unit: "mm" }).points).toEqual([1, 0.002, 0.003]);
});

it("drops points that are not finite, with their colours and triangles, and warns", () => {
  const warnings: string[] = [];
  const options: DecodeGeometryOptions = { onWarning: ({ code, message }) => warnings.push(`${code} ${message}`) };
  const text = "nan 0 0 0 0 0|1 2 3 1 0 1|0 -inf 0 0 0 0|1.#QNAN -nan(ind) 0 0 0 0";
  expect(read("a.xyzrgb", text, options)).toEqual({ points: [1, 2, 3], colors: [1, 0, 1] });
  expect(read("a.obj", "v NaN 0 0|v 0 0 0|v 1 0 0|v 0 1 0|f 1 2 3|f 2 3 4", options).triangles).toEqual([0, 1, 2]);
  expect(warnings).toEqual([expect.stringMatching(/^non-finite-points a.xyzrgb: dropped 3 of 4/), expect.any(String)]);
});

it.each([
  [
    "a.ply",
    `ply|format binary_little_endian 1.0|element vertex 4000000000|${XYZ}|end_header|`,
    /4000000000.*cut short/,
  ],
  ["a.ply", `${TRIANGLE}3 0 1 3`, /index 3, which is out of range/],
  ["a.ply", `${TRIANGLE}3 0 1 2|3 0 1 2`, /bytes follow/],
  ["a.ply", `${TRIANGLE}3 0 1 2 0`, /line 13: the values do not fit/],
  ["a.ply", `${VOXELS}|1|0 0 0.5|0 0 0|1 1 1`, /^a.ply: indices/],
  ["a.ply", `${VOXELS}|0|0 0 1|0 0 0|1 1 1`, /^a.ply: voxelSize/],
  ["a.ply", "v 0 0 0", /no PLY file/],
  ["a.stl", "solid|facet normal 0 0 1|outer loop|vertex 0 0 0|vertex 0,5 0 0", /line 5: "0,5".*decimal points/],
  ["a.obj", "v 0 0 0|f 1 1 2|v 1 1", /line 3: a number is missing/],
  ["a.obj", "v 0 0 0|f 1 1 2|", /line 2: the index 2 is out of range/],
  ["a.obj", "v 0 0 0|f 0 1 1|", /line 2: "0" is no index/],
  ["a.obj", "version https://git-lfs.github.com/spec/v1", /no OBJ file/],
  ["a.pcd", "FIELDS x y z|POINTS 300000000|DATA binary_compressed|\x01\0\0\0\0\xa4\x93\xd6\0", /damaged/],
  ["a.pcd", "FIELDS x y z|WIDTH 2|POINTS 1|DATA ascii|1 2 3", /WIDTH × HEIGHT is 2/],
  ["a.xyz", "1 2 3|4 5 6|7 8", /line 3/],
  ["a.xyz", "1,2,3|4,5,6|7,8", /line 3/],
  ["a.xyz", "1 2 3|4 five 6|7 8 9", /line 2.*five/],
  ["a.xyz", "3|1 2 3|4 5 6", /announces 3 points, but 2/],
  ["a.xyz", "", /the file is empty/],
  ["a.xyzn", "1 2 3", /needs 6 numbers/],
  ["a.xyz", "PK\x03\x04", /ZIP archive/],
])("refuses %s with %j", (name, text, message) => {
  expect(() => read(name, text)).toThrow(message);
});
