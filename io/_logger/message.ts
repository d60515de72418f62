// Joins the arguments of a log call into a message.

import { formatMessage } from "../../strings/message_format.ts";
import { escapeControls } from "./escape.ts";
import { show } from "./show.ts";

/** How deep log calls may nest, from a value's `toString` or the like. */
const MAX_NESTING = 3;

/** Makes the messages of one logger. */
export class MessageMaker {
  #nesting = 0;

  /** The message, with control characters escaped. It never throws. */
  make(first: unknown, args: readonly unknown[]): string {
    // A value that logs itself would never end, so here no value is asked for text.
    if (this.#nesting >= MAX_NESTING) {
      return escapeControls([first, ...args].map(withoutUserCode));
    }
    this.#nesting++;
    try {
      return escapeControls(partsOf(first, args));
    } finally {
      this.#nesting--;
    }
  }
}

function partsOf(first: unknown, args: readonly unknown[]): string[] {
  const formatted = typeof first === "string" && first.includes("%")
    ? formatMessage(first, args)
    : undefined;
  return formatted === undefined
    ? [show(first), ...args.map(show)]
    : [formatted.text, ...formatted.unused.map(show)];
}

function withoutUserCode(value: unknown): string {
  return Object(value) === value ? "[object]" : show(value);
}
