/**
 * Numbers the distinct positions of [vertex][xyz] in order of first appearance, and gives each vertex its number.
 * 0 and -0 are one position.
 */
export function numberPositions(vertices: Float64Array | Float32Array): { numbers: Int32Array; count: number } {
  const numbers = new Int32Array(vertices.length / 3);
  // Open addressing, at most two thirds full. A slot holds a vertex plus 1.
  const bits = Math.ceil(Math.log2(1.5 * numbers.length + 2));
  const slots = new Int32Array(2 ** bits);
  const position = new Float64Array(3);
  const words = new Int32Array(position.buffer);
  let count = 0;
  for (let vertex = 0; vertex < numbers.length; vertex++) {
    const x = vertices[3 * vertex];
    const y = vertices[3 * vertex + 1];
    const z = vertices[3 * vertex + 2];
    // NaN equals nothing, so in the table each one would lengthen the search for the next.
    if (Number.isNaN(x) || Number.isNaN(y) || Number.isNaN(z)) {
      numbers[vertex] = count++;
      continue;
    }
    position[0] = x + 0;
    position[1] = y + 0;
    position[2] = z + 0;
    let hash = 0;
    for (let i = 0; i < 6; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[i], 0x9e3779b1);
    for (let slot = hash >>> (32 - bits); ; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot] - 1;
      if (other < 0) {
        slots[slot] = vertex + 1;
        numbers[vertex] = count++;
        break;
      }
      if (vertices[3 * other] === x && vertices[3 * other + 1] === y && vertices[3 * other + 2] === z) {
        numbers[vertex] = numbers[other];
        break;
      }
    }
  }
  return { numbers, count };
}
