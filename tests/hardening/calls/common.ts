// Arguments that several tables use.

import * as plinth from "@plinth/core";
import { utf8 } from "../../support.ts";
import {
  allocator,
  anything,
  callback,
  instance,
  kind,
  options,
  text,
} from "../arguments.ts";

/** Gives each of the space-separated `names` the same arguments. */
export const each = (names, ...args) =>
  Object.fromEntries(names.split(" ").map((name) => [name, args]));

export const value = anything(2);
export const order = callback((a, b) => a - b);
export const ignored = callback(() => {});
export const built = options({ allocator });
export const format = [
  text("%d %s"),
  kind(7, ["7", NaN, Infinity, null, {}]),
  anything("x"),
];
export const source = instance(() =>
  plinth.ByteBuffer.wrap(utf8("a=1\nb=2\n"))
);
export const destination = instance(() => new plinth.ByteBuffer());
