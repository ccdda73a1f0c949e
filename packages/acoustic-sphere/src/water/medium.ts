import {
  type AxisInput,
  type ComputeOptions,
  InputError,
  quantity,
  readAxis,
  validate,
  warn,
  within,
  z,
} from "@scatterkit/kernel";
import { chenMillero, densityEos80, francoisGarrison, mackenzie, pressureAt } from "./equations.ts";

/** The water round a sphere, in m/s and kg/m³. */
export interface Medium {
  readonly soundSpeed: number;
  readonly density: number;
}

const STANDARD_WATER: Medium = { soundSpeed: 1500, density: 1026 };
const CONDITION_DEFAULTS = { depth: 0, latitude: 45, pH: 8, equation: "chen-millero" } as const;

/** The least and the greatest temperature, salinity and depth for which each equation was fitted. */
const VALIDITY = {
  "chen-millero": { temperature: [-2, 40], salinity: [0, 40], depth: [0, 10000] },
  mackenzie: { temperature: [-2, 30], salinity: [25, 40], depth: [0, 8000] },
} as const;

export const mediumSchema = z.strictObject({
  soundSpeed: quantity("speed", { positive: true }).optional().describe("1500, or computed from the temperature."),
  density: quantity("density", { positive: true }).optional().describe("1026, or computed from the temperature."),
  temperature: quantity("temperature", { min: -3, max: 45, hint: 'A bare number is in °C; for kelvin write "283 K".' })
    .optional()
    .describe("Needs salinity. A given soundSpeed or density wins over the computed one."),
  salinity: quantity("salinity", { min: 0, max: 50 })
    .optional()
    .describe("Practical salinity: 35 at sea, 0 in fresh water."),
  depth: quantity("length", { min: 0, max: 12000 }).optional().describe("With temperature; 0 by default."),
  latitude: quantity("angle", { min: -90, max: 90 }).optional().describe("With temperature; 45 by default."),
  pH: quantity("number", { min: 0, max: 14 })
    .optional()
    .describe("With temperature, for the absorption; 8 by default."),
  equation: z
    .enum(["chen-millero", "mackenzie"])
    .optional()
    .describe("With temperature, for the sound speed; chen-millero by default."),
});

/** A sound speed and a density, or the temperature, salinity and depth from which they follow. */
export type MediumInput = z.input<typeof mediumSchema>;
type MediumKeys = z.output<typeof mediumSchema>;

/** The defaults that apply, which depend on whether a temperature is given. */
export function mediumDefaults({ temperature }: Pick<MediumKeys, "temperature">): object {
  return { medium: temperature === undefined ? STANDARD_WATER : CONDITION_DEFAULTS };
}

function conditionsOf(keys: MediumKeys) {
  const { temperature, salinity } = keys;
  if (temperature === undefined) {
    const stray = (["salinity", "depth", "latitude", "pH", "equation"] as const).find((key) => keys[key] !== undefined);
    if (stray) throw new InputError("has no effect without temperature; give that too, or remove it.", stray);
    return undefined;
  }
  if (salinity === undefined)
    throw new InputError("is needed with temperature: 35 at sea, 0 in fresh water.", "salinity");
  const { depth = CONDITION_DEFAULTS.depth, latitude = CONDITION_DEFAULTS.latitude } = keys;
  const { pH = CONDITION_DEFAULTS.pH, equation = CONDITION_DEFAULTS.equation } = keys;
  return { temperature, salinity, depth, latitude, pH, equation };
}

/** Sound speed and density of water: `waterProperties({ temperature: 10, salinity: 35, depth: 25 })`. */
export function waterProperties(input: MediumInput = {}, options: ComputeOptions = {}): Medium {
  const keys = validate(mediumSchema, input);
  const conditions = conditionsOf(keys);
  let computed = STANDARD_WATER;
  if (conditions) {
    const { temperature, salinity, depth, latitude, equation } = conditions;
    for (const key of ["temperature", "salinity", "depth"] as const) {
      const [least, most] = VALIDITY[equation][key];
      if (conditions[key] >= least && conditions[key] <= most) continue;
      warn(
        options,
        "outside-validity",
        `The ${equation} equation holds for a ${key} of ${least} to ${most}, not ${conditions[key]}.`,
      );
    }
    const pressure = pressureAt(depth, latitude);
    const soundSpeed =
      equation === "mackenzie" ? mackenzie(temperature, salinity, depth) : chenMillero(temperature, salinity, pressure);
    computed = { soundSpeed, density: densityEos80(temperature, salinity, pressure) };
  }
  return { soundSpeed: keys.soundSpeed ?? computed.soundSpeed, density: keys.density ?? computed.density };
}

/** {@link waterProperties} for the key `medium` of a function's or a job's params. */
export function resolveMedium(input: MediumInput | undefined, options: ComputeOptions): Medium {
  return within("medium", () => waterProperties(input, options));
}

/** One-way absorption in dB/m at each frequency, in water of a given temperature and salinity. */
export function waterAbsorption(frequency: AxisInput, water: MediumInput): Float64Array {
  const conditions = conditionsOf(validate(mediumSchema, water));
  if (!conditions) throw new InputError("is needed for the absorption, with salinity.", "temperature");
  const { values } = within("frequency", () => readAxis(frequency, "frequency", { positive: true }));
  return values.map(francoisGarrison(conditions.temperature, conditions.salinity, conditions.depth, conditions.pH));
}
