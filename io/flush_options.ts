/**
 * The options for a `ByteBuffer` that passes its bytes on to a writer.
 *
 * @module
 */

import type { WriterSync } from "./types.ts";

/** Options for `ByteBuffer.enableFlushing`. */
export interface FlushOptions {
  /** Where the bytes go. */
  target: WriterSync;
  /**
   * The length that the buffer grows to before a write flushes it. The default
   * is its present capacity, or 65,536 if it has none.
   */
  threshold?: number;
  /** The most bytes given to the target in one call. The default is all. */
  blockSize?: number;
  /** The most calls to the target in one flush. The default is no limit. */
  maxBlocks?: number;
}
