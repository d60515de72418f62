import type { ListOptions } from "../list.ts";

type ListClass<T> = new (items: undefined, options: ListOptions<T>) => object;

/**
 * A new instance of the class of `list`, which is `base` or a subclass of it. A
 * subclass may have a constructor with other parameters. If that refuses the
 * arguments of `base`, only `base`'s runs. Fields left unset are taken from `list`.
 */
export function emptyListLike<L extends object, T>(
  list: L,
  base: ListClass<T>,
  options: ListOptions<T>,
): L {
  const type = list.constructor as ListClass<T>;
  let made: object;
  try {
    made = new type(undefined, options);
  } catch {
    made = Reflect.construct(base, [undefined, options], type);
  }
  for (const [name, value] of Object.entries(list)) {
    if (Reflect.get(made, name) === undefined) Reflect.set(made, name, value);
  }
  return made as L;
}
