// Number parsing: reads integers and doubles from bytes, in the syntax of C's
// `strtoll` and `strtod`, without decoding the bytes to a string first.
//
// There are two layers. The readers take the longest number at the start of an
// array and say where it ends; they know the whole syntax. The field parsers
// require a range to hold exactly one number, and throw otherwise.
//
//   field.ts     the field parsers
//   integer.ts   the integer reader: prefixes, bases, and bigints of any length
//   double.ts    the double reader: decimal, hexadecimal, `inf` and `nan`
//   quotient.ts  correct rounding of 16 to 20 digits, without making a string
//   syntax.ts    white space, signs and the messages of syntax errors
//
// Nearly every field in real data is a sign, a few digits and perhaps a point.
// The field parsers read those in one loop that allocates nothing, and hand all
// else to the readers, so the rare syntax and every error have one home.
// Without that loop, such a field takes six times as long.

export { readDouble } from "./double.ts";
export { parseDoubleAt, parseIntegerAt } from "./field.ts";
export { bigIntOf, MAX_DIGITS, readInteger } from "./integer.ts";
export { checkWhole, parseAction } from "./syntax.ts";
