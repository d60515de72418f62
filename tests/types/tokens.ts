// Checked by the compiler and never run: the buffer types of parts, lines and tokens.

import { type BytesLike, lines, split, Tokenizer } from "@plinth/core/strings";

declare const plain: Uint8Array<ArrayBuffer>;
declare const shared: Uint8Array<SharedArrayBuffer>;
declare const unknownBuffer: Uint8Array;
declare const input: BytesLike;

new Blob(split("a,b", ","));
new Blob(split(plain, ",", 2));
new Blob([...lines<ArrayBuffer>(plain)]);
new Blob([...new Tokenizer<ArrayBuffer>("a,b", ",")]);
new Blob([new Tokenizer<ArrayBuffer>(plain, ",").reset("a").bytes()]);
new Blob(Array.from(lines(plain)));
for (const line of lines<ArrayBuffer>("a\n")) new Response(line);

// @ts-expect-error: shared memory
new Blob(split(shared, ","));
// @ts-expect-error: it may be shared memory
new Blob([...lines(unknownBuffer)]);
// @ts-expect-error: it may be shared memory
new Blob([...new Tokenizer(unknownBuffer, ",")]);
// @ts-expect-error: a later input is checked too
new Tokenizer<ArrayBuffer>(plain, ",").reset(shared);

// With no such use in sight, any input will do.
split("a,b", ",").push(unknownBuffer);
export let tokens = new Tokenizer("a", ",");
tokens = new Tokenizer(input, ",").reset(shared).reset(input);
export class Words extends Tokenizer {
  constructor(s: BytesLike) {
    super(s, " ");
  }
}
export const argument: ConstructorParameters<typeof Tokenizer>[0] = input;
