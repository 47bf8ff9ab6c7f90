/**
 * What the rows leave open, as curves to add to the fitted one. The first gives the other reading: smooth for straight,
 * straighter for smooth, and noise taken as real. Three move the wall to the edge of its uncertainty, in patterns
 * that differ enough that no reflection is blind to them all, and the last shifts half of it at once.
 */
import { mean } from 'd3-array';
import { intervalOf, largest, range, spaced } from '../../numeric/arrays.js';
import { Piecewise, straightLine } from '../../numeric/piecewise.js';
import { repeatsOf } from '../../numeric/spline.js';
import type { Stretch } from './column.js';
import { bumps, openingOfChord, openingsOfCorner, openingsOfCurve, type Opening } from './openings.js';
import type { Precision } from './precision.js';
import type { Join } from './reading.js';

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
function nodesOf({ rows, curve }: Stretch, { hiddenNoise, isSystematic }: Precision, wanted?: number): Node[] {
  const { z, values, slack, spread } = rows;
  const count = Math.min(
    z.length,
    MOST_NODES,
    wanted ?? NODES_PER_COEFFICIENT * (curve.pieces.length + curve.pieces[0].length),
  );
  const knots = curve.edges.map((edge) => (edge === curve.end ? z.length - 1 : intervalOf(z, edge)));
  // Nodes follow the knots, which crowd where the wall changes.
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
    const independent = Math.max(1, isSystematic ? 1 : own.reduce((sum, j) => sum + 1 / repeats[j], 0));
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

  const nodes = stretches.map((stretch) =>
    nodesOf(stretch, join === 'straight' ? { ...precision, hiddenNoise: 0 } : precision),
  );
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
    const fine = stretches.map((stretch) => nodesOf(stretch, precision, MOST_NODES));
    other = other.plus(throughNodes(stretches, fine, ({ miss }) => miss));
  }
  const usual = Math.sqrt(mean(nodes.flat(), ({ error }) => error ** 2) ?? 0);
  // The two ports are off independently, so their difference is the less certain.
  const shift = shiftOf(start, end, sense * DEVIATIONS * Math.SQRT2 * usual);
  return {
    curves: [other, ...edges, shift],
    ifSmooth: largest([0, ...chords.flat().map(sizeOf)]),
  };
}
