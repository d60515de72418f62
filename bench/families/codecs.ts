import { Buffer } from "node:buffer";
import { ByteBuffer } from "@plinth/core/io";
import { SmartBuffer } from "smart-buffer";
import type { Case, Family } from "../family.ts";
import { words } from "../inputs.ts";

/** Each record is a 32-bit id, a double, and a word after its length. */
const records: Case = {
  name: "ByteBuffer, write and read a million small records",
  size: 1_000_000,
  setup(size) {
    const names = words(size);
    const total = names.reduce((sum, name) => sum + 13 + name.length, 0);
    return {
      ours() {
        const buffer = new ByteBuffer({ capacity: total });
        for (let i = 0; i < size; i++) {
          buffer.writeUint32(i).writeFloat64(i / 2).writeUint8(names[i].length)
            .writeString(names[i]);
        }
        buffer.position = 0;
        let sum = 0;
        for (let i = 0; i < size; i++) {
          sum += buffer.readUint32() + buffer.readFloat64() +
            buffer.readString(buffer.readUint8()).charCodeAt(0);
        }
        return sum;
      },
      peers: {
        "presized Buffer"() {
          const buffer = Buffer.allocUnsafe(total);
          for (let i = 0, at = 0; i < size; i++) {
            at = buffer.writeUInt8(
              names[i].length,
              buffer.writeDoubleBE(i / 2, buffer.writeUInt32BE(i, at)),
            );
            at += buffer.write(names[i], at);
          }
          let sum = 0;
          for (let i = 0, at = 0; i < size; i++) {
            sum += buffer.readUInt32BE(at) + buffer.readDoubleBE(at + 4) +
              buffer.toString("utf8", at + 13, at += 13 + buffer[at + 12])
                .charCodeAt(0);
          }
          return sum;
        },
        "smart-buffer"() {
          const buffer = SmartBuffer.fromSize(total);
          for (let i = 0; i < size; i++) {
            buffer.writeUInt32BE(i).writeDoubleBE(i / 2).writeUInt8(
              names[i].length,
            ).writeString(names[i]);
          }
          let sum = 0;
          for (let i = 0; i < size; i++) {
            sum += buffer.readUInt32BE() + buffer.readDoubleBE() +
              buffer.readString(buffer.readUInt8()).charCodeAt(0);
          }
          return sum;
        },
      },
    };
  },
};

export const families: Family[] = [{
  id: "buffer",
  title: "ByteBuffer, small records",
  cases: [records],
}];
