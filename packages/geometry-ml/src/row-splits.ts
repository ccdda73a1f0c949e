import { InputError } from "@scatterkit/kernel";

/** Checks that splits run from 0 to `length` without falling. Without any, all entries are one row. */
export function checkedRowSplits(splits: ArrayLike<number> | undefined, length: number, key: string): Int32Array {
  if (!splits) return Int32Array.of(0, length);
  const rule = `must be whole numbers that run from 0 to ${length} without falling`;
  if (splits.length === 0) throw new InputError(`${rule}, but is empty.`, key);
  for (let i = 0; i < splits.length; i++) {
    const isInOrder = i === 0 ? splits[i] === 0 : splits[i] >= splits[i - 1];
    if (!isInOrder || !Number.isInteger(splits[i]) || (i === splits.length - 1 && splits[i] !== length)) {
      throw new InputError(`${rule}, but entry ${i} is ${splits[i]}.`, key);
    }
  }
  return splits instanceof Int32Array ? splits : Int32Array.from(splits);
}
