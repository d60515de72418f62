import { Anchor } from "../internal/growing_memory.ts";
import { checkAllocator, checkObject, checkSize } from "../internal/guards.ts";
import { newBytes } from "../internal/new_bytes.ts";
import { mayOverlap } from "../internal/overlaps.ts";
import { retained } from "../internal/scratch_text.ts";
import type { Allocator } from "../memory/allocator.ts";
import type { BuildOptions, Built } from "./build_options.ts";

/** The allocator in `options`, checked. */
export function allocatorOf(
  options: BuildOptions | undefined,
  action: string,
): Allocator | undefined {
  if (options === undefined) return undefined;
  checkObject(options, action, "options");
  const { allocator } = options;
  checkAllocator(allocator, action);
  return allocator;
}

/**
 * Allocates `size` bytes and has `fill` write all of them. `fill` must use the
 * inputs it is given: allocating may have detached the original views, or
 * overwritten those that were borrowed.
 */
export function build<O extends BuildOptions>(
  action: string,
  size: number,
  inputs: Uint8Array[],
  options: O | undefined,
  fill: (out: Uint8Array, inputs: Uint8Array[]) => void,
): Built<O> {
  // A getter in the options is a user's code too, so the anchors come first.
  const anchors = options === undefined
    ? undefined
    : inputs.map((input) => new Anchor(retained(input)));
  const allocator = allocatorOf(options, action);
  checkSize(size, action, "the size of the result");
  if (allocator === undefined) {
    const out = newBytes(size);
    fill(out, anchors?.map(({ bytes }) => bytes) ?? inputs);
    return out as Built<O>;
  }
  const out = allocator.alloc(size);
  try {
    fill(
      out,
      anchors!.map(({ bytes }) =>
        mayOverlap(bytes, out) ? new Uint8Array(bytes) : bytes
      ),
    );
  } catch (error) {
    allocator.free(out);
    throw error;
  }
  return out as Built<O>;
}
