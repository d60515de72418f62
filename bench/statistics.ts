/** The middle one of an odd number of samples. */
export function median(samples: number[]): number {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1];
}

/** The mean that suits ratios: 2× and 0.5× average to 1×. */
export function geometricMean(ratios: number[]): number {
  const logs = ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0);
  return Math.exp(logs / ratios.length);
}

/** How one case went: someone else's time over Plinth's. */
export interface Ratio {
  name: string;
  other: string;
  ratio: number;
}

/** The ratio to the fastest of `others`, if there is any. */
export function ratioTo(
  others: Record<string, number>,
  { name, ours }: { name: string; ours: number },
): Ratio | undefined {
  const [fastest] = Object.entries(others).sort((a, b) => a[1] - b[1]);
  return fastest && { name, other: fastest[0], ratio: fastest[1] / ours };
}

/** A family's figure, and its worst case. */
export function summarize(ratios: Ratio[]): { mean: number; worst: Ratio } {
  return {
    mean: geometricMean(ratios.map(({ ratio }) => ratio)),
    worst: ratios.reduce((a, b) => b.ratio < a.ratio ? b : a),
  };
}

/** A ratio, rounded down so that a near loss never reads as a win. */
export function times(ratio: number): string {
  const digits = ratio < 10 ? 2 : 1;
  const scale = 10 ** digits;
  return `${(Math.floor(ratio * scale) / scale).toFixed(digits)}×`;
}

/** One line on a family, for the terminal. */
export function summaryLine(label: string, ratios: Ratio[]): string {
  const { mean, worst } = summarize(ratios);
  const { ratio, name } = worst;
  return `${label}: ${times(mean)}, worst ${times(ratio)} (${name})`;
}
