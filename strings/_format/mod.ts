// printf: formats values as C does, digit for digit.
//
// A format is parsed once into a list of conversions, each with the literal text
// before it, and is cached. Rendering walks that list and joins the fields.
//
//   parser.ts          the syntax of a format, and its compiled form
//   cache.ts           compiled formats, within a bound in bytes
//   render.ts          runs a compiled format, to a string or to bytes
//   integer.ts         d i u o x X b
//   integer_digits.ts  the digits of an integer, from tables
//   float.ts           f F e E g G a A
//   decimal_digits.ts  exact decimal rounding of doubles
//   text.ts            s c
//   padding.ts         widths and signs
//
// The list is interpreted, not turned into code, so the library needs no `eval`.
// Floats do not go through `toFixed`, which rounds ties away from zero where C
// rounds them to even, and stops at 100 digits. ../format_arguments.ts repeats
// the syntax in types, so a change to one needs the same change to the other.

export { formatOf } from "./cache.ts";
export { allowNonFinite, render, renderBytes } from "./render.ts";
