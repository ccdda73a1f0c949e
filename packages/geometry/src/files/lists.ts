// Typed arrays that grow, for files that do not say how much they hold.

export class List<Values extends Float64Array | Int32Array> {
  length = 0;
  readonly #Type: new (
    length: number,
  ) => Values;
  #values: Values;

  constructor(Type: new (length: number) => Values, capacity = 3072) {
    this.#Type = Type;
    this.#values = new Type(capacity);
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const larger = new this.#Type(2 * this.length + 3);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.length++] = value;
  }

  /** An array of its own, with no spare room. */
  toArray(): Values {
    return this.length === this.#values.length ? this.#values : (this.#values.slice(0, this.length) as Values);
  }
}

/** Cuts polygons into fans of triangles from their first corner. One of fewer than three corners gives none. */
export class Fans {
  readonly triangles: List<Int32Array>;
  #corners = 0;
  #first = 0;
  #latest = 0;

  constructor(polygons?: number) {
    this.triangles = new List(Int32Array, polygons && 3 * polygons);
  }

  /** The corners of the current polygon so far. */
  get corners(): number {
    return this.#corners;
  }

  startPolygon(): void {
    this.#corners = 0;
  }

  addCorner(vertex: number): void {
    if (this.#corners === 0) this.#first = vertex;
    if (++this.#corners >= 3) {
      this.triangles.push(this.#first);
      this.triangles.push(this.#latest);
      this.triangles.push(vertex);
    }
    this.#latest = vertex;
  }
}
