// Checked by the compiler and never run: what a logger takes.

import { Logger } from "@plinth/core/io";
import type { FormatArguments } from "@plinth/core/strings";

declare const url: string;
declare const caught: unknown;
declare const either: string | Error;
const log = new Logger(console, { levels: { audit: 15 } });
const error = new Error();

log.info(`GET ${url}`);
log.info(`GET ${url}`, error);
log.error(error);
log.error(caught);
log.error(either, 1);
log.error("failed", error);
log.warn("%d tries left", 3, { user: "eve" }, caught);
log.debug({ id: 1 }, "done");
log.trace(url, ...[1, 2].map(String));
log.log("audit", error, 1);
Promise.reject(error).catch((reason) => log.error(reason));

export function warn<F extends string>(format: F, ...args: FormatArguments<F>) {
  log.warn(format, ...args);
}

export class Counting extends Logger {
  count = 0;
  override info<F extends string>(format: F, ...args: FormatArguments<F>) {
    this.count++;
    super.info(format, ...args);
  }
}

export const plain: { info(message: string): void } = log;

// @ts-expect-error: a string for %d
log.error("%d", "x", error);
// @ts-expect-error: an error for %d
log.warn("%d", error);
// @ts-expect-error: too few
log.debug("%s %s", "a");
// @ts-expect-error: a malformed literal
log.trace("100%");
// @ts-expect-error: a string for %f
log.log("audit", "%f", "x");
// @ts-expect-error: a console needs all four methods
new Logger({ info() {} });
