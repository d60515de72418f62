// Draws families on a logarithmic axis. The chart has its own background, since an
// image cannot know the colour of the page it is on.

import { RUNTIME_NAMES } from "../runtimes.ts";
import { times } from "../statistics.ts";
import { figureOf } from "./results.ts";
import type { Row } from "./speed.ts";

const [WIDTH, LEFT, RIGHT, TOP, ROW] = [860, 350, 790, 88, 22];
const TICKS = [0.125, 0.25, 0.5, 1, 2, 4, 8, 16, 32];

/** Plain colours, since some viewers draw a CSS variable as black. */
function colours(...[paper, ink, grid, win, loss]: string[]): string {
  return `text { fill: ${ink} } .paper { fill: ${paper} }
.win { fill: ${win} } .loss { fill: ${loss} }
.grid { stroke: ${grid} } .ink { stroke: ${ink}; fill: none }`;
}

const STYLE = `
text { font-family: system-ui, sans-serif; font-size: 12px }
.title { font-size: 15px; font-weight: 600 }
${colours("#fff", "#1f2328", "#d8dee4", "#54aeff", "#fb8f44")}
@media (prefers-color-scheme: dark) {
${colours("#0d1117", "#e6edf3", "#30363d", "#1f6feb", "#bd561d")}
}`;

/** The place of a ratio on the axis. One beyond its ends sits on the end. */
function xOf(ratio: number): number {
  const share = Math.log2(ratio / TICKS[0]) / (TICKS.length - 1);
  return Math.round(LEFT + Math.min(Math.max(share, 0), 1) * (RIGHT - LEFT));
}

function label(x: number, y: number, text: string, anchor = "start"): string {
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${
    y + 4
  }" text-anchor="${anchor}">${escaped}</text>`;
}

const bar = (from: number, to: number, y: number) =>
  `<path class="${to < from ? "loss" : "win"}" d="M${from} ${
    y - 7
  }H${to}v14H${from}z"/>`;
const nodeMark = (x: number, y: number) =>
  `<circle class="ink" cx="${x}" cy="${y}" r="4"/>`;
const bunMark = (x: number, y: number) =>
  `<path class="ink" d="M${x} ${y - 5}l5 9h-10z"/>`;

/** The chart, as the text of an SVG file. */
export function chart(rows: Row[]): string {
  const height = TOP + ROW * rows.length;
  const title = "The best peer's time over Plinth's: right of 1× is faster";
  const legend = [
    bar(16, 40, 46),
    label(46, 46, RUNTIME_NAMES.deno),
    nodeMark(104, 46),
    label(114, 46, RUNTIME_NAMES.node24),
    bunMark(170, 46),
    label(180, 46, RUNTIME_NAMES.bun),
    label(WIDTH - 16, TOP - 24, RUNTIME_NAMES.deno, "end"),
  ];
  const axis = TICKS.flatMap((tick) => [
    `<path class="${tick === 1 ? "ink" : "grid"}" d="M${xOf(tick)} ${
      TOP - 13
    }V${height - 9}"/>`,
    label(xOf(tick), TOP - 24, `${tick}×`, "middle"),
  ]);
  const marks = rows.flatMap((row, i) => {
    const deno = figureOf(row.deno);
    const y = TOP + ROW * i;
    return [
      label(16, y, row.title),
      bar(xOf(1), xOf(deno), y),
      row.node24.length > 0 ? nodeMark(xOf(figureOf(row.node24)), y) : "",
      row.bun.length > 0 ? bunMark(xOf(figureOf(row.bun)), y) : "",
      label(WIDTH - 16, y, times(deno), "end"),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    `<title>${title}</title><style>${STYLE}</style>`,
    `<rect class="paper" width="100%" height="100%" rx="6"/>`,
    `<text class="title" x="16" y="24">${title}</text>`,
    ...legend,
    ...axis,
    ...marks,
    "</svg>\n",
  ].join("\n");
}
