// Small discrete Fourier transforms on symbols. Working one out writes the statements that compute it.

/** A real value is null for zero, or `{ name, sign }`: negation costs nothing, as it only turns later sums into differences. */
const negate = (a) => a && { name: a.name, sign: -a.sign };

export class Program {
  lines = [];

  #define(expression, sign = 1) {
    const name = `t${this.lines.length}`;
    this.lines.push(`const ${name} = ${expression};`);
    return { name, sign };
  }

  #sum(a, b) {
    if (!a || !b) return a ?? b;
    if (a.sign === b.sign) return this.#define(`v128.add<T>(${a.name}, ${b.name})`, a.sign);
    return a.sign > 0 ? this.#define(`v128.sub<T>(${a.name}, ${b.name})`) : this.#sum(b, a);
  }

  #product(a, b) {
    return a && this.#define(`v128.mul<T>(${a.name}, ${b.name})`, a.sign * b.sign);
  }

  #scaled(a, factor) {
    if (!a || Math.abs(factor) < 1e-15) return null;
    if (Math.abs(Math.abs(factor) - 1) < 1e-15) return factor > 0 ? a : negate(a);
    return this.#product(a, { name: `splatOf<T>(${Math.abs(factor)})`, sign: Math.sign(factor) });
  }

  /** A cell is a vector of real parts and one of imaginary parts. `address` is text, `{ base, offset }`, or null for zero. */
  load(address) {
    if (!address) return { re: null, im: null };
    const { base = address, offset = 0 } = address;
    return {
      re: this.#define(`v128.load(${base}, ${offset})`),
      im: this.#define(`v128.load(${base}, ${offset + 16})`),
    };
  }

  store(address, { re, im }) {
    const { base = address, offset = 0 } = address;
    for (const [i, { name, sign }] of [re, im].entries()) {
      this.lines.push(`v128.store(${base}, ${sign > 0 ? name : `v128.neg<T>(${name})`}, ${offset + 16 * i});`);
    }
  }

  add(a, b) {
    return { re: this.#sum(a.re, b.re), im: this.#sum(a.im, b.im) };
  }

  subtract(a, b) {
    return this.add(a, { re: negate(b.re), im: negate(b.im) });
  }

  scale(a, factor) {
    return { re: this.#scaled(a.re, factor), im: this.#scaled(a.im, factor) };
  }

  /** a × exp(2πi turns). */
  rotate(a, turns) {
    const [cos, sin] = [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];
    const timesI = { re: negate(a.im), im: a.re };
    if (Math.abs(Math.abs(cos) - Math.abs(sin)) < 1e-15)
      return this.scale(this.add(a, this.scale(timesI, Math.sign(cos * sin))), cos);
    return this.add(this.scale(a, cos), this.scale(timesI, sin));
  }

  /** a times entry `index` of a table of complex numbers, or times its conjugate. */
  timesLoaded(a, table, index, isConjugate) {
    const entry = (i) =>
      `sizeof<T>() === 4 ? v128.load32_splat(${table}, ${4 * i}) : v128.load64_splat(${table}, ${8 * i})`;
    const re = this.#define(entry(2 * index));
    const im = this.#define(entry(2 * index + 1), isConjugate ? -1 : 1);
    return {
      re: this.#sum(this.#product(a.re, re), negate(this.#product(a.im, im))),
      im: this.#sum(this.#product(a.re, im), this.#product(a.im, re)),
    };
  }
}

/** For an odd prime, inputs j and n − j enter outputs k and n − k through their sum and their difference. */
function primeDft(program, x, sign) {
  const n = x.length;
  const pairs = x
    .slice(1, (n + 1) / 2)
    .map((a, i) => ({ sum: program.add(a, x[n - 1 - i]), difference: program.subtract(a, x[n - 1 - i]) }));
  const total = (terms) => terms.reduce((a, b) => program.add(a, b));
  const y = [total([x[0], ...pairs.map(({ sum }) => sum)])];
  for (let k = 1; 2 * k < n; k++) {
    const angle = (i) => (sign * 2 * Math.PI * k * (i + 1)) / n;
    const even = total([x[0], ...pairs.map(({ sum }, i) => program.scale(sum, Math.cos(angle(i))))]);
    const odd = program.rotate(
      total(pairs.map(({ difference }, i) => program.scale(difference, Math.sin(angle(i))))),
      1 / 4,
    );
    [y[k], y[n - k]] = [program.add(even, odd), program.subtract(even, odd)];
  }
  return y;
}

/** y_k = Σ x_j exp(sign × 2πi jk/n), for n whose prime factors are 2, 3 and 5. */
export function dft(program, x, sign) {
  const n = x.length;
  if (n === 2) return [program.add(x[0], x[1]), program.subtract(x[0], x[1])];
  const p = [4, 2, 3].find((factor) => n % factor === 0 && factor < n);
  if (!p) return primeDft(program, x, sign);
  const q = n / p;
  // Coprime factors need no twiddles between them (Good and Thomas); others do (Cooley and Tukey).
  const isCoprime = q % (p === 4 ? 2 : p) !== 0;
  const list = (count, item) => Array.from({ length: count }, (_, i) => item(i));
  const columns = list(q, (b) =>
    dft(
      program,
      list(p, (a) => x[isCoprime ? (q * a + p * b) % n : q * a + b]),
      sign,
    ),
  );
  const rows = list(p, (k) =>
    dft(
      program,
      list(q, (b) => (isCoprime ? columns[b][k] : program.rotate(columns[b][k], (sign * b * k) / n))),
      sign,
    ),
  );
  return list(n, (k) => rows[k % p][isCoprime ? k % q : Math.floor(k / p)]);
}
