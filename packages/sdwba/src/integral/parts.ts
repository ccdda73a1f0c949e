// Cuts a body into the straight parts that the kernel integrates, and assigns each to a piece: the stretch that gets
// one random phase.
import { arcLengths, distance, type Points } from "../shapes/body.ts";

/** Vectors in a record, as in assembly/part.ts. */
const FIELDS = 18;
/** The node count follows the phase alone, so a segment along which g or h changes by more than this is split. */
const STEEPEST_GRADE = 0.05;

export interface PartTable {
  /** [pair][field][2]. An odd count is padded with a part of no length. */
  readonly records: Float64Array;
  readonly pairCount: number;
  readonly pieceCount: number;
  /** Of the centreline. */
  readonly length: number;
}

/** The stretch of a segment between the shares `from` and `to`. */
interface Part {
  readonly segment: number;
  readonly from: number;
  readonly to: number;
  readonly piece: number;
}

function segmentsAsPieces(arc: Float64Array): Part[] {
  return Array.from({ length: arc.length - 1 }, (_, segment) => ({ segment, from: 0, to: 1, piece: segment }));
}

/** Pieces of equal length along the centreline; one may span corners. */
function equalPieces(arc: Float64Array, count: number): Part[] {
  const parts: Part[] = [];
  const endOf = (piece: number): number =>
    piece === count - 1 ? Infinity : (arc[arc.length - 1] * (piece + 1)) / count;
  for (let segment = 0, piece = 0; segment < arc.length - 1; segment++) {
    let from = 0;
    for (; endOf(piece) < arc[segment + 1]; piece++) {
      const to = (endOf(piece) - arc[segment]) / (arc[segment + 1] - arc[segment]);
      parts.push({ segment, from, to, piece });
      from = to;
    }
    parts.push({ segment, from, to: 1, piece });
  }
  return parts;
}

function valueAt(values: Float64Array, segment: number, share: number): number {
  return values[segment] + share * (values[segment + 1] - values[segment]);
}

function splitSteep(points: Points, part: Part): Part[] {
  const { segment, from, to } = part;
  const grade = (values: Float64Array): number =>
    Math.abs(Math.log(valueAt(values, segment, to) / valueAt(values, segment, from)));
  if (Math.max(grade(points.g), grade(points.h)) <= STEEPEST_GRADE || to - from < 1e-6) return [part];
  const middle = (from + to) / 2;
  return [...splitSteep(points, { ...part, to: middle }), ...splitSteep(points, { ...part, from: middle })];
}

/** The mean of h along the centreline. A local h in the phase would make TS depend on the origin. */
function meanSpeedRatio({ h }: Points, arc: Float64Array): number {
  let sum = 0;
  for (let i = 1; i < arc.length; i++) sum += ((arc[i] - arc[i - 1]) * (h[i - 1] + h[i])) / 2;
  return sum / arc[arc.length - 1];
}

/** Writes a part into one lane of a record, whose first field is at `start`. */
function writePart(records: Float64Array, start: number, points: Points, meanH: number, part: Part): void {
  const { segment, from, to } = part;
  const whole = distance(points, segment, segment + 1);
  const middle = (values: Float64Array): number => valueAt(values, segment, (from + to) / 2);
  const change = (values: Float64Array): number => values[segment + 1] - values[segment];
  const acousticRadius = (share: number): number =>
    valueAt(points.a, segment, share) / valueAt(points.h, segment, share);
  const position = [points.x, points.y, points.z];
  let field = 0;
  const put = (value: number): void => {
    records[start + 2 * field++] = value;
  };
  for (const values of position) put((2 * middle(values)) / meanH);
  for (const values of position) put((change(values) * (to - from)) / meanH);
  for (const values of position) put(change(values) / whole);
  for (const values of [points.a, points.g, points.h]) {
    put(middle(values));
    put((change(values) * (to - from)) / 2);
  }
  put((whole * (to - from)) / 8);
  put(2 * Math.abs(acousticRadius(to) - acousticRadius(from)));
  put(part.piece);
}

/** With as many pieces as segments, the segments are the pieces; otherwise the pieces are of equal length. */
export function partTable(points: Points, pieceCount: number): PartTable {
  const arc = arcLengths(points);
  const meanH = meanSpeedRatio(points, arc);
  const parts = (pieceCount === arc.length - 1 ? segmentsAsPieces(arc) : equalPieces(arc, pieceCount))
    .filter(({ segment, from, to }) => to > from && arc[segment + 1] > arc[segment])
    .flatMap((part) => splitSteep(points, part));
  if (parts.length % 2 === 1) parts.push({ ...parts[parts.length - 1], from: 0.5, to: 0.5 });
  const records = new Float64Array(parts.length * FIELDS);
  for (const [i, part] of parts.entries()) writePart(records, (i - (i % 2)) * FIELDS + (i % 2), points, meanH, part);
  return { records, pairCount: parts.length / 2, pieceCount, length: arc[arc.length - 1] };
}
