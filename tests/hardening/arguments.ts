// The kinds of argument that the public API takes. Each has a good value, values
// that must be refused, and other forms that must give the good value's answer.

import { Arena } from "@plinth/core/memory";
import { ByteString } from "@plinth/core/strings";
import { detachedBytes, inEveryMemory, utf8 } from "../support.ts";

const STRANGERS = [null, {}, Symbol("s")];
const NOT_INTEGERS = [
  0.5,
  NaN,
  -Infinity,
  2 ** 53,
  -(2 ** 53),
  "1",
  true,
  ...STRANGERS,
];

/** An argument. A `good` function is called with the object under test. */
export function kind(good, bad, forms = () => []) {
  return {
    good: typeof good === "function" ? good : () => good,
    bad: () => bad,
    forms,
  };
}

function without(argument, refused) {
  return {
    ...argument,
    bad: (self) => argument.bad(self).filter((value) => !refused(value)),
  };
}

export const anything = (value) => kind(() => value, []);
export const signed = (n) => kind(n, [...NOT_INTEGERS, Infinity, 1n]);
export const limit = (n) => kind(n, [...NOT_INTEGERS, -1, 1n]);
export const size = (n) => kind(n, [...NOT_INTEGERS, -1, Infinity, 1n]);
export const float = (n) => kind(n, ["1", 1n, ...STRANGERS]);
export const numeric = (n) => kind(n, ["1", ...STRANGERS]);
export const big = (n) =>
  kind(n, [1, "1", 2n ** 64n, -(2n ** 64n), ...STRANGERS]);
export const flag = (on) => kind(on, [0, "yes", ...STRANGERS]);
export const text = (s) => kind(s, [1, true, ...STRANGERS]);
export const choice = (s) => kind(s, [1, "other", ...STRANGERS]);
export const callback = (fn) => kind(() => fn, [1, "f", ...STRANGERS]);
export const items = (list) =>
  kind(() => structuredClone(list), [1, ...STRANGERS]);
export const instance = (make) => kind(make, [1, "x", ...STRANGERS]);
export const allocator = instance(() => new Arena());

/** An object of the user's own, which `{}` could well be. */
export const node = (make) => kind(make, [1, "x", Symbol("s")]);

/** A `Uint8Array`. */
export function bytes(contents) {
  return {
    good: () => utf8(contents),
    bad: () => [
      "text",
      -1,
      NaN,
      [1],
      new Uint16Array(2),
      new ArrayBuffer(2),
      detachedBytes(),
      shrunk(),
      ...STRANGERS,
    ],
    forms: () => Object.values(inEveryMemory(utf8(contents))),
    empty: () => new Uint8Array(0),
  };
}

/** A `BytesLike`, or a needle. */
export function like(contents) {
  const argument = without(bytes(contents), (value) => value === "text");
  return {
    ...argument,
    forms: () => [...argument.forms(), contents, ByteString.copy(contents)],
  };
}

/** An options object, whose fields are tried one at a time. */
export function options(fields) {
  const good = (self) =>
    Object.fromEntries(
      Object.entries(fields).map(([name, field]) => [name, field.good(self)]),
    );
  const varied = (pick) => (self) =>
    Object.entries(fields).flatMap(([name, field]) =>
      field[pick](self).map((value) => ({ ...good(self), [name]: value }))
    );
  return {
    good,
    bad: (self) => [null, 1, "x", ...varied("bad")(self)],
    forms: varied("forms"),
  };
}

/** A view that its buffer has shrunk from under. */
function shrunk() {
  const buffer = new ArrayBuffer(8, { maxByteLength: 8 });
  const view = new Uint8Array(buffer, 4, 4);
  buffer.resize(2);
  return view;
}
