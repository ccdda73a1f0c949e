// Words and numbers straight from the bytes of a text: splitting millions of lines into strings is several times slower.
import { decodeText, refusal } from "@scatterkit/formats";
import { type InputError, quote } from "@scatterkit/kernel";

const LF = 10;
const CR = 13;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_CASE = 32;
const LETTER_E = 101;

/** All exact as doubles. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** As C, Python and old Microsoft compilers print them. */
const NOT_FINITE = /^[+-]?(?:(nan(?:\([a-z]*\))?|1\.#(?:qnan|ind)0*)|inf(?:inity)?|1\.#inf0*)/i;

/** Bytes that are turned into a string at once. */
const WINDOW = 1 << 16;

/** Drops a byte order mark, and turns UTF-16 into UTF-8. Binary data after a header of text stay as they are. */
export function toUtf8(bytes: Uint8Array, name: string): Uint8Array {
  const [a, b, c] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return bytes.subarray(3);
  const isUtf16 = a * b === 0xff * 0xfe || (a === 0) !== (b === 0);
  return isUtf16 ? new TextEncoder().encode(decodeText(bytes, name)) : bytes;
}

/** Refuses a file whose beginning is not text, saying what it is instead. */
export function checkIsText(bytes: Uint8Array, name: string): void {
  decodeText(bytes.subarray(0, 4096), name);
}

export class Scanner {
  readonly bytes: Uint8Array;
  readonly name: string;
  /** The next byte. */
  at = 0;
  /** The number that was read last. */
  value = 0;
  #window = "";
  #windowStart = 0;

  constructor(bytes: Uint8Array, name: string) {
    this.bytes = bytes;
    this.name = name;
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  /** A refusal that names the current line. */
  refusal(message: string): InputError {
    const { bytes } = this;
    let line = 1;
    for (let i = 0; i < this.at; i++) if (bytes[i] === LF || (bytes[i] === CR && bytes[i + 1] !== LF)) line++;
    return refusal(this.name, message, line);
  }

  /** Skips blanks, and tells whether the line has more. Control characters, such as DOS's end mark, count as blanks. */
  hasMoreInLine(): boolean {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte > SPACE) return true;
      if (byte === LF || byte === CR) return false;
    }
    return false;
  }

  /** Skips blanks and line ends, and tells whether the file has more. */
  hasMore(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length && bytes[this.at] <= SPACE) this.at++;
    return this.at < bytes.length;
  }

  /** Goes to the first byte of the next line. */
  skipLine(): void {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.at = Math.min(bytes.length, at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1));
  }

  skipWord(): void {
    this.hasMoreInLine();
    while (this.at < this.bytes.length && this.bytes[this.at] > SPACE) this.at++;
  }

  /** Takes the next character if it is this one. */
  take(character: string): boolean {
    if (this.at >= this.bytes.length || this.bytes[this.at] !== character.charCodeAt(0)) return false;
    this.at++;
    return true;
  }

  /** Takes the next word if it is this one, in any letter case. `word` is in lower case. */
  takeWord(word: string): boolean {
    const { bytes, at } = this;
    if (word.length > this.remaining) return false;
    for (let i = 0; i < word.length; i++) if ((bytes[at + i] | LOWER_CASE) !== word.charCodeAt(i)) return false;
    if (bytes[at + word.length] > SPACE) return false;
    this.at += word.length;
    return true;
  }

  /** The words of the rest of the line. It stays at the line's end, so that a refusal names this line. */
  words(): string[] {
    const words: string[] = [];
    while (this.hasMoreInLine()) {
      const start = this.at;
      this.skipWord();
      words.push(this.#text(start, Math.min(this.at, start + 256)));
    }
    return words;
  }

  /** Takes a number into `value`, correctly rounded, if one starts here. */
  takeNumber(): boolean {
    const { bytes } = this;
    const { length } = bytes;
    let { at } = this;
    if (at >= length) return false;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    const first = at;
    let digits = 0;
    let point = -1;
    for (; at < length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
      else if (bytes[at] === POINT && point < 0) point = at;
      else break;
    }
    if (at - first === (point < 0 ? 0 : 1)) return this.#takeNotFinite();
    if (at === point + 1 && bytes[at] === "#".charCodeAt(0) && this.#takeNotFinite()) return true;
    let power = point < 0 ? 0 : point + 1 - at;
    if (at < length && (bytes[at] | LOWER_CASE) === LETTER_E) {
      const isNegative = bytes[++at] === MINUS;
      if (isNegative || bytes[at] === PLUS) at++;
      const start = at;
      let exponent = 0;
      for (; at < length && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++)
        exponent = 10 * exponent + bytes[at] - ZERO;
      if (at === start) return false;
      power += isNegative ? -exponent : exponent;
    }
    // One operation on two exact doubles rounds correctly (Clinger 1990). The rest is left to the engine.
    if (digits >= 2 ** 52 || Math.abs(power) > 22) this.value = sign * Number(this.#text(first, at));
    else this.value = sign * (power < 0 ? digits / POWERS_OF_TEN[-power] : digits * POWERS_OF_TEN[power]);
    this.at = at;
    return true;
  }

  /** The next word of the line, which must be a number. */
  number(): number {
    if (!this.hasMoreInLine()) {
      throw this.refusal("a number is missing, so the file is cut short or damaged. Save or copy it again.");
    }
    const start = this.at;
    if (this.takeNumber() && (this.at === this.bytes.length || this.bytes[this.at] <= SPACE)) return this.value;
    this.at = start;
    const [word] = this.words();
    const cure = word.includes(",") ? "Write decimal points, and blanks between numbers." : "Correct it.";
    throw this.refusal(`${quote(word)} is no number. ${cure}`);
  }

  #takeNotFinite(): boolean {
    const match = NOT_FINITE.exec(this.#text(this.at, this.at + 16));
    if (!match) return false;
    if (match[1]) this.value = Number.NaN;
    else this.value = match[0].startsWith("-") ? -Infinity : Infinity;
    this.at += match[0].length;
    return true;
  }

  /** One character a byte. */
  #text(start: number, end: number): string {
    const { bytes } = this;
    if (start < this.#windowStart || Math.min(end, bytes.length) > this.#windowStart + this.#window.length) {
      this.#windowStart = start;
      this.#window = new TextDecoder("latin1").decode(bytes.subarray(start, Math.max(end, start + WINDOW)));
    }
    return this.#window.slice(start - this.#windowStart, end - this.#windowStart);
  }
}
