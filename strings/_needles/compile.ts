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
const MAX_RECENT = 8;
const MAX_RECENT_BYTES = 128;

/** The pattern of `needles`, none of which may be empty. `name` stands for one in errors. */
export function compile(
  given: Needle | readonly Needle[],
  ignoreCase: boolean,
  action: string,
  name: string,
): Compiled {
  const needles: Needle[] = Array.isArray(given) ? given : [given];
  const known = recalled(needles, ignoreCase);
  if (known !== undefined) return known;
  const pattern = needles.length === 1
    ? compileLone(filledNeedleOf(needles[0], action, name), ignoreCase)
    : compileSet(new NeedleList(needles, ignoreCase, action, name), false);
  if (
    (pattern.set?.list.bytes ?? pattern.needle).length <= MAX_RECENT_BYTES &&
    needles.every((needle) => typeof needle !== "object") &&
    recent.unshift({ needles: [...needles], ignoreCase, pattern }) > MAX_RECENT
  ) recent.pop();
  return pattern;
}

/** The pattern of a copy of `needle`, which may be empty. */
export function compileLone(needle: Uint8Array, ignoreCase: boolean): Compiled {
  return patternOf(new Uint8Array(needle), ignoreCase);
}

/** The pattern of a list. Whole words are always sought so, even of one needle. */
export function compileSet(list: NeedleList, wholeWords: boolean): Compiled {
  const set = new NeedleSet(list, wholeWords);
  const search = list.longest === 1 && !wholeWords
    ? undefined
    : (overlap: boolean) => new SetSearch(set, overlap ? "overlapping" : "all");
  return setPattern(set.column, list.shortest, set, search);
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

/** Views of a pattern's needles. Those of a set that ignores case are in lower case. */
export function needlesOf({ needle, set }: Compiled): Uint8Array[] {
  if (set === undefined) return [needle];
  return set.list.starts.map((_, i) => set.list.view(i));
}
