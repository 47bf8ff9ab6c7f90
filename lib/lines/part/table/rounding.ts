/** The grid that a column was rounded to. Its digits only set a floor: converted inches lie on a coarser one. */
import { median } from 'd3-array';
import { largest, range } from '../../numeric/arrays.js';
import type { Rows } from '../../numeric/spline.js';
import { offChord, rowBeyond, slopeOf, stepsOf } from './chords.js';
import { isTooSmooth } from './noise.js';
import type { Column, Numbers } from './reading.js';

/** Numbers on a grid coarser than this share of the scale were chosen, unless they show the jitter of rounding. */
const COARSE = 0.02;
/** So many distinct values, or rows that jitter, are no accident. */
const SEVERAL = 5;

const distinct = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
export const isVaried = ({ values }: Numbers): boolean => new Set(values).size >= SEVERAL;

/** The smallest gap between values is tried as up to so many steps of a grid. */
const GRID_STEPS = 60;
/** A step under this many slacks cannot be told from the slack. */
const FINEST_STEP = 8;
/** A grid is believed if values would fall on it by luck less often than this. */
const LUCK = 1e-5;

/** The step of a grid that all the values lie on, such as 0.00254 for tenths of a mil in mm, or 0. */
function gridOf(values: readonly number[], slack: number): number {
  const gaps = stepsOf(distinct(values)).sort((a, b) => a - b);
  for (let parts = 1; parts <= GRID_STEPS && gaps[0] / parts > FINEST_STEP * slack; parts++) {
    let [step, error, luck] = [gaps[0] / parts, (2 * slack) / parts, 1];
    const fits = gaps.slice(1).every((gap) => {
      const count = Math.round(gap / step);
      const allowed = 2 * slack + count * error;
      if (Math.abs(gap - count * step) > allowed) return false;
      luck *= Math.min(1, (2 * allowed) / step);
      if (allowed < step / 4) [step, error] = [gap / count, (2 * slack) / count];
      return true;
    });
    if (fits && luck < LUCK) return step;
  }
  return 0;
}

/** Inches are believed up to this share of the scale, and if values would be whole mils by luck less often than this. */
const INCHES = { coarsest: 0.03, luck: 1e-3 };

/** Even two or three values give away that they were converted from inches: 2.54 times a power of ten is their grid. */
function inchGridOf(levels: readonly number[], slack: number, most: number): number {
  const coarsest = 2.54 * 10 ** Math.floor(Math.log10(most / 2.54));
  for (let step = coarsest; ((2 * slack) / step) ** levels.filter(Boolean).length < INCHES.luck; step /= 10)
    if (levels.every((value) => Math.abs(value - step * Math.round(value / step)) <= slack)) return step;
  return 0;
}

/** In steps of the grid: rounding alone moves a row off its neighbours' chord by a half, and hardly by less than the first or more than the second. */
const JITTER = { least: 0.05, most: 0.76 };

/** Whether the rows leave the chords of their neighbours mostly by less than one step of the grid, as rounding makes them. */
function jitters(rows: Pick<Rows, 'z' | 'values'>, step: number, share: number): boolean {
  const bent = range(rows.z.length - 2)
    .map((i) => offChord(rows, i + 1))
    .filter((distance) => distance > JITTER.least * step);
  const slight = bent.filter((distance) => distance < JITTER.most * step).length;
  return slight >= SEVERAL && slight >= share * bent.length;
}

/** Half a step of the grid that each value was rounded to. `digits` is what the digits alone suggest. */
export function roundingOf(column: Column, digits: readonly number[], scale: number, floor: number): number[] {
  const { values } = column;
  const rows = { z: column.z.values, values };
  const levels = distinct(values);
  const isCoarser = (step: number): boolean => step > 2.5 * largest(digits);
  const isBelieved = (step: number, isPlain: boolean): boolean =>
    step <= COARSE * scale
      ? isPlain || jitters(rows, step, 0)
      : levels.length >= SEVERAL - 1 && jitters(rows, step, 0.5);
  if (levels.length === 1) return values.map(() => 0);
  const step = gridOf(values, largest(column.written) + floor) || gridOf(values, floor);
  // An exact cone or parabola lies on a grid too.
  const sloping = range(values.length).filter((i) => values[i] !== values[i - 1]);
  const [at, own] = [rows.z, values].map((all) => sloping.map((i) => all[i]));
  const sizes = new Set(stepsOf(levels).map((gap) => Math.round(gap / step))).size;
  const isPlain =
    sizes >= SEVERAL &&
    !isTooSmooth(
      at,
      own,
      at.map(() => step / 2),
      2,
    );
  if (isCoarser(step) && isBelieved(step, isPlain)) return values.map(() => step / 2);
  const inches = inchGridOf(levels, largest(column.written) + floor, INCHES.coarsest * scale);
  if (isCoarser(inches)) return values.map(() => inches / 2);
  return isBelieved(2 * (median(digits) ?? 0), true) ? [...digits] : values.map(() => 0);
}

/** Values of `z` on a grid coarser than this share of their usual spacing were chosen, unless many of them repeat. */
const CHOSEN_Z = 0.2;
/** Nobody chooses this many uneven rows one by one. */
export const MANY_ROWS = 60;

/** How far each `z` may be off: not at all, if the values look chosen. */
export function roundingOfZ({ values: z, written, unpadded }: Numbers): number[] {
  const steps = stepsOf(z).filter((step) => step > 0);
  const grid = inchGridOf(distinct(z), largest(written), largest(steps));
  const slack = unpadded.map((own) => Math.max(own, grid / 2));
  const isChosen = steps.length > 0.9 * (z.length - 1) || z.length < MANY_ROWS;
  return isChosen && largest(slack) > CHOSEN_Z * (median(steps) ?? 0) ? z.map(() => 0) : slack;
}

/** With too few rows to tell by their smoothness, a `z` that is this much coarser than the values was chosen. */
const [ROWS_TO_TELL, FEWER_DIGITS] = [25, 20];
/** A slope is taken over at least this many times the slack of `z`. */
const SLOPE_REACH = 6;

/** How far the rounding of `z` moves each value: not at all, if the values are too smooth for it. */
export function slackFromZ(
  z: readonly number[],
  zSlack: readonly number[],
  values: readonly number[],
  rounding: readonly number[],
): number[] {
  // The gentler side counts, so that a steep face does not loosen the flats beside it.
  const moved = z.map((_, i) => {
    const slack = zSlack[i];
    const sides = ([-1, 1] as const).map((side) => {
      const j = rowBeyond(z, i, side, SLOPE_REACH * slack);
      return j === undefined ? NaN : Math.abs(slopeOf({ z, values }, i, Math.min(Math.max(j + side, 0), z.length - 1)));
    });
    const [gentle, steep = gentle] = sides.filter(Number.isFinite).sort((a, b) => a - b);
    return slack * (gentle === undefined ? 0 : Math.min(steep, 2 * gentle));
  });
  const sloping = range(z.length).filter((i) => moved[i] > 2 * rounding[i]);
  const [at, own, sizes] = [z, values, moved].map((all) => sloping.map((i) => all[i]));
  const isChosen = z.length < ROWS_TO_TELL && largest(zSlack) > FEWER_DIGITS * largest(rounding);
  return isChosen || isTooSmooth(at, own, sizes, SEVERAL) ? z.map(() => 0) : moved;
}
