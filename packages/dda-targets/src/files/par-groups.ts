// The outer form of a ddscat.par: a title, then groups of lines, each under a heading of asterisks.
import { refusal } from "@scatterkit/formats";
import { type Line, readLines } from "./lines.ts";

/** A heading has no fixed words. Other lines have asterisks too, but only in their comments: CMDTRQ*6. */
const HEADING = /^(?:['"‘’“”]?\s*\*|['"‘’“”][^'"‘’“”]*\*\*)/;

export class Group {
  readonly #heading: Line;
  readonly lines: Line[] = [];

  constructor(heading: Line) {
    this.#heading = heading;
  }

  /** `what` is the line's content, for the refusal of a group that is too short. */
  line(index: number, what: string): Line {
    const line = this.lines.at(index);
    if (!line) throw (this.lines.at(-1) ?? this.#heading).refuse(`a line with ${what} must follow this one.`);
    return line;
  }

  /** Whether it is one line with one number. */
  isScalar(): boolean {
    return this.lines.length === 1 && this.lines[0].leading().length < 3;
  }
}

/** The groups of a file, to be taken in order. */
export class Groups {
  readonly #file: string;
  readonly #groups: Group[];

  constructor(bytes: Uint8Array, file: string) {
    const groups: Group[] = [];
    for (const line of readLines(bytes, file)) {
      if (HEADING.test(line.text)) groups.push(new Group(line));
      else if (!/^[#!]/.test(line.text)) groups.at(-1)?.lines.push(line);
    }
    this.#file = file;
    // A title may have asterisks too.
    this.#groups = groups.filter(({ lines }) => lines.length > 0);
  }

  peek(ahead = 0): Group | undefined {
    return this.#groups.at(ahead);
  }

  take(what: string): Group {
    const group = this.#groups.shift();
    if (group) return group;
    throw refusal(
      this.#file,
      `the group with ${what} is missing. In a ddscat.par of DDSCAT 7, each group follows a heading such as '**** Title ****'.`,
    );
  }

  /** The first line of the next group. */
  takeLine(what: string): Line {
    return this.take(what).line(0, what);
  }
}
