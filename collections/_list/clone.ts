// Makes the clone of a subclass, whose constructor may take any arguments and whose
// `push` may keep fields of its own up to date. In a subclass of `ArrayList` or
// `LinkedList`, a public field is of one of three kinds:
//
//   - If the constructor makes an object for it, such as a log, it keeps that.
//   - If it starts blank, as a sum does, it is left to `push`. It gets the original's
//     value afterwards, unless `push` has changed it.
//   - Any other, such as a name or a capacity, has the original's value throughout.
//
// In another subclass of `AbstractList` the fields are the storage, and none is copied.

import { COMPARED } from "../../internal/contents.ts";
import type { ListOptions } from "../list.ts";

type Name = string | symbol;
type Constructor = new (...args: unknown[]) => object;

/** The most parameters of a constructor that are looked for among its fields. */
const MAX_PARAMETERS = 8;

/** The fields of each clone that is being filled, as they were before. */
const UNFILLED = /* @__PURE__ */ new WeakMap<object, object>();

const isObject = (value: unknown) => Object(value) === value;

const isBlank = (value: unknown) =>
  !value || value === Infinity || value === -Infinity;

function fieldNames(list: object): Name[] {
  return Reflect.ownKeys({ ...list }).filter((name) => name !== COMPARED);
}

/** The field in which `type` stores each of its arguments, as a trial of it shows. */
function parameterFields(type: Constructor): (Name | undefined)[] {
  // An empty array passes both for a list's items and for its options.
  const marks = Array.from({ length: MAX_PARAMETERS }, () => []);
  try {
    const trial = new type(...marks);
    return marks.map((mark) =>
      fieldNames(trial).find((name) => Reflect.get(trial, name) === mark)
    );
  } catch {
    return [];
  }
}

/**
 * A new instance of the class of `list`, made with `options`. If it takes them for a
 * setting, such as a capacity, it is made again with the settings of `list`.
 */
export function emptyCustomList<L extends object, T>(
  list: L,
  options: ListOptions<T>,
): L {
  const type = list.constructor as Constructor;
  const made = new type(options);
  const setting = (name: Name | undefined) => {
    const value = name && Reflect.get(list, name);
    return isObject(value) ? undefined : value;
  };
  const isMisread = fieldNames(made).some((name) =>
    Reflect.get(made, name) === options && setting(name) !== undefined
  );
  return (isMisread
    ? new type(...parameterFields(type).map(setting))
    : made) as L;
}

/**
 * A new instance of the class of `list`, which is `base` or a subclass of it. If the
 * subclass's constructor refuses the arguments of `base`, only `base`'s runs.
 */
export function emptyListLike<L extends object, T>(
  list: L,
  base: new (items: undefined, options: ListOptions<T>) => object,
  options: ListOptions<T>,
): L {
  const type = list.constructor as Constructor;
  let made: object;
  try {
    made = new type(undefined, options);
  } catch {
    made = Reflect.construct(base, [undefined, options], type);
  }
  if (type === base) return made as L;
  let parameters;
  for (const name of fieldNames(list)) {
    const [fresh, original] = [made, list].map((at) => Reflect.get(at, name));
    if (fresh === original) continue;
    const isSetting = fresh === undefined || fresh === options ||
      (isObject(fresh)
        ? (parameters ??= parameterFields(type)).includes(name)
        : !isBlank(fresh));
    if (isSetting) Reflect.set(made, name, original);
  }
  UNFILLED.set(made, { ...made });
  return made as L;
}

/** Settles the fields of a list from `emptyListLike`, once it has its values. */
export function finishClone(list: object, clone: object): void {
  const unfilled = UNFILLED.get(clone);
  if (unfilled === undefined) return;
  UNFILLED.delete(clone);
  for (const name of fieldNames(list)) {
    const [before, after, original] = [unfilled, clone, list]
      .map((at) => Reflect.get(at, name));
    const takesOriginal = isBlank(before)
      ? Object.is(after, before)
      : before === original && !isObject(original);
    if (takesOriginal) Reflect.set(clone, name, original);
  }
}
