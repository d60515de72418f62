// A user's program over all five domains. tools/test_install.ts knows its output.

import { copy } from "@plinth/core";
import { BitSet, u32 } from "@plinth/core/bits";
import { AvlMap } from "@plinth/core/collections";
import { ByteBuffer, readProperties, toReadableStream } from "@plinth/core/io";
import { Heap } from "@plinth/core/memory";
import { concat, indexOf, sprintf } from "@plinth/core/strings";

// WebKit has no `using`. The library's disposal methods are then under this symbol.
(Symbol as { dispose: symbol }).dispose ??= Symbol.for("Symbol.dispose");

using heap = new Heap(1 << 20);
const block = heap.alloc(100_000).fill(0);
ByteBuffer.wrap(block.subarray(70_000)).writeString("needle");

const bits = new BitSet(100_000).set(3).set(u32.log2(u32.max));

// Browsers' text codecs refuse shared memory. WebKitGTK has none.
const Memory = globalThis.SharedArrayBuffer ?? ArrayBuffer;
const shared = ByteBuffer.wrap(new Uint8Array(new Memory(64)));
const word = shared.bytes().subarray(0, shared.writeString("€uro"));

const buffer = new ByteBuffer();
const copied = await copy(
  new Blob([concat(["städt=Köln\n", "port=8080"])]).stream(),
  buffer,
);
buffer.position = 0;
const config = await readProperties(toReadableStream(buffer), {
  sink: new AvlMap<string, string>(),
});

// @ts-expect-error: the published types check a literal format.
(() => sprintf("%d", "x"));

const emptyModule = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
console.log(sprintf(
  "bits %s | found %d | %.2f %s | %s | copied %d | WebAssembly %s",
  bits.toArray(),
  indexOf(block, "needle"),
  0.125,
  word,
  [...config].map((entry) => entry.join("=")),
  copied,
  await WebAssembly.compile(emptyModule).then(() => true, () => false),
));
