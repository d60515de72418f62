// Several needles at once. The leftmost match counts, then the longest, then the
// first in the list. A set is a pattern of the engine in ../_search. It lies apart
// so that a program that seeks one needle at a time does not load it.
//
// A set has two ways to find its matches. In the first, a filter gives candidates
// and a trie says which needle starts at each. That is the fastest where candidates
// are few, but it may read the same bytes many times over. So a search counts the
// work that it wastes, and past a budget it moves to a sharper filter, or to the
// second way: an automaton, which takes one step a byte whatever the needles are.
// A large set starts there. The thresholds are in ../_search/strategy.ts.
//
// Each part is built at its first use, so a few delimiters cost little to set up.
//
//   compile.ts      Checks the needles given, and makes a pattern of them
//   found.ts        What `find` and `findAll` give
//   needle_list.ts  Their bytes, in one array
//   needle_set.ts   The parts that all searches for a set share
//   set_search.ts   One search: its batches of matches, and its budget
//   teddy.ts        A filter on three bytes of each needle
//   trie.ts         The longest needle at one position
//   automaton.ts    The longest needle at every position of a window
//   whole_words.ts  Which of the needles at one position is a whole word

export {
  compile,
  type Compiled,
  compileLone,
  compileSet,
  needlesOf,
} from "./compile.ts";
export { type FinderMatch, firstMatch, MatchIterator } from "./found.ts";
export { NeedleList } from "./needle_list.ts";
