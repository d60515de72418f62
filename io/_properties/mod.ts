// Reads and writes properties files, in Java's syntax and in UCX's strict one.
//
// Input passes through three stages, each of which gives the same result
// wherever the input is cut:
//
//   bytes → decoder.ts → text → line_splitter.ts → lines → a dialect → entries
//
// - entry_reader.ts joins the stages, and bounds the length of a line.
// - decoder.ts turns bytes into text. sniff_encoding.ts tells the encoding from
//   the first bytes, and eight_bit.ts tells UTF-8 from Windows-1252.
// - dialect.ts is the interface of a syntax, and choose_dialect.ts picks one:
//   java_dialect.ts, with java_escapes.ts, or strict_dialect.ts.
//
// Text is decoded in large pieces and a line stays inside its piece, since one
// call to the platform's decoder costs more than parsing a short line. Whether
// bytes are valid text is judged last, entry by entry, so that a stray byte in a
// comment does not spoil a file.

export { chooseDialect } from "./choose_dialect.ts";
export type { Entry } from "./dialect.ts";
export { EntryReader } from "./entry_reader.ts";
