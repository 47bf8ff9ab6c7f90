/**
 * What the rows leave open, as curves to add to the fitted one. The first gives the other reading: smooth for straight,
 * straighter for smooth, and noise taken as real. The rest move the wall to the edge of its uncertainty, in patterns
 * that differ enough that no reflection is blind to them all.
 */
import { mean } from 'd3-array';
import { intervalOf, largest, range, spaced } from '../../numeric/arrays.js';
import { Piecewise, straightLine } from '../../numeric/piecewise.js';
import { repeatsOf } from '../../numeric/spline.js';
import { slopeOf, stencilOf, through } from './chords.js';
import type { Stretch } from './column.js';
import type { Precision } from './precision.js';
import type { Join } from './reading.js';

/** How another curve may leave the fitted one between two rows: its sag in the middle, and the height of an S in it. */
interface Opening {
  readonly from: number;
  readonly to: number;
  readonly sag: number;
  readonly twist: number;
}

/** The height of `t (1 - t) (2t - 1)`. */
const TWIST = Math.sqrt(3) / 18;

/** A straight line between two rows could be a cubic that leaves each as its neighbour arrives. */
function openingOfChord(stretches: readonly Stretch[], i: number): Opening {
  const { rows, followsStep } = stretches[i];
  const [from, to] = rows.z;
  const [width, slope] = [to - from, slopeOf(rows, 0)];
  const neighbours = [
    followsStep ? undefined : stretches[i - 1],
    stretches[i + 1]?.followsStep ? undefined : stretches[i + 1],
  ];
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
    ({ values }) => largest(values) + largest(values.map((v) => -v)),
  );
  const held = (size: number): number => Math.sign(size) * Math.min(Math.abs(size), largest(heights) / 2);
  return { from, to, sag: held((width * (first - last)) / 8), twist: held((-TWIST * width * (first + last)) / 2) };
}

/** At a corner that a curve has rounded off, the quintic differs from the cubic by about a quarter of the error. */
const UNRESOLVED = 4;

/** Between rows, a curve is as doubtful as the polynomials through more and more rows around are slow to agree. */
function openingsOfCurve({ rows, curve }: Stretch): Opening[] {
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
    return { from, to, sag: (early + late) / 1.5, twist: (late - early) / 2 };
  });
}

/** A corner that was put between two rows may be a chamfer or a fillet. */
function openingsOfCorner(before: Stretch, after: Stretch, tabulated: readonly number[]): Opening[] {
  const at = after.curve.start;
  const row = intervalOf(tabulated, at);
  if (tabulated[row] === at) return [];
  const [from, to] = [Math.max(tabulated[row], before.curve.start), Math.min(tabulated[row + 1], after.curve.end)];
  const [first, last] = [before.curve.value(from), after.curve.value(to)];
  const height = first + ((last - first) * (at - from)) / (to - from) - after.curve.value(at);
  return [{ from, to, sag: 0.75 * height, twist: 0 }];
}

