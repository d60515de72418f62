// Checked by the compiler and never run: each marked line must be a type error.

import { ByteBuffer, fprintf, Logger } from "@plinth/core/io";
import {
  ByteString,
  compileFormat,
  formattedLength,
  snprintf,
  sprintf,
  StringBuilder,
} from "@plinth/core/strings";

declare const text: string;
const buffer = new ByteBuffer();
const log = new Logger(buffer, { levels: { audit: 15 } });

sprintf("plain 100%%");
sprintf("%d %lld %s %c %c %5.2f %%d", 1, 2n, new Uint8Array(1), 65, "a", 0.5);
sprintf("%-+ #0*.*Lf %hhx %.s", 8, 2, 0.5, 255, null);
sprintf("%2$s %1$0*3$d %2$s", 1, "a", 4);
sprintf(text, 1, "anything");
sprintf(`${text} %d`, 1);
compileFormat("%d-%s")(1, "a");
log.log("audit", "%d", 1);

// @ts-expect-error: a string for %d
sprintf("%d", "x");
// @ts-expect-error: a bigint for %f
sprintf("%f", 1n);
// @ts-expect-error: too few
sprintf("%s %s", "a");
// @ts-expect-error: too many
sprintf("%s", "a", "b");
// @ts-expect-error: none is taken
sprintf("100%%", 1);
// @ts-expect-error: the width is missing
sprintf("%*d", 1);
// @ts-expect-error: a numbered argument of the wrong type
sprintf("%2$d %1$s", "a", "b");
// @ts-expect-error: one argument must suit both of its uses
sprintf("%1$s %1$d", "a");
// @ts-expect-error: mixed numbering
sprintf("%1$d %d", 1, 2);
// @ts-expect-error: not a conversion
sprintf("%y", 1);
// @ts-expect-error: never supported
sprintf("%n", 1);
// @ts-expect-error: cut short
sprintf("100%");
// @ts-expect-error: the modifier does not suit
sprintf("%hf", 1);
// @ts-expect-error: compiled
compileFormat("%d")("x");
// @ts-expect-error: snprintf
snprintf(new Uint8Array(8), "%d", "x");
// @ts-expect-error: formattedLength
formattedLength("%d");
// @ts-expect-error: ByteString.format
ByteString.format("%d", "x");
// @ts-expect-error: appendFormat
new StringBuilder().appendFormat("%d", "x");
// @ts-expect-error: printf
buffer.printf("%d", "x");
// @ts-expect-error: fprintf
fprintf(buffer, "%d", "x");
// @ts-expect-error: the logger
log.info("%d", "x");
// @ts-expect-error: an unknown level
log.log("loud", "%d", 1);

type Times4<S extends string> = `${S}${S}${S}${S}`;
type Four<T extends unknown[]> = [...T, ...T, ...T, ...T];
declare const long: `${Times4<
  Times4<Times4<"a field of some length: %-12s, and its value: %+08.3f; ">>
>}%d`;
declare const many: Four<Four<Four<[string, number]>>>;

sprintf(long, ...many, 1);
// @ts-expect-error: the last of 129 arguments
sprintf(long, ...many, "x");
