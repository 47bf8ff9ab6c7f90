/** How well a column is known. Its digits only set a floor: padded zeros, converted inches and noise all hide the rest. */
import { mean, median } from 'd3-array';
import { largest, range, smallest } from '../../numeric/arrays.js';
import type { Rows } from '../../numeric/spline.js';
import { offChord, rowBeyond, slopeOf } from './chords.js';
import type { Column, Numbers } from './reading.js';

export interface Precision {
  /** With the slack that a fit may use. */
  readonly rows: Rows;
  /** Whether two rows may have one `z` only because it was rounded. */
  readonly mayCollide: boolean;
  /** The standard deviation of the noise, or 0 if none was found. */
  readonly noise: number;
  /** That of the noise which the rows are too few to tell from the shape. */
  readonly hiddenNoise: number;
  /** A row that is out of line by this much makes no corner, since it may be such noise. */
  readonly wobble: number;
}

/** What arithmetic in doubles leaves, as a share of the largest value. */
const FLOOR = 1e-11;
/** Numbers on a grid coarser than this share of the scale were chosen, unless they show the jitter of rounding. */
const COARSE = 0.02;
/** Roughness above this share of the scale is the shape of the part, and not noise. */
const NOISIEST = 0.03;
/** Roughness under this share of the scale is more likely noise than a list of vertices. */
const SLIGHT_NOISE = 0.005;
/** So many distinct values, or rows that jitter, are no accident. */
const SEVERAL = 5;
const UNIFORM_SPREAD = 1 / Math.sqrt(3);

const floorOf = (values: readonly number[]): number => FLOOR * largest(values.map(Math.abs)) || FLOOR;
const distinct = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
const stepsOf = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);
export const isVaried = ({ values }: Numbers): boolean => new Set(values).size >= SEVERAL;

/** The smallest gap between values is tried as up to so many steps of a grid. */
const GRID_STEPS = 60;
/** A grid is believed if values would fall on it by luck less often than this. */
const LUCK = 1e-5;

