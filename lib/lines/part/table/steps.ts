/** Rows that share a `z`: a joint, a step, a thin fin, or only an accident of rounding. */
import { greatest } from 'd3-array';
import { range } from '../../numeric/arrays.js';
import { picked, type Rows } from '../../numeric/spline.js';
import type { Precision } from './precision.js';

/** Rows that one smooth curve goes through. Two that meet share a row, unless the column steps there. */
export interface Run {
  readonly rows: Rows;
  readonly followsStep: boolean;
}

/** The length given to a fin, and to the line beyond a step at either end, as a share of the whole. */
const THIN = 1e-6;

/** The first and last row of each group with one `z`. */
function groupsOf(z: readonly number[]): [number, number][] {
  const firsts = range(z.length).filter((i) => z[i] !== z[i - 1]);
  return firsts.map((first, k) => [first, (firsts[k + 1] ?? z.length) - 1]);
}

/** Whether only noise, or the rounding of `z`, parts two rows with one `z`. */
function isBlurred({ rows: { values, slack }, mayCollide, noise }: Precision, i: number, j: number): boolean {
  const jump = Math.abs(values[i] - values[j]);
  return (mayCollide || (noise > 0 && jump > 0)) && jump <= slack[i] + slack[j];
}

/** Gives a length to what has none in the table. A `radius` that runs to the axis at an end only closes a drawing. */
export function withThinParts(precision: Precision, isRadius: boolean): Precision {
  const { z, values } = precision.rows;
  const differ = (i: number, j: number): boolean => values[i] !== values[j] && !isBlurred(precision, i, j);
  const placed = groupsOf(z).flatMap(([first, last]): [number, number][] => {
    const at = z[first];
    if (first === last) return [[first, at]];
    const [isStart, isEnd] = [first === 0, last === z.length - 1];
    const thin = Math.min(THIN * (z[z.length - 1] - z[0]), (isEnd ? at - z[first - 1] : z[last + 1] - at) / 4);
    const own = range(last - first + 1).map((k) => first + k);
    if (isRadius && (isStart || isEnd) && values[isStart ? first : last] === 0) return [[isStart ? last : first, at]];
    if (isStart && differ(first, last))
      return [
        [first, at],
        [first, at + thin],
        [last, at + thin],
      ];
    if (isEnd && differ(first, last))
      return [
        [first, at - thin],
        [last, at - thin],
        [last, at],
      ];
    const beyond = (i: number): number => (values[i] - values[first]) * (values[i] - values[last]);
    const tip = greatest(own, beyond) ?? first;
    const isFin = !isStart && !isEnd && beyond(tip) > 0 && differ(tip, first) && differ(tip, last);
    return isFin
      ? [
          [first, at],
          [tip, at],
          [tip, at + thin],
          [last, at + thin],
        ]
      : own.map((i) => [i, at]);
  });
  const rows = picked(
    precision.rows,
    placed.map(([row]) => row),
  );
  return { ...precision, rows: { ...rows, z: placed.map(([, at]) => at) } };
}

export function runsBetweenSteps(precision: Precision): Run[] {
  const { rows } = precision;
  const runs = [{ kept: [] as number[], followsStep: false }];
  for (const [first, last] of groupsOf(rows.z)) {
    runs[runs.length - 1].kept.push(first);
    if (first === 0 || first === last || isBlurred(precision, first, last)) continue;
    runs.push({ kept: [last], followsStep: rows.values[first] !== rows.values[last] });
  }
  return runs.flatMap(({ kept, followsStep }) => (kept.length > 1 ? { rows: picked(rows, kept), followsStep } : []));
}
