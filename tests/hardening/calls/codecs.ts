import * as plinth from "@plinth/core";
import { detachedBytes, utf8 } from "../../support.ts";
import {
  allocator,
  anything,
  big,
  bytes,
  choice,
  flag,
  float,
  instance,
  kind,
  like,
  limit,
  numeric,
  options,
  signed,
  size,
} from "../arguments.ts";
import { destination, each, format, ignored } from "./common.ts";

function wordCalls(word) {
  return {
    ...each(
      "popcount countClear leadingZeros trailingZeros ffs ffc fls not negate setBits clearBits isPow2 floorPow2 ceilPow2 log2",
      word,
    ),
    ...each("testAny testAll and or xor andNot", word, word),
    ...each(
      "test set clear toggle shiftLeft shiftRight rotateLeft rotateRight",
      word,
      size(1),
    ),
    ...each(
      "testRange setRange clearRange toggleRange keepRange",
      word,
      size(1),
      size(2),
    ),
    of: [kind(-1, [0.5, NaN, Infinity, "1", null])],
    bit: [size(1)],
    mask: [size(1), size(2)],
    assign: [word, word, flag(true)],
    overwrite: [word, word, word],
  };
}

const bits = instance(() => plinth.BitSet.from([1]));

const integerSize = kind(3, [0, 7, 1.5, NaN, "3", null, undefined]);
const layout = instance(() => new plinth.StructLayout({ n: "u16" }));
const integerWrites = "writeUint8 writeUint16 writeUint32 writeVarint";
const fixedReads =
  "readUint16 readInt16 readUint32 readInt32 readBigUint64 readBigInt64 readFloat32 readFloat64";

export const FUNCTIONS = {
  ...each("min max absDiff", numeric(1), float(2)),
  ...each(
    "alignUp alignDown",
    kind(13, [-1, 0.5, NaN, 2 ** 53, "1", null]),
    size(8),
  ),
  ...each("nextUp nextDown nextUp32 nextDown32", float(1)),
  "abs": [numeric(-1)],
  "clamp": [numeric(5), float(0), float(3)],
  "invariant": [kind(true, []), anything("message")],
  "BitSet": [size(9)],
  "BitSet.from": [
    kind([1, 5], [1, null, [-1], [0.5], [2 ** 32], ["1"]]),
    size(9),
  ],
  "BitSet.wrap": [instance(() => Uint32Array.of(5)), size(9)],
  "BitSet.fromBytes": [bytes("ab"), size(9)],
  ...each("crc32 crc32c adler32", like("abc"), size(7)),

  "ByteBuffer": [
    options({
      capacity: size(4),
      maxCapacity: limit(9),
      allocator,
      littleEndian: flag(true),
    }),
  ],
  "ByteBuffer.wrap": [
    bytes("ab"),
    options({
      copy: choice("onWrite"),
      maxCapacity: limit(9),
      allocator,
      littleEndian: flag(true),
    }),
  ],
};

export const OBJECTS = {
  u8: [() => plinth.u8, wordCalls(size(5))],
  u16: [() => plinth.u16, wordCalls(size(5))],
  u32: [() => plinth.u32, wordCalls(size(5))],
  u64: [() => plinth.u64, wordCalls(big(5n))],
  BitSet: [() => plinth.BitSet.from([1, 5], 9), {
    ...each("test set clear toggle rank select resize", size(1)),
    ...each(
      "testRange setRange clearRange toggleRange keepRange",
      size(1),
      size(2),
    ),
    ...each(
      "testAny testAll and or xor andNot countAnd countOr intersects isSubsetOf equals",
      bits,
    ),
    ...each("nextSet nextClear previousSet", limit(1)),
    assign: [bits, flag(true)],
    overwrite: [bits, bits],
    forEach: [ignored],
  }],
  ByteBuffer: [
    () =>
      plinth.ByteBuffer.wrap(utf8("--0123456789"), { copy: "onGrow" }).skip(2),
    {
      ...each("read readSync write writeSync", bytes("abc")),
      ...each("readItems writeItems appendItems", bytes("abcd"), size(2)),
      ...each(
        "seek seekSync",
        kind(1, [-1, 0.5, NaN, 13, 2n ** 64n, "1", null]),
        size(0),
      ),
      ...each("append writeString writeBytes writeCString", like("ab")),
      ...each(
        `${integerWrites} readString readBytes readBuffer skip pop reserve`,
        size(2),
      ),
      copyBack: [size(2), size(3)],
      ...each("readUint readInt", integerSize),
      writeUint: [size(2), integerSize],
      writeInt: [signed(-2), integerSize],
      writePrefixed: [choice("u24"), like("ab")],
      writeFrom: [
        instance(() => plinth.ByteBuffer.wrap(utf8("abc"))),
        size(2),
      ],
      readArray: [
        kind(() => Uint16Array, [Array, DataView, Object, "u16", null, {}]),
        size(2),
      ],
      writeArray: [
        kind(Int16Array.of(1, -2), [
          [1],
          "ab",
          new DataView(new ArrayBuffer(2)),
          new ArrayBuffer(2),
          detachedBytes(),
          null,
        ]),
      ],
      readStruct: [layout],
      writeStruct: [layout, kind({ n: 1 }, [{ n: -1 }, {}, 1, null])],
      ...each(
        "writeInt8 writeInt16 writeInt32 writeZigzag writeInt64Varint shift",
        signed(-2),
      ),
      ...each(
        "writeBigUint64 writeBigInt64 writeBigVarint writeBigZigzag",
        big(2n),
      ),
      ...each("writeFloat32 writeFloat64", float(0.5)),
      ...each(fixedReads, anything(true)),
      printf: format,
      enableFlushing: [
        options({
          target: destination,
          threshold: limit(4),
          blockSize: limit(2),
          maxBlocks: limit(2),
        }),
      ],
    },
  ],
};