/** Bumps with level ends, so that no corner is added, and with the area and moment of the parabola and cubic they stand for. */
function bumps(openings: readonly Opening[], start: number, end: number): Piecewise {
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

/** A place at which the fitted curve has a value of its own, with the standard error and the mean miss of the rows near it. */
interface Node {
  readonly z: number;
  readonly error: number;
  readonly miss: number;
}

/** No stretch has more nodes than this, since each costs the solver an element. */
const MOST_NODES = 80;

/** The rows may hide finer detail than the fit has. */
const NODES_PER_COEFFICIENT = 2;

/** Nodes in proportion to the curve's coefficients, or as many as `wanted`. Each averages the errors of its rows. */
function nodesOf({ rows, curve }: Stretch, hiddenNoise: number, wanted?: number): Node[] {
  const { z, values, slack, spread } = rows;
  const count = Math.min(
    z.length,
    MOST_NODES,
    wanted ?? NODES_PER_COEFFICIENT * (curve.pieces.length + curve.pieces[0].length),
  );
  const knots = curve.edges.map((edge) => (edge === curve.end ? z.length - 1 : intervalOf(z, edge)));
  // Half by rows and half by knots, which crowd where the wall changes.
  const places = spaced(0, 1, count).map((share) => {
    const span = Math.min(Math.floor(share * (knots.length - 1)), knots.length - 2);
    const byKnots = knots[span] + (share * (knots.length - 1) - span) * (knots[span + 1] - knots[span]);
    return Math.round(wanted === undefined && count < z.length ? byKnots : share * (z.length - 1));
  });
  const chosen = [...new Set(places)];
  const repeats = repeatsOf(values);
  return chosen.map((row, k) => {
    const [from, to] = [Math.ceil((row + (chosen[k - 1] ?? row)) / 2), Math.floor((row + (chosen[k + 1] ?? row)) / 2)];
    const own = range(to - from + 1).map((j) => from + j);
    const independent = Math.max(
      1,
      own.reduce((sum, j) => sum + 1 / repeats[j], 0),
    );
    const error = Math.max(hiddenNoise, spread * (mean(own, (j) => slack[j]) ?? 0)) / Math.sqrt(independent);
    return { z: z[row], error, miss: mean(own, (j) => values[j] - curve.value(z[j])) ?? 0 };
  });
}

/** A curve through a value at each node, which steps only where the column does. */
function throughNodes(
  stretches: readonly Stretch[],
  nodes: readonly Node[][],
  value: (node: Node, index: number) => number,
): Piecewise {
  let [index, carried] = [0, 0];
  const curves = nodes.map((own, i) => {
    const isShared = i > 0 && !stretches[i].followsStep;
    const values = own.map((node, k) => (k === 0 && isShared ? carried : value(node, index++)));
    const z = own.map((node) => node.z);
    carried = values[values.length - 1];
    return z.length === 2
      ? straightLine(z[0], z[1], values[0], values[1])
      : Piecewise.hermite(
          z,
          values,
          z.map(() => 0),
        );
  });
  return Piecewise.joined(curves);
}

/** The edge of the uncertainty lies this many standard errors out. */
const DEVIATIONS = 2;
/** A ramp between two rows may come early or late: by a quarter of the interval, if its twist is made this many times a sag. */
const LEAN = 4;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The share of the length over which a sudden shift is made. */
const SUDDEN = 1 / 500;

/** The second half of the curve, moved by `size`. Its one reflection has no null at any frequency. */
function shiftOf(start: number, end: number, size: number): Piecewise {
  const middle = (start + end) / 2;
  return Piecewise.hermite([start, middle, middle + SUDDEN * (end - start), end], [0, 0, size, size], [0, 0, 0, 0]);
}

export interface Doubts {
  readonly stretches: readonly Stretch[];
  readonly precision: Precision;
  readonly join: Join;
  readonly negligible: number;
  /** The column's place in the table: neighbours move in opposite senses, so that two walls do not just shift together. */
  readonly index: number;
}

export interface Departures {
  readonly curves: readonly Piecewise[];
  /** The largest sag or twist of a straight line that might be a curve. */
  readonly ifSmooth: number;
}

export function departuresOf({ stretches, precision, join, negligible, index }: Doubts): Departures {
  const [start, end] = [stretches[0].curve.start, stretches[stretches.length - 1].curve.end];
  const sizeOf = ({ sag, twist }: Opening): number => Math.max(Math.abs(sag), LEAN * Math.abs(twist));
  const chords = stretches.map(({ rows }, i) =>
    join === 'auto' && rows.z.length === 2 ? [openingOfChord(stretches, i)] : [],
  );
  const openings = stretches
    .flatMap((stretch, i) => [
      ...(i > 0 ? openingsOfCorner(stretches[i - 1], stretch, precision.rows.z) : []),
      ...(stretch.rows.z.length > 2 ? openingsOfCurve(stretch) : chords[i]),
    ])
    .filter(
      (opening) => sizeOf(opening) > negligible + precision.rows.slack[intervalOf(precision.rows.z, opening.from)] / 2,
    );

  const nodes = stretches.map((stretch) => nodesOf(stretch, join === 'straight' ? 0 : precision.hiddenNoise));
  const sense = index % 2 ? -1 : 1;
  // A chirp has a flat spectrum, and its sine and cosine do not vanish together.
  const phase = (k: number): number => GOLDEN_ANGLE * ((k * (k + 1)) / 2 + index * k);
  const patterns = [
    (k: number) => Math.cos(Math.SQRT2 * phase(k) + 1),
    (k: number) => Math.cos(phase(k)),
    (k: number) => Math.sin(phase(k)),
  ];
  const edges = patterns.map((pattern, n) => {
    const moved = openings.map((opening, k) => ({
      ...opening,
      sag: sense * sizeOf(opening) * (n === 0 ? 1 : pattern(k)),
      twist: 0,
    }));
    return throughNodes(stretches, nodes, ({ error }, k) => sense * DEVIATIONS * Math.SQRT2 * error * pattern(k)).plus(
      bumps(moved, start, end),
    );
  });
  let other = bumps(openings, start, end);
  if (precision.noise > 0) {
    const fine = stretches.map((stretch) => nodesOf(stretch, 0, MOST_NODES));
    other = other.plus(throughNodes(stretches, fine, ({ miss }) => miss));
  }
  const usual = Math.sqrt(mean(nodes.flat(), ({ error }) => error ** 2) ?? 0);
  return {
    curves: [other, ...edges, shiftOf(start, end, sense * DEVIATIONS * usual)],
    ifSmooth: largest([0, ...chords.flat().map(sizeOf)]),
  };
}
