// These types work on what a layout reads as, since that is all that the
// compiler knows of a nested layout.
//
// The fields of a union, and so its value, are marked by an index signature for
// symbols. Unlike a private name, that can stand in a user's declaration files.

/**
 * `T`, read-only, with one member of each union. `Typed` allows typed arrays.
 *
 * @internal
 */
export type Input<T, Typed extends boolean> = T extends Uint8Array ? Uint8Array
  // A mapped type would expand the arrays of unknown fields without end.
  : T extends (infer Item)[]
    ? Item[] extends T ? Items<Item, Typed> : EachPart<T, Typed>
  : T extends object
    ? symbol extends keyof T ? OneMember<T, Typed> : EachPart<T, Typed>
  : T;

/**
 * What may be written for a value of type `T`. Generic callers need the first half.
 *
 * @internal
 */
export type Writable<T> = Input<T, false> | Input<T, true>;

type OneMember<T, Typed extends boolean> = {
  [Name in keyof T & string]:
    & { readonly [Given in Name]: Input<T[Given], Typed> }
    & { readonly [Other in Exclude<keyof T & string, Name>]?: undefined };
}[keyof T & string];

type EachPart<T, Typed extends boolean> = {
  readonly [Name in keyof T]: Input<T[Name], Typed>;
};

type Items<Item, Typed extends boolean> =
  | readonly Input<Item, Typed>[]
  | ([Typed, Item] extends [true, number | bigint]
    ? ArrayBufferView & ArrayLike<Item>
    : never);

/** A path and a value for each part of `T`, whose own path is `Path`. */
type Parts<T, Path extends string> =
  | [Path, T]
  | (T extends Uint8Array ? [`${Path}[${number}]`, number]
    : T extends readonly (infer Item)[] ? Parts<Item, `${Path}[${number}]`>
    : T extends object ? FieldsOf<T, `${Path}.`>
    : never);

/** The parts of each field. Where the names are not known, any path may be right. */
type FieldsOf<T, Prefix extends string = ""> = string extends keyof T
  ? [`${Prefix}${string}`, unknown]
  : {
    [Name in keyof T & string]: Parts<T[Name], `${Prefix}${Name}`>;
  }[keyof T & string];

/**
 * Every path in a struct that reads as `T`.
 *
 * @internal
 */
export type PathIn<T> = FieldsOf<T> extends [infer Path extends string, unknown]
  ? Path
  : never;

/**
 * The value at `Path` in a struct that reads as `T`.
 *
 * @internal
 */
export type ValueAt<T, Path> = Matching<FieldsOf<T>, Path>;

type Matching<Part, Path> = Part extends [infer Pattern, infer Value]
  ? Path extends Pattern ? Value : never
  : never;
