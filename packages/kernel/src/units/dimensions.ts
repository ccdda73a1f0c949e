/** A physical dimension and the units in which it may be written. A plugin can bring its own. */
export interface Dimension {
  /** As it reads in a message: "length". */
  readonly name: string;
  /** The unit of a bare number, and of every parsed value. */
  readonly unit: string;
  /** How many of `unit` each symbol is worth, or a function that converts to `unit`. */
  readonly units: Readonly<Record<string, number | ((value: number) => number)>>;
}

const DEGREES_PER_RADIAN = 180 / Math.PI;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** SI throughout, except that a geometric angle is in degrees and a temperature in °C. */
export const DIMENSIONS = {
  number: { name: "number", unit: "1", units: { "1": 1, "-": 1, "%": 0.01 } },
  length: {
    name: "length",
    unit: "m",
    units: { m: 1, km: 1e3, cm: 1e-2, mm: 1e-3, um: 1e-6, nm: 1e-9, in: 0.0254, ft: 0.3048 },
  },
  area: { name: "area", unit: "m^2", units: { "m^2": 1, "cm^2": 1e-4, "mm^2": 1e-6, "um^2": 1e-12, "nm^2": 1e-18 } },
  time: { name: "time", unit: "s", units: { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, ps: 1e-12 } },
  frequency: { name: "frequency", unit: "Hz", units: { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, THz: 1e12, mHz: 1e-3 } },
  wavenumber: { name: "wavenumber", unit: "rad/m", units: { "rad/m": 1, "rad/mm": 1e3, "rad/um": 1e6 } },
  speed: { name: "speed", unit: "m/s", units: { "m/s": 1, "km/s": 1e3, "mm/us": 1e3, "ft/s": 0.3048 } },
  mass: { name: "mass", unit: "kg", units: { kg: 1, g: 1e-3, mg: 1e-6 } },
  density: { name: "density", unit: "kg/m^3", units: { "kg/m^3": 1, "g/cm^3": 1e3, "g/mL": 1e3, "kg/L": 1e3 } },
  pressure: { name: "pressure", unit: "Pa", units: { Pa: 1, kPa: 1e3, MPa: 1e6, GPa: 1e9, bar: 1e5, dbar: 1e4 } },
  angle: { name: "angle", unit: "deg", units: { deg: 1, rad: DEGREES_PER_RADIAN, mrad: DEGREES_PER_RADIAN / 1e3 } },
  phase: { name: "phase", unit: "rad", units: { rad: 1, mrad: 1e-3, deg: RADIANS_PER_DEGREE } },
  solidAngle: { name: "solid angle", unit: "sr", units: { sr: 1, msr: 1e-3, dB: (level) => 10 ** (level / 10) } },
  temperature: {
    name: "temperature",
    unit: "degC",
    units: { degC: 1, C: 1, K: (kelvin) => kelvin - 273.15, degF: (fahrenheit) => (fahrenheit - 32) / 1.8 },
  },
  salinity: { name: "salinity", unit: "psu", units: { psu: 1, ppt: 1 } },
  level: { name: "level", unit: "dB", units: { dB: 1, "dB re 1 m^2": 1 } },
} as const satisfies Record<string, Dimension>;

/** A built-in dimension by name, or one of your own. */
export type DimensionLike = keyof typeof DIMENSIONS | Dimension;

export function toDimension(dimension: DimensionLike): Dimension {
  return typeof dimension === "string" ? DIMENSIONS[dimension] : dimension;
}

/** The dimension in which to read a value that is compared with values in `unit`. */
export function dimensionOfUnit(unit: string): Dimension {
  const known: Dimension[] = Object.values(DIMENSIONS);
  if (unit.startsWith("dB")) return DIMENSIONS.level;
  return known.find((dimension) => dimension.unit === unit) ?? { name: "quantity", unit, units: { [unit]: 1 } };
}
