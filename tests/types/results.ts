// Checked by the compiler and never run: types that users rely on.

import { clamp, min } from "@plinth/core/bits";
import {
  ArrayList,
  AvlMap,
  BytesMap,
  EMPTY_LIST,
  EMPTY_MAP,
  HashMap,
  LinkedList,
  type List,
  type MutableMap,
} from "@plinth/core/collections";
import {
  ByteBuffer,
  copy,
  parseProperties,
  type Reader,
  type ReaderSync,
  type Seeker,
  type Writer,
  type WriterSync,
} from "@plinth/core/io";
import { Heap } from "@plinth/core/memory";
import { concat, repeat, replace, toBytes } from "@plinth/core/strings";

declare const file: Deno.FsFile;
declare const connection: Deno.Conn;
declare const response: Response;

new Blob([
  concat(["a"]),
  repeat("a", 2),
  replace("a", "a", "b", { limit: 1 }),
  toBytes("a"),
]);
// @ts-expect-error: an allocator's block may lie in shared memory
new Blob([concat(["a"], { allocator: new Heap(64) })]);

export const seekable: Reader & ReaderSync & Writer & WriterSync & Seeker =
  file;
copy(connection, file.writable);
copy(response.body!, new CompressionStream("gzip").writable);
new ByteBuffer().seekSync(0, Deno.SeekMode.End);
new Heap(new WebAssembly.Memory({ initial: 1 }));

export const lists: List<string>[] = [
  EMPTY_LIST,
  new ArrayList(["a"]),
  new LinkedList(["a"]),
];
export const maps: MutableMap<string, number>[] = [
  EMPTY_MAP,
  new HashMap(),
  new AvlMap(),
];
export const sink: BytesMap<string> = parseProperties("", {
  sink: new BytesMap<string>(),
});
export const clamped: bigint = clamp(5n, 0n, 3n);
// @ts-expect-error: numbers and bigints do not mix
min(1, 2n);
