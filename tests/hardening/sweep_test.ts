// Changes one argument at a time in a good call of everything public.

import { inspect } from "node:util";
import * as plinth from "@plinth/core";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FUNCTIONS, NOT_FOR_CALLERS, OBJECTS } from "./calls.ts";

/** A result as plain data, with iterators run to their end. */
async function settle(result) {
  const value = await result;
  if (value instanceof Uint8Array) return [...value];
  if (
    !value?.[Symbol.iterator] && !value?.[Symbol.asyncIterator] ||
    typeof value === "string"
  ) {
    return inspect(value, { depth: 1 });
  }
  const list = [];
  for await (const item of value) list.push(await settle(item));
  return list;
}

function isClear(error) {
  return [TypeError, RangeError, SyntaxError].some((type) =>
    error instanceof type
  ) && /^Cannot .+: .+$/.test(error.message);
}

function sweep(name, make, call, args) {
  it(name, async () => {
    const attempt = async (index, pick) => {
      const self = make();
      const values = args.map((argument, i) =>
        i === index ? pick(argument, self) : argument.good(self)
      );
      const label = `${name}(${
        values.map((value) =>
          inspect(value, { breakLength: Infinity, depth: 1 })
        ).join(", ")
      })`;
      const before = inspect(self);
      try {
        return {
          label,
          answer: [await settle(call(self, values)), inspect(self)],
        };
      } catch (error) {
        assert(isClear(error), `${label} threw ${error}`);
        assertEquals(inspect(self), before, `${label} changed its object`);
        return { label, error };
      }
    };
    const good = await attempt();
    if (good.error) throw good.error;
    const accepted = [];
    for (const [index, argument] of args.entries()) {
      for (const n of argument.bad(make()).keys()) {
        const { label, error } = await attempt(
          index,
          ({ bad }, self) => bad(self)[n],
        );
        if (error === undefined) accepted.push(label);
      }
      for (const n of argument.forms(make()).keys()) {
        const { label, answer } = await attempt(
          index,
          ({ forms }, self) => forms(self)[n],
        );
        assertEquals(answer, good.answer, label);
      }
      if (argument.empty) await attempt(index, argument.empty);
    }
    assertEquals(accepted, []);
  });
}

/** The names of the methods of `value` that declare a parameter. */
function methodsOf(value) {
  const names = [];
  for (
    let at = value;
    at !== Object.prototype && at !== Function.prototype && at !== null;
    at = Object.getPrototypeOf(at)
  ) {
    for (
      const [name, { value }] of Object.entries(
        Object.getOwnPropertyDescriptors(at),
      )
    ) {
      if (
        typeof value === "function" && value.length > 0 &&
        name !== "constructor"
      ) names.push(name);
    }
  }
  return names;
}

describe("bad arguments are refused, and every kind of memory works, in", () => {
  for (const [name, args] of Object.entries(FUNCTIONS)) {
    const [first, method] = name.split(".");
    const target = plinth[first];
    const call = (_, values) =>
      method
        ? target[method](...values)
        : /^[A-Z]/.test(name)
        ? new target(...values)
        : target(...values);
    sweep(name, () => undefined, call, args);
  }
  for (const [type, [make, methods]] of Object.entries(OBJECTS)) {
    for (const [name, args] of Object.entries(methods)) {
      sweep(
        `${type}#${name}`,
        make,
        (self, values) => self[name](...values),
        args,
      );
    }
  }

  it("a table that leaves nothing out", () => {
    const missing = Object.entries(plinth).filter(([, value]) =>
      typeof value === "function"
    )
      .flatMap((
        [name, value],
      ) => [name, ...methodsOf(value).map((method) => `${name}.${method}`)])
      .filter((name) => !(name in FUNCTIONS) && !/Error\./.test(name));
    for (const [make, methods] of Object.values(OBJECTS)) {
      missing.push(...methodsOf(make()).filter((name) => !(name in methods)));
    }
    assertEquals(missing.filter((name) => !NOT_FOR_CALLERS.has(name)), []);
  });
});
