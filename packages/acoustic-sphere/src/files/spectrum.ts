import { readTable } from "@scatterkit/formats";
import { InputError } from "@scatterkit/kernel";
import type { Spectrum } from "../calibration/fit.ts";

/** Reads a table with the columns `frequency` (Hz, unless its header gives a unit) and `TS`. Rows without a TS are skipped. */
export function readSpectrum(content: Uint8Array | string, name = "spectrum"): Spectrum {
  const table = readTable(content, name);
  const frequency = table.numbers("frequency", { dimension: "frequency", allowMissing: true });
  const levels = table.numbers("TS", { dimension: "level", allowMissing: true });
  const isKept = (_: number, row: number): boolean => !Number.isNaN(levels[row]);
  const bad = frequency.findIndex(
    (value, row) => isKept(value, row) && !(value > 0 && Number.isFinite(value + levels[row])),
  );
  if (bad >= 0)
    throw new InputError(`${name}, line ${table.lineOf(bad)}: frequency must be positive, and TS finite or empty.`);
  return { frequency: frequency.filter(isKept), TS: levels.filter(isKept) };
}
