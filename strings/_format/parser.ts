// Turns a printf format into a list of conversions.

import { describe } from "../../internal/describe.ts";

/** The greatest width or precision. */
export const MAX_FIELD = 1_048_576;

/** The bits of {@linkcode Conversion.flags}, in the order of {@linkcode FLAGS}. */
export const LEFT = 1;
export const PLUS = 2;
export const SPACE = 4;
export const ALTERNATE = 8;
export const ZERO = 16;

/** POSIX's `'` asks for grouping, of which C's locale has none. */
const FLAGS = "-+ #0'";

/** The kinds of conversion, by their index in `KINDS`. What is none of these is `%c`. */
export const INTEGER = 0;
export const FLOAT = 1;
export const STRING = 2;

/** For each kind, its letters and the length modifiers that it takes. */
const KINDS: readonly (readonly [string, readonly string[]])[] = [
  ["diuoxXb", ["", "hh", "h", "l", "ll", "j", "z", "t"]],
  ["fFeEgGaA", ["", "l", "L"]],
  ["s", ["", "l"]],
  ["c", ["", "l"]],
];

/** One `%…` of a format, with the literal text before it. */
export interface Conversion {
  readonly before: string;
  /** The conversion as written, and its index in the format, for errors. */
  readonly source: string;
  readonly position: number;
  readonly kind: number;
  readonly letter: string;
  readonly flags: number;
  readonly width: number;
  /** The precision, or -1 if there is none. */
  readonly precision: number;
  /** The size of integer that the length modifier names, or 0 without one. */
  readonly bits: number;
  /** Indices of the value, and of a `*` width and precision or else -1. */
  readonly argument: number;
  readonly widthArgument: number;
  readonly precisionArgument: number;
}

/** A compiled format. */
export interface Format {
  readonly text: string;
  readonly conversions: readonly Conversion[];
  readonly after: string;
  /** The number of arguments that it needs. */
  readonly arity: number;
}

/** The words after "Cannot" in an error about a conversion. */
export function actionOf(
  { source, position }: Pick<Conversion, "source" | "position">,
): string {
  return `format ${describe(source)} at index ${position}`;
}

/** The size of the integer that a length modifier names on LP64. */
function bitsOf(modifier: string): number {
  if (modifier === "") return 0;
  return modifier === "hh" ? 8 : modifier === "h" ? 16 : 64;
}

class Parser {
  readonly #text: string;
  #at = 0;
  /** Where the conversion being read starts. */
  #start = 0;
  #arity = 0;
  /** Whether arguments are given as `n$`. The first conversion decides. */
  #numbered: boolean | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  parse(): Format {
    const text = this.#text;
    const conversions = [];
    let literal = "";
    while ((this.#start = text.indexOf("%", this.#at)) >= 0) {
      literal += text.slice(this.#at, this.#start);
      this.#at = this.#start + 1;
      if (this.#skip("%")) literal += "%";
      else {
        conversions.push(this.#conversion(literal));
        literal = "";
      }
    }
    return {
      text,
      conversions,
      after: literal + text.slice(this.#at),
      arity: this.#arity,
    };
  }

  #conversion(before: string): Conversion {
    const number = this.#argumentNumber();
    let flags = 0;
    for (
      let flag;
      (flag = FLAGS.indexOf(this.#text[this.#at])) >= 0;
      this.#at++
    ) flags |= 1 << flag;
    const widthArgument = this.#star();
    const width = widthArgument < 0 ? this.#digits("width") : 0;
    const hasPrecision = this.#skip(".");
    const precisionArgument = hasPrecision ? this.#star() : -1;
    const precision = hasPrecision && precisionArgument < 0
      ? this.#digits("precision")
      : -1;
    const modifier =
      ["hh", "ll", "h", "l", "j", "z", "t", "L"].find((m) => this.#skip(m)) ??
        "";
    const letter = this.#text.charAt(this.#at++);
    return {
      before,
      source: this.#text.slice(this.#start, this.#at),
      position: this.#start,
      kind: this.#kind(letter, modifier),
      letter,
      flags,
      width,
      precision,
      bits: bitsOf(modifier),
      argument: this.#argumentIndex(number),
      widthArgument,
      precisionArgument,
    };
  }

  #kind(letter: string, modifier: string): number {
    if (letter === "") this.#fail("the format ends inside the conversion");
    if (letter === "n") this.#fail("%n is not supported");
    const kind = KINDS.findIndex(([letters]) => letters.includes(letter));
    if (kind < 0) this.#fail(`${describe(letter)} is not a conversion`);
    if (!KINDS[kind][1].includes(modifier)) {
      this.#fail(`%${letter} takes no ${modifier} modifier`);
    }
    return kind;
  }

  #skip(text: string): boolean {
    if (!this.#text.startsWith(text, this.#at)) return false;
    this.#at += text.length;
    return true;
  }

  #digitsEnd(): number {
    let end = this.#at;
    while (this.#text[end] >= "0" && this.#text[end] <= "9") end++;
    return end;
  }

  #digits(name: string): number {
    const value = Number(
      this.#text.slice(this.#at, this.#at = this.#digitsEnd()),
    );
    if (value > MAX_FIELD) {
      this.#fail(`the ${name} is past the limit of ${MAX_FIELD}`, RangeError);
    }
    return value;
  }

  /** Reads `n$`, if it is there. */
  #argumentNumber(): number | undefined {
    const end = this.#digitsEnd();
    if (end === this.#at || this.#text[end] !== "$") return undefined;
    const number = this.#digits("argument number");
    this.#at++;
    if (number === 0) this.#fail("arguments are numbered from 1");
    return number;
  }

  /** Reads `*` or `*n$`, and gives the index of its argument, or else -1. */
  #star(): number {
    return this.#skip("*") ? this.#argumentIndex(this.#argumentNumber()) : -1;
  }

  /** The index of the argument with this number, or of the next one. */
  #argumentIndex(number: number | undefined): number {
    const numbered = number !== undefined;
    if ((this.#numbered ??= numbered) !== numbered) {
      this.#fail("numbered and unnumbered arguments are mixed");
    }
    const index = numbered ? number - 1 : this.#arity;
    this.#arity = Math.max(this.#arity, index + 1);
    return index;
  }

  #fail(
    problem: string,
    type: new (message: string) => Error = SyntaxError,
  ): never {
    const source = this.#text.slice(this.#start, this.#at);
    throw new type(
      `Cannot ${actionOf({ source, position: this.#start })}: ${problem}`,
    );
  }
}

/** Compiles `text`, or throws if it is not a well-formed format. */
export function parseFormat(text: string): Format {
  return new Parser(text).parse();
}
