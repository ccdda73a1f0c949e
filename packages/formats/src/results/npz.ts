import { quote, type Result } from "@scatterkit/kernel";
import { asType, encodeNpy, readNumbers, typeOf } from "../arrays/npy.ts";
import { type NpyContent, openNpy } from "../arrays/npy-header.ts";
import { encodeNpyTexts, readTexts } from "../arrays/npy-text.ts";
import { unzip, zip } from "../arrays/zip.ts";
import { startsWith } from "../bytes.ts";
import { type ArraySource, assembleResult, damaged, lengthOf, notAResult, parseJson } from "./assemble.ts";
import { checkDistinct, outlineOf, toJson } from "./outline.ts";

/** The entry that holds the outline, as one text. */
const OUTLINE = "_scatterkit";

/** A result as an archive for `numpy.load`: each coordinate and variable under its name, and the rest as JSON. */
export function encodeResultNpz(result: Result): Uint8Array {
  checkDistinct([...Object.keys(result.coords), ...Object.keys(result.variables), OUTLINE], "NPZ");
  // Complex values are always stored as complex128, so the outline remembers the types of their parts.
  const outline = outlineOf(result, ({ re, im }) => [typeOf(re), typeOf(im)]);
  const coords = Object.entries(result.coords).map(([key, { values }]) => {
    const shape = [values.length];
    return [
      key,
      values instanceof Float64Array ? encodeNpy({ shape, values }) : encodeNpyTexts(values, shape),
    ] as const;
  });
  const variables = Object.entries(result.variables).map(([key, variable]) => [key, encodeNpy(variable)] as const);
  const entries = [...coords, ...variables, [OUTLINE, encodeNpyTexts([toJson(outline)], [])] as const];
  return zip(entries.map(([key, bytes]) => [`${key}.npy`, bytes]));
}

/** Reads what {@link encodeResultNpz} wrote. */
export function decodeResultNpz(bytes: Uint8Array, name: string): Result {
  if (!startsWith(bytes, "PK")) throw notAResult(name, "it is no NPZ archive");
  const entries = unzip(bytes, name);

  function open(key: string, shape: readonly number[]): NpyContent {
    const file = entries.get(`${key}.npy`)?.stored();
    if (!file) throw (key === OUTLINE ? notAResult : damaged)(name, `it has no entry ${quote(key)}`);
    const content = openNpy(file, `${name} (${key})`);
    if (String(content.shape) === String(shape)) return content;
    throw damaged(name, `${quote(key)} has the shape [${content.shape}], and should have [${shape}]`);
  }

  const source: ArraySource = {
    coordinate(key, entry) {
      const content = open(key, [lengthOf(entry, key, name)]);
      const values = content.type.startsWith("U") ? readTexts(content, name) : readNumbers(content, name).values;
      if (!values) throw damaged(name, `the coordinate ${quote(key)} is complex`);
      return values;
    },
    variable(key, { complex }, shape) {
      const { values, re, im } = readNumbers(open(key, shape), name);
      const [reType, imType] = Array.isArray(complex) ? complex : [];
      return values ? { values } : { re: asType(re, String(reType)), im: asType(im, String(imType)) };
    },
  };
  const outline = open(OUTLINE, []);
  if (!outline.type.startsWith("U")) throw damaged(name, `${quote(OUTLINE)} holds no text`);
  return assembleResult(parseJson(readTexts(outline, name)[0], name), source, name);
}
