import * as plinth from "@plinth/core";
import {
  allocator,
  flag,
  kind,
  like,
  limit,
  options,
  size,
} from "../arguments.ts";
import { each } from "./common.ts";

const lone = like("a");

/** One needle, or an array of them. */
const needles = {
  ...lone,
  bad: () => [
    ...lone.bad().filter((value) => !Array.isArray(value)),
    [""],
    ...[null, "", 256, ["b"]].map((value) => ["a", value]),
  ],
  forms: () => [...lone.forms(), ...lone.forms().map((form) => [form])],
};

export const FUNCTIONS = {
  ...each(
    "equals equalsIgnoreCase compare compareIgnoreCase compareShortlex startsWith startsWithIgnoreCase " +
      "endsWith endsWithIgnoreCase count fromFirst fromLast",
    like("abab"),
    like("ab"),
  ),
  ...each(
    "indexOf lastIndexOf indexOfIgnoreCase indexOfAny includes split",
    like("a,b,c"),
    like(","),
    limit(2),
  ),
  "lines": [like(" aB\n")],
  "replace": [
    like("aba"),
    like("a"),
    like("xy"),
    options({ limit: limit(1), allocator }),
  ],
  "Finder": [
    needles,
    options({ ignoreCase: flag(true), wholeWords: flag(false) }),
  ],
  "Tokenizer": [
    like("a,b"),
    kind([","], [-1, 256, NaN, null, {}, [""], [null]]),
    options({ limit: limit(2), skipEmpty: flag(true), ignoreCase: flag(true) }),
  ],
};

const SEARCHES = {
  ...each("find indexOf lastIndexOf includes", like("abab"), limit(2)),
  ...each("count findAll matches", like("abab")),
};

export const OBJECTS = {
  Finder: [() => new plinth.Finder("b"), SEARCHES],
  "Finder of several needles": [() => new plinth.Finder(["b", "ba"]), SEARCHES],
  "Finder of whole words": [
    () => new plinth.Finder("abab", { wholeWords: true }),
    SEARCHES,
  ],
  Tokenizer: [() => {
    const tokens = new plinth.Tokenizer("12,b", ",");
    tokens.advance();
    return tokens;
  }, {
    ...each("equals reset", like("12")),
    integer: [size(16)],
  }],
};
