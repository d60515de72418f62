// Sources and destinations for the I/O tests.

import { Buffer } from "node:buffer";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { assertEquals } from "@std/assert";
import { randomInts } from "../support.ts";

/** Bytes in which any loss, repeat or swap shows. */
export function sample(size) {
  const next = randomInts(size);
  return new Uint8Array(size).map(() => next(256));
}

export function assertSameBytes(actual, expected) {
  assertEquals(actual.length, expected.length);
  assertEquals(Buffer.compare(actual, expected), 0, "the contents differ");
}

export const pause = (ms = 0) =>
  new Promise((resolve) => setTimeout(resolve, ms));

/** A reader of `data`, at most `most` bytes a call. `before` may delay or fail a call. */
export function readerOf(data, most = Infinity, before = () => {}) {
  const reader = {
    position: 0,
    calls: 0,
    readSync(target) {
      const part = data.subarray(
        reader.position,
        reader.position + Math.min(most, target.length),
      );
      target.set(part);
      reader.position += part.length;
      return part.length || null;
    },
    async read(target) {
      await before(reader.calls++);
      return reader.readSync(target);
    },
  };
  return reader;
}

/** A writer that takes at most `most` bytes a call, and `room` in all. */
export function collector(most = Infinity, before = () => {}, room = Infinity) {
  const parts = [];
  const writer = {
    calls: 0,
    room,
    bytes: () => new Uint8Array(Buffer.concat(parts)),
    writeSync(source) {
      const part = new Uint8Array(
        source.subarray(0, Math.min(most, writer.room)),
      );
      parts.push(part);
      writer.room -= part.length;
      return part.length;
    },
    async write(source) {
      await before(writer.calls++);
      return writer.writeSync(source);
    },
  };
  return writer;
}

/** Yields `data` through one buffer, which it overwrites each time. */
export async function* recycled(data, size, onEnd = () => {}) {
  const buffer = new Uint8Array(size);
  try {
    yield buffer.subarray(0, 0);
    for (let at = 0; at < data.length; at += size) {
      buffer.set(data.subarray(at, at + size));
      yield buffer.subarray(0, Math.min(size, data.length - at));
    }
  } finally {
    onEnd();
  }
}

/** A web stream of `data` in chunks of `size`. */
export function streamOf(data, size, cancel = () => {}) {
  let at = 0;
  const pull = (controller) =>
    at < data.length
      ? controller.enqueue(data.slice(at, at += size))
      : controller.close();
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}

export async function withFolder(use) {
  const folder = mkdtempSync(`${tmpdir()}/plinth-`);
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const never = () => new Promise(() => {});

export async function collectAll(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** Yields `parts`, and then waits for ever, as a peer that awaits a reply does. */
export async function* thenIdle(...parts) {
  yield* parts;
  await never();
}
