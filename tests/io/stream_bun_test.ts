// The failures of Bun's destinations, on stand-ins that run on every runtime. The
// real ones are in stream_kinds_test.ts.

import { copy, CopyError, writeAll } from "@plinth/core/io";
import { decode } from "@plinth/core/strings";
import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";

/** An object of a class of Bun's, which records the calls of its methods. */
function standIn(tag, calls, methods) {
  const recorded = Object.entries(methods).map((
    [name, method],
  ) => [name, (data) => {
    calls.push(data?.length ? `${name} ${decode(data)}` : name);
    return method(data);
  }]);
  return { [Symbol.toStringTag]: tag, ...Object.fromEntries(recorded) };
}

const close = true;
const nothing = () => 0;

describe("Bun's destinations", () => {
  it("a file is emptied once, tried again if that fails, and closed on failure", async () => {
    const [calls, counts] = [[], [0, 5000, true]];
    const sink = standIn("FileSink", calls, {
      write: () => counts.shift(),
      flush: nothing,
      end: nothing,
    });
    const file = standIn("Blob", calls, {
      write: () => calls.length === 1 ? Promise.reject(new Error("EACCES")) : 0,
      writer: () => sink,
    });
    file.name = "path";
    await assertRejects(() => writeAll(file, "a"), CopyError, "EACCES");
    assertEquals(
      [await writeAll(file, "b"), await copy(new Blob(["c"]), file)],
      [1, 1],
    );
    await assertRejects(
      () => copy(new Blob(["d"]), file, { close }),
      CopyError,
      "closed",
    );
    assertEquals(
      calls.join(),
      "write,write,writer,write b,flush,write c,flush,write d,end",
    );
  });

  it("a full socket is tried again until it closes or the copy is aborted", async () => {
    const [calls, counts] = [[], [0, 1, 1, -1]];
    const socket = standIn("TCPSocket", calls, {
      write: () => counts.shift() ?? 0,
      end: nothing,
      terminate: nothing,
    });
    await copy(new Blob(["ab"]), socket, { close });
    await assertRejects(
      () => copy(new Blob(["c"]), socket, { close }),
      CopyError,
      "closed",
    );
    assertEquals(
      calls.join(),
      "write ab,write ab,write b,end,write c,terminate",
    );
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 10);
    const error = await assertRejects(
      () => copy(new Blob(["d"]), socket, { signal: controller.signal }),
      CopyError,
    );
    assertEquals((await error.settled).copied, 0);
  });

  it("an ArrayBufferSink is left open, and an S3 file is refused", async () => {
    const calls = [];
    const methods = { write: nothing, flush: nothing, close: nothing };
    await copy(new Blob(["a"]), standIn("ArrayBufferSink", calls, methods), {
      close,
    });
    for (const tag of ["Blob", "S3File"]) {
      await assertRejects(
        () =>
          writeAll(standIn(tag, calls, { ...methods, presign: nothing }), "b"),
        TypeError,
      );
    }
    assertEquals(calls, ["write a"]);
  });
});
