import { inflateSync, unzlibSync } from "fflate";

/** Inflates into `size` bytes and never more. Nothing comes back if the data are damaged or have another size. */
export function inflateExactly(packed: Uint8Array, size: number, wrapper: "raw" | "zlib"): Uint8Array | undefined {
  // fflate drops what does not fit, so the spare byte shows that there was more.
  const out = new Uint8Array(size + 1);
  try {
    const data = (wrapper === "raw" ? inflateSync : unzlibSync)(packed, { out });
    return data.length === size ? data : undefined;
  } catch {
    return undefined;
  }
}
