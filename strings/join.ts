/**
 * Joining byte strings into one, with or without a separator.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import { copyBytes } from "../internal/copy_bytes.ts";
import { checkIterable } from "../internal/guards.ts";
import { checkRoom } from "../internal/max_items.ts";
import { growBlock, NO_BLOCK } from "../internal/resize_block.ts";
import { borrowBytes } from "../internal/scratch_text.ts";
import { build } from "./_build.ts";
import { needleOf } from "./_search_arguments.ts";
import type { BuildOptions, Built } from "./build_options.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/**
 * A new string of the parts with `separator` between them.
 *
 * @example
 * ```ts
 * import { decode, join } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(join(["usr", "lib"], "/")), "usr/lib");
 * ```
 */
export function join<O extends BuildOptions = object>(
  parts: Iterable<BytesLike>,
  separator: Needle,
  options?: O,
): Built<O> {
  return joinParts("join", parts, separator, options);
}

/**
 * A new string of the parts, one after the other. Each part of a generator is
 * read before the next is asked for, so the generator may reuse one buffer.
 *
 * @example
 * ```ts
 * import { concat } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const blob = new Blob([concat(["id=", Uint8Array.of(0x37)])]);
 * assertEquals(await blob.text(), "id=7");
 * ```
 */
export function concat<O extends BuildOptions = object>(
  parts: Iterable<BytesLike>,
  options?: O,
): Built<O> {
  return joinParts("concatenate", parts, "", options);
}

function joinParts<O extends BuildOptions>(
  action: string,
  parts: Iterable<BytesLike>,
  separator: Needle,
  options: O | undefined,
): Built<O> {
  if (!Array.isArray(parts)) {
    const gap = new Uint8Array(needleOf(separator, action, "the separator"));
    const joined = joinAsTheyCome(action, parts, gap);
    return build(
      action,
      joined.length,
      [joined],
      options,
      (out, [source]) => out.set(source),
    );
  }
  checkRoom(parts.length, action);
  const inputs = [NO_BLOCK, ...parts].map((part) =>
    bytesOf(part, action, "each part")
  );
  // The separator is borrowed, so it comes after any getter among the parts has run.
  inputs[0] = needleOf(separator, action, "the separator");
  let size = inputs[0].length * Math.max(inputs.length - 2, 0);
  for (let i = 1; i < inputs.length; i++) size += inputs[i].length;
  return build(action, size, inputs, options, (out, sources) => {
    for (let i = 1, at = 0; i < sources.length; i++) {
      if (i > 1) at = copyBytes(out, at, sources[0], 0, sources[0].length);
      at = copyBytes(out, at, sources[i], 0, sources[i].length);
    }
  });
}

/**
 * Copies each part before asking for the next, since a generator may then reuse
 * the part's memory, free it or make it grow.
 */
function joinAsTheyCome(
  action: string,
  parts: Iterable<BytesLike>,
  separator: Uint8Array,
): Uint8Array {
  checkIterable(parts, action, "parts");
  let out = NO_BLOCK;
  let size = 0;
  let count = 0;
  for (const part of parts) {
    checkRoom(++count, action);
    const bytes = borrowBytes(part, action, "each part");
    const gap = count > 1 ? separator.length : 0;
    out = growBlock(out, size + gap + bytes.length);
    size = copyBytes(out, size, separator, 0, gap);
    size = copyBytes(out, size, bytes, 0, bytes.length);
  }
  return out.subarray(0, size);
}
