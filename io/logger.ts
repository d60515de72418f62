/**
 * A logger with levels and printf formats.
 *
 * @module
 */

import { describe } from "../internal/describe.ts";
import { checkObject, checkSize, checkType } from "../internal/guards.ts";
import { tagClass } from "../internal/tag_class.ts";
import type { FormatArguments } from "../strings/format_arguments.ts";
import {
  type Callee,
  callSite,
  escapeControls,
  escapeLineBreaks,
  isConsole,
  LogOutput,
  MessageMaker,
  writeToConsole,
} from "./_logger/mod.ts";
import type { ByteDestination } from "./types.ts";

/** The levels that every logger has. Their ranks are 10, 20, 30, 40 and 50. */
export type LogLevel = "error" | "warn" | "info" | "debug" | "trace";

/** What is known of one call, for a {@linkcode LoggerOptions.format}. */
export interface LogRecord {
  /** The name of the level. */
  readonly level: string;
  /** The formatted message, with control characters escaped. */
  readonly message: string;
  /** When it was logged, unless timestamps are off. */
  readonly time: Date | undefined;
  /** Where it was logged, if `source` is on and the platform tells. */
  readonly source: { readonly file: string; readonly line: number } | undefined;
}

/** Options for a {@linkcode Logger} with custom levels named `L`. */
export interface LoggerOptions<L extends string = never> {
  /** The least severe level that is written. The default is `"info"`. */
  level?: LogLevel | NoInfer<L>;
  /** Further levels, each with its rank. A lower rank is more severe. */
  levels?: Readonly<Record<L, number>>;
  /** Whether to give the time, or the clock to take it from. The default is `true`. */
  timestamp?: boolean | (() => Date);
  /** Whether to give the caller's file and line, which is slow. The default is `false`. */
  source?: boolean;
  /** Makes the line, without its end. The default is `time [LEVEL] file:line message`. */
  format?: (record: LogRecord) => string;
}

/** The methods of `console` that a {@linkcode Logger} writes to. */
export type LogConsole = Record<
  "error" | "warn" | "info" | "debug",
  (...data: string[]) => void
>;

/**
 * The arguments that may follow `M` in a log call: those of a literal format, and
 * then any others.
 */
export type LogArguments<M> = M extends string
  ? [...FormatArguments<M>, ...unknown[]]
  : unknown[];

const RANKS = { error: 10, warn: 20, info: 30, debug: 40, trace: 50 };

function defaultFormat({ level, message, time, source }: LogRecord): string {
  const when = time === undefined ? "" : `${time.toISOString()} `;
  const where = source === undefined
    ? ""
    : `${escapeControls([source.file])}:${source.line} `;
  return `${when}[${level.toUpperCase()}] ${where}${message}`;
}

/**
 * Logs with printf formats. One record is one write and one line: line breaks
 * and control characters in a message are escaped, so no argument can forge a
 * record. A level that is off formats nothing.
 *
 * No message makes a call throw. Errors, objects and arguments beyond the format
 * are written as text, and so is a format that does not suit its arguments.
 *
 * A console gets each record as text. A writer with `writeSync` gets it at once,
 * and its failure is thrown, unless that is a closed pipe. For any other, records
 * are queued without bound. `flush` reports every failure that is not thrown.
 *
 * @example
 * ```ts
 * import { ByteBuffer, Logger } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const output = new ByteBuffer();
 * const log = new Logger(output, { timestamp: false });
 * log.warn("user %s: %d tries", "eve\n", 3);
 * assertEquals(output.toString(), "[WARN] user eve\\n: 3 tries\n");
 * ```
 */
export class Logger<L extends string = never> {
  static {
    tagClass(this, "Logger");
  }

  readonly #output: LogOutput | LogConsole;
  readonly #messages = new MessageMaker();
  readonly #ranks: Map<string, number>;
  readonly #clock: (() => Date) | undefined;
  readonly #source: boolean;
  readonly #format: (record: LogRecord) => string;
  #level!: LogLevel | L;
  #rank = 0;

