/** The whole unit box: an even scatter of points, and a descent from each that is lower than its neighbours. */
import { largest, range } from '../arrays.js';
import { descend, trialAt, type Problem, type Trial } from './descent.js';
import type { Point } from './linear-model.js';

/** At most this many of the scattered points start a descent. */
const MOST_DESCENTS = 4;
/** A descent that comes this near to a known minimum, and is no lower, would only find it again. */
const SAME_VALLEY = 0.02;
/** Where few points are possible, up to this many times as many are tried. */
const MOST_TRIES = 20;

/** A sequence without chance, whose first points are evenly spread however many are taken. */
export function scatter(dimensions: number): (n: number) => Point {
  // The golden ratio, and its like in more dimensions: the root of x^(d + 1) = x + 1.
  let root = 1;
  for (let before = 0; root > before;) [before, root] = [root, (1 + root) ** (1 / (dimensions + 1))];
  return (n) => range(dimensions).map((j) => (0.5 + n / root ** (j + 1)) % 1);
}

const apart = (a: Trial, b: Trial): number => largest(a.at.map((x, j) => Math.abs(x - b.at[j])));

function valleysAmong(trials: readonly Trial[]): Trial[] {
  const isLowest = (trial: Trial): boolean =>
    trials
      .filter((other) => other !== trial)
      .sort((a, b) => apart(a, trial) - apart(b, trial))
      .slice(0, trial.at.length + 1)
      .every(({ peak }) => peak >= trial.peak);
  return trials.filter(isLowest).sort((a, b) => a.peak - b.peak);
}

export interface Search {
  readonly start: Point;
  readonly points: number;
  /** Another minimum must be lower by this to be chosen over the one that the start leads to. */
  readonly preference: number;
  readonly onProgress?: (share: number) => void;
}

/** Undefined if no point that was tried is possible. */
export async function search(
  problem: Problem,
  { start, points, preference, onProgress }: Search,
): Promise<Trial | undefined> {
  const pointAt = scatter(start.length);
  const own = await trialAt(problem, start);
  const trials: Trial[] = [];
  for (let n = 0; trials.length < points && n < MOST_TRIES * points; n++) {
    const trial = await trialAt(problem, pointAt(n));
    if (trial) trials.push(trial);
    onProgress?.(trials.length / points / 2);
  }
  const starts = [own ?? [], valleysAmong(trials).slice(0, MOST_DESCENTS)].flat();
  const minima: Trial[] = [];
  const isWasted = (trial: Trial): boolean =>
    minima.some((known) => known.peak <= preference || (apart(known, trial) < SAME_VALLEY && known.peak <= trial.peak));
  for (const from of starts) {
    minima.push(await descend(problem, from, { isWasted }));
    onProgress?.((1 + minima.length / starts.length) / 2);
  }
  const [first, lowest] = [minima.at(0), minima.toSorted((a, b) => a.peak - b.peak).at(0)];
  return first && lowest && lowest.peak < first.peak - preference ? lowest : first;
}