/** The step of a grid that all the values lie on, such as 0.00254 for tenths of a mil in mm, or 0. */
function gridOf(values: readonly number[], slack: number): number {
  const gaps = stepsOf(distinct(values)).sort((a, b) => a - b);
  for (let parts = 1; parts <= GRID_STEPS && gaps[0] / parts > 8 * slack; parts++) {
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

/** Whether the rows leave the chords of their neighbours mostly by less than one step of the grid, as rounding makes them. */
function jitters(rows: Pick<Rows, 'z' | 'values'>, step: number, share: number): boolean {
  const bent = range(rows.z.length - 2)
    .map((i) => offChord(rows, i + 1))
    .filter((distance) => distance > step / 20);
  const slight = bent.filter((distance) => distance < 0.76 * step).length;
  return slight >= SEVERAL && slight >= share * bent.length;
}

/** Half a step of the grid that each value was rounded to. `digits` is what the digits alone suggest. */
function roundingOf(column: Column, digits: readonly number[], scale: number, floor: number): number[] {
  const { values } = column;
  const rows = { z: column.z.values, values };
  const levels = distinct(values);
  const isBelieved = (step: number, isPlain: boolean): boolean =>
    step <= COARSE * scale
      ? isPlain || jitters(rows, step, 0)
      : levels.length >= SEVERAL - 1 && jitters(rows, step, 0.5);
  if (levels.length === 1) return values.map(() => 0);
  const step = gridOf(values, largest(column.written) + floor) || gridOf(values, floor);
  // An exact cone lies on a grid too, but with only one size of gap.
  const sizes = new Set(stepsOf(levels).map((gap) => Math.round(gap / step))).size;
  if (step > 2.5 * largest(digits) && isBelieved(step, sizes >= SEVERAL)) return values.map(() => step / 2);
  const inches = inchGridOf(levels, largest(column.written) + floor, INCHES.coarsest * scale);
  if (inches > 2.5 * largest(digits)) return values.map(() => inches / 2);
  return isBelieved(2 * (median(digits) ?? 0), true) ? [...digits] : values.map(() => 0);
}

/** Differences of these orders are tried, each at no more than so many places. */
const [ORDERS, PLACES] = [[2, 3, 4, 6, 8, 10], 500];

/** Divided differences of one order, scaled so that errors of standard deviation `sizes` give them one of 1. */
function differencesOf(
  z: readonly number[],
  values: readonly number[],
  order: number,
  sizes?: readonly number[],
): number[] {
  const differences: number[] = [];
  for (let i = 0; i + order < z.length; i += Math.ceil(z.length / PLACES)) {
    let [sum, squares] = [0, 0];
    for (let j = i; j <= i + order; j++) {
      let weight = 1;
      for (let k = i; k <= i + order; k++) if (k !== j) weight *= (z[i + order] - z[i]) / (z[j] - z[k]);
      sum += weight * (values[j] - values[i]);
      squares += (weight * (sizes?.[j] ?? 1)) ** 2;
    }
    // A difference across a repeated z says nothing.
    if (Number.isFinite(squares) && squares > 0) differences.push(Math.abs(sum) / Math.sqrt(squares));
  }
  return differences;
}

/** The median of the size of a normal deviate. */
const NORMAL_MEDIAN = 0.6745;

/** A difference beyond this many standard deviations belongs to the shape. */
const OUTLIER = 3.5;

/** A root mean square that leaves out the large differences at corners and transitions, even if they are many. */
function typical(differences: readonly number[], least: number): number {
  let size = (median(differences) ?? 0) / NORMAL_MEDIAN;
  for (let kept = differences, count = Infinity; kept.length < count;) {
    const bound = OUTLIER * Math.max(Math.min(size, (median(kept) ?? 0) / NORMAL_MEDIAN), least);
    [count, kept] = [kept.length, kept.filter((each) => each <= bound)];
    size = Math.sqrt(mean(kept, (each) => each * each) ?? 0);
  }
  return size;
}

/** Fewer differences than this cannot tell noise from shape. */
const ENOUGH_DIFFERENCES = 12;
/** Orders agree on the noise if they are within this factor. */
const AGREEMENT = 1.3;

/** The differences of a smooth curve fall with their order, and those of noise do not. */
function roughnessOf(
  z: readonly number[],
  values: readonly number[],
  least: number,
): { size: number; isNoise: boolean } {
  const byOrder = ORDERS.filter((order) => order <= Math.max(2, z.length / 2))
    .map((order) => ({ order, differences: differencesOf(z, values, order) }))
    .filter(({ differences }) => differences.length > 0)
    .map(({ order, differences }) => ({ order, count: differences.length, size: typical(differences, least) }));
  if (byOrder.length === 0) return { size: 0, isNoise: false };
  const best = smallest(byOrder.map(({ size }) => size));
  const level = byOrder.filter(({ size }) => size <= (AGREEMENT + 4 / Math.sqrt(z.length)) * best);
  return {
    size: largest(level.map(({ size }) => size)) / 2 + best / 2,
    isNoise: level[level.length - 1].order - level[0].order >= 2 && level[0].count >= ENOUGH_DIFFERENCES,
  };
}

/** Values of `z` on a grid coarser than this share of their usual spacing were chosen, unless many of them repeat. */
const CHOSEN_Z = 0.2;
/** Nobody chooses this many uneven rows one by one. */
const MANY_ROWS = 60;

/** How far each `z` may be off: not at all, if the values look chosen. */
function roundingOfZ({ values: z, written, unpadded }: Numbers): number[] {
  const steps = stepsOf(z).filter((step) => step > 0);
  const grid = gridOf(z, largest(written)) || inchGridOf(distinct(z), largest(written), largest(steps));
  const slack = unpadded.map((own) => Math.max(own, grid / 2));
  const isChosen = steps.length > 0.9 * (z.length - 1) || z.length < MANY_ROWS;
  return isChosen && largest(slack) > CHOSEN_Z * (median(steps) ?? 0) ? z.map(() => 0) : slack;
}

/** Where rows are too few to tell, a `z` that is this much coarser than the values was chosen. */
const FEWER_DIGITS = 20;
/** A slope is taken over at least this many times the slack of `z`. */
const SLOPE_REACH = 6;

/** How far the rounding of `z` moves each value: not at all, if the values are too smooth for it. */
function slackFromZ(
  z: readonly number[],
  zSlack: readonly number[],
  values: readonly number[],
  rounding: readonly number[],
): number[] {
  const none = z.map(() => 0);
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
  const seen = ORDERS.map((order) => differencesOf(at, own, order, sizes)).filter(({ length }) => length >= SEVERAL);
  if (seen.length === 0) return largest(zSlack) > FEWER_DIGITS * largest(rounding) ? none : moved;
  return seen.some((differences) => (median(differences) ?? 0) < 0.2 * UNIFORM_SPREAD) ? none : moved;
}

/** Rounding may have given two rows one `z` if it would do so more often than this in such a table. */
const COLLISIONS = 0.01;

/** For a column whose line file says how far each value may be off. */
export function statedPrecision({ z, values }: Column, slack: number): Precision {
  const floor = floorOf(values);
  const rows = { z: z.values, values, slack: values.map(() => slack + floor), spread: UNIFORM_SPREAD };
  return { rows, mayCollide: false, noise: 0, hiddenNoise: 0, wobble: 0 };
}

/** `scale` is the change in the column that would change the line altogether: for a wall, the gap. */
export function precisionOf(column: Column, digits: readonly number[], scale: number): Precision {
  const { values } = column;
  const z = column.z.values;
  const floor = floorOf(values);
  const rounding = roundingOf(column, digits, scale, floor).map((slack) => slack + floor);
  const zSlack = roundingOfZ(column.z);
  const mayCollide = z.length >= MANY_ROWS && (largest(zSlack) * z.length ** 2) / (z[z.length - 1] - z[0]) > COLLISIONS;
  const known = slackFromZ(z, zSlack, values, rounding).map((slack, i) => slack + rounding[i]);
  const expected = UNIFORM_SPREAD * Math.sqrt(known.reduce((sum, slack) => sum + slack * slack, 0) / z.length);
  const { size, isNoise } = roughnessOf(z, values, expected);

  // Noise much above the rounding seldom repeats a value, and a drawing often does.
  const repeated = stepsOf(values).filter((step) => step === 0).length / (z.length - 1);
  const isDrawn = repeated >= 0.1 && repeated > (4 * largest(rounding)) / size;
  const isRough = !isDrawn && size > expected * (1.1 + 1 / Math.sqrt(Math.min(z.length, PLACES)));
  if (!isRough || !isNoise || size > NOISIEST * scale) {
    const hiddenNoise = isRough ? Math.min(size, NOISIEST * scale) : 0;
    const wobble = hiddenNoise < SLIGHT_NOISE * scale ? 2 * hiddenNoise : 0;
    return { rows: { z, values, slack: known, spread: UNIFORM_SPREAD }, mayCollide, noise: 0, hiddenNoise, wobble };
  }
  const deviations = Math.max(3, Math.sqrt(2 * Math.log(z.length)));
  const slack = known.map((own) => deviations * Math.max(size, UNIFORM_SPREAD * own));
  return { rows: { z, values, slack, spread: 1 / deviations }, mayCollide, noise: size, hiddenNoise: 0, wobble: 0 };
}
