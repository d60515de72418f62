// Checked by the compiler and never run: where the results of codecs can go.

import {
  BitReader,
  BitSet,
  BitWriter,
  ByteBuffer,
  StructLayout,
} from "@plinth/core";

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

// A typed array keeps its type, and a struct the types of its fields.
export const samples: Int16Array<ArrayBuffer> = buffer.readArray(Int16Array, 1);
export const ids: BigUint64Array<ArrayBuffer> = buffer.readArray(
  BigUint64Array,
  1,
);
buffer.writeArray(samples).writeArray(ids).writeArray(shared);
// @ts-expect-error: not a typed array
buffer.writeArray(new DataView(plain.buffer));

const Header = new StructLayout({
  size: "u32",
  next: "pointer",
  at: ["f32", 2],
}, { pointerSize: 8 });
export const next: bigint = buffer.readStruct(Header).next;
buffer.writeStruct(Header, { size: 1, next, at: new Float32Array(2) });
buffer.writeStruct(Header, buffer.readStruct(Header));
// @ts-expect-error: a field is missing
buffer.writeStruct(Header, { size: 1, next });

const Value = StructLayout.union({ i: "i32", d: "f64" });
export const d: number =
  buffer.writeStruct(Value, { i: 1 }).readStruct(Value).d;
// @ts-expect-error: a union takes one member
buffer.writeStruct(Value, { i: 1, d });

// A body is given the subclass.
class Packet extends ByteBuffer {
  writeFlag(): this {
    return this.writeUint8(1);
  }
}
new Packet().writePrefixed("u8", (packet) => packet.writeFlag()).writeFlag();
export const base: ByteBuffer = new Packet();
buffer.writePrefixed("u24", "text").writeCString("text").writeUint8(1);
// @ts-expect-error: no such prefix
buffer.writePrefixed("u64", "text");
