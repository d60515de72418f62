// A user's program over all five domains. tools/test_install.ts knows its output.

import { copy } from "@plinth/core";
import { BitReader, BitSet, BitWriter, u32 } from "@plinth/core/bits";
import { ArrayList, AvlMap, BytesMap } from "@plinth/core/collections";
import {
  BufferedReader,
  ByteBuffer,
  EndOfDataError,
  Logger,
  readAll,
  readLines,
  readProperties,
  toReadableStream,
  toWritableStream,
} from "@plinth/core/io";
import { ForeignHeap, Heap, StructLayout } from "@plinth/core/memory";
import {
  adler32,
  concat,
  crc32,
  crc32c,
  indexOf,
  sprintf,
  StringSlot,
  Tokenizer,
  trim,
} from "@plinth/core/strings";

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

async function rows(): Promise<string> {
  const text = "Köln;1.5\nOslo;-2\n".repeat(20_000);
  const gzip = new CompressionStream("gzip");
  const packed = readAll(gzip.readable);
  await copy(new Blob([text]), gzip.writable, { close: true });
  const reader = new BufferedReader(
    new Blob([await packed]).stream().pipeThrough(
      new DecompressionStream("gzip"),
    ),
  );
  const sums = new BytesMap<number>();
  const fields = new Tokenizer("", [";", "\n"]);
  for await (const batch of reader.batches("\n")) {
    for (fields.reset(batch); fields.advance() && fields.delimiter === 0;) {
      const { start, end } = fields;
      fields.advance();
      sums.updateSlice(batch, start, end, (sum = 0) => sum + fields.double());
    }
  }
  return JSON.stringify(sums);
}

async function streams(): Promise<string> {
  const output = new ByteBuffer();
  const log = new Logger(toWritableStream(output), { timestamp: false });
  for await (const line of readLines(new Blob([trim(" a\r\nb% ")]))) {
    log.info(line);
  }
  await log.flush();
  const cut = await new BufferedReader(new Blob(["ab"])).readBytes(3).catch((
    error,
  ) => error instanceof EndOfDataError);
  return JSON.stringify([output.toString(), cut]);
}

function codecs(): string {
  const packed = new BitWriter().write(5, 3).write(1000, 13).bytes();
  const digits = "123456789";
  return sprintf(
    "%d %x %x %x",
    new BitReader(packed).skip(3).read(13),
    crc32(digits),
    crc32c(digits),
    adler32(digits),
  );
}

function glue(): string {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const inner = new Heap(memory, { grow: true });
  const module = new ForeignHeap({
    memory,
    malloc: (size) => inner.malloc(size),
    free: (address) => inner.freeAt(address),
  });
  const Item = new StructLayout({ id: "u8", name: "pointer" });
  const [item, name] = [module.malloc(Item.size), module.mallocCString("€")];
  Item.write(module.view(item, Item.size), 0, { id: 1, name });
  module.malloc(1 << 20);
  return module.readCString(Item.read(module.view(item, Item.size)).name);
}

function containers(): string {
  using slot = new StringSlot();
  slot.copy("first");
  slot.copy("second");
  const values = new ArrayList([1, 2]).values();
  const hasHelpers = "map" in values === "map" in [].values();
  return JSON.stringify([slot, new AvlMap([[2, 3]]), hasHelpers]);
}

const emptyModule = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
console.log(sprintf(
  "bits %s | found %d | %.2f %s | %s | copied %d | %s | WebAssembly %s",
  bits.toArray(),
  indexOf(block, "needle"),
  0.125,
  word,
  [...config].map((entry) => entry.join("=")),
  copied,
  [await rows(), await streams(), codecs(), glue(), containers()].join(" | "),
  await WebAssembly.instantiate(emptyModule).then(() => true, () => false),
));
