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

/** The objects being shown, so that one that holds itself ends. */
const showing: object[] = [];

/** What `show` gives, or `[name]` if `object` lies too deep or within itself. */
function unlessNested(
  object: object,
  name: string,
  depth: number,
  show: () => string,
): string {
  if (depth < 0 || showing.includes(object)) return `[${name}]`;
  showing.push(object);
  try {
    return show();
  } finally {
    showing.pop();
  }
}

/** Shows a container as `Name(size) [ items ]`. */
export function inspectItems(
  container: object,
  size: number,
  items: Iterable<unknown>,
  [depth, options, inspect]: InspectArguments,
): string {
  const name = `${container.constructor.name}(${size})`;
  return unlessNested(container, name, depth, () => {
    const shown = [];
    for (const item of items) {
      if (shown.push(item) === MAX_SHOWN) break;
    }
    const more = size > shown.length ? ` and ${size - shown.length} more` : "";
    return `${name} ${inspect(shown, { ...options, depth })}${more}`;
  });
}

/** Shows an object that stands for one value, such as a node, as `Name(value)`. */
export function inspectValue(
  holder: object,
  name: string,
  value: unknown,
  [depth, options, inspect]: InspectArguments,
): string {
  // A depth of `null` means no limit.
  const inner = { ...options, depth: (depth ?? Infinity) - 1 };
  const show = () => `${name}(${inspect(value, inner)})`;
  return unlessNested(holder, name, depth, show);
}

/** Shows bytes as `Name(length) "text"`, cut short if they are many. */
export function inspectBytes(name: string, bytes: Uint8Array): string {
  const text = decodeUtf8(bytes, 0, Math.min(bytes.length, 256));
  return `${name}(${bytes.length}) ${describe(text)}`;
}
