// Prints the table of docs/dda-accuracy.md: `node tools/validation/metals.mjs`, after `npm run build`.
import { Complex, run } from "../../packages/scatterkit/dist/index.node.js";
import { polarizability } from "./electrostatics.mjs";

const NANOMETRE = 1e-9;
const WATER = 1.333;
/** The radius of the 3:1 bodies: small enough for electrostatics. */
const TINY = 0.1 * NANOMETRE;
const RINGS_PER_ARC = 120;

const spread = (from, to, count) => ({ from: from * NANOMETRE, to: to * NANOMETRE, count });
const sphere = (radius, material) => ({ kind: "sphere", radius: radius * NANOMETRE, material });
const line = (r0, z0, r1, z1) => (t) => [r0 + t * (r1 - r0), z0 + t * (z1 - z0)];
const quadrant = (half, center, height) => (t) => {
  const angle = ((half + t) * Math.PI) / 2;
  return [Math.sin(angle), center + height * Math.cos(angle)];
};

/** `arcs` is the outline in units of the radius, for bodies that Mie's series cannot give. */
const BODIES = [
  { name: "Gold, radius 40 nm", scatterer: sphere(40, "Au"), wavelength: spread(450, 900, 10) },
  { name: "Gold, radius 100 nm", scatterer: sphere(100, "Au"), wavelength: spread(450, 900, 5) },
  { name: "Silver, radius 30 nm", scatterer: sphere(30, "Ag"), wavelength: spread(350, 700, 11) },
  { name: "m = 4+0.05i, radius 75 nm", scatterer: sphere(75, "4+0.05i"), wavelength: spread(560, 700, 7), ambient: 1 },
  { name: "m = 1.313+0.01i, x = 5", scatterer: sphere(1250 / Math.PI, "1.313+0.01i"), wavelength: 500e-9, ambient: 1 },
  {
    name: "Gold shell on silica, radii 75 and 60 nm",
    scatterer: { ...sphere(75, ["silica", "Au"]), kind: "coated-sphere", coreRadius: 60 * NANOMETRE },
    wavelength: spread(500, 900, 7),
  },
  {
    name: "Gold spheroid, 3:1",
    scatterer: { kind: "ellipsoid", semiaxes: [3 * TINY, TINY, TINY], material: "Au" },
    wavelength: spread(500, 900, 8),
    arcs: [quadrant(0, 0, 3), quadrant(1, 0, 3)],
    volume: 4 * Math.PI,
  },
  {
    name: "Gold capsule, 3:1",
    scatterer: { kind: "capsule", length: 4 * TINY, radius: TINY, material: "Au" },
    wavelength: spread(500, 900, 10),
    arcs: [quadrant(0, 2, 1), line(1, 2, 1, -2), quadrant(1, -2, 1)],
    volume: (16 * Math.PI) / 3,
  },
  {
    name: "Gold cylinder with flat ends, 3:1",
    scatterer: { kind: "cylinder", length: 6 * TINY, radius: TINY, material: "Au" },
    wavelength: spread(500, 900, 10),
    arcs: [line(0, 3, 1, 3), line(1, 3, 1, -3), line(1, -3, 0, -3)],
    volume: 6 * Math.PI,
  },
];

const quiet = { onWarning: () => undefined };

/** For each wavelength, the true Qext and Qabs; a tiny body's are equal, so it has one. */
async function truthOf({ scatterer, wavelength, ambient = WATER, arcs, volume }) {
  const round = arcs ? sphere(1, scatterer.material) : scatterer;
  const { coords, variables } = await run({ model: "mie", scatterer: round, params: { wavelength, ambient } }, quiet);
  return Array.from(coords.wavelength.values, (value, i) => {
    if (!arcs) return { wavelength: value, Q: [variables.Qext.values[i], variables.Qabs.values[i]] };
    const epsilon = new Complex(variables.index.re[i], variables.index.im[i]).div(ambient).pow(2);
    const k = (2 * Math.PI * ambient * TINY) / value;
    const area = Math.PI * ((3 * volume) / (4 * Math.PI)) ** (2 / 3);
    return { wavelength: value, Q: [(k * polarizability(arcs, epsilon, RINGS_PER_ARC).im) / area] };
  });
}

/** Each wavelength is a job of its own, so that it starts from zero. */
async function cellOf({ scatterer, ambient = WATER, arcs }, truth, surface, dipolesAcross) {
  const worst = truth[0].Q.map(() => 0);
  let iterations = 0;
  for (const { wavelength, Q } of truth) {
    const params = { wavelength, ambient, surface, polarization: "y", ...(arcs && { orientation: { theta: 90 } }) };
    const { variables } = await run({ model: "dda", scatterer: { ...scatterer, dipolesAcross }, params }, quiet);
    const found = [variables.Qext.values[0], variables.Qabs.values[0]];
    for (const i of Q.keys()) worst[i] = Math.max(worst[i], 100 * Math.abs(found[i] / Q[i] - 1));
    iterations += variables.iterations.values[0] / truth.length;
  }
  return `${worst.map((error) => error.toFixed(error < 10 ? 1 : 0)).join(" / ")} (${Math.round(iterations)})`;
}

console.log("| Body; wavelengths in nm (how many) | `smooth`, 16 across | 24 | 32 | `staircase`, 16 | 24 | 32 |");
console.log(`${"| --- ".repeat(7)}|`);
for (const body of BODIES) {
  const truth = await truthOf(body);
  const [first, last] = [truth[0], truth.at(-1)].map(({ wavelength }) => Math.round(wavelength / NANOMETRE));
  const cells = [truth.length > 1 ? `${body.name}; ${first}–${last} (${truth.length})` : body.name];
  for (const surface of ["smooth", "staircase"]) {
    for (const across of [16, 24, 32]) cells.push(await cellOf(body, truth, surface, across));
  }
  console.log(`| ${cells.join(" | ")} |`);
}
