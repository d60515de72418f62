import type { Workload } from "./workload.ts";

/** The workload files. Each is loaded only when asked for. */
const FILES: Record<string, () => Promise<{ workloads: Workload[] }>> = {
  "bits": () => import("./workloads/bits.ts"),
  "memory": () => import("./workloads/memory.ts"),
  "strings/search": () => import("./workloads/search.ts"),
  "strings/format": () => import("./workloads/format.ts"),
  "collections/maps": () => import("./workloads/maps.ts"),
  "collections/lists": () => import("./workloads/lists.ts"),
  "io/streams": () => import("./workloads/streams.ts"),
  "io/text": () => import("./workloads/text.ts"),
};

/** The topics that start with `prefix`, such as "strings" or "strings/search". */
export function topicsUnder(prefix = ""): string[] {
  return TOPICS.filter((name) => name.startsWith(prefix));
}

/** The names of the workload files, each starting with its domain. */
export const TOPICS: string[] = Object.keys(FILES);

/** The workloads of the topics under `topic` whose names contain `text`. */
export async function select(topic = "", text = ""): Promise<Workload[]> {
  const chosen: Workload[] = [];
  for (const name of topicsUnder(topic)) {
    const { workloads } = await FILES[name]();
    chosen.push(...workloads.filter(({ name }) => name.includes(text)));
  }
  if (chosen.length === 0) {
    throw new Error(`No workload matches. The topics are ${TOPICS.join(", ")}`);
  }
  return chosen;
}
