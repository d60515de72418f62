// A decoder of gzip (RFC 1952), with its own inflate (RFC 1951). gunzip.ts runs it.

import {
  BitReader,
  ByteBuffer,
  crc32,
  EndOfDataError,
  invariant,
} from "@plinth/core";

/** How far back a match can reach. */
const WINDOW = 32768;
const END_OF_BLOCK = 256;
const MAGIC = 0x8b1f;
// deno-fmt-ignore
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const [HAS_HEADER_CRC, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];

/** A canonical Huffman code, given the length of each symbol's code. */
class Huffman {
  readonly #width: number;
  /** For each value of the next `#width` bits: 16 * symbol + length, or 0. */
  readonly #table: Uint16Array;

  constructor(lengths: number[]) {
    this.#width = Math.max(...lengths);
    this.#table = new Uint16Array(1 << this.#width);
    for (let length = 1, code = 0; length <= this.#width; length++, code *= 2) {
      // A shorter code stands for both values of the bit that follows it.
      this.#table.copyWithin(1 << length - 1, 0, 1 << length - 1);
      for (let symbol = 0; symbol < lengths.length; symbol++) {
        if (lengths[symbol] !== length) continue;
        invariant(code < 1 << length, "a block has too many short codes");
        // Codes are packed highest bit first, unlike every other field.
        let at = 0;
        for (let i = 0; i < length; i++) at = at << 1 | code >> i & 1;
        this.#table[at] = symbol << 4 | length;
        code++;
      }
    }
  }

  read(bits: BitReader): number {
    const entry = this.#table[bits.peek(this.#width)];
    invariant(entry !== 0, "a code stands for no symbol");
    bits.skip(entry & 15);
    return entry >> 4;
  }
}

const repeat = (length: number, count: number): number[] =>
  Array(count).fill(length);

const FIXED_CODES = [
  new Huffman(
    [repeat(8, 144), repeat(9, 112), repeat(7, 24), repeat(8, 8)].flat(),
  ),
  new Huffman(repeat(5, 30)),
];

/** The codes for literals and for distances, from the head of a dynamic block. */
function readCodes(bits: BitReader): Huffman[] {
  const literals = 257 + bits.read(5);
  const total = literals + 1 + bits.read(5);
  const codeLengths = repeat(0, 19);
  for (const symbol of CODE_LENGTH_ORDER.slice(0, 4 + bits.read(4))) {
    codeLengths[symbol] = bits.read(3);
  }
  const code = new Huffman(codeLengths);
  const lengths: number[] = [];
  while (lengths.length < total) {
    const symbol = code.read(bits);
    invariant(symbol !== 16 || lengths.length > 0, "a repeat comes first");
    if (symbol < 16) lengths.push(symbol);
    if (symbol === 16) {
      lengths.push(...repeat(lengths.at(-1)!, 3 + bits.read(2)));
    }
    if (symbol === 17) lengths.push(...repeat(0, 3 + bits.read(3)));
    if (symbol === 18) lengths.push(...repeat(0, 11 + bits.read(7)));
  }
  invariant(lengths.length === total, "a block has too many code lengths");
  return [
    new Huffman(lengths.slice(0, literals)),
    new Huffman(lengths.slice(literals)),
  ];
}

/** Lengths and distances come in groups of 2^`group` symbols, each with one more extra bit. */
function readScaled(bits: BitReader, symbol: number, group: number): number {
  const extra = (symbol >> group) - 1;
  if (extra <= 0) return symbol;
  return (symbol - (extra << group) << extra) + bits.read(extra);
}

/** Decodes until the block ends, which gives `true`, or `output` is full. */
function readSymbols(
  bits: BitReader,
  [literals, distances]: Huffman[],
  output: ByteBuffer,
): boolean {
  while (output.length < 8 * WINDOW) {
    const symbol = literals.read(bits);
    if (symbol === END_OF_BLOCK) return true;
    if (symbol < END_OF_BLOCK) {
      output.writeUint8(symbol);
      continue;
    }
    invariant(symbol <= 285, "a length is out of range");
    const length = symbol === 285 ? 258 : 3 + readScaled(bits, symbol - 257, 2);
    const distance = 1 + readScaled(bits, distances.read(bits), 1);
    invariant(distance <= WINDOW, "a distance is out of range");
    output.copyBack(distance, length);
  }
  return false;
}

/** Yields the data of a deflate stream, in views that are valid until the next. */
function* inflate(bits: BitReader): Generator<Uint8Array> {
  const output = new ByteBuffer();
  function* makeRoom() {
    if (output.length < 8 * WINDOW) return;
    yield output.bytes().subarray(0, -WINDOW);
    output.shift(WINDOW - output.length);
  }
  for (let last = 0; !last; yield* makeRoom()) {
    last = bits.read(1);
    const type = bits.read(2);
    invariant(type < 3, "a block has an unknown type");
    if (type === 0) {
      const length = bits.align().read(16);
      invariant(
        length + bits.read(16) === 0xffff,
        "a block's length is damaged",
      );
      output.writeBytes(bits.readBytes(length));
    } else {
      const codes = type === 1 ? FIXED_CODES : readCodes(bits);
      while (!readSymbols(bits, codes, output)) yield* makeRoom();
    }
  }
  yield output.bytes();
}

function readHeader(bits: BitReader, file: Uint8Array): void {
  const start = bits.position / 8;
  invariant(bits.read(16) === MAGIC, `no gzip data at byte ${start}`);
  invariant(bits.read(8) === 8, "the compression method is not deflate");
  const flags = bits.read(8);
  invariant(flags < 32, "the header has unknown flags");
  bits.skip(6 * 8); // The time, the compression level and the system.
  if (flags & HAS_EXTRA) bits.skip(8 * bits.read(16));
  if (flags & HAS_NAME) { while (bits.read(8) !== 0); }
  if (flags & HAS_COMMENT) { while (bits.read(8) !== 0); }
  if (flags & HAS_HEADER_CRC) {
    const crc = crc32(file.subarray(start, bits.position / 8));
    invariant(bits.read(16) === (crc & 0xffff), "the header's CRC is wrong");
  }
}

/** All the data has been decoded, and what follows it is not gzip. */
export class TrailingGarbageError extends Error {}

/** Yields the data of each member of `file`, in views that are valid until the next. */
export function* decodeGzip(file: Uint8Array): Generator<Uint8Array> {
  const bits = new BitReader(file, { order: "lsb" });
  do {
    readHeader(bits, file);
    let [crc, length] = [0, 0];
    for (const piece of inflate(bits)) {
      crc = crc32(piece, crc);
      length += piece.length;
      yield piece;
    }
    invariant(bits.align().read(32) === crc, "the CRC is wrong");
    invariant(bits.read(32) === length % 2 ** 32, "the length is wrong");
  } while (bits.peek(16) === MAGIC);
  // Zeros may pad the file to a whole number of tape blocks.
  const end = bits.position / 8;
  const rest = file.subarray(end);
  if (rest.every((byte) => byte === 0)) return;
  // One byte is too few to tell garbage from a member that was cut off.
  if (rest.length === 1) throw new EndOfDataError("a header is cut short");
  throw new TrailingGarbageError(`trailing garbage ignored from byte ${end}`);
}
