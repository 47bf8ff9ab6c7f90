/** How well a column is known, from its rounding and its noise together. */
import { largest } from '../../numeric/arrays.js';
import type { Rows } from '../../numeric/spline.js';
import { stepsOf } from './chords.js';
import { PLACES, roughnessOf, sharedRoughnessOf } from './noise.js';
import type { Column } from './reading.js';
import { MANY_ROWS, roundingOf, roundingOfZ, slackFromZ } from './rounding.js';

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
  /** Whether all rows may be off the same way, so that many of them are no surer than one. */
  readonly isSystematic?: boolean;
}

/** What arithmetic in doubles leaves, as a share of the largest value. */
const FLOOR = 1e-11;
/** Roughness above this share of the scale is the shape of the part, and not noise. */
const NOISIEST = 0.03;
/** Roughness under this share of the scale is more likely noise than a list of vertices. */
const SLIGHT_NOISE = 0.005;
/** A column in which this share of the rows repeats the last value may be a drawing. */
const REPEATED = 0.1;
const UNIFORM_SPREAD = 1 / Math.sqrt(3);

const floorOf = (values: readonly number[]): number => FLOOR * largest(values.map(Math.abs)) || FLOOR;

/** Repeats are no accident if they are this many times those expected, and this many standard deviations above them. */
const BEYOND_CHANCE = { times: 2.5, deviations: 3 };

/** Noise of standard deviation `size` seldom repeats a value that is rounded by `slack`, and a drawing often does. */
function repeatsTooOften(values: readonly number[], slack: number, size: number): boolean {
  const steps = stepsOf(values);
  const repeats = steps.filter((step) => step === 0).length;
  const expected = (steps.length * slack) / (size * Math.sqrt(Math.PI));
  const { times, deviations } = BEYOND_CHANCE;
  return (
    repeats >= REPEATED * steps.length &&
    repeats > Math.max(times * expected, expected + deviations * Math.sqrt(expected))
  );
}

/** Rounding may have given two rows one `z` if it would do so more often than this in such a table. */
const COLLISIONS = 0.01;

/** For a column whose line file says how far each value may be off. */
export function statedPrecision({ z, values }: Column, slack: number): Precision {
  const floor = floorOf(values);
  const rows = { z: z.values, values, slack: values.map(() => slack + floor), spread: UNIFORM_SPREAD };
  return { rows, mayCollide: false, noise: 0, hiddenNoise: 0, wobble: 0, isSystematic: true };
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
  const fine = roughnessOf(z, values, expected);
  const shared = sharedRoughnessOf(z, values, Math.max(fine.size, expected));
  const { size, isNoise } = shared ? { ...shared, isNoise: true } : fine;

  const isDrawn = !shared && repeatsTooOften(values, largest(rounding), size);
  // The estimate has an error of its own, which falls with the number of rows.
  const isRough = !isDrawn && size > expected * (1.1 + 1 / Math.sqrt(Math.min(z.length, PLACES)));
  if (!isRough || !isNoise || size > NOISIEST * scale) {
    const hiddenNoise = isRough ? Math.min(size, NOISIEST * scale) : 0;
    const wobble = hiddenNoise < SLIGHT_NOISE * scale ? 2 * hiddenNoise : 0;
    return { rows: { z, values, slack: known, spread: UNIFORM_SPREAD }, mayCollide, noise: 0, hiddenNoise, wobble };
  }
  // The largest of n normal deviates is about sqrt(2 log n).
  const deviations = Math.max(3, Math.sqrt(2 * Math.log(z.length)));
  const slack = known.map((own) => deviations * Math.max(size, UNIFORM_SPREAD * own));
  // Errors that several rows share average out as larger independent ones would.
  const spread = Math.sqrt(shared?.rows ?? 1) / deviations;
  return { rows: { z, values, slack, spread }, mayCollide, noise: size, hiddenNoise: 0, wobble: 0 };
}
