/**
 * The options for reading and writing properties files.
 *
 * @module
 */

/** The syntax of a properties file. */
export interface PropertiesSyntax {
  /**
   * `"java"`, the default, is that of `java.util.Properties`. `"strict"` is
   * `key = value`, trimmed and with no escapes, and takes the other options.
   */
  dialect?: "java" | "strict";
  /** What stands between key and value. The default is `"="`. */
  delimiter?: string;
  /**
   * What starts a comment, at the start of a line or after white space. The default
   * is `"#"`. Each character of a string is a marker; for longer ones, pass an array.
   */
  comments?: string | readonly string[];
  /** What continues an entry on the next line. The default is `"\\"`, and `""` turns it off. */
  continuation?: string;
}

/** Options for reading properties. */
export interface PropertiesOptions extends PropertiesSyntax {
  /**
   * The encoding of bytes that have no byte order mark, as `TextDecoder` names
   * it. The default is to tell UTF-8, UTF-16 and Windows-1252 apart.
   */
  encoding?: string;
  /** The most characters in a line, or in the lines of one entry. The default is 2^24. */
  maxLineLength?: number;
}

/** Anything that takes entries, such as a `Map` or a `BytesMap`. */
export interface PropertiesSink {
  /** Called for each entry in order, again if a key is repeated. */
  set(key: string, value: string): unknown;
}
