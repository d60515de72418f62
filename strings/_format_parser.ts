// Turns a printf format into a list of conversions, once.

import { describe } from "../internal/describe.ts";
import { checkType } from "../internal/guards.ts";

/** The greatest width or precision. */
export const MAX_FIELD = 1_048_576;

/** The most compiled formats kept, and the longest one that is. */
const MAX_CACHED = 1024;
const MAX_CACHED_LENGTH = 16_384;

/** The bits of {@linkcode Conversion.flags}, in the order of {@linkcode FLAGS}. */
export const LEFT = 1;
export const PLUS = 2;
export const SPACE = 4;
export const ALTERNATE = 8;
export const ZERO = 16;

/** POSIX's `'` asks for grouping, of which C's locale has none. */
const FLAGS = "-+ #0'";

/** The kinds of conversion. */
export const INTEGER = 0;
export const FLOAT = 1;
export const STRING = 2;
export const CHARACTER = 3;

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
  /** Whether a number needs no more than filling on the left to `width`. */
  readonly plain: boolean;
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
  /** Whether `renderRow` is worth trying. */
  readonly isRow: boolean;
}

/** What completes "Cannot …" in an error about a conversion. */
export function actionOf(
  { source, position }: Pick<Conversion, "source" | "position">,
): string {
  return `format ${describe(source)} at index ${position}`;
}

/** With fewer numbers or more text, joining strings is faster than `renderRow`. */
const MIN_ROW_NUMBERS = 3;
const MAX_ROW_FORMAT = 40;

function suitsRow(conversion: Conversion): boolean {
  const { letter, flags, width, precision } = conversion;
  if (width > 20 || conversion.widthArgument >= 0) return false;
  if (conversion.precisionArgument >= 0) return false;
  if (letter === "f") {
    return (flags & ~ZERO) === 0 && precision !== 0 && precision <= 9;
  }
  if (letter === "s") return width === 0 && precision < 0;
  return conversion.plain && "diux".includes(letter);
}

class Parser {
  readonly #text: string;
  #at = 0;
  /** Where the conversion being read starts. */
  #start = 0;
  #arity = 0;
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
      isRow: text.length <= MAX_ROW_FORMAT && conversions.every(suitsRow) &&
        conversions.filter(({ kind }) => kind !== STRING).length >=
          MIN_ROW_NUMBERS,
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
      bits: modifier === ""
        ? 0
        : modifier === "hh"
        ? 8
        : modifier === "h"
        ? 16
        : 64,
      plain: (flags & ~ZERO) === 0 && !hasPrecision && widthArgument < 0 &&
        modifier[0] !== "h",
      argument: this.#claim(number),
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

  #star(): number {
    return this.#skip("*") ? this.#claim(this.#argumentNumber()) : -1;
  }

  /** The index of the argument with this number, or of the next one. */
  #claim(number: number | undefined): number {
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

const cache = /* @__PURE__ */ new Map<string, Format>();

let latest: Format | undefined;

/** Compiles `format`, or finds it compiled. The oldest format is evicted. */
export function formatOf(format: string): Format {
  if (latest === undefined || format !== latest.text) {
    latest = cache.get(format) ?? compile(format);
  }
  return latest;
}

function compile(format: string): Format {
  checkType(format, "string", "format", "the format");
  const compiled = new Parser(format).parse();
  if (format.length <= MAX_CACHED_LENGTH) {
    if (cache.size === MAX_CACHED) cache.delete(cache.keys().next().value!);
    cache.set(format, compiled);
  }
  return compiled;
}
