/** What a few neighbouring rows say of the curve through them. */
import { intervalOf, range } from '../../numeric/arrays.js';
import type { Rows } from '../../numeric/spline.js';

type Points = Pick<Rows, 'z' | 'values'>;

export const stepsOf = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);

/** Of the chord from row `i` to row `j`. */
export const slopeOf = ({ z, values }: Points, i: number, j = i + 1): number => (values[j] - values[i]) / (z[j] - z[i]);

/** Half the second derivative of the parabola through three rows. */
export const bendOf = (rows: Points, i: number, j: number, k: number): number =>
  (slopeOf(rows, j, k) - slopeOf(rows, i, j)) / (rows.z[k] - rows.z[i]);

/** How far row `i` lies from the chord of its two neighbours. */
export const offChord = (rows: Points, i: number): number =>
  Math.abs(bendOf(rows, i - 1, i, i + 1) * (rows.z[i] - rows.z[i - 1]) * (rows.z[i + 1] - rows.z[i]));

/** The polynomial through some rows, at `at`, and how far the slack of those rows can move it. */
export function through(
  { z, values, slack }: Rows,
  stencil: readonly number[],
  at: number,
): { value: number; slack: number } {
  const result = { value: 0, slack: 0 };
  for (const i of stencil) {
    let weight = 1;
    for (const j of stencil) if (j !== i) weight *= (at - z[j]) / (z[i] - z[j]);
    result.value += weight * values[i];
    result.slack += Math.abs(weight) * slack[i];
  }
  return result;
}

/** The nearest row at least `reach` beyond row `from`, if there is one. */
export function rowBeyond(z: readonly number[], from: number, direction: 1 | -1, reach: number): number | undefined {
  const at = z[from] + direction * reach;
  if (from + direction < 0 || from + direction >= z.length || at < z[0] || at > z[z.length - 1]) return undefined;
  const below = intervalOf(z, at);
  return direction > 0 ? Math.max(from + 1, below + 1) : Math.min(from - 1, below);
}

/** The two rows of an interval, then up to `count` more, from each side in turn and at least `reach` apart. */
export function stencilOf(z: readonly number[], interval: number, count: number, reach: number): number[] {
  const stencil = [interval, interval + 1];
  let [left, right]: (number | undefined)[] = stencil;
  while (stencil.length < count + 2 && (left ?? right) !== undefined) {
    if (left !== undefined) left = rowBeyond(z, left, -1, reach);
    if (right !== undefined) right = rowBeyond(z, right, 1, reach);
    stencil.push(...[left, right].filter((row) => row !== undefined));
  }
  return stencil.slice(0, count + 2);
}

/** A range of more rows than this is also halved, so that a periodic wall does not take quadratic time. */
const LOPSIDED = 4096;

/** The rows of a polyline that keeps within so many slacks of all the rows, by Douglas and Peucker's method. */
export function verticesOf(rows: Rows, slacks: number): number[] {
  const { z, values, slack } = rows;
  const isVertex = z.map((_, i) => i === 0 || i === z.length - 1);
  const pending = [[0, z.length - 1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [from, to] = next;
    const slope = slopeOf(rows, from, to);
    let [farthest, most] = [-1, 0];
    for (let i = from + 1; i < to; i++) {
      const distance = Math.abs(values[i] - values[from] - slope * (z[i] - z[from]));
      if (distance > most && distance > slacks * slack[i]) [farthest, most] = [i, distance];
    }
    if (farthest < 0) continue;
    const middle = to - from > LOPSIDED ? (from + to) >> 1 : farthest;
    const [first, second] = [Math.min(middle, farthest), Math.max(middle, farthest)];
    isVertex[first] = isVertex[second] = true;
    pending.push([from, first], [first, second], [second, to]);
  }
  return range(z.length).filter((i) => isVertex[i]);
}
