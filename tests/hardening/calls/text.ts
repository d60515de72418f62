import * as plinth from "@plinth/core";
import {
  allocator,
  anything,
  bytes,
  callback,
  choice,
  flag,
  items,
  kind,
  like,
  limit,
  numeric,
  options,
  size,
  text,
} from "../arguments.ts";
import { built, destination, each, format } from "./common.ts";

/** No message makes a logger throw. */
const message = [anything("%d %s"), anything(7), anything("x")];
const bounds = { min: numeric(0), max: numeric(99) };

export const FUNCTIONS = {
  ...each(
    "toBytes decode byteLength trim trimStart trimEnd isLowerCase isUpperCase ByteString.borrow",
    like(" aB\n"),
  ),
  ...each(
    "duplicate toCString toLowerCase toUpperCase ByteString.copy",
    like("aB"),
    built,
  ),
  ...each("toLowerCaseInPlace toUpperCaseInPlace", bytes("aB")),
  ...each("fromCString hashBytes murmur2", like("a\0b"), size(2)),
  ...each("parseDouble scanDouble", like("1.5")),
  ...each("sprintf formattedLength ByteString.format", ...format),
  "compileFormat": [text("%d")],
  "snprintf": [bytes("........"), ...format],
  "substring": [like("abcd"), size(1), limit(2)],
  "concat": [
    kind(["a"], [1, null, {}, [1], [null], new Array(2 ** 32 - 1)]),
    built,
  ],
  "join": [items(["a", "b"]), like(","), built],
  "repeat": [like("ab"), size(2), built],
  "parseInteger": [like("12"), size(10), options(bounds)],
  "parseBigInt": [
    like("12"),
    size(10),
    options({ ...bounds, maxDigits: limit(9) }),
  ],
  "scanInteger": [like("12"), size(10), options({ maxDigits: limit(9) })],
  "ByteString.adopt": [bytes("ab"), allocator],
  "StringSlot": [built],
  "StringBuilder": [options({ capacity: size(4), allocator })],

  "Logger": [
    destination,
    options({
      level: choice("debug"),
      levels: kind({ audit: 5 }, [1, null, { audit: NaN }]),
      timestamp: flag(false),
      source: flag(false),
      format: callback(() => ""),
    }),
  ],
};

export const OBJECTS = {
  StringBuilder: [() => new plinth.StringBuilder().append("ab"), {
    ...each("appendByte reserve truncate", size(1)),
    append: [like("cd")],
    appendFormat: format,
  }],
  StringSlot: [() => new plinth.StringSlot(), {
    ...each("lend copy", like("ab")),
    cede: [bytes("ab"), allocator],
  }],
  Logger: [
    () => new plinth.Logger(new plinth.ByteBuffer(), { level: "trace" }),
    {
      ...each("error warn info debug trace", ...message),
      log: [choice("info"), ...message],
      enabled: [choice("info")],
    },
  ],
};
