// The part of @std/assert that the project uses, with the same verdicts.

import { inspect } from "node:util";
import { AssertionError } from "node:assert";
import { equal } from "./equal.ts";

// deno-lint-ignore no-explicit-any
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

function fail(problem: string, message?: string): never {
  throw new AssertionError({
    message: message === undefined ? problem : `${problem}: ${message}`,
  });
}

export function assert(value: unknown, message?: string): asserts value {
  if (!value) fail(`Expected a truthy value, got ${inspect(value)}`, message);
}

export function assertEquals<T>(
  actual: T,
  expected: T,
  message?: string,
): void {
  if (equal(actual, expected)) return;
  const [got, wanted] = [actual, expected].map((value) =>
    inspect(value, { depth: 8 })
  );
  fail(`Expected\n${wanted}\nbut got\n${got}\n`, message);
}

export function assertNotEquals<T>(
  actual: T,
  other: T,
  message?: string,
): void {
  if (equal(actual, other)) {
    fail(`Expected something other than ${inspect(other)}`, message);
  }
}

export function assertStrictEquals<T>(
  actual: unknown,
  expected: T,
  message?: string,
): asserts actual is T {
  if (!Object.is(actual, expected)) {
    fail(`${inspect(actual)} is not ${inspect(expected)} itself`, message);
  }
}

export function assertMatch(
  actual: string,
  pattern: RegExp,
  message?: string,
): void {
  if (!pattern.test(actual)) {
    fail(`${inspect(actual)} does not match ${pattern}`, message);
  }
}

function checkError<E extends Error>(
  error: unknown,
  type?: ErrorClass<E>,
  text?: string,
  message?: string,
): E {
  if (type === undefined) return error as E;
  if (!(error instanceof type)) {
    fail(`Expected a ${type.name}, got ${inspect(error)}`, message);
  }
  if (text !== undefined && !error.message.includes(text)) {
    fail(`${inspect(error.message)} lacks ${inspect(text)}`, message);
  }
  return error;
}

export function assertThrows<E extends Error = Error>(
  fn: () => unknown,
  type?: ErrorClass<E>,
  text?: string,
  message?: string,
): E {
  try {
    fn();
  } catch (error) {
    return checkError(error, type, text, message);
  }
  fail("Expected the function to throw", message);
}

/** As in the original, a function that throws at once does not count. */
export async function assertRejects<E extends Error = Error>(
  fn: () => PromiseLike<unknown>,
  type?: ErrorClass<E>,
  text?: string,
  message?: string,
): Promise<E> {
  let promise;
  try {
    promise = fn();
  } catch (error) {
    fail(`Expected the function to reject, but it threw ${error}`, message);
  }
  try {
    await promise;
  } catch (error) {
    return checkError(error, type, text, message);
  }
  fail("Expected the function to reject", message);
}
