// A user's program that imports single modules. It prints "ok".

import * as root from "@plinth/core";
import { u32 } from "@plinth/core/bits/words";
import { BytesMap } from "@plinth/core/collections/bytes-map";
import { ByteBuffer } from "@plinth/core/io/byte-buffer";
import { EndOfDataError } from "@plinth/core/io/end-of-data-error";
import type { Allocator } from "@plinth/core/memory/allocator";
import { Heap } from "@plinth/core/memory/heap";
import { sprintf } from "@plinth/core/strings/sprintf";

const allocator: Allocator = new Heap(1 << 16);
const buffer = new ByteBuffer({ allocator }).writeUint8(u32.popcount(7));
const map = new BytesMap([[buffer.bytes(), "ok"]]);

// @ts-expect-error: a single module has its types too.
(() => sprintf("%d", "x"));

const same = ByteBuffer === root.ByteBuffer &&
  EndOfDataError === root.EndOfDataError;
console.log(same ? sprintf("%s", map.get("\x03")!) : "two copies are loaded");
