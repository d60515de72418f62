// The stream machinery: one interface to everything that bytes come from, one to
// everything that they go to, and the loops that run on those two.
//
// A method's name does not tell its contract. `read` fills an array on a Deno
// file, gives `{ bytesRead }` on a FileHandle, and on a Node stream gives `null`
// for "nothing yet". So one file recognises each kind of object, and a small
// adapter turns it into a `Source` or a `Sink`. No loop knows a kind.
//
//   kinds.ts          recognises a source or destination, and picks its adapter
//   source.ts         the `Source` interface, and what all stream sources share
//   sink.ts           the `Sink` interface
//
//   reader.ts         Deno's Reader, and Node's FileHandle as a source
//   writer.ts         Deno's Writer, and Node's FileHandle as a destination
//   web.ts            web streams, their readers and writers, and Blob
//   iterable.ts       async iterables
//   node_readable.ts  Node's Readable, readable-stream and streamx
//   node_writable.ts  the same for Writable
//   node_stream.ts    what those two share, such as the guard for late errors
//   bun.ts            Bun's files, file sinks and sockets
//
//   pump.ts           the loop of `copy`, and its account of the bytes
//   write.ts          the loop of `writeAll`
//   lookahead.ts      the buffer behind `BufferedReader`, `toReader` and `readLines`
//   line_scanner.ts   takes lines from that buffer
//   read_buffers.ts   the memory that a Reader is read into
//   turns.ts          runs overlapping calls in order, and bounds a wait
//
// Some state belongs to a user's object and not to one call: the queue of writes
// to a destination, its listeners or lock, and bytes given back to a Reader.
// That state is kept in WeakMaps, so it lasts only as long as the object.

export { flushDestination, holdSink, openSink, openSource } from "./kinds.ts";
export { LineScanner } from "./line_scanner.ts";
export { Lookahead, lookaheadOf } from "./lookahead.ts";
export { Pump, type PumpOptions } from "./pump.ts";
export { CHUNK_SIZE, COPY_BUFFER_SIZE, ReadBuffers } from "./read_buffers.ts";
export { takeUnread } from "./reader.ts";
export { inTurn, type Sink } from "./sink.ts";
export { chunksOf } from "./source.ts";
export { ignore, Turns, within } from "./turns.ts";
export { writeFully, writeFullySync } from "./write.ts";
export { closeWriter, flushWriter } from "./writer.ts";
