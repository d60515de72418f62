// Numbers at any index of an array, in either byte order. They are put together
// from bytes, since making a `DataView` costs more than reading a small struct.

/** Floats and bigints pass through these bytes, to or from 32-bit words. */
export const words: DataView = /* @__PURE__ */ new DataView(
  /* @__PURE__ */ new ArrayBuffer(8),
);

/** The unsigned 16 bits at `at`. */
export function load16(bytes: Uint8Array, at: number, little: boolean): number {
  const a = bytes[at], b = bytes[at + 1];
  return little ? a | b << 8 : a << 8 | b;
}

/** The signed 32 bits at `at`. */
export function load32(bytes: Uint8Array, at: number, little: boolean): number {
  const word = bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 |
    bytes[at + 3] << 24;
  return little ? word : reversed(word);
}

/** Copies eight bytes into `words`, in their order, and returns that. */
export function load64(bytes: Uint8Array, at: number): DataView {
  words.setInt32(0, load32(bytes, at, true), true);
  words.setInt32(4, load32(bytes, at + 4, true), true);
  return words;
}

/** Stores the low 16 bits of `word` at `at`. */
export function store16(
  bytes: Uint8Array,
  at: number,
  word: number,
  little: boolean,
): undefined {
  bytes[at] = little ? word : word >> 8;
  bytes[at + 1] = little ? word >> 8 : word;
}

/** Stores the 32 bits of `word` at `at`. */
export function store32(
  bytes: Uint8Array,
  at: number,
  word: number,
  little: boolean,
): undefined {
  if (!little) word = reversed(word);
  bytes[at] = word;
  bytes[at + 1] = word >> 8;
  bytes[at + 2] = word >> 16;
  bytes[at + 3] = word >> 24;
}

/** Copies the eight bytes of `words` to `at`, in their order. */
export function store64(bytes: Uint8Array, at: number): void {
  store32(bytes, at, words.getInt32(0, true), true);
  store32(bytes, at + 4, words.getInt32(4, true), true);
}

/** `word` with its four bytes in the other order. */
function reversed(word: number): number {
  return word << 24 | (word & 0xff00) << 8 | word >> 8 & 0xff00 | word >>> 24;
}
