// Makes the clone of a subclass, whose constructor may take any arguments and whose
// `push` may keep fields of its own up to date. In a subclass of `ArrayList` or
// `LinkedList`, a public field is of one of three kinds:
//
//   - If the constructor makes an object for it, such as a log, it keeps that.
//   - If it starts blank, as a sum does, it gets the original's value unless `push` sets it.
//   - Any other is a setting, and has the original's value. An object is set only once
//     the clone is full, so that `push` cannot change it.
//
// In another subclass of `AbstractList` the fields are the storage, and none is copied.

import { COMPARED } from "../../internal/contents.ts";

type Fields = Record<string | symbol, unknown>;
type Constructor = new (...args: unknown[]) => Fields;
type Unfilled = { base: object; settings: (keyof Fields)[]; before: Fields };

/** The most parameters of a constructor that are looked for among its fields. */
const MAX_PARAMETERS = 8;

/** For each clone that is being filled: its base's prototype, settings and first fields. */
export const UNFILLED = /* @__PURE__ */ new WeakMap<object, Unfilled>();

const isObject = (value: unknown) => Object(value) === value;

const isBlank = (value: unknown) =>
  !value || value === Infinity || value === -Infinity;

const fieldNames = (list: object) =>
  Reflect.ownKeys({ ...list }).filter((name) => name !== COMPARED);

/** A shallow copy of an array, `Set` or `Map`. For anything else, `undefined`. */
function copyOf(value: unknown): unknown {
  const type = value?.constructor;
  if (Array.isArray(value)) return value.slice();
  if (type === Set) return new Set(value as Set<unknown>);
  if (type === Map) return new Map(value as Map<unknown, unknown>);
}

/** The field in which `type` stores each of its arguments, as a trial of it shows. */
function parameterFields(type: Constructor): (keyof Fields | undefined)[] {
  // An empty array passes both for a list's items and for its options.
  const marks = Array.from({ length: MAX_PARAMETERS }, () => []);
  try {
    const trial = new type(...marks);
    const names = fieldNames(trial);
    return marks.map((mark) => names.find((name) => trial[name] === mark));
  } catch {
    return [];
  }
}

/**
 * A new instance of the class of `list`, made with `options`. If it takes them for a
 * setting, such as a capacity, it is made again with the settings of `list`.
 */
export function emptyCustomList<L extends object>(list: L, options: object): L {
  const type = list.constructor as Constructor;
  const made = new type(options);
  const setting = (name: keyof Fields | undefined) => {
    const value = name && Reflect.get(list, name);
    return isObject(value) ? undefined : value;
  };
  const isMisread = fieldNames(made)
    .some((name) => made[name] === options && setting(name) !== undefined);
  if (!isMisread) return made as L;
  return new type(...parameterFields(type).map(setting)) as L;
}

/**
 * A new instance of the class of `list`, which is `base` or a subclass of it. If the
 * subclass's constructor refuses the arguments of `base`, only `base`'s runs.
 */
export function emptyListLike<L extends object>(
  list: L,
  base: new () => object,
  options: object,
): L {
  const type = list.constructor as Constructor;
  let made: Fields;
  try {
    made = new type(undefined, options);
  } catch {
    made = Reflect.construct(base, [undefined, options], type) as Fields;
  }
  if (type === base) return made as L;
  let parameters;
  const settings = fieldNames(list).filter((name) => {
    if (made[name] === undefined || made[name] === options) return true;
    if (!isObject(made[name])) return !isBlank(made[name]);
    return (parameters ??= parameterFields(type)).includes(name);
  });
  for (const name of settings) {
    const value = Reflect.get(list, name);
    if (!value || typeof value !== "object") Reflect.set(made, name, value);
  }
  UNFILLED.set(made, { base: base.prototype, settings, before: { ...made } });
  return made as L;
}

/** Sets a full clone's fields. `pushed` tells whether `push` filled it. */
export function finishClone(list: object, made: object, pushed: boolean): void {
  const { settings = [], before = {} } = UNFILLED.get(made) ?? {};
  for (const name of UNFILLED.delete(made) ? fieldNames(list) : []) {
    const [original, now] = [list, made].map((at) => Reflect.get(at, name));
    if (now === original) continue;
    const copy = copyOf(now) && copyOf(original);
    const takesOriginal = isBlank(before[name])
      ? !pushed || Object.is(now, before[name])
      : settings.includes(name) || !pushed && copy;
    if (takesOriginal) Reflect.set(made, name, copy ?? original);
  }
}
