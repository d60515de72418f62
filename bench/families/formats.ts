// Codecs of real formats, written the obvious way on the public API.

import type { Case, Family } from "../family.ts";
import { lz4Cases } from "./formats/lz4.ts";
import { msgpackCases, msgpackrCases } from "./formats/message_pack.ts";
import { HAS_PACKAGES } from "./formats/packages.ts";
import { decodeCases, encodeCases } from "./formats/protobuf.ts";

function onPackages(id: string, title: string, cases: Case[]): Family {
  return { id, title, cases: HAS_PACKAGES ? cases : [] };
}

export const families: Family[] = [
  onPackages("protobuf-encode", "Protocol Buffers, encoding", encodeCases),
  onPackages("protobuf-decode", "Protocol Buffers, decoding", decodeCases),
  onPackages("msgpack", "MessagePack, messages of 70 bytes", msgpackCases),
  onPackages("msgpackr", "MessagePack, beside a pooling codec", msgpackrCases),
  { id: "lz4", title: "LZ4 blocks, decoding", cases: lz4Cases },
];
