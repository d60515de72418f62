// Finds the events within a time window. Usage: deno run examples/time_window.ts

import process from "node:process";
import { AvlMap } from "@plinth/core/collections";
import { fprintf } from "@plinth/core/io";
import { runCommand } from "./command.ts";

const at = (time: string) => new Date(`2026-03-01T${time}Z`);

const events = new AvlMap<Date, string>([
  [at("09:40"), "alert cleared"],
  [at("08:00"), "deploy started"],
  [at("09:05"), "latency alert"],
  [at("08:55"), "deploy finished"],
  [at("09:20"), "rollback"],
]);

await runCommand("time_window", async () => {
  for (const [time, event] of events.range(at("08:30"), at("09:20"))) {
    const clock = time.toISOString().slice(11, 16);
    await fprintf(process.stdout, "%s %s\n", clock, event);
  }
  const [, before] = events.lower(at("09:05"))!;
  await fprintf(process.stdout, "before the alert: %s\n", before);
});
