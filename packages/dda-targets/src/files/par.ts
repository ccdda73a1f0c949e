// Reads the ddscat.par of DDSCAT 7.0 to 7.3. Versions are told apart by their groups, since titles are not kept up.
import type { Files } from "@scatterkit/kernel";
import { readDdscatTable } from "../materials/ddscat-table.ts";
import type { Material } from "../materials/types.ts";
import { directiveLayout, findDirective } from "../targets/directives.ts";
import type { Layout } from "../targets/layout.ts";
import { MOST_MATERIALS } from "../targets/runs.ts";
import type { DdscatRun } from "./ddscat-run.ts";
import type { Line } from "./lines.ts";
import { type Group, Groups } from "./par-groups.ts";
import { keyword, positive, readAverage, readDirections, readLengths, readPolarization } from "./par-values.ts";

const POLARIZABILITIES = { GKDLDR: "gkd", LATTDR: "ldr", FLTRCD: "fcd" } as const;

export interface Par {
  readonly layout: Layout;
  readonly run: DdscatRun;
  /** Reads the tables that the file names. */
  materials(): Promise<Material[]>;
}

/** The path of `name` when it is taken from the folder of `file`. */
function beside(file: string, name: string): string {
  const parts = name.split(/[\\/]/);
  if (/^(?:[\\/]|[a-z]:)/i.test(name)) return parts.join("/");
  const path = file.split(/[\\/]/).slice(0, -1);
  for (const part of parts) {
    if (part === ".." && path.length > 0 && !["", ".", ".."].includes(path[path.length - 1])) path.pop();
    else if (part !== ".") path.push(part);
  }
  return path.join("/");
}

function readOptions(group: Group): { polarizability: DdscatRun["polarizability"]; ignored: string[] } {
  // The solver and the FFT, on the two lines between, change only DDSCAT's speed.
  const torque = keyword(group.line(0, "NOTORQ"), "torque option", ["NOTORQ", "DOTORQ"]);
  const rule = keyword(group.line(3, "the polarizability"), "polarizability", ["GKDLDR", "LATTDR", "FLTRCD"]);
  const binary = keyword(group.line(4, "NOTBIN"), "output option", ["NOTBIN", "ORIBIN", "ALLBIN"]);
  const ignored = [
    torque === "DOTORQ" && "force and torque (DOTORQ)",
    binary !== "NOTBIN" && `binary output (${binary})`,
  ];
  return { polarizability: POLARIZABILITIES[rule], ignored: ignored.filter((option) => option !== false) };
}

async function readTarget(group: Group, files: Files): Promise<Omit<Par, "run">> {
  const first = group.line(0, "the target's directive");
  const name = first.words()[0].toUpperCase();
  const directive = await first.blame(() => findDirective(name));
  const line = group.line(1, "the shape parameters");
  const numbers = line.leading();
  const isListed = name === "FROM_FILE";
  if (!isListed) line.checkCommas(Math.max(3, directive.names.length + (directive.periodic ? 3 : 0)));
  const word = isListed ? undefined : line.words().at(numbers.length);
  const file = word === "=" ? directive.file : (word ?? directive.file);
  const layout = await line.blame(() => directiveLayout(name, numbers, file && beside(line.file, file), files));

  // FROM_FILE needs no parameters, and their line may be blank.
  const start = isListed && group.lines.at(2)?.leading().length === 0 ? 1 : 2;
  const count = group.line(start, "NCOMP").whole("NCOMP, the number of materials,", 1, MOST_MATERIALS);
  const tables = Array.from({ length: count }, (_, i) =>
    group.line(start + 1 + i, `the file of material ${i + 1} of ${count}`),
  );
  return { layout, materials: () => readMaterials(tables, files) };
}

async function readMaterials(lines: readonly Line[], files: Files): Promise<Material[]> {
  const materials: Material[] = [];
  for (const line of lines) {
    const path = beside(line.file, line.words()[0]);
    materials.push(readDdscatTable(await line.blame(() => files.read(path)), path));
  }
  return materials;
}

function readNearField(group: Group, ignored: string[]): DdscatRun["nearField"] {
  const wanted = group.line(0, "NRFLD").whole("NRFLD", 0, 2);
  if (wanted === 0) return undefined;
  if (wanted === 2) ignored.push("the magnetic near field (NRFLD = 2)");
  const what = "six fractions for the near field's box";
  const line = group.line(1, what);
  const [x0, x1, y0, y1, z0, z1] = line.numbers(6, what);
  if (Math.min(x0, x1, y0, y1, z0, z1) < 0) throw line.refuse("the fractions must not be negative.");
  return [x0, x1, y0, y1, z0, z1];
}

export async function readPar(file: string, files: Files): Promise<Par> {
  const groups = new Groups(await files.read(file), file);
  const { polarizability, ignored } = readOptions(groups.take("NOTORQ and the other options"));
  groups.take("the memory allowance");
  const target = await readTarget(groups.take("the target"), files);
  // The near field, MXITER and NAMBIENT came with version 7.2.
  const nearField = groups.peek()?.isScalar() ? undefined : readNearField(groups.take("NRFLD"), ignored);
  const tolerance = positive(groups.takeLine("TOL"), "the tolerance TOL");
  const maxIterations = groups.peek(2)?.isScalar()
    ? Math.ceil(positive(groups.takeLine("MXITER"), "MXITER"))
    : undefined;
  groups.take("GAMMA");
  groups.take("ETASCA");
  const wavelengths = await readLengths(
    groups.takeLine("the wavelengths"),
    "wavelengths",
    beside(file, "wave.tab"),
    files,
  );
  const ambient = groups.peek()?.isScalar() ? positive(groups.takeLine("NAMBIENT"), "the ambient index") : 1;
  const aeffs = await readLengths(groups.takeLine("aeff"), "effective radii", beside(file, "aeff.tab"), files);
  const light = groups.take("the polarization");
  const polarization = readPolarization(light.line(0, "the polarization"));
  const states = light.line(1, "IORTH").whole("IORTH", 1, 2);
  groups.take("IWRKSC");
  const average = readAverage(groups.take("the orientations"));
  groups.take("the first IWAV, IRAD and IORI");
  groups.take("the elements of S_ij");
  const scattered = groups.take("the scattering directions");
  const frame = keyword(scattered.line(0, "LFRAME or TFRAME"), "frame", ["LFRAME", "TFRAME"]);
  const dimension = target.layout.period?.filter((length) => length > 0).length ?? 0;
  const run: DdscatRun = {
    polarizability,
    tolerance,
    maxIterations,
    wavelengths,
    aeffs,
    ambient,
    polarization,
    bothStates: states === 2 || average.phi[2] > 1,
    average,
    frame: frame === "LFRAME" ? "lab" : "target",
    directions: readDirections(scattered, dimension),
    nearField,
    ignored,
  };
  return { ...target, run };
}
