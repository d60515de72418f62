// Runs a module in Chromium, from a server on loopback.

import { inTempDir, run } from "./shell.ts";

const NONCE = "plinth";

/** A policy that allows the page's scripts, but not `wasm-unsafe-eval`. */
export const NO_WASM_POLICY =
  `default-src 'self'; script-src 'self' 'nonce-${NONCE}'`;

/**
 * Loads `dir`/program.js with `imports` as its import map, and returns what it
 * logs first, or the error that it throws.
 */
export async function runInBrowser(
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
  import("/program.js").catch((error) => console.log(error.stack));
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
    visit(`http://127.0.0.1:${server.addr.port}/`, profile, result.promise)
  );
}

/** Keeps `url` open until there is a `result`. */
async function visit(
  url: string,
  profile: string,
  result: Promise<string>,
): Promise<string> {
  const args = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    `--user-data-dir=${profile}`,
    // Chromium does not start as root with its sandbox on.
    ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
    url,
  ];
  const command = Deno.env.get("CHROMIUM") ?? "chromium";
  await run([command, "--version"]);
  const signal = AbortSignal.timeout(120_000);
  const browser = new Deno.Command(command, {
    args,
    signal,
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  // Its helpers hold the pipes too, so this ends once the last of them has.
  const ended = browser.output();
  const text = await Promise.race([result, ended.then(() => undefined)]);
  if (text !== undefined) browser.kill();
  const { stderr } = await ended;
  if (text === undefined) {
    throw new Error(
      `Chromium gave no result\n${new TextDecoder().decode(stderr)}`,
    );
  }
  return text;
}
