// Codecs of real formats, written the obvious way on the public API.

import type { Family } from "../family.ts";
import { lz4Cases } from "./formats/lz4.ts";
import { msgpackCases } from "./formats/message_pack.ts";
import { protobufCases } from "./formats/protobuf.ts";

export const families: Family[] = [
  { id: "protobuf", title: "Protocol Buffers", cases: protobufCases },
  { id: "msgpack", title: "MessagePack, small messages", cases: msgpackCases },
  { id: "lz4", title: "LZ4 blocks, decoding", cases: lz4Cases },
];
