// Reading by address, for the allocators that know where their live blocks end.

import { notLive } from "../_block_checks.ts";
import { decodeCString } from "./c_strings.ts";
import type { Region } from "./region.ts";

/** The end of the last block that starts by `address` if it is live, or -1. */
export type EndOfBlock = (address: number) => number;

/** Checked access to the live blocks of a region. */
export class LiveViews {
  readonly #region: Region;
  readonly #endOfBlock: EndOfBlock;

  constructor(region: Region, endOfBlock: EndOfBlock) {
    this.#region = region;
    this.#endOfBlock = endOfBlock;
  }

  /** A view of `size` bytes that lie within one live block. */
  view(address: number, size: number): Uint8Array {
    address = this.#region.unsigned(address, "view memory");
    const room = this.#roomAt(address, "view memory");
    return this.#region.viewWithin(address, size, room);
  }

  /** The text of a C string that ends within its live block. */
  readCString(address: number): string {
    const action = "read a C string";
    address = this.#region.unsigned(address, action);
    const end = address + this.#roomAt(address, action);
    return decodeCString(this.#region.bytes(action), address, end, "its block");
  }

  /** The bytes from `address` to the end of the live block that it lies in. */
  #roomAt(address: number, action: string): number {
    this.#region.bytes(action);
    const room = this.#endOfBlock(address) - address;
    if (room < 0) throw notLive(action, `address ${address}`);
    return room;
  }
}
