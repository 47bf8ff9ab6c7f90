/** Complex residuals as linear functions of a step, and the step that makes the largest of them least. */
import { solve } from 'yalps';
import { largest, range } from '../arrays.js';
import { magnitude, plus, scaled, type Complex } from '../complex.js';

export type Point = readonly number[];

export interface LinearModel {
  readonly values: readonly Complex[];
  /** By variable, then residual. */
  readonly slopes: readonly (readonly Complex[])[];
}

/** The steps whose product with `normal` is at most `room`, which is not negative. */
export interface HalfSpace {
  readonly normal: Point;
  readonly room: number;
}

export const dot = (a: Point, b: Point): number => a.reduce((sum, value, j) => sum + value * b[j], 0);
export const peakOf = (residuals: readonly Complex[]): number => largest(residuals.map(magnitude));

export const predicted = ({ values, slopes }: LinearModel, step: Point): Complex[] =>
  values.map((value, i) => slopes.reduce((sum, column, j) => plus(sum, scaled(column[i], step[j])), value));

/** Tangents are added until the step is within this share of the best gain, or for this many rounds. */
const [GAP, MOST_ROUNDS] = [0.01, 100];
/** A move across the whole box costs this share of the peak, so that a variable without effect stays where it is. */
const COST_OF_MOVING = 1e-4;

/**
 * Kelley's cutting planes. A magnitude is at least its component along any direction, which is linear in the step. So
 * each round solves a linear program, and adds the direction of the residual that is then the largest.
 */
export function bestStep(model: LinearModel, low: Point, high: Point, limits: readonly HalfSpace[]): Point {
  const peak = peakOf(model.values);
  const still = low.map(() => 0);
  // The unknowns are the shares of the way to each side of the box, and the gain as a share of the peak.
  const moves = range(low.length).flatMap((j) => [low[j], high[j]].map((reach) => ({ j, reach })));
  const rows = [
    ...moves.map((move) => ({ moves: moves.map((each) => Number(each === move)), gain: 0, max: 1 })),
    { moves: moves.map(() => 0), gain: 1, max: 1 },
    ...limits.map(({ normal, room }) => ({
      moves: moves.map(({ j, reach }) => normal[j] * reach),
      gain: 0,
      max: room,
    })),
  ];
  let [best, bestPeak, residuals] = [still, peak, model.values];
  for (let round = 0; round < MOST_ROUNDS && bestPeak > 0; round++) {
    const sizes = residuals.map(magnitude);
    const i = sizes.indexOf(largest(sizes));
    const along = (z: Complex): number => dot(z, residuals[i]) / (sizes[i] * peak);
    const tangent = moves.map(({ j, reach }) => along(model.slopes[j][i]) * reach);
    rows.push({ moves: tangent, gain: 1, max: Math.max(0, 1 - along(model.values[i])) });

    const column = (worth: number, entries: number[]): [number, number][] => [[-1, worth], ...entries.entries()];
    const { status, result, variables } = solve<number, number>({
      direction: 'maximize',
      objective: -1,
      constraints: rows.map(({ max }, row) => [row, { max }] as const),
      variables: [
        ...moves.map(({ reach }, m) => {
          const entries = rows.map((row) => row.moves[m]);
          return [m, column(-COST_OF_MOVING * Math.abs(reach), entries)] as const;
        }),
        [
          moves.length,
          column(
            1,
            rows.map(({ gain }) => gain),
          ),
        ],
      ],
    });
    if (status !== 'optimal') break;
    const step = [...still];
    for (const [m, share] of variables) if (m < moves.length) step[moves[m].j] += share * moves[m].reach;
    residuals = predicted(model, step);
    if (peakOf(residuals) < bestPeak) [best, bestPeak] = [step, peakOf(residuals)];
    if (1 - bestPeak / peak >= (1 - GAP) * result) break;
  }
  return best;
}
