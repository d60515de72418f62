// Checked by the compiler and never run: the buffer types of views.

import {
  type BytesLike,
  type ByteString,
  fromCString,
  fromFirst,
  fromLast,
  substring,
  toBytes,
  trim,
  trimEnd,
  trimStart,
} from "@plinth/core/strings";

declare const plain: Uint8Array<ArrayBuffer>;
declare const shared: Uint8Array<SharedArrayBuffer>;
declare const unknownBuffer: Uint8Array;
declare const byteString: ByteString;
declare const input: BytesLike;

// A view of a string or of plain memory goes where the web's APIs want one.
new Blob([
  trim(toBytes(" a ")),
  trimStart(" a"),
  trimEnd(plain),
  substring(plain, 1, 2),
  fromFirst("a.b", ".")!,
  fromLast(plain, 0) ?? "",
  fromCString(plain),
  toBytes(plain),
  trim(substring(fromCString("abc"), 1)),
]);
new Response(trim("a"));
crypto.subtle.digest("SHA-256", substring(plain, 4));
new Blob([plain].map((part) => trim(part)));
const kept = trim<ArrayBuffer>(plain);
new Blob([kept]);
export const sharedView: Uint8Array<SharedArrayBuffer> = trim(shared);

// @ts-expect-error: shared memory
new Blob([trim(shared)]);
// @ts-expect-error: it may be shared memory
new Blob([substring(unknownBuffer, 1)]);
// @ts-expect-error: a byte string may borrow shared memory
new Blob([trim(byteString)]);
// @ts-expect-error: a string is not encoded into shared memory
export const notShared: Uint8Array<SharedArrayBuffer> = trim("a");
// @ts-expect-error: the type given is checked
trim<ArrayBuffer>(unknownBuffer);

// With no such use in sight, a view is a plain Uint8Array.
export let rest = trim("a");
rest = unknownBuffer;
export let tail = substring(plain, 1);
tail = shared;
[trim(plain)].push(unknownBuffer);
["a", plain, byteString].map(trim).push(unknownBuffer);
["a"].map(trim).push(unknownBuffer);
[unknownBuffer].reduce((_, part) => part, trim("a"));
new Blob([trim(input) as Uint8Array<ArrayBuffer>]);
new TextDecoder().decode(trim(shared));
export const result: ReturnType<typeof trim> = unknownBuffer;
export const argument: Parameters<typeof trim>[0] = byteString;
export const standIn: typeof trim = (_: BytesLike) => unknownBuffer;
