// Stores uploaded files in a folder, each under a new name, and answers with a list
// of them. An upload that fails leaves nothing behind. It listens on loopback only,
// and sets no limit on the size or number of files.
// Usage: deno run -RWN examples/upload_server.ts FOLDER [PORT]
// Then:  curl -F file=@README.md http://127.0.0.1:8000

import { once } from "node:events";
import { open, rm, stat } from "node:fs/promises";
import {
  createServer,
  type IncomingMessage,
  type ServerResponse,
} from "node:http";
import type { AddressInfo } from "node:net";
import process from "node:process";
import { fprintf, invariant, parseInteger } from "@plinth/core";
import { lineOf, runCommand } from "./command.ts";
import { storeFiles } from "./multipart.ts";

async function store(
  request: IncomingMessage,
  folder: string,
): Promise<object[]> {
  const files: { name: string; id: string }[] = [];
  try {
    await storeFiles(request, request.headers["content-type"] ?? "", (name) => {
      const id = crypto.randomUUID();
      files.push({ name, id });
      return open(`${folder}/${id}`, "wx");
    });
    return files;
  } catch (error) {
    for (const { id } of files) await rm(`${folder}/${id}`, { force: true });
    throw error;
  }
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  folder: string,
): Promise<void> {
  try {
    const files = await store(request, folder);
    response.writeHead(201, { "content-type": "application/json" });
    response.end(JSON.stringify(files));
  } catch (error) {
    console.error("upload_server: %s", lineOf(error));
    const malformed = error instanceof SyntaxError ||
      error instanceof RangeError;
    response.writeHead(malformed ? 400 : 500, { connection: "close" }).end();
  }
}

await runCommand(
  "upload_server",
  async ([folder, portText = "8000", ...rest]) => {
    invariant(
      folder !== undefined && rest.length === 0,
      "usage: upload_server.ts FOLDER [PORT]",
    );
    invariant((await stat(folder)).isDirectory(), `${folder} is not a folder`);
    const wanted = parseInteger(portText, 10, { min: 0, max: 65535 });
    const server = createServer((request, response) =>
      answer(request, response, folder)
    );
    await once(server.listen(wanted, "127.0.0.1"), "listening");
    const { port } = server.address() as AddressInfo;
    await fprintf(process.stdout, "http://127.0.0.1:%d\n", port);
  },
);
