// Reading by address, for the allocators that know where their live blocks end.

import { notLive, pastTheEnd } from "../_block_checks.ts";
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

  /** The memory from address 0, if `size` bytes at `address` lie in one live block. */
  bytesAt(address: number, size: number, action: string): Uint8Array {
    address = this.#region.unsigned(address, action);
    const room = this.#roomAt(address, action);
    if (size > room) throw pastTheEnd(action, address, size, room, "its block");
    return this.#region.bytes(action);
  }

  /** The text of a C string that ends within its live block. */
  readCString(address: number): string {
    address = this.#region.unsigned(address, "read a C string");
    const room = this.#roomAt(address, "read a C string");
    return decodeCString(this.#region.view(address, room), "its block");
  }

  /** The bytes from `address` to the end of the live block that it lies in. */
  #roomAt(address: number, action: string): number {
    this.#region.bytes(action);
    const room = this.#endOfBlock(address) - address;
    if (room < 0) throw notLive(action, `address ${address}`);
    return room;
  }
}
