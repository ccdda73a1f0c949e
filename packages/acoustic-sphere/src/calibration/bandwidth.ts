import { formatQuantity, InputError, quantity, z } from "@scatterkit/kernel";

export const averageSchema = z.strictObject({
  bandwidth: quantity("frequency", { positive: true }).optional().describe("The whole width of the band."),
  pulseDuration: quantity("time", { positive: true }).optional().describe("Alone, it gives a band of 1/pulseDuration."),
  echosounder: z.enum(["EK60"]).optional().describe("Takes the band from this receiver's table; needs pulseDuration."),
  weighting: z
    .enum(["flat", "sinc"])
    .default("flat")
    .describe("sinc is the spectrum of a rectangular pulse; it needs pulseDuration."),
});

export type AverageKeys = z.output<typeof averageSchema>;

/** The receiver bandwidths of the Simrad EK60 in Hz, as SphereTS lists them. Each pulse is twice the one before. */
const EK60 = [
  { frequency: 18e3, shortestPulse: 512e-6, bandwidths: [1730, 1560, 1170, 710, 380] },
  { frequency: 38e3, shortestPulse: 256e-6, bandwidths: [3675, 3275, 2425, 1448, 766] },
  { frequency: 70e3, shortestPulse: 128e-6, bandwidths: [6740, 6090, 4630, 2830, 1510] },
  { frequency: 120e3, shortestPulse: 64e-6, bandwidths: [11660, 10790, 8610, 5490, 2990] },
  { frequency: 200e3, shortestPulse: 64e-6, bandwidths: [18540, 15550, 10510, 5900, 3050] },
  { frequency: 333e3, shortestPulse: 64e-6, bandwidths: [27944, 20078, 11720, 6145, 3112] },
];

function matches(value: number, listed: number): boolean {
  return Math.abs(value / listed - 1) <= 1e-6;
}

function ek60Bandwidth(frequency: number, pulseDuration: number): number {
  const hertz = (value: number): string => formatQuantity(value, "Hz");
  const channel = EK60.find((row) => matches(frequency, row.frequency));
  if (!channel) {
    const known = EK60.map((row) => hertz(row.frequency)).join(", ");
    throw new InputError(
      `the EK60 has no channel at ${hertz(frequency)}, only at ${known}. Give bandwidth in its place.`,
      "echosounder",
    );
  }
  const pulses = channel.bandwidths.map((_, i) => channel.shortestPulse * 2 ** i);
  const index = pulses.findIndex((pulse) => matches(pulseDuration, pulse));
  if (index >= 0) return channel.bandwidths[index];
  const known = pulses.map((pulse) => Math.round(pulse * 1e6)).join(", ");
  throw new InputError(
    `at ${hertz(frequency)} the EK60 has pulses of ${known} µs, not ${formatQuantity(pulseDuration, "s")}.`,
    "pulseDuration",
  );
}

/** The width in Hz of the band round each frequency. */
export function bandwidthsAt(
  frequencies: Float64Array,
  { bandwidth, pulseDuration, echosounder, weighting }: AverageKeys,
): Float64Array {
  if (bandwidth !== undefined && echosounder)
    throw new InputError("bandwidth and echosounder exclude each other; give one.", "bandwidth");
  if (pulseDuration === undefined) {
    if (echosounder) throw new InputError(`is needed to look up the ${echosounder}'s bandwidth.`, "pulseDuration");
    if (weighting === "sinc") throw new InputError("is needed for the sinc weighting.", "pulseDuration");
    if (bandwidth === undefined) throw new InputError("give bandwidth, or pulseDuration with or without echosounder.");
    return frequencies.map(() => bandwidth);
  }
  return frequencies.map((frequency) =>
    echosounder ? ek60Bandwidth(frequency, pulseDuration) : (bandwidth ?? 1 / pulseDuration),
  );
}
