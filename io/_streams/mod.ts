// The stream machinery: one interface to everything that bytes come from, and one
// to everything that they go to.
//
// A method's name does not tell its contract. `read` fills an array on a Deno
// file, gives `{ bytesRead }` on a FileHandle, and on a Node stream gives `null`
// for "nothing yet". So one file recognises each kind of object, and a small
// adapter turns it into a `Source` or a `Sink`. No loop knows a kind.
//
//   ends.ts           the `Source` and `Sink` interfaces
//   kinds.ts          recognises a source or destination, and picks its adapter
//   state.ts          all that is remembered about a user's object between calls
//   reader.ts, writer.ts, web.ts, iterable.ts, bun.ts, node_*.ts   the adapters
//   chunks.ts         turns a stream's values into chunks of bytes
//   read_buffers.ts   the memory that a Reader is read into
//   read_some.ts      retries empty reads
//   give_back.ts      returns unconsumed bytes to a Reader
//   lookahead.ts      the buffer behind `BufferedReader`, `toReader` and `readLines`
//   part.ts           the iterables of `chunksUntil` and `batches`
//   write.ts          retries short writes
//   turns.ts          runs overlapping calls in order
//
// Nothing here measures how long an end takes. A call is waited for, or is not, by
// the kind of its end.

export { chunksOf } from "./chunks.ts";
export type { Sink, Source } from "./ends.ts";
export { takeKept } from "./give_back.ts";
export { flushDestination, holdSink, openSink, openSource } from "./kinds.ts";
export { Lookahead } from "./lookahead.ts";
export { type Measure, partOf } from "./part.ts";
export { COPY_BUFFER_SIZE, joinChunks, ReadBuffers } from "./read_buffers.ts";
export { readSomeSync } from "./read_some.ts";
export { readerOfBytes } from "./reader.ts";
export { knownStateOf, type State, stateOf } from "./state.ts";
export { ignore, nextTurn, Turns } from "./turns.ts";
export { inTurn, offer, writeFully, writeFullySync } from "./write.ts";
export { closeWriter, flushWriter } from "./writer.ts";
