// Readable `console.log` output. Deno, Node and Bun all call a method under the
// registered symbol "nodejs.util.inspect.custom", and so do chai and Vitest.
// Snapshots are made by it too, with no limit of length: objects that differ must
// then look different.

import { CONTENTS, type HasContents } from "./contents.ts";
import { describe, quote } from "./describe.ts";
import { decodeUtf8 } from "./utf8.ts";

/** The key of the method that the runtimes' consoles call. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for(
  "nodejs.util.inspect.custom",
);

type Inspect = (value: unknown, options: object) => string;

/** What a console passes to the method. chai puts `inspect` in the options. */
export type InspectArguments = [
  depth?: number | null,
  options?: { maxArrayLength?: number; inspect?: Inspect },
  inspect?: Inspect,
];

/** The most items or bytes that the caller wants shown. */
export function maxShown([, options]: InspectArguments): number {
  return options?.maxArrayLength ?? 100;
}

/** The objects being shown, so that one that holds itself ends. */
const showing: object[] = [];

/**
 * Shows `value`, which lies `levels` below `holder`. Gives `undefined` if
 * `holder` lies too deep or within itself.
 */
function inspectInside(
  holder: object,
  value: unknown,
  levels: number,
  [depth, options, inspect = options?.inspect ?? describe]: InspectArguments,
): string | undefined {
  depth ??= Infinity;
  if (depth < 0 || showing.includes(holder)) return undefined;
  showing.push(holder);
  try {
    return inspect(value, { ...options, depth: depth - levels });
  } finally {
    showing.pop();
  }
}

/** Shows a container as `Name(size) [ items ]`. */
export function inspectItems(
  container: object,
  size: number,
  items: Iterable<unknown>,
  args: InspectArguments,
): string {
  const name = `${container.constructor.name}(${size})`;
  const max = maxShown(args);
  const shown = [];
  for (const item of items) {
    if (shown.length >= max) break;
    shown.push(item);
  }
  const text = inspectInside(container, shown, 0, args);
  const more = size > shown.length ? ` and ${size - shown.length} more` : "";
  return text === undefined ? `[${name}]` : `${name} ${text}${more}`;
}

/** Shows an object that stands for one value, such as a node, as `Name(value)`. */
export function inspectValue(
  holder: object,
  name: string,
  value: unknown,
  args: InspectArguments,
): string {
  const text = inspectInside(holder, value, 1, args);
  return text === undefined ? `[${name}]` : `${name}(${text})`;
}

/**
 * For a class whose `summary` leaves out some of what it is compared by: adds its
 * contents, where the caller has set no limit of length.
 */
export function withContents(
  summary: string,
  holder: HasContents,
  args: InspectArguments,
): string {
  const text = maxShown(args) === Infinity &&
    inspectInside(holder, holder[CONTENTS](), 1, args);
  return text ? `${summary} ${text}` : summary;
}

/** Shows bytes as `Name(length) "text"`, with `\xNN` if they are not UTF-8. */
export function inspectBytes(
  name: string,
  bytes: Uint8Array,
  args: InspectArguments,
): string {
  const max = Math.max(Math.min(bytes.length, maxShown(args)), 0);
  // A cut within a character would make text look like binary data.
  let end = max;
  while (end > 0 && end > max - 3 && (bytes[end] & 0xc0) === 0x80) end--;
  const text = decodeUtf8(bytes, 0, end);
  const shown = text.includes("\ufffd")
    ? `"${Array.from(bytes.subarray(0, end), escapeByte).join("")}"`
    : quote(text);
  return `${name}(${bytes.length}) ${shown}${end < bytes.length ? "…" : ""}`;
}

function escapeByte(byte: number): string {
  return byte >= 0x20 && byte < 0x7f
    ? quote(String.fromCharCode(byte)).slice(1, -1)
    : `\\x${byte.toString(16).padStart(2, "0")}`;
}
