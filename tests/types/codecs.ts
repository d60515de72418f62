// Checked by the compiler and never run: where the results of codecs can go.

import { BitReader, BitSet, BitWriter, ByteBuffer } from "@plinth/core";

declare const plain: Uint8Array<ArrayBuffer>;
declare const shared: Uint8Array<SharedArrayBuffer>;

new Blob([
  new BitSet(8).toBytes(),
  new BitWriter().bytes(),
  new BitReader(plain).readBytes(1),
  new ByteBuffer().bytes().slice(),
  new ByteBuffer().pop(1),
]);
// @ts-expect-error: shared memory
new Blob([new BitReader(shared).readBytes(1)]);
export const readers: BitReader[] = [
  new BitReader(plain),
  new BitReader(shared),
];

export const odd: number[] = new BitSet(8).values().filter((n) => n % 2)
  .toArray();

// One variable can hold either kind of buffer, so its type cannot tell them apart.
let buffer = new ByteBuffer();
buffer = ByteBuffer.wrap(shared);
// @ts-expect-error: it may be shared memory
new Response(buffer.bytes());
