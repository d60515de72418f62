// Turns the arguments of a log call into one safe line, and delivers it.
//
// The arguments become a message, by printf where the first is a format that
// suits the others, and otherwise by showing each value. The message is then
// escaped, so that nothing in it can end the line or control a terminal.
//
//   message.ts         joins the arguments of a call into a message
//   show.ts            the text of an error, an object or any other value
//   escape.ts          escapes control characters, and bounds the length
//   call_site.ts       finds the caller's file and line
//   console_output.ts  recognises a console, and picks its method for a level
//   stream_output.ts   queues lines for any other destination, and keeps its failure
//
// A program logs when something has gone wrong, often with the very value that
// is broken, so making a message never throws. The platforms' `inspect` is not
// used: browsers have none, and the others differ in their text.

export { type Callee, callSite } from "./call_site.ts";
export { isConsole, writeToConsole } from "./console_output.ts";
export { escapeControls, escapeLineBreaks } from "./escape.ts";
export { MessageMaker } from "./message.ts";
export { LogOutput } from "./stream_output.ts";