  /** Makes a logger that writes to a console, or to any destination of bytes. */
  constructor(writer: ByteDestination | LogConsole, options?: LoggerOptions<L>);
  /** Makes a logger that writes each record to `writer` as a line of UTF-8. */
  constructor(writer: ByteDestination, options?: LoggerOptions<L>);
  constructor(
    writer: ByteDestination | LogConsole,
    options: LoggerOptions<L> = {},
  ) {
    const action = "make a logger";
    checkObject(options, action, "options");
    const {
      level = "info",
      levels = {},
      timestamp = true,
      source = false,
      format = defaultFormat,
    } = options;
    checkObject(levels, action, "levels");
    if (typeof timestamp !== "function") {
      checkType(timestamp, "boolean", action, "timestamp");
    }
    checkType(source, "boolean", action, "source");
    checkType(format, "function", action, "format");
    this.#ranks = new Map(Object.entries({ ...RANKS, ...levels }));
    for (const [name, rank] of this.#ranks) {
      checkSize(rank, action, `the rank of ${describe(name)}`);
    }
    this.#output = isConsole(writer) ? writer : new LogOutput(writer);
    this.#clock = timestamp === true
      ? () => new Date()
      : timestamp || undefined;
    this.#source = source;
    this.#format = format;
    this.level = level;
  }

  /** The least severe level that is written. */
  get level(): LogLevel | L {
    return this.#level;
  }

  set level(level: LogLevel | L) {
    this.#rank = this.#rankOf(level);
    this.#level = level;
  }

  /** Whether records of `level` are written. */
  enabled(level: LogLevel | L): boolean {
    return this.#rankOf(level) <= this.#rank;
  }

  /** Logs any values at any level, custom ones included. */
  log<const M>(level: LogLevel | L, message: M, ...args: LogArguments<M>): void;
  /** Logs a format and its arguments at any level. */
  log<F extends string>(
    level: LogLevel | L,
    format: F,
    ...args: FormatArguments<F>
  ): void;
  log(level: LogLevel | L, message: unknown, ...args: unknown[]): void {
    this.#log(Logger.prototype.log, level, message, args);
  }

  /** Logs any values at the level `"error"`. */
  error<const M>(message: M, ...args: LogArguments<M>): void;
  /** Logs a format and its arguments at the level `"error"`. */
  error<F extends string>(format: F, ...args: FormatArguments<F>): void;
  error(message: unknown, ...args: unknown[]): void {
    this.#log(Logger.prototype.error, "error", message, args);
  }

  /** Logs any values at the level `"warn"`. */
  warn<const M>(message: M, ...args: LogArguments<M>): void;
  /** Logs a format and its arguments at the level `"warn"`. */
  warn<F extends string>(format: F, ...args: FormatArguments<F>): void;
  warn(message: unknown, ...args: unknown[]): void {
    this.#log(Logger.prototype.warn, "warn", message, args);
  }

  /** Logs any values at the level `"info"`. */
  info<const M>(message: M, ...args: LogArguments<M>): void;
  /** Logs a format and its arguments at the level `"info"`. */
  info<F extends string>(format: F, ...args: FormatArguments<F>): void;
  info(message: unknown, ...args: unknown[]): void {
    this.#log(Logger.prototype.info, "info", message, args);
  }

  /** Logs any values at the level `"debug"`. */
  debug<const M>(message: M, ...args: LogArguments<M>): void;
  /** Logs a format and its arguments at the level `"debug"`. */
  debug<F extends string>(format: F, ...args: FormatArguments<F>): void;
  debug(message: unknown, ...args: unknown[]): void {
    this.#log(Logger.prototype.debug, "debug", message, args);
  }

  /** Logs any values at the level `"trace"`. */
  trace<const M>(message: M, ...args: LogArguments<M>): void;
  /** Logs a format and its arguments at the level `"trace"`. */
  trace<F extends string>(format: F, ...args: FormatArguments<F>): void;
  trace(message: unknown, ...args: unknown[]): void {
    this.#log(Logger.prototype.trace, "trace", message, args);
  }

  /** Waits for the records so far, and rejects if writing one of them failed. */
  flush(): Promise<void> {
    const output = this.#output;
    return output instanceof LogOutput ? output.flush() : Promise.resolve();
  }

  #log(
    callee: Callee,
    level: LogLevel | L,
    message: unknown,
    args: unknown[],
  ): void {
    if (!this.enabled(level)) return;
    const makeLine = this.#format;
    const line = makeLine({
      level,
      message: this.#messages.make(message, args),
      time: this.#clock?.call(undefined),
      source: this.#source ? callSite(callee) : undefined,
    });
    checkType(line, "string", "log", "the result of format");
    const text = escapeLineBreaks(line);
    const output = this.#output;
    if (output instanceof LogOutput) output.write(`${text}\n`);
    else writeToConsole(output, text, level, this.#ranks);
  }

  #rankOf(level: string): number {
    const rank = this.#ranks.get(level);
    if (rank !== undefined) return rank;
    throw new RangeError(
      `Cannot use the level ${describe(level)}: the levels are ${
        [...this.#ranks.keys()].join(", ")
      }`,
    );
  }
}
