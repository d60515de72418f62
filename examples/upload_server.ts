// Stores uploaded files in a folder, each under a new name, and answers with a list
// of them. An upload that fails leaves nothing behind. It listens on loopback only,
// and sets no limit on the size or number of files.
// Usage: deno run -RWN examples/upload_server.ts FOLDER [PORT]
// Then:  curl -F file=@README.md http://127.0.0.1:8000

import { open, rm } from "node:fs/promises";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import process from "node:process";
import { storeFiles } from "./multipart.ts";

const [folder, port = "8000"] = process.argv.slice(2);
if (folder === undefined) {
  console.error("usage: upload_server.ts FOLDER [PORT]");
  process.exit(1);
}

async function store(request: IncomingMessage): Promise<object[]> {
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

const server = createServer(async (request, response) => {
  try {
    const files = await store(request);
    response.writeHead(201, { "content-type": "application/json" });
    response.end(JSON.stringify(files));
  } catch (error) {
    console.error(String(error));
    const malformed = error instanceof SyntaxError ||
      error instanceof RangeError;
    response.writeHead(malformed ? 400 : 500, { connection: "close" }).end();
  }
}).listen(Number(port), "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
