// Loads the WebAssembly kernels. A kernel imports its memory as `env.memory`,
// so one compiled module serves both the scratch memory and users' heaps.

import { memoryOf, type WasmMemory } from "./growing_memory.ts";

/** The size of the scratch memory: four WebAssembly pages. */
const SCRATCH_SIZE = 262144;

/**
 * A kernel bound to the scratch memory. All kernels share that memory, so its
 * contents are lost as soon as other code runs.
 */
export interface Scratch<Exports> {
  readonly exports: Exports;
  /** The whole scratch memory. */
  readonly bytes: Uint8Array;
}

let scratchMemory: WebAssembly.Memory | undefined;

/**
 * A WebAssembly module that is compiled at first use. Where WebAssembly or its
 * vector instructions are missing or forbidden, both methods give `undefined`
 * and the caller runs its plain version.
 */
export class Kernel<Exports> {
  readonly #base64: string;
  readonly #link: ((inPlace: Exports, scratch: Exports) => void) | undefined;
  readonly #instances = new WeakMap<WasmMemory, Exports | undefined>();
  #module: WebAssembly.Module | undefined;
  #scratch: Scratch<Exports> | undefined;
  #loaded = false;

  /** `link` prepares each instance on a user's memory, given the scratch one. */
  constructor(
    base64: string,
    link?: (inPlace: Exports, scratch: Exports) => void,
  ) {
    this.#base64 = base64;
    this.#link = link;
  }

  /**
   * The kernel bound to the known memory that holds `buffer`, where a view's
   * `byteOffset` is its address. Addresses reach 2^32, so compare them unsigned.
   */
  inPlace(buffer: ArrayBufferLike): Exports | undefined {
    const memory = memoryOf(buffer);
    if (memory === undefined || this.scratch() === undefined) return undefined;
    const known = this.#instances.get(memory);
    if (known !== undefined || this.#instances.has(memory)) return known;
    let exports: Exports | undefined;
    try {
      exports = this.#instantiate(memory);
    } catch {
      // A shared or 64-bit memory does not link, and goes through scratch.
    }
    if (exports !== undefined) this.#link?.(exports, this.#scratch!.exports);
    this.#instances.set(memory, exports);
    return exports;
  }

  /** The kernel bound to the scratch memory. */
  scratch(): Scratch<Exports> | undefined {
    if (!this.#loaded) this.#load();
    return this.#scratch;
  }

  #load(): void {
    this.#loaded = true;
    try {
      const code = Uint8Array.from(atob(this.#base64), (c) => c.charCodeAt(0));
      this.#module = new WebAssembly.Module(code);
      const pages = SCRATCH_SIZE / 65536;
      scratchMemory ??= new WebAssembly.Memory({
        initial: pages,
        maximum: pages,
      });
      this.#scratch = {
        exports: this.#instantiate(scratchMemory),
        bytes: new Uint8Array(scratchMemory.buffer),
      };
    } catch {
      // The plain versions take over.
    }
  }

  #instantiate(memory: WasmMemory): Exports {
    const imports = { env: { memory: memory as WebAssembly.Memory } };
    return new WebAssembly.Instance(this.#module!, imports).exports as Exports;
  }
}
