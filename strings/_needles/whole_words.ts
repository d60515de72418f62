// Keeps the matches that have no word character before or after them.
//
// A search gives the longest needle at a position. Any other needle that matches
// there is a prefix of that one, so the longer needle's own bytes tell whether the
// shorter ends a word. The answer is kept for each needle, and so a position costs
// constant time even where hundreds of needles match.

import { decodeUtf8 } from "../../internal/utf8.ts";
import type { NeedleList } from "./needle_list.ts";
import type { Trie } from "./trie.ts";

/** Says which needle is a whole word at a position. */
export class WholeWords {
  readonly #set: { readonly list: NeedleList; readonly trie: Trie };
  /** By needle, once known: the longest other needle that it starts with, or -1. */
  readonly #prefixes: (number | undefined)[];
  /** The same, among those that no word character follows within the needle. */
  readonly #wordPrefixes: (number | undefined)[];

  constructor(set: { readonly list: NeedleList; readonly trie: Trie }) {
    this.#set = set;
    this.#prefixes = new Array(set.list.lengths.length);
    this.#wordPrefixes = new Array(set.list.lengths.length);
  }

  /** The longest needle that counts at `at`, or -1, given the longest that occurs. */
  longestAt(haystack: Uint8Array, at: number, needle: number): number {
    if (hasWordCharacterBefore(haystack, at)) return -1;
    const { lengths } = this.#set.list;
    // A further turn is needed only where a needle ends inside a character.
    while (needle >= 0 && hasWordCharacterAt(haystack, at + lengths[needle])) {
      needle = this.#wordPrefixes[needle] ??= this.#findWordPrefix(needle);
    }
    return needle;
  }

  #findWordPrefix(needle: number): number {
    const { list, trie } = this.#set;
    const bytes = list.view(needle);
    do {
      needle = this.#prefixes[needle] ??= trie.longestAt(
        bytes.subarray(0, list.lengths[needle] - 1),
        0,
      );
    } while (needle >= 0 && hasWordCharacterAt(bytes, list.lengths[needle]));
    return needle;
  }
}

function hasWordCharacterAt(bytes: Uint8Array, at: number): boolean {
  if (at >= bytes.length) return false;
  const lead = bytes[at];
  if (lead < 0x80) return isAsciiWordCharacter(lead);
  const end = at + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
  return end <= bytes.length && isWordCharacter(bytes, at, end);
}

function hasWordCharacterBefore(bytes: Uint8Array, end: number): boolean {
  if (end === 0) return false;
  let start = end - 1;
  if (bytes[start] < 0x80) return isAsciiWordCharacter(bytes[start]);
  while (start > 0 && start > end - 4 && bytes[start] >> 6 === 2) start--;
  return isWordCharacter(bytes, start, end);
}

function isAsciiWordCharacter(byte: number): boolean {
  const isLetter = ((byte | 0x20) - 0x61) >>> 0 < 26;
  return isLetter || (byte >= 0x30 && byte <= 0x39) || byte === 0x5f;
}

/** Whether the bytes are one letter, mark or number. Malformed ones decode to U+FFFD. */
function isWordCharacter(
  bytes: Uint8Array,
  start: number,
  end: number,
): boolean {
  return /^[\p{L}\p{M}\p{N}]$/u.test(decodeUtf8(bytes, start, end));
}
