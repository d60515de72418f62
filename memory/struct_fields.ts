/**
 * The types that describe a struct's fields and their values.
 *
 * @module
 */

import type { Input, Writable } from "./_struct/mod.ts";
import type { AddressAllocator } from "./address_allocator.ts";

/**
 * The type of a field: a scalar, another `StructLayout`, or `[type, count]` for
 * an array. `"char"` is only for arrays, which then hold text. The memory guide
 * has a table of their values.
 */
export type StructFieldType =
  | `${"u" | "i"}${8 | 16 | 32 | 64}`
  | "f32"
  | "f64"
  | "bool"
  | "pointer"
  | readonly [type: StructFieldType | "char", count: number]
  | {
    readonly size: number;
    readonly align: number;
    read(bytes: Uint8Array, offset?: number): object;
  };

/** The fields of a struct by name, in the order of their declaration in C. */
export type StructFields = { readonly [name: string]: StructFieldType };

/**
 * What a layout reads as: `StructValue<typeof Point>`. It also takes a field's
 * type or a set of fields, with the size of a pointer.
 */
export type StructValue<T, PointerSize = 4> = T extends "u64" | "i64" ? bigint
  : T extends "bool" ? boolean
  : T extends "pointer" ? PointerSize extends 8 ? bigint : number
  : T extends string ? number
  : T extends readonly ["u8", number] ? Uint8Array<ArrayBuffer>
  : T extends readonly ["char", number] ? string
  : T extends readonly [infer Item, number] ? StructValue<Item, PointerSize>[]
  : T extends { read(bytes: Uint8Array): infer Value } ? Value
  : { -readonly [Name in keyof T]: StructValue<T[Name], PointerSize> };

/**
 * What `write` takes for a value of type `T`: read-only, with bytes of any buffer
 * and one member of each union.
 */
export type StructInput<T> = Input<T, false>;

/**
 * One field of a struct, from `StructLayout.field`. `at` is the place of the
 * struct, not of the field: an offset in bytes, or an address in an allocator.
 * The memory need only reach as far as the field's end.
 */
export interface StructField<Value> {
  /** C's `offsetof`: where the field starts in the struct. */
  readonly offset: number;
  /** A copy of the field. If the bytes end too soon, it throws an `EndOfDataError`. */
  get(memory: Uint8Array | AddressAllocator, at?: number): Value;
  /** Writes the field and no other byte. If it throws, nothing is written. */
  set(
    memory: Uint8Array | AddressAllocator,
    at: number,
    value: Writable<Value>,
  ): void;
}
