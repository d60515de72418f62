import type { Family } from "../family.ts";

export const families: Family[] = [];
