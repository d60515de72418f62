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
  "Finder": [like("a"), options({ ignoreCase: flag(true) })],
  "Tokenizer": [
    like("a,b"),
    kind([","], [-1, 256, NaN, null, {}, [""], [null]]),
    options({ limit: limit(2), skipEmpty: flag(true) }),
  ],
};

export const OBJECTS = {
  Finder: [() => new plinth.Finder("b"), {
    ...each("indexOf lastIndexOf includes", like("abab"), limit(2)),
    ...each("count matches", like("abab")),
  }],
  Tokenizer: [() => {
    const tokens = new plinth.Tokenizer("12,b", ",");
    tokens.advance();
    return tokens;
  }, {
    ...each("equals reset", like("12")),
    integer: [size(16)],
  }],
};
