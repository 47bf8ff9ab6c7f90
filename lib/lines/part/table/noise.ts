/** How rough a column is, from its divided differences: those of a smooth curve fall with their order, and those of noise do not. */
import { mean, median } from 'd3-array';
import { largest, smallest } from '../../numeric/arrays.js';

/** Differences of these orders are tried, each at no more than so many places. */
const ORDERS = [2, 3, 4, 6, 8, 10];
export const PLACES = 500;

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
/** Orders agree on the noise if they are within a factor, which is the wider the fewer the rows. */
const agreement = (rows: number): number => 1.3 + 4 / Math.sqrt(rows);

/** The standard deviation that the rows could have, and whether the orders agree on it. Rounding explains `least`. */
export function roughnessOf(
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
  const level = byOrder.filter(({ size }) => size <= agreement(z.length) * best);
  return {
    size: largest(level.map(({ size }) => size)) / 2 + best / 2,
    isNoise: level[level.length - 1].order - level[0].order >= 2 && level[0].count >= ENOUGH_DIFFERENCES,
  };
}

/** Errors that neighbouring rows share show between rows further apart: in about this many, spread over the table. */
const THINNED_ROWS = 300;
/** A ripple can look like noise at one stride, but not at all these shares of it. */
const STRIDES = [1, 0.71, 0.53];
/** Sizes within this factor are the same noise. */
const SAME_NOISE = 1.6;

/**
 * The roughness of a dense scan, if neighbouring rows share it and so hide it from `roughnessOf`: its standard
 * deviation, and how many rows in a row count as one. `seen` is what neighbours or the rounding show already.
 */
export function sharedRoughnessOf(
  z: readonly number[],
  values: readonly number[],
  seen: number,
): { size: number; rows: number } | undefined {
  const atStride = (stride: number): ReturnType<typeof roughnessOf> => {
    const thinned = (all: readonly number[]): number[] => all.filter((_, i) => i % stride === 0);
    return roughnessOf(thinned(z), thinned(values), seen);
  };
  const strides = STRIDES.map((share) => Math.round((share * z.length) / THINNED_ROWS));
  if (smallest(strides) < 2) return undefined;
  const found = strides.map(atStride);
  const size = largest(found.map((each) => each.size));
  const agree = found.every((each) => each.isNoise && size < SAME_NOISE * each.size);
  if (!agree || size < SAME_NOISE * seen) return undefined;
  let stride = 2;
  while (stride < strides[0] && SAME_NOISE * atStride(stride).size < size) stride *= 2;
  // Rows that show part of the noise still share some of it, and are independent at a few times that distance.
  return { size, rows: Math.min(4 * stride, 2 * strides[0]) };
}

/** Errors give differences with a median of about 0.4 of their bound. One under this share rules them out. */
const TOO_SMOOTH = 0.12;

/** Whether the values are too smooth to hold errors of up to `slack`. It takes `fewest` differences to tell. */
export function isTooSmooth(
  z: readonly number[],
  values: readonly number[],
  slack: readonly number[],
  fewest: number,
): boolean {
  const seen = ORDERS.map((order) => differencesOf(z, values, order, slack)).filter(({ length }) => length >= fewest);
  return seen.some((differences) => (median(differences) ?? 0) < TOO_SMOOTH);
}
