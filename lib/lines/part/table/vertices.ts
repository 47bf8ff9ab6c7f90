/** Where rows are too few to show a curve: the ends of a straight run from CAD, and the vertices of a drawing. */
import { median } from 'd3-array';
import { largest, range, smallest } from '../../numeric/arrays.js';
import type { Rows } from '../../numeric/spline.js';
import { bendOf, offChord, stencilOf, stepsOf, through } from './chords.js';

/** Intervals within this factor of each other were meant to be equal. */
const EVEN = 1.1;
const isEven = (spacing: readonly number[]): boolean => largest(spacing) < EVEN * smallest(spacing);

/** A row is far from the last if the interval is this many times the next two: where the spacing is orderly, and where not. */
const FAR = { orderly: 1.8, random: 6 };
/** The spacing is orderly if most intervals are within this factor of the next. */
const ORDERLY = 1.3;
/** Each further median halves the chance of so wide an interval. */
const UNLIKELY = 4;
/** An interval under this share of the length is left to the smooth fit, which is kept from wandering. */
const SHORT = 0.02;
/** A curve bridges an interval if its further terms add less than this share to its first. */
const CONVERGED = 0.3;

/** Whether polynomials through more and more rows around an interval agree on how the curve leaves the chord. */
function isBridged(rows: Rows, interval: number, reach: number): boolean {
  const { z } = rows;
  const isInside = interval > 0 && interval + 2 < z.length;
  const stencil = stencilOf(z, interval, isInside ? 4 : 3, reach);
  if (stencil.length < 5) return false;
  const change = (fewer: number, more: number): number =>
    largest(
      [0.3, 0.7].map((share) => {
        const at = z[interval] + share * (z[interval + 1] - z[interval]);
        return Math.abs(
          through(rows, stencil.slice(0, more), at).value - through(rows, stencil.slice(0, fewer), at).value,
        );
      }),
    );
  return change(4, stencil.length) < CONVERGED * change(2, 4) && (isInside || change(3, 4) < change(2, 3));
}

/** The rows that end a straight run given by its two ends alone. */
export function endsOfLongRuns(rows: Rows): number[] {
  const { z, values } = rows;
  const spacing = stepsOf(z);
  const ratios = spacing.slice(1).map((step, i) => Math.max(step / spacing[i], spacing[i] / step));
  const isOrderly = (median(ratios) ?? 1) < ORDERLY;
  const far = isOrderly ? FAR.orderly : FAR.random;
  // Of n rows that fall at random, the widest interval is about log2(n) times the median.
  const byChance = isOrderly ? 0 : (Math.log2(z.length) + UNLIKELY) * (median(spacing) ?? 0);
  return spacing.flatMap((step, i) => {
    const exceeds = (factor: number): boolean =>
      [-1, 1].some((side) => step > factor * Math.max(spacing[i + side], spacing[i + 2 * side]));
    // A flat that goes on in further rows was sampled, and not given by its ends.
    const endsEvenRows = (side: number): boolean =>
      isEven([1, 2, 3].map((by) => spacing[i + by * side])) &&
      !isEven([step, spacing[i + side]]) &&
      values[side > 0 ? i - 1 : i + 2] !== values[i];
    if (step < SHORT * (z[z.length - 1] - z[0])) return [];
    if (values[i] === values[i + 1] && isOrderly && [-1, 1].some(endsEvenRows)) return [i, i + 1];
    if (!exceeds(far) || step < byChance) return [];
    const isInside = i > 0 && i + 1 < spacing.length;
    const reaches = exceeds(2 * far) ? (isInside ? [0] : []) : [0, step / 3];
    const isCurved = values[i] !== values[i + 1] && reaches.some((reach) => isBridged(rows, i, reach));
    return isCurved ? [] : [i, i + 1];
  });
}

/** Off the chord of its neighbours by so many slacks, a row is bent; and by so many, sharply. */
const [BENT, SHARP] = [2, 6];
/**
 * On a curve, a cubic through a row's neighbours foretells it better than their chord. The ratio of the two misses is
 * 0.46 for a sine of five rows a period, and 0.82 at a corner. Uneven rows are more likely vertices, and must do better.
 */
