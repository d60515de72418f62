// Stores text in SQLite and reads it back, through the raw C API of SQLite's
// WebAssembly build.
// Usage: deno run --allow-read examples/sqlite.ts

import process from "node:process";
import { writeAll } from "@plinth/core/io";
import { ForeignHeap, StructLayout } from "@plinth/core/memory";
import loadSqlite from "@sqlite.org/sqlite-wasm";
import { runCommand } from "./command.ts";

const SQLITE_ROW = 100;
const SQLITE_DONE = 101;
const SQLITE_CONFIG_MEMSTATUS = 9;
const SQLITE_STATUS_MEMORY_USED = 0;

const { memory, exports: c } = (await loadSqlite()).config;

// Have SQLite count the bytes that are in use. It must be told before it starts.
c.sqlite3_shutdown();
c.sqlite3__wasm_config_i(SQLITE_CONFIG_MEMSTATUS, 1);
c.sqlite3_initialize();

const heap = new ForeignHeap({
  memory,
  malloc: c.sqlite3_malloc,
  realloc: c.sqlite3_realloc,
  free: c.sqlite3_free,
});

/** Room for what C returns through pointer arguments. */
const Results = new StructLayout({
  handle: "pointer",
  used: "i32",
  peak: "i32",
});
const handle = Results.field("handle");
const used = Results.field("used");
const peak = Results.field("peak");
const out = heap.malloc(Results.size);

function bytesInUse(): number {
  const status = SQLITE_STATUS_MEMORY_USED;
  check(c.sqlite3_status(status, out + used.offset, out + peak.offset, 0));
  return used.get(heap, out);
}

function check(code: number, expected = 0): void {
  if (code !== expected) {
    throw new Error(heap.readCString(c.sqlite3_errstr(code)));
  }
}

function open(path: string): number {
  const name = heap.mallocCString(path);
  const code = c.sqlite3_open(name, out + handle.offset);
  heap.freeAt(name);
  check(code);
  return handle.get(heap, out);
}

/** Runs one statement, and returns the first column of its rows. */
function query(db: number, sql: string, ...parameters: string[]): string[] {
  const source = heap.mallocCString(sql);
  let code = c.sqlite3_prepare_v2(db, source, -1, out + handle.offset, 0);
  heap.freeAt(source);
  check(code);
  const statement = handle.get(heap, out);
  try {
    for (const [i, text] of parameters.entries()) {
      const address = heap.mallocCString(text);
      // The last argument, SQLITE_TRANSIENT, has SQLite make a copy of its own.
      code = c.sqlite3_bind_text(statement, i + 1, address, -1, -1);
      heap.freeAt(address);
      check(code);
    }
    const rows = [];
    while ((code = c.sqlite3_step(statement)) === SQLITE_ROW) {
      rows.push(heap.readCString(c.sqlite3_column_text(statement, 0)));
    }
    check(code, SQLITE_DONE);
    return rows;
  } finally {
    c.sqlite3_finalize(statement);
  }
}

await runCommand("sqlite", async () => {
  const before = { used: bytesInUse(), size: memory.buffer.byteLength };
  const body = "Grüße, мир, 世界 🌍! ".repeat(300_000);

  const db = open(":memory:");
  query(db, "create table notes (title text, body text)");
  query(db, "insert into notes values (?, ?)", "Überschrift", body);
  const [summary] = query(
    db,
    "select title || ': ' || length(body) || ' characters' from notes",
  );
  const [stored] = query(db, "select body from notes");
  check(c.sqlite3_close_v2(db));

  const report = [
    summary,
    `read back unchanged: ${stored === body}`,
    `memory grew: ${memory.buffer.byteLength > before.size}`,
    `bytes leaked: ${bytesInUse() - before.used}`,
  ];
  heap.freeAt(out);
  await writeAll(process.stdout, `${report.join("\n")}\n`);
});
