// Runs a module in a browser, from a server on loopback.

import { visit } from "./browsers.ts";
import { inTempDir } from "./shell.ts";

const NONCE = "plinth";

/** A policy that allows the page's scripts, but not `wasm-unsafe-eval`. */
export const NO_WASM_POLICY =
  `default-src 'self'; script-src 'self' 'nonce-${NONCE}'`;

/**
 * Loads `dir`/program.js with `imports` as its import map, and returns what it
 * logs first, or the error that it throws.
 */
export async function runInBrowser(
  browser: string,
  dir: string,
  imports: Record<string, string>,
  policy?: string,
): Promise<string> {
  const page = `<!doctype html>
<script nonce="${NONCE}" type="importmap">${
    JSON.stringify({ imports })
  }</script>
<script nonce="${NONCE}" type="module">
  console.log = (text) => fetch("/result", { method: "POST", body: text });
  import("/program.js").catch((error) => console.log(error + error.stack));
</script>`;
  const result = Promise.withResolvers<string>();
  const headers = (type: string) => ({
    "content-type": `${type}; charset=utf-8`,
    // These two give the page SharedArrayBuffer.
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
    ...policy && { "content-security-policy": policy },
  });
  await using server = Deno.serve({
    hostname: "127.0.0.1",
    port: 0,
    onListen() {},
  }, async (request) => {
    const { pathname } = new URL(request.url);
    if (pathname === "/result") result.resolve(await request.text());
    if (!pathname.endsWith(".js")) {
      return new Response(page, { headers: headers("text/html") });
    }
    return new Response(await Deno.readFile(dir + pathname), {
      headers: headers("text/javascript"),
    });
  });
  return await inTempDir((profile) =>
    visit(
      browser,
      `http://127.0.0.1:${server.addr.port}/`,
      profile,
      result.promise,
    )
  );
}
