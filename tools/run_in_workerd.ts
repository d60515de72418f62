// Runs a worker's `test` handler in workerd, Cloudflare's runtime, unbundled.

import { filesIn, run } from "./shell.ts";

const WORKERD = ["npx", "-y", "workerd@1.20261211.1"];

/** A recent compatibility date, and one before 2025-05-05, which has no `WeakRef`. */
export const COMPATIBILITY_DATES = ["2026-12-01", "2024-01-01"];

/** Runs `dir`/worker.js, to which the package installed in `dir` is ./plinth. */
export async function runInWorkerd(dir: string, date: string): Promise<void> {
  const home = "node_modules/@plinth/core";
  const module = (name: string, path: string) =>
    `(name = "${name}", esModule = embed "${path}")`;
  const modules = filesIn(`${dir}/${home}`, ".js").map((path) => {
    const inner = path.slice(`${dir}/${home}`.length);
    return module(`plinth${inner}`, home + inner);
  });
  Deno.writeTextFileSync(
    `${dir}/worker.capnp`,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [${[module("worker.js", "worker.js"), ...modules]}],
      compatibilityDate = "${date}",
    ))]);`,
  );
  await run([...WORKERD, "test", "worker.capnp"], dir);
}
