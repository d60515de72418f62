// Writes integers by looking up two or three digits at a time, with their
// leading zeros, so that `%02x` or `%03d` makes no new string at all.
// With `toString` and padding instead, the printf benchmarks take 24% longer on
// Deno, 32% on Node 24 and 11% on Bun.

import { padLeft } from "./padding.ts";

/** Longer runs of leading zeros are made in one piece. */
const MAX_TABLE_DIGITS = 10;

/** The digits of one base. */
export class Radix {
  readonly #base: number;
  readonly #upperCase: boolean;
  readonly #groupLength: number;
  /** At `[length][value]`, `value` with zeros in front up to `length` digits. */
  #groups: string[][] | undefined;

  constructor(base: number, upperCase: boolean = false) {
    this.#base = base;
    this.#upperCase = upperCase;
    this.#groupLength = base > 10 ? 2 : 3;
  }

  /** An integer that is not negative, in at least `minDigits` digits. */
  digits(value: number | bigint, minDigits: number): string {
    if (
      typeof value !== "number" || value > 0x7fffffff ||
      minDigits > MAX_TABLE_DIGITS
    ) return this.#plainDigits(value, minDigits);
    const groups = this.#groups ??= this.#makeGroups();
    const length = this.#groupLength;
    const full = groups[length];
    let text = "";
    let rest = value | 0;
    for (; rest >= full.length || minDigits > length; minDigits -= length) {
      const higher = rest / full.length | 0;
      text = full[rest - higher * full.length] + text;
      rest = higher;
    }
    return groups[minDigits > 0 ? minDigits : 0][rest] + text;
  }

  #plainDigits(value: number | bigint, minDigits: number): string {
    const text = value.toString(this.#base);
    return padLeft(this.#upperCase ? text.toUpperCase() : text, minDigits, "0");
  }

  #makeGroups(): string[][] {
    return Array.from(
      { length: this.#groupLength + 1 },
      (_, length) =>
        Array.from(
          { length: this.#base ** this.#groupLength },
          (_, value) => this.#plainDigits(value, length),
        ),
    );
  }
}

/** The bases of the integer conversions. */
export const BINARY: Radix = /* @__PURE__ */ new Radix(2);
export const OCTAL: Radix = /* @__PURE__ */ new Radix(8);
export const DECIMAL: Radix = /* @__PURE__ */ new Radix(10);
export const LOWER_HEX: Radix = /* @__PURE__ */ new Radix(16);
export const UPPER_HEX: Radix = /* @__PURE__ */ new Radix(16, true);
