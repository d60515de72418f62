import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import process from "node:process";
import { EndOfDataError, readLines, toReader } from "@plinth/core/io";
import { decode } from "@plinth/core/strings";
import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { storeFiles } from "../../examples/multipart.ts";
import {
  assertSameBytes,
  collector,
  pause,
  recycled,
  sample,
  thenIdle,
  withFolder,
} from "../io/parts.ts";
import { utf8 } from "../support.ts";

const TYPE = 'multipart/form-data; charset=utf-8; boundary="b;1"';
const BODY = utf8([
  "preamble",
  "--b;1",
  'Content-Disposition: form-data; name="a; filename=no"',
  "",
  "a field",
  "--b;1",
  "Content-Type: text/plain",
  'content-disposition: form-data; name="b"; filename="né.txt"',
  "",
  "--b;\r\r\n--b\r",
  "--b;1",
  "",
  "no headers",
  "--b;1",
  "Content-Disposition: form-data; name=c; filename=empty",
  "",
  "",
  "--b;1--",
].join("\r\n"));
const FILES = [["né.txt", "--b;\r\r\n--b\r"], ["empty", ""]];

async function filesOf(body, type = TYPE) {
  const files = [];
  await storeFiles(
    body,
    type,
    (name) => (files.push([name, collector()]), files.at(-1)[1]),
  );
  return files.map(([name, file]) => [name, decode(file.bytes())]);
}

describe("storeFiles", () => {
  it("finds the files wherever the body is cut, and waits for nothing after it", async () => {
    for (let at = 0; at <= BODY.length; at++) {
      assertEquals(
        await filesOf(thenIdle(BODY.subarray(0, at), BODY.subarray(at))),
        FILES,
      );
    }
    assertEquals(await filesOf(recycled(BODY, 1)), FILES);
  });

  it("refuses a body that is cut short at any byte", async () => {
    for (let at = 0; at < BODY.length; at++) {
      await assertRejects(() => filesOf(BODY.subarray(0, at)), EndOfDataError);
    }
  });

  it("refuses endless headers, and a type with no boundary", async () => {
    await assertRejects(
      () => filesOf(thenIdle("--b;1\r\n", "a".repeat(20_000))),
      RangeError,
      "maxLength",
    );
    await assertRejects(() => filesOf(BODY, "text/plain"), SyntaxError);
  });
});

/** Runs the server on a free port of loopback, while `use` runs. */
const withServer = (use) =>
  withFolder(async (folder) => {
    const script = typeof Deno === "undefined"
      ? [`${process.env.PLINTH_EXAMPLES}/upload_server.js`]
      : ["run", "-RWN", "examples/upload_server.ts"];
    const child = spawn(process.execPath, [...script, folder, "0"]);
    const closed = once(child, "exit");
    const errors = readLines(toReader(child.stderr));
    try {
      await use(
        (await readLines(toReader(child.stdout)).next()).value,
        folder,
        errors,
      );
    } finally {
      child.kill();
      for (const pipe of child.stdio) pipe.destroy();
      await closed;
    }
  });

describe("upload_server", () => {
  it("stores the files of a FormData that fetch sends", () =>
    withServer(async (url, folder) => {
      const contents = [
        sample(3_000_000),
        new Uint8Array(0),
        utf8("\r\n--\r\n"),
      ];
      const body = new FormData();
      body.append("title", "no file");
      contents.forEach((bytes, n) =>
        body.append("file", new Blob([bytes]), `../é${n}`)
      );
      const response = await fetch(url, { method: "POST", body });
      const files = await response.json();
      assertEquals([response.status, files.map(({ name }) => name)], [201, [
        "../é0",
        "../é1",
        "../é2",
      ]]);
      files.forEach(({ id }, n) =>
        assertSameBytes(readFileSync(`${folder}/${id}`), contents[n])
      );
      assertEquals(readdirSync(folder).length, 3);
    }));

  it("keeps nothing of a body that is cut short, or whose client leaves", () =>
    withServer(async (url, folder, errors) => {
      const options = { method: "POST", headers: { "content-type": TYPE } };
      const body = BODY.slice(0, -9);
      const response = await fetch(url, { ...options, body });
      assertEquals([
        response.status,
        await response.text(),
        readdirSync(folder),
      ], [400, "", []]);
      await errors.next();
      const leaving = request(url, options).on("error", () => {});
      leaving.write(body);
      while (readdirSync(folder).length < 2) await pause(5);
      leaving.destroy();
      await errors.next();
      assertEquals(readdirSync(folder), []);
    }));
});
