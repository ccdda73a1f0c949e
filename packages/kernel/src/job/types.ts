/** What to compute, as plain data: the content of a YAML or JSON job file. */
export interface Job {
  /** A model's id, or `PLUGIN/MODEL` if two plugins use the same one. */
  readonly model: string;
  /** The thing that is modelled. `kind` may be left out if the model takes only one. */
  readonly scatterer?: { readonly kind?: string; readonly [key: string]: unknown };
  /** Everything else. */
  readonly params?: Readonly<Record<string, unknown>>;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}
