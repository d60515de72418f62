// Search: finds a byte, a set of bytes or a needle in a haystack. ../_needles adds
// patterns of several needles to the same engine.
//
// Every search has two steps. A filter gives candidates: positions, in order, that
// include every match. Then each candidate is compared in full, unless the filter
// is exact. The comparison never goes back over the haystack, so a search takes
// linear time on any input, however poorly the filter suits it.
//
// Filters run as plain loops over a short distance and where WebAssembly is absent,
// and otherwise in a vector kernel, over one window of the haystack at a time. The
// kernel lists all of a window's candidates in one call, because returning at each
// match would cost more than the scan.
//
//   find.ts         One match: the first, the last, or the first of a set
//   matches.ts      Many matches: the engine of split, lines, Finder and Tokenizer
//   count.ts        Their number
//   strategy.ts     Which filter runs where, and the thresholds between them
//   pattern.ts      What is sought: the needles, and the filter made of them
//   byte_set.ts     The filter for single bytes, and the first for several needles
//   probes.ts       The filter for one needle
//   long_needle.ts  A faster one for a long needle, which skips most bytes
//   native.ts       The platform's own search, and a filter built on it
//   verifier.ts     The full comparison of a long needle
//   plain.ts        The plain loops
//   vector.ts       Runs kernel.wat on a window, in place or on a copy

export { ByteSet } from "./byte_set.ts";
export { countMatches } from "./count.ts";
export { findAny, findByte, findFirst, findLast, findLastOf } from "./find.ts";
export { Matches } from "./matches.ts";
export * from "./pattern.ts";
export { frequencies } from "./probes.ts";
export * from "./strategy.ts";
export * from "./vector.ts";
