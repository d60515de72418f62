import { type Pattern, patternOf, setPattern } from "../_search/mod.ts";
import { filledNeedleOf } from "../_search_arguments.ts";
import type { Needle } from "../bytes_like.ts";
import { NeedleList } from "./needle_list.ts";
import { NeedleSet } from "./needle_set.ts";
import { SetSearch } from "./set_search.ts";

/** A pattern that has its own copy of its needles. */
export type Compiled = Pattern<NeedleSet>;

/**
 * The latest small lists of strings and numbers, which cannot change. Without these,
 * a tokenizer for each line would take five times as long.
 */
const recent: { needles: Needle[]; ignoreCase: boolean; pattern: Compiled }[] =
  [];
const MAX_RECENT = 4;
const MAX_RECENT_BYTES = 128;

/** The pattern of `needles`, none of which may be empty. `name` stands for one in errors. */
export function compile(
  needles: Needle | readonly Needle[],
  ignoreCase: boolean,
  action: string,
  name: string,
): Compiled {
  if (Array.isArray(needles) && needles.length !== 1) {
    return recalled(needles, ignoreCase) ??
      compileSet(needles, ignoreCase, action, name);
  }
  const lone = Array.isArray(needles) ? needles[0] : needles;
  return compileLone(lone, filledNeedleOf(lone, action, name), ignoreCase);
}

/** The pattern of one needle, given its `bytes`, which may be empty. */
export function compileLone(
  needle: Needle,
  bytes: Uint8Array,
  ignoreCase: boolean,
): Compiled {
  // The bytes of a string or a number never change.
  const own = typeof needle === "object" ? new Uint8Array(bytes) : bytes;
  return patternOf(own, ignoreCase);
}

function recalled(
  needles: Needle[],
  ignoreCase: boolean,
): Compiled | undefined {
  for (const entry of recent) {
    if (entry.ignoreCase !== ignoreCase) continue;
    const known = entry.needles;
    let i = 0;
    while (i < known.length && known[i] === needles[i]) i++;
    if (i === known.length && i === needles.length) return entry.pattern;
  }
  return undefined;
}

function compileSet(
  needles: Needle[],
  ignoreCase: boolean,
  action: string,
  name: string,
): Compiled {
  const list = new NeedleList(needles, ignoreCase, action, name);
  const set = new NeedleSet(list);
  const search = list.longest === 1
    ? undefined
    : (overlap: boolean) => new SetSearch(set, overlap ? "overlapping" : "all");
  const pattern = setPattern(set.column, list.shortest, set, search);
  if (
    list.bytes.length <= MAX_RECENT_BYTES &&
    needles.every((needle) => typeof needle !== "object") &&
    recent.unshift({ needles: [...needles], ignoreCase, pattern }) > MAX_RECENT
  ) recent.pop();
  return pattern;
}

/** Views of a pattern's needles. Those of a set that ignores case are in lower case. */
export function needlesOf({ needle, set }: Compiled): Uint8Array[] {
  if (set === undefined) return [needle];
  const { bytes, starts, lengths } = set.list;
  return starts.map((start, i) => bytes.subarray(start, start + lengths[i]));
}