const ROUGH = { even: 0.62, uneven: 0.4 };
/** The ratio is taken over so many rows on each side. */
const WINDOW = 3;
/** A bend under this share of another is slight beside it. */
const SLIGHT = 0.1;
/** A curve needs this many rows to show itself. */
const FEWEST = 5;

/** With more rows than this, a curve shows itself without the help of its spacing. */
const MOST_FACETS = 9;

/** Whether a few even rows beside a long run are an arc or an S that CAD has cut into facets: they bend all along. */
export function isFaceted(rows: Rows): boolean {
  const { z, slack } = rows;
  if (z.length < FEWEST || z.length > MOST_FACETS || !isEven(stepsOf(z))) return false;
  const bent = range(z.length - 2).filter((i) => offChord(rows, i + 1) > BENT * slack[i + 1]);
  const senses = bent.map((i) => Math.sign(bendOf(rows, i, i + 1, i + 2)));
  const inflections = senses.filter((sense, k) => sense === -senses[k - 1]).length;
  return inflections <= 1 && bent.length + inflections >= z.length - 2;
}

/** The rows at which the wall turns at once, or a straight run gives way at once to an arc. */
export function abruptRows(rows: Rows): number[] {
  const { z, values, slack } = rows;
  const inner = range(Math.max(0, z.length - 2)).map((i) => i + 1);
  const byRow = (f: (i: number) => number): number[] => [0, ...inner.map(f), 0];
  const off = byRow((i) => offChord(rows, i));
  const isBent = (i: number, slacks = BENT): boolean => off[i] > slacks * slack[i];
  if (!inner.some((i) => isBent(i, SHARP))) return [];
  if (z.length < FEWEST) return inner.filter((i) => isBent(i));

  const bends = byRow((i) => bendOf(rows, i - 1, i, i + 1));
  const bounds = byRow((i) => Math.abs(bends[i]) + slack[i] / ((z[i] - z[i - 1]) * (z[i + 1] - z[i])));
  const miss = (i: number, count: number): number => {
    const first = Math.min(Math.max(i - count / 2, 0), z.length - 1 - count);
    const stencil = range(count + 1).flatMap((j) => (first + j === i ? [] : first + j));
    const foretold = through(rows, stencil, z[i]);
    return Math.max(0, Math.abs(foretold.value - values[i]) - rows.spread * foretold.slack);
  };
  const [byChord, byCubic] = [2, 4].map((count) => byRow((i) => miss(i, count)));
  const near = (all: readonly number[], i: number, reach: number): number[] =>
    all.slice(Math.max(0, i - reach), i + reach + 1);

  const isRough = (i: number): boolean => {
    const sharpest = largest(near(off, i, WINDOW + 1));
    if (sharpest < SHARP * slack[i] || off[i] < SLIGHT * sharpest) return false;
    const spacing = stepsOf(near(z, i, WINDOW));
    const limit = largest(spacing) < ORDERLY * smallest(spacing) ? ROUGH.even : ROUGH.uneven;
    return Math.hypot(...near(byCubic, i, WINDOW)) > limit * Math.hypot(...near(byChord, i, WINDOW));
  };
  const areQuiet = (others: readonly number[], bend: number): boolean =>
    others.every((j) => (bounds[j] ?? 0) < 2 * SLIGHT * Math.abs(bend));
  const standsAlone = (i: number): boolean =>
    isBent(i, SHARP) &&
    (areQuiet([i - 1, i + 1], bends[i]) || [i - 1, i].some((j) => areQuiet([j - 2, j - 1, j + 2, j + 3], bends[i])));
  const startsArc = (i: number, side: number): boolean => {
    const before = [i - side, i - 2 * side];
    const ratios = [2, 3].map((by) => bends[i + by * side] / bends[i + side]);
    const isStraight = before.every((j) => j > 0 && j < z.length - 1 && !isBent(j));
    return (
      isStraight &&
      isBent(i + side, 2 * SHARP) &&
      areQuiet(before, bends[i + side]) &&
      ratios.every((r) => r > 0.5 && r < 1.2)
    );
  };
  return inner.filter((i) => isBent(i) && (standsAlone(i) || isRough(i) || startsArc(i, 1) || startsArc(i, -1)));
}
