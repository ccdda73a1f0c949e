// The params of a `dda` job as the lines of a ddscat.par. What DDSCAT cannot do is refused, or told in a note.
import { complex, InputError, readAxis, validate } from "@scatterkit/kernel";
import type { Lattice } from "../targets/types.ts";
import { cross, dot, mix, normalize, type Vector, vector } from "../vector.ts";
import type { AngleGrid } from "./ddscat-run.ts";
import { plain } from "./written.ts";

type State = string | { readonly y?: unknown; readonly z?: unknown };
type Angle = "beta" | "theta" | "phi";
type Grids = Readonly<Record<Angle, AngleGrid>>;
type Note = (note: string) => void;

/** As the user typed them; the model has already found them valid. */
export interface TypedParams {
  readonly polarization?: State | readonly State[];
  readonly orientation?: Readonly<Partial<Record<Angle, unknown>>>;
  readonly direction?: Vector;
  readonly average?: "random" | Readonly<Partial<Record<Angle, readonly unknown[]>>>;
  readonly polarizability?: string;
  readonly theta?: unknown;
  readonly phi?: unknown;
  readonly points?: unknown;
  readonly orders?: number | readonly (number | readonly number[])[];
  readonly zeta?: unknown;
  readonly tolerance?: number | string;
  readonly maxIterations?: number;
}

const DEGREES = 180 / Math.PI;
const RANDOM: Grids = { beta: [0, 360, 12], theta: [0, 180, 11], phi: [0, 360, 4] };
const POLARIZABILITIES: Readonly<Record<string, string>> = { gkd: "GKDLDR", ldr: "LATTDR", fcd: "FLTRCD" };
/** Re y, Im y, Re z, Im z. */
const STATES: Readonly<Record<string, readonly number[]>> = {
  y: [1, 0, 0, 0],
  z: [0, 0, 1, 0],
  left: [1, 0, 0, 1],
  right: [1, 0, 0, -1],
};

function angles(input: unknown): number[] {
  return Array.from(readAxis(input ?? 0, "angle").values);
}

export function polarizabilityWord({ polarizability = "gkd" }: TypedParams, note: Note): string {
  if (polarizability === "rrc")
    throw new InputError("DDSCAT has no polarizability rrc. Use gkd, ldr or fcd to write a ddscat.par.");
  if (polarizability === "fcd")
    note("FLTRCD has a wrong sign in DDSCAT 7.3.3, so its results differ from those of fcd.");
  return POLARIZABILITIES[polarizability];
}

function single(beta: number, theta: number, phi: number): Grids {
  // DDSCAT keeps only cos theta. Half a turn of beta and of phi makes up for the sign of theta.
  const turn = Math.sin(theta / DEGREES) < -1e-12 ? 180 : 0;
  const tilt = Math.abs(theta - 360 * Math.round(theta / 360));
  return { beta: [beta + turn, beta + turn, 1], theta: [tilt, tilt, 1], phi: [phi + turn, phi + turn, 1] };
}

/** `direction` is told by the target's x and y axes, but DDSCAT's angles by a1 and a2. Both must give one lab frame. */
function gridsOfDirection(direction: Vector, { a1, a2 }: Lattice): Grids {
  const frame = (n: Vector, first: Vector, second: Vector) => {
    const third = cross(first, second);
    const [along, back] = [dot(n, third), -dot(n, second)];
    const theta = Math.atan2(Math.hypot(along, back), dot(n, first));
    const beta = Math.hypot(along, back) < 1e-12 ? 0 : Math.atan2(along, back);
    const u = mix(Math.cos(beta), second, -Math.sin(beta), third);
    // v and w are the lab's y and z at phi = 0.
    return {
      theta,
      beta,
      v: mix(Math.sin(theta), first, Math.cos(theta), u),
      w: mix(Math.sin(beta), second, Math.cos(beta), third),
    };
  };
  const n = normalize(direction);
  const labY = frame(n, [1, 0, 0], [0, 1, 0]).v;
  const { beta, theta, v, w } = frame(n, a1, a2);
  return single(beta * DEGREES, theta * DEGREES, Math.atan2(-dot(labY, w), dot(labY, v)) * DEGREES);
}

