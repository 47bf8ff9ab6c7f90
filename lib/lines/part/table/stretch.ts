/** One smooth curve through the rows between two joints, which keeps within what the nearby rows suggest. */
import { largest, range, smallest, spaced } from '../../numeric/arrays.js';
import { Piecewise } from '../../numeric/piecewise.js';
import { fitSpline, type Rows } from '../../numeric/spline.js';
import { bendOf, rowBeyond, slopeOf } from './chords.js';

/** The places in an interval at which a curve is checked, and guided if it strays. */
const SHARES = [0.25, 0.5, 0.75];
/** Between two rows a curve may bend this much more than at them; a sine of five rows a period needs 1.2. */
const EXTRA_BEND = 1.5;
/** Guides are added so many times before the local cubics are taken as they are. */
const ROUNDS = 6;

/** Cubics whose slopes are those of parabolas, held back so that they do not overshoot (Hyman's limit). */
function localCurve(rows: Rows): Piecewise {
  const { z, values } = rows;
  const slopes = z.map((at, i) => {
    const middle = Math.min(Math.max(i, 1), z.length - 2);
    const bend = bendOf(rows, middle - 1, middle, middle + 1);
    const slope = slopeOf(rows, middle - 1) + bend * (2 * at - z[middle - 1] - z[middle]);
    const chords = [slopeOf(rows, i - 1), slopeOf(rows, i)].filter(Number.isFinite);
    if (chords.every((chord) => chord * slope <= 0)) return 0;
    return Math.sign(slope) * Math.min(Math.abs(slope), 3 * smallest(chords.map(Math.abs)));
  });
  return Piecewise.hermite(z, values, slopes);
}

/** Whether, between row `i` and the next, a curve bends or turns back in a way that the rows around give no sign of. */
function strays(curve: Piecewise, rows: Rows, i: number, negligible: number): boolean {
  const { z, slack } = rows;
  const width = z[i + 1] - z[i];
  const [first, last] = [curve.value(z[i]), curve.value(z[i + 1])];
  const inside = SHARES.map((share) => curve.value(z[i] + share * width));
  const sags = SHARES.map((share, k) => first + share * (last - first) - inside[k]);
  const tolerance = negligible + Math.max(slack[i], slack[i + 1]);
  if (sags.every((sag) => Math.abs(sag) <= tolerance)) return false;

  // A much closer row would tell more of its own error than of the bend.
  const [before, after] = [rowBeyond(z, i, -1, width / 4), rowBeyond(z, i + 1, 1, width / 4)];
  const bends = [0];
  if (before !== undefined) bends.push(bendOf(rows, before, i, i + 1));
  if (after !== undefined) bends.push(bendOf(rows, i, i + 1, after));
  if (bends.length === 2) {
    // At an end the bend may go on changing as it does further in.
    const further = before === undefined ? rowBeyond(z, after ?? i, 1, width / 4) : rowBeyond(z, before, -1, width / 4);
    const next =
      further === undefined ? 0 : bendOf(rows, before === undefined ? i + 1 : i, before ?? after ?? i, further);
    bends.push(2 * bends[1] - next);
  }
  const isOverbent = SHARES.some((share, k) => {
    const factor = EXTRA_BEND * share * (1 - share) * width ** 2;
    return !(sags[k] >= factor * smallest(bends) - tolerance && sags[k] <= factor * largest(bends) + tolerance);
  });
  const own = slopeOf(rows, i);
  const slopes = [
    own,
    before === undefined ? -own : slopeOf(rows, before, i),
    after === undefined ? -own : slopeOf(rows, i + 1, after),
  ];
  const isMonotonic = smallest(slopes) >= 0 || largest(slopes) <= 0;
  const overshoots = inside.some(
    (value) => value < Math.min(first, last) - tolerance || value > Math.max(first, last) + tolerance,
  );
  return isOverbent || (isMonotonic && overshoots);
}

/** The rows, with more in each of some intervals, taken from a curve that cannot stray. */
function withGuides(rows: Rows, intervals: ReadonlySet<number>, guide: Piecewise, negligible: number): Rows {
  const [z, values, slack]: number[][] = [[], [], []];
  rows.z.forEach((at, i) => {
    z.push(at);
    values.push(rows.values[i]);
    slack.push(rows.slack[i]);
    for (const share of intervals.has(i) ? SHARES : []) {
      z.push(at + share * (rows.z[i + 1] - at));
      values.push(guide.value(z[z.length - 1]));
      slack.push((negligible + rows.slack[i]) / 2);
    }
  });
  return { z, values, slack, spread: rows.spread };
}

/** Whether, between its guides too, a curve is nearer to the guide than the nearby rows are to each other. */
function keepsTo(
  curve: Piecewise,
  guide: Piecewise,
  { z, values, slack }: Rows,
  intervals: ReadonlySet<number>,
  negligible: number,
): boolean {
  return [...intervals].every((i) => {
    const near = values.slice(Math.max(0, i - 1), i + 3);
    const allowed = (largest(near) - smallest(near)) / 4 + 2 * slack[i] + negligible;
    return spaced(z[i], z[i + 1], 9).every((at) => Math.abs(curve.value(at) - guide.value(at)) <= allowed);
  });
}

/**
 * A spline of high degree gives the series its derivatives, but may wander where rows are few. There it is fitted again
 * with guides. `negligible` is a distance too small to matter.
 */
export function fitStretch(rows: Rows, negligible: number): Piecewise {
  let curve = fitSpline(rows);
  const guided = new Set<number>();
  for (let round = 0; round < ROUNDS; round++) {
    const straying = range(rows.z.length - 1).filter((i) => !guided.has(i) && strays(curve, rows, i, negligible));
    if (straying.length === 0)
      return guided.size === 0 || keepsTo(curve, localCurve(rows), rows, guided, negligible) ? curve : localCurve(rows);
    for (const i of straying) guided.add(i);
    curve = fitSpline(withGuides(rows, guided, localCurve(rows), negligible));
  }
  return localCurve(rows);
}
