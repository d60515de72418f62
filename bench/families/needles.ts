// Every contestant visits each match of a list of needles in a real text, and gives
// their number. The finder and the regular expression are made beforehand.

import { Finder } from "@plinth/core/strings";
import { corpus, HAS_CORPORA } from "../corpora.ts";
import type { Case, Contest, Family } from "../family.ts";

/** A line of needles.jsonl. */
interface Search {
  name: string;
  family: string;
  file: string;
  ignoreCase: boolean;
  needles: string[];
}

const decoder = new TextDecoder();

const SEARCHES: Search[] = HAS_CORPORA
  ? decoder.decode(corpus("needles.jsonl")).trim().split("\n")
    .map((line) => JSON.parse(line))
  : [];

/** An alternation takes the first that matches, so the longest needles come first. */
function alternationOf({ needles, ignoreCase }: Search): RegExp {
  const escaped = needles.toSorted((a, b) => b.length - a.length)
    .map((needle) => needle.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(escaped.join("|"), ignoreCase ? "gi" : "g");
}

function byFinder(haystack: Uint8Array, finder: Finder): number {
  let total = 0;
  for (const _ of finder.findAll(haystack)) total++;
  return total;
}

/** `test` moves `lastIndex` on as `exec` does, and makes no array. */
function byRegExp(haystack: Uint8Array, alternation: RegExp): number {
  const text = decoder.decode(haystack);
  let total = 0;
  while (alternation.test(text)) total++;
  return total;
}

function contestOf(search: Search): Contest {
  const haystack = corpus(search.file);
  const finder = new Finder(search.needles, { ignoreCase: search.ignoreCase });
  return {
    ours: byFinder.bind(null, haystack, finder),
    peers: {
      "decode + RegExp": byRegExp.bind(null, haystack, alternationOf(search)),
    },
  };
}

function casesOf(family: string): Case[] {
  return SEARCHES.filter((search) => search.family === family).map((
    search,
  ) => ({
    name: search.name.replace(/^\w+\//, ""),
    setup: () => contestOf(search),
  }));
}

export const families: Family[] = [
  { id: "few", title: "Up to 64 needles, by Finder", cases: casesOf("few") },
  {
    id: "many",
    title: "100 to 15,000 needles, by Finder",
    cases: casesOf("many"),
  },
];
