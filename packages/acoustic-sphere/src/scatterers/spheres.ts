import { formatNumber, formatQuantity, InputError, quantity, validate, within, z } from "@scatterkit/kernel";
import { type Fluid, fluidSchema, isFluid, resolveSolid, type Solid, solidSchema } from "./materials.ts";

// All lengths are in metres, and `diameter` is the outer one.
export interface ElasticSphere {
  readonly kind: "elastic-sphere";
  readonly diameter: number;
  readonly material: Solid;
}

export interface IdealSphere {
  readonly kind: "rigid-sphere" | "pressure-release-sphere";
  readonly diameter: number;
}

export interface FluidSphere {
  readonly kind: "fluid-sphere";
  readonly diameter: number;
  readonly material: Fluid;
}

export interface ShelledSphere {
  readonly kind: "shelled-sphere";
  readonly diameter: number;
  readonly thickness: number;
  readonly shell: Solid | Fluid;
  readonly core: Fluid | "vacuum";
}

/** An immutable sphere. As a string it gives its size and its constants. */
export type Sphere = ElasticSphere | IdealSphere | FluidSphere | ShelledSphere;

export const ELASTIC_DEFAULTS = { diameter: "38.1 mm", material: "WC" };

const diameter = quantity("length", { positive: true });

export const shellKeys = {
  thickness: quantity("length", { positive: true }).describe("Of the shell; less than the radius."),
  shell: z.union([solidSchema, fluidSchema]).describe("A solid or a fluid."),
  core: z.union([z.literal("vacuum"), fluidSchema]).describe("A fluid, or vacuum for a pressure-release core."),
};

const elasticSchema = z.strictObject({
  diameter: diameter.prefault(ELASTIC_DEFAULTS.diameter),
  material: solidSchema.prefault(ELASTIC_DEFAULTS.material),
});
const idealSchema = z.strictObject({ diameter });
const fluidSphereSchema = z.strictObject({ diameter, material: fluidSchema });
const shelledSchema = z.strictObject({ diameter, ...shellKeys });

function describeMaterial(material: Solid | Fluid | "vacuum"): string {
  if (material === "vacuum") return material;
  const { name, ...constants } = material;
  const unitOf = (key: string): string => (key === "density" ? " kg/m³" : key.endsWith("Speed") ? " m/s" : "");
  const list = Object.entries(constants).map(([key, value]) => `${key} ${formatNumber(value)}${unitOf(key)}`);
  return `${name ?? (isFluid(material) ? "a fluid" : "a solid")} (${list.join(", ")})`;
}

function describe(this: Sphere): string {
  const size = `${formatQuantity(this.diameter, "m")} ${this.kind.replace(/-sphere$/, " sphere")}`;
  if (this.kind === "shelled-sphere") {
    return `${size}: ${formatQuantity(this.thickness, "m")} of ${describeMaterial(this.shell)} round ${describeMaterial(this.core)}`;
  }
  return "material" in this ? `${size} of ${describeMaterial(this.material)}` : size;
}

function seal<S extends Sphere>(sphere: S): S {
  for (const part of Object.values(sphere)) Object.freeze(part);
  return Object.freeze(Object.defineProperty(sphere, "toString", { value: describe }));
}

/** A solid sphere; by default the usual calibration sphere, 38.1 mm of tungsten carbide. */
export function elasticSphere(keys: z.input<typeof elasticSchema> = {}): ElasticSphere {
  const { diameter, material } = validate(elasticSchema, keys);
  return seal({ kind: "elastic-sphere", diameter, material: within("material", () => resolveSolid(material)) });
}

/** A sphere that is rigid and held still. */
export function rigidSphere(keys: z.input<typeof idealSchema>): IdealSphere {
  return seal({ kind: "rigid-sphere", ...validate(idealSchema, keys) });
}

/** A sphere on whose surface the pressure is zero. */
export function pressureReleaseSphere(keys: z.input<typeof idealSchema>): IdealSphere {
  return seal({ kind: "pressure-release-sphere", ...validate(idealSchema, keys) });
}

/** A drop or a bubble. */
export function fluidSphere(keys: z.input<typeof fluidSphereSchema>): FluidSphere {
  return seal({ kind: "fluid-sphere", ...validate(fluidSphereSchema, keys) });
}

/** A solid or fluid shell round a fluid or a vacuum. */
export function shelledSphere(keys: z.input<typeof shelledSchema>): ShelledSphere {
  const { diameter, thickness, shell, core } = validate(shelledSchema, keys);
  if (thickness >= diameter / 2) {
    const [given, radius] = [thickness, diameter / 2].map((length) => formatQuantity(length, "m"));
    throw new InputError(`must be less than the radius, ${radius}, but is ${given}.`, "thickness");
  }
  const material = isFluid(shell) ? shell : within("shell", () => resolveSolid(shell));
  return seal({ kind: "shelled-sphere", diameter, thickness, shell: material, core });
}
