import { ByteBuffer, EndOfDataError } from "@plinth/core/io";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import protobuf from "protobufjs";
import { decode, encode } from "../../examples/protobuf.ts";
import { holds, upTo } from "../support.ts";

function typeWith(fields) {
  return protobuf.parse(`syntax = "proto3";
    message Package {
      string name = 1;
      string version = 2;
      string summary = 3;
      int64 modified = 4;
      repeated Package dependencies = 6;
      ${fields}
    }`).root.lookupType("Package");
}

const Package = typeWith("repeated uint32 file_sizes = 5;");
const theirs = (type, message) => new Uint8Array(type.encode(message).finish());

const text = fc.string({ unit: "binary", maxLength: 60, size: "max" });
const { message } = fc.letrec((tie) => ({
  message: fc.record({
    name: fc.string(),
    version: fc.constantFrom("", "1.0.0"),
    summary: text,
    modified: fc.oneof(fc.constant(0), fc.integer(), fc.maxSafeInteger()),
    fileSizes: fc.array(fc.nat(2 ** 32 - 1)),
    dependencies: fc.oneof(
      { maxDepth: 3 },
      fc.constant([]),
      fc.array(tie("message"), { maxLength: 3 }),
    ),
  }, { noNullPrototype: true }),
}));

const SAMPLE = {
  ...decode(new Uint8Array(0)),
  name: "né",
  modified: -1,
  fileSizes: [1, 300],
};

describe("examples/protobuf.ts", () => {
  it("writes the bytes of protobufjs, and reads them", () =>
    holds(fc.property(message, (message) => {
      const bytes = theirs(Package, message);
      assertEquals(encode(message), bytes);
      assertEquals(decode(bytes), message);
    })));

  it("skips unknown fields of each wire type, and reads numbers that are not packed", () => {
    const Later = typeWith(`
      repeated uint32 file_sizes = 5 [packed = false];
      uint64 a = 7; double b = 8; bytes c = 9; fixed32 d = 536870911;`);
    const added = { a: 2 ** 63, b: 0.5, c: Uint8Array.of(0xff), d: 1 };
    // Field 10 is a group that holds a field 1 and an empty group 11.
    const group = [83, 10, 1, 0x78, 91, 92, 84];
    const bytes = [...group, ...theirs(Later, { ...SAMPLE, ...added })];
    assertEquals(decode(Uint8Array.from(bytes)), SAMPLE);
  });

  it("refuses input that is cut within a field", () => {
    const bytes = encode({ ...SAMPLE, dependencies: [SAMPLE] });
    const fieldEnds = [0, 5, 16, 21];
    for (const length of upTo(bytes.length)) {
      const read = () => decode(bytes.subarray(0, length));
      if (fieldEnds.includes(length)) {
        assertEquals(encode(read()).length, length);
      } else assertThrows(read, EndOfDataError);
    }
    // The inner name is longer than its message, though not than the input.
    const overrun = Uint8Array.of(50, 2, 10, 2, 10, 0);
    assertThrows(() => decode(overrun), EndOfDataError);
  });

  it("refuses a tag that starts no field", () => {
    for (const bytes of [[0, 0], [84], [83, 92], [14], [15]]) {
      const error = assertThrows(() => decode(Uint8Array.from(bytes)));
      assert(!(error instanceof EndOfDataError));
    }
  });

  it("refuses messages and groups that are nested too deeply", () => {
    const nested = (depth) =>
      upTo(depth).reduce(
        (inner) =>
          new ByteBuffer().writeUint8(50).writePrefixed("varint", inner)
            .bytes(),
        new Uint8Array(0),
      );
    assertEquals(encode(decode(nested(100))), nested(100));
    for (const bytes of [nested(101), new Uint8Array(100_000).fill(83)]) {
      assertThrows(() => decode(bytes), Error, "nested too deeply");
    }
  });
});
