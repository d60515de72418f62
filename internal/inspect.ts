// Readable `console.log` output. Deno, Node and Bun all call a method under the
// registered symbol "nodejs.util.inspect.custom".

import { describe } from "./describe.ts";
import { decodeUtf8 } from "./utf8.ts";

/** The key of the method that the runtimes' consoles call. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for(
  "nodejs.util.inspect.custom",
);

/** The most items of a container that are shown. */
const MAX_SHOWN = 100;

/** What a console passes to the method. */
export type InspectArguments = [
  depth: number,
  options: object,
  inspect: (value: unknown, options: object) => string,
];

/** The containers being shown, so that one that holds itself ends. */
const showing: object[] = [];

/** Shows a container as `Name(size) [ items ]`. */
export function inspectItems(
  container: object,
  size: number,
  items: Iterable<unknown>,
  [depth, options, inspect]: InspectArguments,
): string {
  const name = `${container.constructor.name}(${size})`;
  if (depth < 0 || showing.includes(container)) return `[${name}]`;
  const shown = [];
  for (const item of items) {
    if (shown.push(item) === MAX_SHOWN) break;
  }
  showing.push(container);
  try {
    const more = size > shown.length ? ` and ${size - shown.length} more` : "";
    return `${name} ${inspect(shown, { ...options, depth })}${more}`;
  } finally {
    showing.pop();
  }
}

/** Shows bytes as `Name(length) "text"`, cut short if they are many. */
export function inspectBytes(name: string, bytes: Uint8Array): string {
  const text = decodeUtf8(bytes, 0, Math.min(bytes.length, 256));
  return `${name}(${bytes.length}) ${describe(text)}`;
}
