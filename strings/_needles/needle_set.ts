import {
  ByteSet,
  FEW_NEEDLES,
  type Filter,
  frequencies,
  type SetOfNeedles,
} from "../_search/mod.ts";
import { Automaton } from "./automaton.ts";
import type { NeedleList } from "./needle_list.ts";
import { Teddy } from "./teddy.ts";
import { Trie } from "./trie.ts";
import { WholeWords } from "./whole_words.ts";

/** Filters test bytes among the first so many of each needle. */
const MAX_OFFSETS = 16;

/** What searches for some needles share. What it learns from them affects speed only. */
export class NeedleSet implements SetOfNeedles {
  readonly list: NeedleList;
  readonly longest: number;
  /**
   * The first filter: the needles' bytes at the one offset where those are rarest.
   * In UTF-8, first bytes may be half of the text.
   */
  readonly column: ByteSet;
  /** Whether the needles are too many, and too unlike, for any filter to pay. */
  readonly isLarge: boolean;
  /** Unset where a match may lie inside a word. */
  readonly words: WholeWords | undefined;
  filter: Filter;
  #byByte: number[] | undefined;
  #trie: Trie | undefined;
  #automaton: Automaton | undefined;

  constructor(list: NeedleList, wholeWords: boolean) {
    this.list = list;
    this.words = wholeWords ? new WholeWords(this) : undefined;
    const { lengths } = list;
    this.longest = list.longest;
    const offset = list.shortest === 1 ? 0 : offsetsByRarity(list)[0];
    this.filter = this.column = new ByteSet(bytesAt(list, offset), offset);
    this.isLarge = lengths.length > FEW_NEEDLES && !this.column.isSmall &&
      lengths.filter((length) => length > 1).length > FEW_NEEDLES;
  }

  get byByte(): number[] {
    return this.#byByte ??= needlesByByte(this.list);
  }

  get trie(): Trie {
    return this.#trie ??= new Trie(this.list);
  }

  get automaton(): Automaton {
    return this.#automaton ??= new Automaton(this.list);
  }

  /** Whether there is a sharper filter than the present one. */
  get canSharpen(): boolean {
    return this.filter === this.column && this.list.shortest > 1 &&
      this.list.lengths.length <= FEW_NEEDLES;
  }

  /** Moves to that filter, for all later searches too. */
  sharpen(): void {
    this.filter = new Teddy(this.list, offsetsByRarity(this.list));
  }
}

function needlesByByte(list: NeedleList): number[] {
  const { bytes, starts, lengths } = list;
  const table = new Array<number>(256).fill(-1);
  const enter = (start: number, needle: number) =>
    table[bytes[start]] = table[list.otherCase(bytes[start])] = needle;
  for (let i = starts.length - 1; i >= 0; i--) enter(starts[i], i);
  starts.forEach((start, i) => lengths[i] > 1 && enter(start, -1));
  return table;
}

/** The offsets that all needles have, from where their bytes are rarest. */
function offsetsByRarity({ bytes, starts, shortest }: NeedleList): number[] {
  const frequency = frequencies();
  const sums: number[] = [];
  const offsets: number[] = [];
  for (let offset = 0; offset < shortest && offset < MAX_OFFSETS; offset++) {
    let sum = 0;
    for (const start of starts) sum += frequency[bytes[start + offset]];
    // An insertion sort: `sort` would take longer than all the rest of a small set.
    let at = offset;
    for (; at > 0 && sums[offsets[at - 1]] > sum; at--) {
      offsets[at] = offsets[at - 1];
    }
    offsets[at] = offset;
    sums[offset] = sum;
  }
  return offsets;
}

/** Each byte that some needle matches at `offset`, once. */
function bytesAt(list: NeedleList, offset: number): number[] {
  const members: number[] = [];
  const seen = [0, 0, 0, 0, 0, 0, 0, 0];
  for (const start of list.starts) {
    const byte = list.bytes[start + offset];
    if (seen[byte >> 5] & 1 << byte) continue;
    seen[byte >> 5] |= 1 << byte;
    members.push(byte);
    if (list.otherCase(byte) !== byte) members.push(list.otherCase(byte));
  }
  return members;
}
