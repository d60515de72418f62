import { checkAttached, isDetached } from "./guards.ts";
import { currentBuffer, memoryOf } from "./known_memory.ts";

/**
 * Remembers where a view lies. Any allocation may grow a WebAssembly memory and
 * so detach every view of it; an anchor finds the same bytes again.
 */
export class Anchor {
  #view: Uint8Array;
  readonly #offset: number;
  readonly #length: number;

  /** Throws if `view` is detached already, since its place is then lost. */
  constructor(view: Uint8Array) {
    checkAttached(view, "use bytes", "the view");
    this.#view = view;
    this.#offset = view.byteOffset;
    this.#length = view.length;
  }

  /** A live view of the bytes. Throws if their memory is gone for good. */
  get bytes(): Uint8Array {
    const view = this.#view;
    return view.byteLength !== 0 || !isDetached(view) ? view : this.#reattach();
  }

  #reattach(): Uint8Array {
    const memory = memoryOf(this.#view.buffer);
    if (memory === undefined) {
      checkAttached(this.#view, "use bytes", "the view");
    }
    const buffer = currentBuffer(memory!);
    return this.#view = new Uint8Array(buffer, this.#offset, this.#length);
  }
}
