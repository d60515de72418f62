import * as plinth from "@plinth/core";
import { utf8 } from "../../support.ts";
import { big, bytes, choice, kind, options, size } from "../arguments.ts";
import { each } from "./common.ts";

const bitOrder = options({ order: choice("lsb") });

export const FUNCTIONS = {
  BitReader: [bytes("ab"), bitOrder],
  BitWriter: [bitOrder],
};

export const OBJECTS = {
  BitReader: [
    () => new plinth.BitReader(utf8("0123456789")),
    each("read readSigned readBig readBytes peek skip", size(3)),
  ],
  BitWriter: [() => new plinth.BitWriter().write(5, 3), {
    write: [size(2), size(3)],
    writeSigned: [
      kind(-2, [4, -5, 0.5, NaN, Infinity, 1n, "1", null]),
      size(3),
    ],
    writeBig: [big(2n), size(40)],
  }],
};
