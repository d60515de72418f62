// What all containers share.

import { checkObject, checkType, wrongType } from "../internal/guards.ts";
import type { ContainerOptions } from "./container.ts";

/** Checks a container's options, and returns its `onDispose`. */
export function disposerOf<T>(
  options: ContainerOptions<T> | undefined,
  action: string,
): ((value: T) => void) | undefined {
  if (options === undefined) return undefined;
  checkObject(options, action, "options");
  const { onDispose } = options;
  if (onDispose === undefined) return undefined;
  checkType(onDispose, "function", action, "onDispose");
  // Called as a method, it would get the container's private state as `this`.
  return (value) => onDispose(value);
}

/** Returns what a comparator gave, if that is a number and not NaN. */
export function checkedOrder(order: number): number {
  if (typeof order === "number" && order === order) return order;
  throw notANumber("order items", "the comparator's result", order);
}

/** The error for a callback's result that is NaN, or no number. */
export function notANumber(action: string, name: string, got: unknown): Error {
  return wrongType(action, name, "a number other than NaN", got);
}

/** The equality of `Map` keys and of `Array.prototype.includes`. */
export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/** Whether `value` is a `Date`, from this realm or another. */
export function isDate(value: unknown): value is Date {
  return value instanceof Date ||
    Object.prototype.toString.call(value) === "[object Date]";
}

/** The error for `what`, such as "the list", changing under a walk or callback. */
export function changedError(action: string, what: string): TypeError {
  return new TypeError(`Cannot ${action}: ${what} was changed meanwhile`);
}

/** The error for using a cursor that stands on nothing. */
export function noItemError(): TypeError {
  return new TypeError("Cannot use a cursor: it is not on an item");
}

/** The next value of a counter of changes, which stays a small integer. */
export function nextVersion(version: number): number {
  return version + 1 & 0x3fffffff;
}
