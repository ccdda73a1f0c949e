import { InputError, unitConverter } from "@scatterkit/kernel";
import type { Points } from "./body.ts";

/** Points from a source that may lack the contrasts, with the source's own body length if it has one. */
export type Outline = Omit<Points, "g" | "h"> & {
  readonly g?: number | Float64Array;
  readonly h?: number | Float64Array;
  readonly bodyLength?: number;
  /** Names a point for a refusal. */
  readonly place?: (index: number) => string;
};

export interface ShapeKeys {
  readonly length?: number;
  readonly radius?: number;
  readonly segments?: number;
  readonly taper?: number;
  readonly bend?: number;
  readonly peak?: number;
  readonly sharpness?: number;
}

/** Keys whose presence the shape's `needs` and `defaults` have ensured. */
type Sizes = Required<Omit<ShapeKeys, "taper" | "bend">> & ShapeKeys;

interface Shape {
  readonly needs: readonly (keyof ShapeKeys)[];
  readonly allows?: readonly (keyof ShapeKeys)[];
  readonly defaults: ShapeKeys;
  outline(sizes: Sizes): Outline;
}

function shares(segments: number): Float64Array {
  return new Float64Array(segments + 1).map((_, j) => j / segments);
}

/** `bend` is the radius of curvature over the length. */
function cylinder({ length, radius, segments, taper, bend }: Sizes): Outline {
  const u = shares(segments);
  return {
    x: u.map((share) => (bend ? bend * length * Math.sin((share - 0.5) / bend) : length * (share - 0.5))),
    y: u.map(() => 0),
    z: u.map((share) => (bend ? -2 * bend * length * Math.sin((share - 0.5) / bend / 2) ** 2 : 0)),
    a: u.map((share) => (taper ? radius * Math.sqrt(1 - Math.abs(2 * share - 1) ** taper) : radius)),
    bodyLength: length,
  };
}

/** Widest at the share `peak` of its length. Points crowd towards the ends, where the radius changes fastest. */
function teardrop({ length, radius, segments, peak, sharpness }: Sizes): Outline {
  const u = shares(segments).map((share) => (1 - Math.cos(Math.PI * share)) / 2);
  return {
    x: u.map((share) => length * (share - 0.5)),
    y: u.map(() => 0),
    z: u.map(() => 0),
    a: u.map((share) => radius * ((share / peak) ** peak * ((1 - share) / (1 - peak)) ** (1 - peak)) ** sharpness),
    bodyLength: length,
  };
}

/** McGehee, O'Driscoll and Martin Traykovski (1998), Deep-Sea Research II 45, 1273, Table 3; tail first, in mm. */
const KRILL = {
  x: [
    41.0898, 39.4844, 36.4767, 31.5106, 28.523, 25.2043, 22.1774, 18.968, 16.2722, 13.7607, 11.2867, 9.074, 7.1265,
    3.1881, 0,
  ],
  z: [0, 0.9869, 1.9244, 2.6381, 2.6165, 2.6375, 2.4691, 2.4145, 2.2034, 1.989, 1.811, 1.8127, 2.2155, 2.653, 3.815],
  a: [0, 0.2332, 0.6996, 1.2174, 1.455, 1.5557, 1.7105, 1.663, 1.7714, 2.04, 1.8838, 1.7703, 1.4823, 1.1851, 0.5946],
};

/** Its length is the standard "AT" one, 38.35 mm, although the points span 41 mm. */
function krill(fatness: number): Shape {
  const fromMillimetres = unitConverter("mm", "length");
  const metres = (values: number[], factor = 1): Float64Array =>
    Float64Array.from(values, (mm) => factor * fromMillimetres(mm));
  const outline = (): Outline => ({
    x: metres(KRILL.x),
    y: metres(KRILL.x, 0),
    z: metres(KRILL.z),
    a: metres(KRILL.a, fatness),
    g: 1.0357,
    h: 1.0279,
    bodyLength: 0.03835,
  });
  return { needs: [], defaults: {}, outline };
}

const SEGMENTS = { segments: 100 };
const ROUND = { peak: 0.5, sharpness: 1 };

/** A teardrop fitted to a digitised outline of SDWBA.jl, within 4 % in volume. */
function animal(sizes: ShapeKeys, g: number, h: number): Shape {
  return { needs: [], defaults: SEGMENTS, outline: (given) => ({ ...teardrop({ ...given, ...sizes }), g, h }) };
}

const SHAPES = {
  cylinder: { needs: ["length", "radius"], allows: ["taper", "bend"], defaults: SEGMENTS, outline: cylinder },
  teardrop: { needs: ["length", "radius"], defaults: { ...SEGMENTS, ...ROUND }, outline: teardrop },
  spheroid: { needs: ["length", "radius"], defaults: SEGMENTS, outline: (sizes) => teardrop({ ...sizes, ...ROUND }) },
  sphere: {
    needs: ["radius"],
    defaults: SEGMENTS,
    outline: (sizes) => teardrop({ ...sizes, ...ROUND, length: 2 * sizes.radius }),
  },
  copepod: animal({ length: 1e-3, radius: 0.104e-3, peak: 0.38, sharpness: 2.1 }, 1.04, 1.04),
  nauplius: animal({ length: 0.5e-3, radius: 0.233e-3, peak: 0.36, sharpness: 1.5 }, 1.04, 1.04),
  daphnia: animal({ length: 1e-3, radius: 0.153e-3, peak: 0.52, sharpness: 1.3 }, 1.04, 1.04),
  sandeel: animal({ length: 146e-3, radius: 9.7e-3, peak: 0.45, sharpness: 1 }, 1.032, 1.02),
  "krill-mcgehee": krill(1),
  /** Conti and Demer (2006) found the krill 40 % fatter. */
  "krill-conti": krill(1.4),
} satisfies Record<string, Shape>;

export type ShapeName = keyof typeof SHAPES;
export const SHAPE_NAMES = Object.keys(SHAPES) as ShapeName[];

export function shapeDefaults(name: ShapeName): ShapeKeys {
  return SHAPES[name].defaults;
}

/** `keys` holds only what the user gave. */
export function builtInOutline(name: ShapeName, keys: ShapeKeys): Outline {
  const { needs, allows = [], defaults, outline }: Shape = SHAPES[name];
  const taken: string[] = [...needs, ...allows, ...Object.keys(defaults)];
  const stray = Object.keys(keys).find((key) => !taken.includes(key));
  if (stray) {
    const cure = stray === "segments" ? "interpolate" : "resize or rescale";
    throw new InputError(
      `is no key of the shape ${name}, which takes ${taken.join(", ") || "none"}. Use ${cure} in transforms.`,
      stray,
    );
  }
  const missing = needs.find((key) => keys[key] === undefined);
  if (missing) throw new InputError(`is missing; the shape ${name} needs it.`, missing);
  return outline({ ...defaults, ...keys } as Sizes);
}
