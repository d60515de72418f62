import * as plinth from "@plinth/core";
import {
  choice,
  instance,
  items,
  kind,
  like,
  limit,
  options,
  text,
} from "../arguments.ts";
import { destination, source } from "./common.ts";

const syntax = {
  dialect: choice("strict"),
  delimiter: text("="),
  comments: items(["#"]),
  continuation: text("\\"),
};
const reading = {
  ...syntax,
  encoding: choice("utf-8"),
  maxLineLength: limit(99),
};
const sinking = options({ ...reading, sink: instance(() => new Map()) });
const pairs = kind(() => [["a", "1"]], [1, null, {}, [1], [["a", 1]], [[
  1,
  "a",
]]]);

export const FUNCTIONS = {
  "parseProperties": [like("a=é"), sinking],
  "readProperties": [source, sinking],
  "PropertiesParser": [options(reading)],
  "stringifyProperties": [pairs, options(syntax)],
  "writeProperties": [destination, pairs, options(syntax)],
};

export const OBJECTS = {
  PropertiesParser: [() => new plinth.PropertiesParser(), {
    fill: [like("a=1\n")],
  }],
};
