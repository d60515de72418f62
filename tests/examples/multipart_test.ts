import { Buffer } from "node:buffer";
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
import { needsBuffer, utf8 } from "../support.ts";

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

const TYPE_B = "multipart/form-data; boundary=B";
const FORM = "Content-Disposition: form-data; name=f";
const BINARY = "Content-Type: Application/Octet-Stream";
const part = (headers, content = "data") =>
  `--B\r\n${headers}\r\n\r\n${content}\r\n`;
const named = (parameters) => part(`${FORM}; ${parameters}`);
const PLAIN = named("filename=z");
/** A body of `parts` and a plain file, in which each character is one byte. */
const bodyOf = (parts) => Buffer.from(`${parts}${PLAIN}--B--\r\n`, "latin1");

async function filesOfBusboy(body, defParamCharset = "utf8") {
  const { default: busboy } = await import("busboy");
  const headers = { "content-type": TYPE_B };
  const parser = busboy({ headers, defParamCharset, preservePath: true });
  const files = [];
  parser.on("file", (_field, stream, { filename = "" }) => {
    const file = [filename, ""];
    files.push(file);
    stream.on("data", (chunk) => file[1] += chunk);
  });
  await once(parser.end(body), "close");
  return files;
}

describe("storeFiles, beside busboy", needsBuffer, () => {
  const CASES = {
    "extended names": [
      "filename*=UTF-8''a.txt",
      "filename*=utf-8'de'%C3%A9%20%25.txt; filename=e.txt",
      "filename=e.txt; FILENAME*=ISO-8859-1''%e9.txt",
    ].map(named),
    "quoted names": [
      String.raw`filename="5\" disk.txt"`,
      String.raw`filename="C:\dir\\a\\"`,
      String.raw`x="\"; filename=no"; filename="a;b"`,
      'filename="a%22b" ; filename="second"',
      'filename="n\xc3\xa9"',
      'filename=""',
    ].map(named),
    "folded and repeated headers": [
      part(`${FORM};\r\n filename="a"`),
      part(`${FORM};\r\n\tfilename="a\r\n b"\r\nX: 1`),
      part(`X: 1\r\n ${FORM}; filename=no\r\n${FORM}; filename=a`),
      part(`${FORM}; filename=a\r\n${FORM}; filename=b`),
    ],
    "binary data without a name": [
      part(`${FORM}\r\n${BINARY}`),
      part(`${BINARY}; x=y\r\n${FORM}; filename=""`),
      part(BINARY),
    ],
    "what only looks like a boundary": [
      "see --B-- below\r\n",
      "a --B\r\nb\n--B--\r\n",
      "--Bx\r\n--B-x\r\n--B is next\r\n",
      "\r\n",
      part(`${FORM}; filename=a`, "x--B\r\n\n--B--\r\n--"),
    ],
  };
  for (const [kind, cases] of Object.entries(CASES)) {
    it(`stores the same for ${kind}`, async () => {
      for (const body of cases.map(bodyOf)) {
        const expected = await filesOfBusboy(body);
        assertEquals(expected.at(-1), ["z", "data"]);
        assertEquals(await filesOf(body, TYPE_B), expected, `${body}`);
        assertEquals(await filesOf(recycled(body, 1), TYPE_B), expected);
      }
    });
  }

  it("reads a name that is no UTF-8 as Latin-1", async () => {
    const body = bodyOf(named('filename="n\xe9"'));
    assertEquals(
      await filesOf(body, TYPE_B),
      await filesOfBusboy(body, "latin1"),
    );
  });

  it("stores a file after a padded boundary, and one with no content line", async () => {
    for (
      const [text, content] of [
        [named("filename=a").replace("--B", "--B \t"), "data"],
        [`--B\r\n${FORM}; filename=a\r\n\r\n`, ""],
      ]
    ) {
      assertEquals(await filesOf(bodyOf(text), TYPE_B), [["a", content], [
        "z",
        "data",
      ]]);
    }
  });

  it("stores nothing for a file input that was left empty", async () => {
    const body = bodyOf(part(`${FORM}; filename=""\r\n${BINARY}`, ""));
    assertEquals(await filesOf(body, TYPE_B), [["z", "data"]]);
  });

  it("refuses what would lose a file, or part of one or of its name", async () => {
    for (
      const text of [
        ...['filename="a', "filename=a b", 'filename="a"b"'].map(named),
        ...["a", "UTF-8''%e", "none''a"].map((v) => named(`filename*=${v}`)),
        part("Content-Disposition : form-data; filename=a"),
        part(`X: 1\n${FORM}; filename=a`),
        part(`${FORM}; filename=a`, "one\r\n--Bx two"),
      ]
    ) await assertRejects(() => filesOf(bodyOf(text), TYPE_B), SyntaxError);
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
