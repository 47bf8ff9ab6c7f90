/** Corners with several rows on each side: the two sides are continued until they cross, on a row or between two. */
import { intervalOf } from '../../numeric/arrays.js';
import type { Piecewise } from '../../numeric/piecewise.js';
import { explains, polynomial, sliceOf, type Rows } from '../../numeric/spline.js';
import { subtract } from '../../numeric/taylor.js';
import { bendOf, verticesOf } from './chords.js';

export interface Corner {
  readonly z: number;
  /** How far `z` may be off. */
  readonly blur: number;
  /** The curves before and after it. */
  readonly sides: readonly [Piecewise, Piecewise];
}

/** The slope must jump by this many times the error of the two slopes. */
const SIGNIFICANT = 4;
/** The row at a corner may miss its side by this share of what the jump makes of one interval. */
const CLEAN = 0.02;
/** A polyline within this many slacks of the rows has a vertex near every corner that they show. */
const POLYLINE_SLACKS = 2.5;
/** A line, a parabola and a cubic are tried on each side. */
const DEGREES = [1, 2, 3];
/** To bound the time, the sides of all the vertices have about this many rows together, and each within these limits. */
const SIDE_ROWS = { all: 50_000, least: 30, most: 2000 };

interface Side {
  readonly curve: Piecewise;
  /** Of its slope at the corner. */
  readonly error: number;
}

/** Of the polynomials that meet the rows beyond `row`, the one that gives the surest slope there. */
function sideOf(rows: Rows, row: number, direction: 1 | -1, most: number): Side | undefined {
  const taken = (count: number): Rows =>
    direction > 0 ? sliceOf(rows, row + 1, row + 1 + count) : sliceOf(rows, row - count, row);
  const slope = (curve: Piecewise): number => curve.taylor(rows.z[row], 2)[1];
  let best: Side | undefined;
  for (const degree of DEGREES) {
    for (
      let count = degree + 2;
      count <= most;
      count = count < most ? Math.min(most, Math.ceil(1.5 * count)) : Infinity
    ) {
      const part = taken(count);
      const curve = polynomial(part, degree);
      const fits = explains(curve, part);
      if (!fits && count > degree + 2) break;
      // Markov's inequality bounds the slope that the slack can give; the next degree shows what this one leaves out.
      const span = curve.end - curve.start;
      const reach = 1 + Math.min(...[curve.start, curve.end].map((end) => Math.abs(end - rows.z[row]))) / span;
      const fromSlack = (degree ** 2 * reach ** (degree - 1) * rows.slack[row]) / span;
      const error = fromSlack + Math.abs(slope(polynomial(part, degree + 1)) - slope(curve));
      if (!best || error < best.error) best = { curve, error };
      if (!fits) break;
    }
  }
  return best;
}

/** Rows that one polynomial meets show no corner. Its degree is at most this, and leaves so many rows to spare. */
const [SMOOTH_DEGREE, SPARE_ROWS] = [7, 4];

/** The rows on each side that must show a kink, and the degree of the smooth curve that is taken out of them. */
const [NEAR_ROWS, NEAR_DEGREE] = [5, 6];

/** Whether the nearest rows rule out even half of a jump in slope: a tight curve looks like a corner from further off. */
function isRounded(rows: Rows, at: number, jump: number): boolean {
  const row = intervalOf(rows.z, at);
  const near = sliceOf(rows, Math.max(0, row + 1 - NEAR_ROWS), row + 1 + NEAR_ROWS);
  const missesOf = (values: readonly number[]): number[] => {
    const curve = polynomial({ ...near, values }, Math.min(NEAR_DEGREE, values.length - 3));
    return values.map((value, i) => (value - curve.value(near.z[i])) / near.slack[i]);
  };
  const [seen, kink] = [missesOf(near.values), missesOf(near.z.map((z) => (jump * Math.abs(z - at)) / 2))];
  return Math.hypot(...seen) + 2 * rows.spread < Math.hypot(...kink) / 2;
}

function cornerNear(rows: Rows, row: number, firstRow: number, longest: number): Corner | undefined {
  const { z, values, slack } = rows;
  const [left, right] = [
    sideOf(rows, row, -1, Math.min(longest, row - firstRow)),
    sideOf(rows, row, 1, Math.min(longest, z.length - 1 - row)),
  ];
  if (!left || !right) return undefined;
  const apart = (at: number): readonly number[] => subtract(right.curve.taylor(at, 2), left.curve.taylor(at, 2));
  let at = z[row];
  for (let step = 0; step < 6; step++) at -= apart(at)[0] / apart(at)[1];
  const [jump, error] = [Math.min(...[at, z[row]].map((each) => Math.abs(apart(each)[1]))), left.error + right.error];
  const tolerance = 2 * slack[row] + (Math.min(error, CLEAN * jump) * (z[row + 1] - z[row - 1])) / 2;
  const blur = tolerance / jump;
  if (!(jump > SIGNIFICANT * error && at > z[row - 1] - blur && at < z[row + 1] + blur)) return undefined;
  if (!(at > left.curve.start && at < right.curve.end)) return undefined;
  if (Math.abs((z[row] < at ? left : right).curve.value(z[row]) - values[row]) > tolerance) return undefined;

  const reach = Math.min(at - left.curve.start, right.curve.end - at);
  const around = sliceOf(rows, intervalOf(z, at - reach), intervalOf(z, at + reach) + 2);
  const degree = Math.min(SMOOTH_DEGREE, around.z.length - SPARE_ROWS);
  if (degree > 1 && explains(polynomial(around, degree), around)) return undefined;
  if (isRounded(rows, at, jump)) return undefined;
  return { z: at, blur, sides: [left.curve, right.curve] };
}

/** On a curve, seven vertices lie within this many rows, and the middle one bends as the others do within this share. */
const ON_CURVE = { rows: 18, share: 0.25 };

/** Whether a vertex bends much as the vertices near it do, close by on both sides. This only saves time. */
function isOnCurve(rows: Rows, vertices: readonly number[], k: number): boolean {
  if (!(vertices[k + 3] - vertices[k - 3] <= ON_CURVE.rows)) return false;
  const [before, own, after] = [k - 2, k, k + 2].map((j) =>
    bendOf(rows, vertices[j - 1], vertices[j], vertices[j + 1]),
  );
  return Math.abs(own - (before + after) / 2) < ON_CURVE.share * Math.max(Math.abs(before), Math.abs(after));
}

export function cornersOf(rows: Rows): Corner[] {
  const vertices = verticesOf(rows, POLYLINE_SLACKS);
  const corners: Corner[] = [];
  const longest = Math.min(Math.max(Math.round(SIDE_ROWS.all / vertices.length), SIDE_ROWS.least), SIDE_ROWS.most);
  let firstRow = 0;
  for (let k = 1; k + 1 < vertices.length; k++) {
    if (vertices[k] <= firstRow || isOnCurve(rows, vertices, k)) continue;
    const corner = cornerNear(rows, vertices[k], firstRow, longest);
    if (!corner) continue;
    corners.push(corner);
    firstRow = intervalOf(rows.z, corner.z) + 1;
  }
  return corners;
}
