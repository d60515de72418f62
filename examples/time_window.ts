// Finds the events within a time window. Usage: deno run examples/time_window.ts

import { AvlMap } from "@plinth/core/collections";

const at = (time: string) => new Date(`2026-03-01T${time}Z`);

const events = new AvlMap<Date, string>([
  [at("09:40"), "alert cleared"],
  [at("08:00"), "deploy started"],
  [at("09:05"), "latency alert"],
  [at("08:55"), "deploy finished"],
  [at("09:20"), "rollback"],
]);

for (const [time, event] of events.range(at("08:30"), at("09:20"))) {
  console.log(time.toISOString().slice(11, 16), event);
}
console.log("before the alert:", events.lower(at("09:05"))?.[1]);