export function orientationGrids(
  { orientation, average, direction }: TypedParams,
  lattice: Lattice,
  note: Note,
): Grids {
  if (average === "random") {
    note(
      "DDSCAT averages on a fixed grid: 12 beta, 11 theta and 4 phi stand for average: random. Check that they suffice.",
    );
    return RANDOM;
  }
  if (average) {
    const grid = (name: Angle): AngleGrid => {
      const [min, max, count] = average[name] ?? [0, 0, 1];
      return [angles(min)[0], angles(max)[0], Number(count)];
    };
    return { beta: grid("beta"), theta: grid("theta"), phi: grid("phi") };
  }
  if (!orientation)
    return gridsOfDirection(
      vector((axis) => Number(direction?.[axis] ?? axis === 0)),
      lattice,
    );
  const [beta, theta, phi] = [orientation.beta, orientation.theta, orientation.phi].map(angles);
  if (beta.length * theta.length * phi.length > 1) {
    note("DDSCAT averages over its orientations, so the file has only the first of those in orientation.");
  }
  return single(beta[0], theta[0], phi[0]);
}

function components(state: State): number[] {
  const parts =
    typeof state === "string"
      ? STATES[state]
      : [state.y, state.z].flatMap((part) => validate(complex(), part ?? 0).toVector());
  return parts.map((part) => part / Math.hypot(...parts));
}

/** e01 and IORTH. DDSCAT takes one state, or one and the state orthogonal to it. */
export function polarizationLines({ polarization = "unpolarized" }: TypedParams, grids: Grids, note: Note): string[] {
  const listed = [polarization].flat();
  const [first, ...others] = listed.filter((state) => state !== "unpolarized").map(components);
  const [a, b, c, d] = first ?? STATES.y;
  const overlap = ([p, q, r, s]: number[]): number =>
    Math.hypot(a * p + b * q + c * r + d * s, a * q - b * p + c * s - d * r);
  if (others.some((state) => overlap(state) > 1e-9 && overlap(state) < 1 - 1e-9)) {
    note("DDSCAT takes two orthogonal polarizations, so the file has the first one listed and its opposite.");
  }
  const isAlone = first !== undefined && listed.length === 1;
  if (isAlone && grids.phi[2] > 1)
    note("With several phi DDSCAT adds the orthogonal polarization, and its qtable is the mean of both.");
  return [
    `(0,0) (${plain(a)},${plain(b)}) (${plain(c)},${plain(d)}) = e01`,
    `${isAlone && grids.phi[2] === 1 ? 1 : 2} = IORTH`,
  ];
}

export function isEvenlySpaced(values: readonly number[]): boolean {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return values.every((value, i) => i === 0 || Math.abs(value - values[0] - i * step) < 1e-9 * Math.abs(step));
}

/** For each fixed value: first, last and step if the angles rise evenly, or else a line for each angle. */
function sweepLines(fixed: readonly number[], swept: readonly number[]): string[] {
  const isRange = swept[1] > swept[0] && isEvenlySpaced(swept);
  const ranges = isRange
    ? [[swept[0], swept[swept.length - 1], swept[1] - swept[0]]]
    : swept.map((angle) => [angle, angle, 1]);
  return fixed.flatMap((value) => ranges.map((range) => plain(value, ...range)));
}

/** The frame, the count, and the planes, cones or orders. */
export function directionLines({ theta, phi, orders = 0, zeta }: TypedParams, { period }: Lattice): string[] {
  const dimension = period.filter((length) => length > 0).length;
  const listed = typeof orders === "number" ? [orders] : orders;
  let lines: string[];
  if (dimension === 2) lines = listed.map((order) => (typeof order === "number" ? plain(order, 0) : plain(...order)));
  else if (dimension === 1) lines = zeta === undefined ? [] : sweepLines(listed.flat(), angles(zeta));
  else lines = theta === undefined ? [] : sweepLines(angles(phi), angles(theta));
  return [`'${dimension === 0 ? "LFRAME" : "TFRAME"}' = CMDFRM`, `${lines.length} = NPLANES`, ...lines];
}
