// Searches for a list of keywords. The finder, the regular expression and the
// automaton are made beforehand. Where the input is a string, the peers get it as it
// is, and Plinth pays for encoding it.

import { AhoCorasick, Boundary } from "@monyone/aho-corasick/greedy/fast";
import { type BytesLike, decode, Finder, replace } from "@plinth/core/strings";
import { type Corpus, textOf } from "../corpora.ts";
import type { Case, Contest, Family, Run } from "../family.ts";
import { LISTS } from "../needles.ts";

type Search = [
  count: number,
  list: keyof typeof LISTS,
  corpus: Corpus,
  ignoreCase?: true,
];

/** What each contestant has made of the keywords, and what it is to search. */
interface Prepared {
  finder: Finder;
  regExp: RegExp;
  /** The package cannot ignore case, so it is absent there. */
  automaton?: AhoCorasick;
  /** Two texts, since Plinth keeps the bytes of the last long string that it saw. */
  texts: string[];
}

const WORD_CHARACTERS = "\\p{L}\\p{M}\\p{N}_";

/** An alternation takes the first that matches, so the longest words come first. */
function regExpOf(words: string[], flags: string, whole: boolean): RegExp {
  const any = words.toSorted((a, b) => b.length - a.length).join("|");
  if (!whole) return new RegExp(any, flags);
  const edge = `[${WORD_CHARACTERS}]`;
  return new RegExp(`(?<!${edge})(?:${any})(?!${edge})`, `${flags}u`);
}

function prepare(search: Search, wholeWords: boolean): Prepared {
  const [count, list, corpus, ignoreCase = false] = search;
  const words = LISTS[list](corpus, count);
  const boundary = wholeWords
    ? Boundary.By(new RegExp(`[^${WORD_CHARACTERS}]`, "u"))
    : undefined;
  const text = textOf(corpus).slice(0, 100_000);
  const half = text.length >> 1;
  const options = { ignoreCase, wholeWords };
  return {
    finder: new Finder(words, options),
    regExp: regExpOf(words, ignoreCase ? "gi" : "g", wholeWords),
    automaton: ignoreCase ? undefined : new AhoCorasick(words, boundary),
    // Through bytes, so that each is a flat string, as one read from a file is.
    texts: [text.slice(0, half), text.slice(half)]
      .map((part) => decoder.decode(encoder.encode(part))),
  };
}

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

function byFinder(haystack: BytesLike, finder: Finder): number {
  let total = 0;
  for (const _ of finder.findAll(haystack)) total++;
  return total;
}

/** `test` moves `lastIndex` on as `exec` does, and makes no array. */
function byRegExp(text: string, regExp: RegExp): number {
  let total = 0;
  while (regExp.test(text)) total++;
  return total;
}

function peers(RegExp: Run, automaton: Run | undefined): Record<string, Run> {
  return { RegExp, ...automaton && { "@monyone/aho-corasick": automaton } };
}

function inBytes({ finder, regExp, texts }: Prepared): Contest {
  const bytes = encoder.encode(texts.join(""));
  return {
    ours: () => byFinder(bytes, finder),
    peers: { "decode + RegExp": () => byRegExp(decoder.decode(bytes), regExp) },
  };
}

function inLines({ finder, regExp, automaton, texts }: Prepared): Contest {
  const lines = texts.join("").split("\n").filter((line) => line !== "");
  const once = new RegExp(regExp.source, regExp.flags.replace("g", ""));
  return {
    ours: () => lines.filter((line) => finder.includes(line)),
    peers: peers(
      () => lines.filter((line) => once.test(line)),
      automaton &&
        (() => lines.filter((line) => automaton.hasKeywordInText(line))),
    ),
  };
}

function inTexts({ finder, regExp, automaton, texts }: Prepared): Contest {
  return {
    ours: () => texts.map((text) => byFinder(text, finder)),
    peers: peers(
      () => texts.map((text) => byRegExp(text, regExp)),
      automaton &&
        (() => texts.map((text) => automaton.matchInText(text).length)),
    ),
  };
}

/** Each side gives a string. Reading a character flattens it, as any use would. */
function replacing({ finder, regExp, automaton, texts }: Prepared): Contest {
  const mark = (word: string) => `[${word}]`;
  const each = (change: (text: string) => string) => () =>
    texts.map(change).map((text) => [text, text.charCodeAt(text.length >> 1)]);
  return {
    ours: each((text) => decode(replace(text, finder, mark))),
    peers: peers(
      each((text) => text.replace(regExp, mark)),
      automaton && each((text) => automaton.replaceInText(text, mark)),
    ),
  };
}

function casesOf(
  searches: Search[],
  contest: (prepared: Prepared) => Contest,
  wholeWords = false,
): Case[] {
  return searches.map((search) => {
    const [count, list, corpus, ignoreCase] = search;
    const how = ignoreCase ? ", ignoring case" : "";
    return {
      name: `${count.toLocaleString("en")} ${list} in ${corpus}${how}`,
      setup: () => contest(prepare(search, wholeWords)),
    };
  });
}

const FEW: Search[] = [
  [2, "words of all frequencies", "English"],
  [10, "common words", "code"],
  [50, "words of all frequencies", "Chinese"],
];

const MANY: Search[] = [
  [100, "words of all frequencies", "Russian"],
  [2000, "common words", "English", true],
  [15_000, "dictionary words", "English"],
];

export const families: Family[] = [{
  id: "few",
  title: "Up to 50 keywords, in bytes",
  cases: casesOf(FEW, inBytes),
}, {
  id: "many",
  title: "100 to 15,000 keywords, in bytes",
  cases: casesOf(MANY, inBytes),
}, {
  id: "lines",
  title: "2 to 15,000 keywords, in each line as a string",
  cases: casesOf([...FEW, ...MANY], inLines),
}, {
  id: "text",
  title: "2 to 15,000 keywords, in a long string",
  cases: casesOf([...FEW, ...MANY], inTexts),
}, {
  id: "words",
  title: "100 to 15,000 whole words, in a long string",
  cases: casesOf(MANY, inTexts, true),
}, {
  id: "replace",
  title: "The same words, replaced by a function",
  cases: casesOf(MANY, replacing, true),
}];
