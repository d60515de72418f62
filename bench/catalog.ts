import { fetchTexts } from "./corpora.ts";
import type { Family } from "./family.ts";

/** The files of families, in the order of the docs. Each is loaded when asked for. */
const FILES: Record<string, () => Promise<{ families: Family[] }>> = {
  programs: () => import("./families/programs.ts"),
  formats: () => import("./families/formats.ts"),
  streams: () => import("./families/streams.ts"),
  keywords: () => import("./families/keywords.ts"),
  search: () => import("./families/search.ts"),
  strings: () => import("./families/strings.ts"),
  text: () => import("./families/text.ts"),
  properties: () => import("./families/properties.ts"),
  codecs: () => import("./families/codecs.ts"),
  bits: () => import("./families/bits.ts"),
  memory: () => import("./families/memory.ts"),
  maps: () => import("./families/maps.ts"),
  lists: () => import("./families/lists.ts"),
  small: () => import("./families/small.ts"),
};

const TOPICS: string[] = Object.keys(FILES);

/**
 * The families that `path` names: all, a `topic`, or one `topic/id`. Each keeps
 * the cases whose names contain `text`, and has its whole path as its `id`.
 */
export async function select(path = "", text = ""): Promise<Family[]> {
  const [topic, id] = path.split("/");
  const found: Family[] = [];
  for (const name of TOPICS.filter((name) => !topic || name === topic)) {
    const { families } = await FILES[name]();
    found.push(...families.map((family) => ({
      ...family,
      id: `${name}/${family.id}`,
      cases: family.cases.filter(({ name }) => name.includes(text)),
    })));
  }
  const chosen = found.filter((family) => !id || family.id === path);
  if (chosen.length === 0) {
    const known = found.length > 0 ? found.map(({ id }) => id) : TOPICS;
    throw new Error(`No family is named ${path}. Try ${known.join(", ")}`);
  }
  const filled = chosen.filter(({ cases }) => cases.length > 0);
  if (filled.length === 0) throw new Error(`No case's name contains ${text}`);
  fetchTexts();
  return filled;
}
