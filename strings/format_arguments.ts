/**
 * The type that lets the compiler check the arguments of a printf format.
 *
 * @module
 */

// The format parser again, in types, so that the compiler checks literal
// formats. Each loop is a tail call, which TypeScript allows 1,000 times.

/**
 * The arguments that the printf format `F` takes. A format that is not a
 * literal takes any, and is checked when it runs. Use it to type a function of
 * your own that passes a format on.
 *
 * @example
 * ```ts
 * import { type FormatArguments, sprintf } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const warn = <F extends string>(format: F, ...args: FormatArguments<F>) =>
 *   "warning: " + sprintf(format, ...args);
 * assertEquals(warn("%d left", 3), "warning: 3 left");
 * ```
 */
export type FormatArguments<F extends string> = F extends unknown
  ? Record<never, never> extends Record<F, true> ? unknown[]
  : Scan<F, []> extends infer Arguments extends unknown[] ? Arguments
  : never
  : never;

/**
 * Collects a use, `[number or "", type]`, for each argument that `F` reads.
 * @internal
 */
type Scan<F extends string, Uses extends Use[]> = F extends
  `${string}%${infer Rest}` ? Rest extends `%${infer After}` ? Scan<After, Uses>
  : Spec<Rest> extends [infer After extends string, infer New extends Use[]]
    ? Scan<After, [...Uses, ...New]>
  : Malformed<`Malformed printf format at %${Rest}`>
  : Uses[number][0] extends "" ? { [I in keyof Uses]: Uses[I][1] }
  : "" extends Uses[number][0]
    ? Malformed<"Numbered and unnumbered printf arguments are mixed">
  : ByNumber<Uses[number], Uses[number][0], []>;

type Use = [number: string, type: unknown];
type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";

/** Arguments that no call has, named so that the error shows the problem. */
type Malformed<Problem> = [
  problem: Problem & { malformed: never },
  ...rest: unknown[],
];

type Skip<S, Set extends string> = S extends `${infer First}${infer Rest}`
  ? First extends Set ? Skip<Rest, Set> : S
  : S;

/** Splits off `n$`: gives `[n or "", the rest]`. */
type Numbered<S, Digits extends string = "", Whole = S> = S extends
  `${infer D extends Digit}${infer Rest}`
  ? Numbered<Rest, `${Digits}${D}`, Whole>
  : [Digits, S] extends [`${Exclude<Digit, "0">}${string}`, `$${infer Rest}`]
    ? [Digits, Rest]
  : ["", Whole];

/** Reads a width or precision: gives `[the rest, its uses]`. */
type Field<S> = S extends `*${infer Rest}`
  ? [Numbered<Rest>[1], [[Numbered<Rest>[0], number]]]
  : [Skip<S, Digit>, []];

/** Reads one conversion after its `%`: gives `[the rest, its uses]` or `false`. */
type Spec<S> =
  Field<Skip<Numbered<S>[1], "-" | "+" | " " | "#" | "0" | "'">> extends
    [infer AfterWidth, infer Width extends unknown[]]
    ? (AfterWidth extends `.${infer Rest}` ? Field<Rest>
      : [AfterWidth, []]) extends
      [infer AfterPrecision, infer Precision extends unknown[]]
      ? Letter<AfterPrecision> extends [infer After, infer Type]
        ? [After, [...Width, ...Precision, [Numbered<S>[0], Type]]]
      : false
    : false
    : false;

/** Reads the length modifier and the letter: gives `[the rest, the type]`. */
type Letter<S, Modifier extends string = ""> = S extends
  `${infer C}${infer Rest}`
  ? C extends "h" | "l" | "j" | "z" | "t" | "L"
    ? Letter<Rest, `${Modifier}${C}`>
  : [C, Modifier] extends [
    "d" | "i" | "u" | "o" | "x" | "X" | "b",
    "" | "hh" | "h" | "l" | "ll" | "j" | "z" | "t",
  ] ? [Rest, number | bigint]
  : [Lowercase<C>, Modifier] extends ["f" | "e" | "g" | "a", "" | "l" | "L"]
    ? [Rest, number]
  : [C, Modifier] extends ["s", "" | "l"] ? [Rest, unknown]
  : [C, Modifier] extends ["c", "" | "l"] ? [Rest, number | string]
  : false
  : false;

/** Lists numbered arguments in order. One used twice must suit both uses. */
type ByNumber<Uses, Left, Done extends unknown[]> = [Left] extends [never]
  ? Done
  : Done["length"] extends 99 ? [...Done, ...unknown[]]
  : `${[...Done, 0]["length"] & number}` extends infer N
    ? ByNumber<Uses, Exclude<Left, N>, [...Done, Common<Uses, N>]>
  : never;

type Common<Uses, N> =
  (Uses extends [N, infer Type] ? (value: Type) => void : never) extends
    (value: infer Type) => void ? Type
    : never;
