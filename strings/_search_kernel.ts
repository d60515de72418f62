import { Kernel } from "../internal/kernel.ts";
import { WASM } from "./_search_wasm.ts";

/** The exports of `_search.wat`, which documents them. */
export interface SearchExports {
  find(
    base: number,
    count: number,
    backward: number,
    offset0: number,
    offset1: number,
    offset2: number,
    offset3: number,
    values: number,
    folds: number,
    wordA: number,
    wordB: number,
    hash: number,
  ): number;
  sample(
    base: number,
    count: number,
    factor: number,
    tags0: number,
    tags1: number,
    tags2: number,
    tags3: number,
    offsets0: number,
    offsets1: number,
    earlier0: number,
    earlier1: number,
    start0: number,
    start1: number,
    start2: number,
    start3: number,
  ): number;
  count(at: number, blocks: number, byte: number): number;
}

export const searchKernel: Kernel<SearchExports> = /* @__PURE__ */ new Kernel(
  WASM,
);

/** The bytes copied into scratch memory at a time, once a search is under way. */
export const SCRATCH_CHUNK = 131072;
