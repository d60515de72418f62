// Links kept in fields of the user's own objects.

import { checkObject, wrongType } from "../internal/guards.ts";

/** The name of a field. */
type FieldName = string | symbol;

/** An object seen as its link fields. */
type Linked<N> = Record<FieldName, N | null | undefined>;

/** Reads and writes one field, with `undefined` for no node. */
export class Field<N> {
  readonly #name: FieldName;
  readonly #none: null | undefined;

  constructor(name: FieldName, none: null | undefined) {
    this.#name = name;
    this.#none = none;
  }

  get(node: N): N | undefined {
    return (node as Linked<N>)[this.#name] ?? undefined;
  }

  set(node: N, target: N | undefined): void {
    (node as Linked<N>)[this.#name] = target ?? this.#none;
  }
}

/** Checks a table of field names, and returns a field for each that is given. */
export function fieldsOf<N>(
  names: { none?: null },
  required: string[],
  optional: string[],
  action: string,
): (Field<N> | undefined)[] {
  checkObject(names, action, "fields");
  if (names.none != null) {
    throw wrongType(action, "none", "null or undefined", names.none);
  }
  const seen = new Set<unknown>();
  return [...required, ...optional].map((role) => {
    const name = (names as Record<string, unknown>)[role];
    if (name === undefined && optional.includes(role)) return undefined;
    if (
      (typeof name !== "string" && typeof name !== "symbol") ||
      name === "__proto__" || seen.has(name)
    ) {
      throw wrongType(action, role, "the name of a field of its own", name);
    }
    seen.add(name);
    return new Field<N>(name, names.none);
  });
}

/** Requires an object that can be linked. */
export function checkNode(node: unknown, action: string): void {
  checkObject(node, action, "a node");
}

/**
 * Notices a walk that goes round in a circle, in constant space, by comparing
 * each node with one saved at the last power of two (Brent's method).
 */
export class CycleGuard {
  #saved: unknown;
  #steps = 0;

  visit(node: unknown): void {
    if (node === this.#saved) throw cycleError("follow the links", "they form");
    if ((++this.#steps & this.#steps - 1) === 0) this.#saved = node;
  }
}

/** The error for links that form, or would form, a cycle. */
export function cycleError(
  action: string,
  reason = "that would make",
): RangeError {
  return new RangeError(`Cannot ${action}: ${reason} a cycle`);
}

/** Yields `start` and each node that `field` leads to from there. */
export function* nodesAlong<N>(
  start: N | undefined,
  field: Pick<Field<N>, "get">,
): Generator<N, undefined> {
  const guard = new CycleGuard();
  for (let node: N | undefined = start ?? undefined; node !== undefined;) {
    checkNode(node, "follow the links");
    guard.visit(node);
    // Read first, so that the caller may unlink the node that it is given.
    const next: N | undefined = field.get(node);
    yield node;
    node = next;
  }
}

/** The first node from `start` on that passes `test`. */
export function findAlong<N>(
  start: N | undefined,
  field: Pick<Field<N>, "get">,
  test: (node: N) => unknown,
): N | undefined {
  for (const node of nodesAlong(start, field)) {
    if (test(node)) return node;
  }
  return undefined;
}

/** The last node that `field` leads to from `start`. */
export function endOf<N>(start: N | undefined, field: Field<N>): N | undefined {
  return findAlong(start, field, (node) => field.get(node) === undefined);
}
