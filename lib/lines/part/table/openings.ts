/** What the rows leave open between one and the next. */
import { intervalOf, largest, range, smallest } from '../../numeric/arrays.js';
import { Piecewise } from '../../numeric/piecewise.js';
import type { Rows } from '../../numeric/spline.js';
import { slopeOf, stencilOf, stepsOf, through } from './chords.js';
import type { Stretch } from './column.js';

/** How another curve may leave the fitted one between two rows: its sag in the middle, and the height of an S in it. */
export interface Opening {
  readonly from: number;
  readonly to: number;
  readonly sag: number;
  readonly twist: number;
}

/** The height of `t (1 - t) (2t - 1)`. */
const TWIST = Math.sqrt(3) / 18;

/** A chord that rises more than its neighbour, in this share of the length, is a step drawn without a repeated `z`. */
const FACE = 0.02;

function isFace(chord: Rows, neighbour: Rows): boolean {
  const [[run], [rise], [theirRun], [theirRise]] = [chord.z, chord.values, neighbour.z, neighbour.values].map(stepsOf);
  return (
    chord.z.length === 2 && neighbour.z.length === 2 && run < FACE * theirRun && Math.abs(rise) > Math.abs(theirRise)
  );
}

/** A straight line between two rows could be a cubic that leaves each as its neighbour arrives. */
export function openingOfChord(stretches: readonly Stretch[], i: number): Opening {
  const { rows, followsStep } = stretches[i];
  const [from, to] = rows.z;
  const [width, slope] = [to - from, slopeOf(rows, 0)];
  const beside = [
    followsStep ? undefined : stretches[i - 1],
    stretches[i + 1]?.followsStep ? undefined : stretches[i + 1],
  ];
  if (beside.every((other) => other && isFace(rows, other.rows))) return { from, to, sag: 0, twist: 0 };
  const neighbours = beside.map((other) => (other && !isFace(other.rows, rows) ? other : undefined));
  const turns = neighbours.map((other, side) => {
    if (!other) return undefined;
    const theirs = other.curve.taylor(rows.z[side], 2)[1];
    const share = other.rows.z.length > 2 || theirs === 0 ? 1 : width / (width + other.curve.end - other.curve.start);
    return share * (theirs - slope);
  });
  const [first = -(turns[1] ?? 0), last = -first] = turns;
  // Two equal values are a flat, unless they could be the two sides of a crest.
  if (slope === 0 && !((turns[0] ?? 0) * (turns[1] ?? 0) < 0)) return { from, to, sag: 0, twist: 0 };
  const heights = [rows, ...neighbours.flatMap((other) => other?.rows ?? [])].map(
    ({ values }) => largest(values) - smallest(values),
  );
  const held = (size: number): number => Math.sign(size) * Math.min(Math.abs(size), largest(heights) / 2);
  return { from, to, sag: held((width * (first - last)) / 8), twist: held((-TWIST * width * (first + last)) / 2) };
}

/** At a corner that a curve has rounded off, the quintic differs from the cubic by about a quarter of the error. */
const UNRESOLVED = 4;

/** Between rows, a curve is as doubtful as the polynomials through more and more rows around are slow to agree. */
export function openingsOfCurve({ rows, curve }: Stretch): Opening[] {
  const { z } = rows;
  return range(z.length - 1).map((i) => {
    const [from, to] = [z[i], z[i + 1]];
    const stencil = stencilOf(z, i, 4, (to - from) / 4);
    const [chord, fewer, more] = [2, Math.max(2, stencil.length - 2), stencil.length].map((count) =>
      stencil.slice(0, count),
    );
    const [early, late] = [0.25, 0.75].map((share) => {
      const at = from + share * (to - from);
      const [straight, rough, fine] = [chord, fewer, more].map((each) => through(rows, each, at));
      const change = Math.max(0, Math.abs(fine.value - rough.value) - rows.spread * (fine.slack - rough.slack));
      const own = curve.value(at);
      const bent = Math.max(Math.abs(straight.value - own), Math.abs(straight.value - rough.value));
      const apart = Math.max(0, Math.abs(rough.value - own) - 2 * rough.slack);
      return (straight.value < own ? -1 : 1) * Math.max(apart, Math.min(bent, UNRESOLVED * change));
    });
    // A quarter of the way along, a parabola has three quarters of its sag.
    return { from, to, sag: (early + late) / 1.5, twist: (late - early) / 2 };
  });
}

/** A corner that was put between two rows may be a chamfer or a fillet. */
export function openingsOfCorner(before: Stretch, after: Stretch, tabulated: readonly number[]): Opening[] {
  const at = after.curve.start;
  const row = intervalOf(tabulated, at);
  if (tabulated[row] === at) return [];
  const [from, to] = [Math.max(tabulated[row], before.curve.start), Math.min(tabulated[row + 1], after.curve.end)];
  const [first, last] = [before.curve.value(from), after.curve.value(to)];
  const height = first + ((last - first) * (at - from)) / (to - from) - after.curve.value(at);
  // This parabola has the area of the triangle that a chamfer would cut off.
  return [{ from, to, sag: 0.75 * height, twist: 0 }];
}

/** Bumps with level ends, so that no corner is added, and with the area and moment of the parabola and cubic they stand for. */
export function bumps(openings: readonly Opening[], start: number, end: number): Piecewise {
  const [edges, pieces]: [number[], number[][]] = [[start], []];
  for (const { from, to, sag, twist } of openings) {
    if (from < edges[edges.length - 1]) continue;
    if (from > edges[edges.length - 1]) {
      edges.push(from);
      pieces.push([0]);
    }
    // t^2 (1 - t)^2 (a + b t)
    const b = (14 * twist) / TWIST;
    const a = 20 * sag - b / 2;
    edges.push(to);
    pieces.push([0, 0, a, b - 2 * a, a - 2 * b, b].map((c, k) => c / (to - from) ** k));
  }
  return edges[edges.length - 1] < end
    ? new Piecewise([...edges, end], [...pieces, [0]])
    : new Piecewise(edges, pieces);
}
