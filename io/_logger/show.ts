// The text of any value, for a log message. It reads much as a console's does,
// is bounded for objects of any size, and survives values that throw when read.

import { bytesOf, holdsBytes } from "../../internal/bytes_of.ts";
import { CONTENTS } from "../../internal/contents.ts";
import { INSPECT, type InspectArguments } from "../../internal/inspect.ts";
import { decodeUtf8 } from "../../internal/utf8.ts";

/** Objects nested deeper than this are named only. An error's cause adds no depth. */
const MAX_DEPTH = 6;
/** The most items or properties shown of one object. */
const MAX_ITEMS = 100;
/** The most values shown in one argument, and so a bound on recursion too. */
const MAX_VALUES = 1000;
/** The most characters shown of a string or a stack inside an object. */
const MAX_TEXT = 10_000;

/** What an error shows apart from its other properties. */
const ERROR_KEYS = ["name", "message", "stack", "cause"];
/** Where `AggregateError` and `SuppressedError` keep other errors. */
const INNER_ERROR_KEYS = ["errors", "error", "suppressed"];

type Members = Record<string, unknown>;

/** A string as it is, and any other value as text. It never throws. */
export function show(value: unknown): string {
  return typeof value === "string" ? value : new Walk().show(value, 0);
}

/** One walk over a value and all that it holds. */
class Walk {
  /** The objects from the root to the present one, to notice cycles. */
  readonly #path = new Set<object>();
  #valuesLeft = MAX_VALUES;

  show(value: unknown, depth: number): string {
    this.#valuesLeft--;
    if (typeof value === "object" && this.#path.has(value!)) {
      return "[circular]";
    }
    try {
      if (typeof value !== "object" || value === null) return showScalar(value);
      this.#path.add(value);
      return this.#object(value, depth);
    } catch (error) {
      return unreadable(error);
    } finally {
      this.#path.delete(value as object);
    }
  }

  #object(value: object, depth: number): string {
    const name = classNameOf(value);
    if (depth > MAX_DEPTH || this.#valuesLeft < 0) return `[${name}]`;
    if (holdsBytes(value)) return showBytes(name, value);
    if (value instanceof Error || tagOf(value) === "Error") {
      return this.#error(value as Members, depth);
    }
    const prefix = name === "Object" || name === "Array" ? "" : `${name} `;
    const size = sizeOfCollection(value);
    if (size !== undefined) {
      const items = value as Iterable<unknown>;
      return `${prefix}[${
        this.#list(items, size, (item) => this.show(item, depth + 1))
      }]`;
    }
    if (isBulkData(value)) {
      const inspect = (inner: unknown) => this.show(inner, depth + 1);
      return cut(
        value[INSPECT](MAX_DEPTH, { maxArrayLength: MAX_ITEMS }, inspect),
      );
    }
    const { toJSON, toString } = value as Members;
    if (typeof toJSON === "function") {
      const plain = toJSON.call(value);
      if (plain !== value) return prefix + this.show(plain, depth);
    } else if (typeof toString === "function") {
      const text = String(toString.call(value));
      if (!text.startsWith("[object ")) return cut(text);
    }
    return prefix + this.#properties(value, Object.keys(value), depth);
  }

  #error(error: Members, depth: number): string {
    const head = Error.prototype.toString.call(error);
    const stack = stackOf(error);
    // Only some engines begin a stack with the name and message.
    const frames = stack.startsWith(head)
      ? stack.slice(head.length)
      : `\n${stack}`;
    let text = cut(head) + cut(frames).trimEnd();
    // The cause is read first, so that large properties cannot crowd it out.
    const cause = "cause" in error
      ? this.#member(error, "cause", depth)
      : undefined;
    const keys = new Set([
      ...INNER_ERROR_KEYS.filter((key) => Object.hasOwn(error, key)),
      ...Object.keys(error).filter((key) => !ERROR_KEYS.includes(key)),
    ]);
    if (keys.size > 0) text += ` ${this.#properties(error, [...keys], depth)}`;
    return cause === undefined ? text : `${text}\nCaused by: ${cause}`;
  }

  #properties(object: object, keys: string[], depth: number): string {
    const list = this.#list(keys, keys.length, (key) => {
      const label = /^[\w$]{1,100}$/.test(key) ? key : showScalar(key);
      return `${label}: ${this.#member(object, key, depth + 1)}`;
    });
    return list === "" ? "{}" : `{ ${list} }`;
  }

  #member(object: object, key: string, depth: number): string {
    try {
      return this.show((object as Members)[key], depth);
    } catch (error) {
      return unreadable(error);
    }
  }

  #list<T>(
    items: Iterable<T>,
    size: number,
    showItem: (item: T) => string,
  ): string {
    const shown = [];
    for (const item of items) {
      if (shown.length === MAX_ITEMS || this.#valuesLeft <= 0) {
        shown.push(`… ${size - shown.length} more`);
        break;
      }
      shown.push(showItem(item));
    }
    return shown.join(", ");
  }
}

function showScalar(value: unknown): string {
  switch (typeof value) {
    case "string":
      return JSON.stringify(cut(value));
    case "bigint":
      return cut(`${value}n`);
    case "function":
      return `[function ${cut(value.name || "(anonymous)")}]`;
    default:
      return cut(String(value));
  }
}

function showBytes(name: string, value: object): string {
  const bytes = bytesOf(value, "show bytes", "the view");
  const end = Math.min(bytes.length, MAX_TEXT);
  const text = JSON.stringify(decodeUtf8(bytes, 0, end));
  return `${name}(${bytes.length}) ${text}${end < bytes.length ? "…" : ""}`;
}

/**
 * The number of items in an array, typed array, `Map`, `Set` or a container like
 * them. An iterable without a size may be an iterator, which a walk would use up.
 */
function sizeOfCollection(value: object): number | undefined {
  if (!(Symbol.iterator in value)) return undefined;
  const isArray = Array.isArray(value) || ArrayBuffer.isView(value);
  const size = (value as Members)[isArray ? "length" : "size"];
  return typeof size === "number" && !("next" in value) ? size : undefined;
}

/**
 * Whether `value` has the `toJSON` of one of this library's classes, which converts
 * all of its contents. A subclass's own may be there to leave out secrets.
 */
function isBulkData(
  value: object,
): value is { [INSPECT](...args: InspectArguments): string } {
  if (!("toJSON" in value && INSPECT in value && CONTENTS in value)) {
    return false;
  }
  let owner = value;
  while (!Object.hasOwn(owner, "toJSON")) owner = Object.getPrototypeOf(owner);
  return Object.hasOwn(owner, CONTENTS);
}

function stackOf(error: Members): string {
  try {
    const { stack } = error;
    return typeof stack === "string" ? stack : "";
  } catch (failure) {
    return unreadable(failure);
  }
}

function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function classNameOf(value: object): string {
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return cut(typeof name === "string" && name !== "" ? name : tagOf(value));
}

function cut(text: string): string {
  return text.length <= MAX_TEXT
    ? text
    : `${text.slice(0, MAX_TEXT)}… ${text.length - MAX_TEXT} more characters`;
}

/** What stands for a value that threw `error` when it was read. */
function unreadable(error: unknown): string {
  try {
    return `[unreadable: ${cut(String(error))}]`;
  } catch {
    return "[unreadable]";
  }
}
