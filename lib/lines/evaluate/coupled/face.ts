/** A plane between two slabs, and how it is cut across into pieces, on each of which the field is a polynomial. */
import { intervalOf, largest, range } from '../../numeric/arrays.js';
import type { Slice } from '../../part/regions.js';
import { GRADING, gradedCuts, LOWEST_DEGREE } from './grading.js';
import { heightsOf, weightLengths } from './spans.js';

export interface Face {
  /** Heights, from the lowest wall of either side to the highest. */
  readonly cuts: readonly number[];
  /** Of each piece. */
  readonly degrees: readonly number[];
  /** For the side before the face and the side after it, the cut on which each of its boundaries lies. */
  readonly sides: readonly [readonly number[], readonly number[]];
}

/** A height near which the pieces must be no longer than `size`. */
export interface Focus {
  readonly s: number;
  readonly size: number;
}

export interface Needs {
  readonly degree: number;
  readonly foci: readonly Focus[];
  /** By how much the degree may be lower on the piece between two heights. */
  readonly relief: (from: number, to: number) => number;
  /** The largest wavenumber in free space. */
  readonly highest: number;
  /** Heights to prefer, so that a cut runs level from face to face: a slanted one would stiffen a thin slab. */
  readonly preferred: readonly number[];
}

/** Boundaries nearer than this share of the gap are one. */
const COINCIDENT = 1e-9;
/** The phase that one piece may take, across the line. */
const PIECE_PHASE = 3;

/** The first and the last cut that both sides reach. */
export const apertureOf = ({ sides: [a, b] }: Face): [number, number] => [
  Math.max(a[0], b[0]),
  Math.min(a[a.length - 1], b[b.length - 1]),
];

/** The heights of the boundaries on both sides. A wall that does not step is given the same height on both. */
function boundariesOf(before: Slice, after: Slice, steps: readonly boolean[]): number[][] {
  const [left, right] = [heightsOf(before), heightsOf(after)];
  const within = (heights: number[], lower: number, upper: number): number[] => {
    const [ownLower, ownUpper, slack] = [heights[0], heights[heights.length - 1], COINCIDENT * (upper - lower)];
    return heights.map((s) =>
      s <= ownLower + slack ? lower : s >= ownUpper - slack ? upper : Math.min(upper, Math.max(lower, s)),
    );
  };
  const walls = [left, right].map((heights) => [heights[0], heights[heights.length - 1]]);
  const [lower, upper] = [0, 1].map((wall) => walls[steps[wall] ? 1 : 0][wall]);
  return [within(left, walls[0][0], walls[0][1]), within(right, lower, upper)];
}

function weightFoci(slice: Slice): Focus[] {
  const heights = heightsOf(slice);
  return weightLengths(slice).map((size, wall) => ({ s: heights[wall * (heights.length - 1)], size }));
}

function nearest(heights: readonly number[], s: number): number {
  const i = intervalOf(heights, s);
  return heights.length > 1 && heights[i + 1] - s < s - heights[i] ? i + 1 : i;
}

export function faceBetween(before: Slice, after: Slice, steps: readonly boolean[], needs: Needs): Face {
  const { degree, highest, preferred, relief } = needs;
  const boundaries = boundariesOf(before, after, steps);
  const sorted = boundaries.flat().sort((a, b) => a - b);
  const span = sorted[sorted.length - 1] - sorted[0];
  const fixed = sorted.filter((s, i) => i === 0 || s - sorted[i - 1] > COINCIDENT * span);
  const foci = [...needs.foci, ...(before === after ? [before] : [before, after]).flatMap(weightFoci)]
    .filter(({ size }) => size < span)
    .sort((a, b) => a.size - b.size);
  const nudge = (s: number, slack: number): number => {
    const other = preferred.length > 0 ? preferred[nearest(preferred, s)] : s;
    return Math.abs(other - s) < slack ? other : s;
  };

  const centres = [...fixed];
  for (const { s, size } of foci) {
    const i = intervalOf(centres, s);
    if (Math.min(s - centres[i], centres[i + 1] - s) > size / 2) centres.splice(i + 1, 0, nudge(s, size / 4));
  }
  const wavelength = PIECE_PHASE / (highest * Math.max(before.index, after.index));
  const allowed = (s: number): number =>
    foci.reduce((least, focus) => Math.min(least, Math.max(focus.size, GRADING * Math.abs(s - focus.s))), wavelength);
  const cuts = [
    centres[0],
    ...centres.slice(1).flatMap((to, i) => [...gradedCuts(centres[i], to, allowed, nudge), to]),
  ];

  // A symmetric line gains nothing from every other degree, so a piece that may be its own mirror image rises by two.
  const isCentral = (i: number): boolean =>
    Math.abs(cuts[i] + cuts[i + 1] - cuts[0] - largest(cuts)) < span / 2 && cuts[i + 1] - cuts[i] > span / 2;
  const [left, right] = boundaries.map((heights) => heights.map((s) => nearest(cuts, s)));
  return {
    cuts,
    degrees: range(cuts.length - 1).map((i) =>
      isCentral(i) ? 2 * degree - 1 : Math.max(LOWEST_DEGREE, degree - relief(cuts[i], cuts[i + 1])),
    ),
    sides: [left, right],
  };
}

/** The line from a cut to the next face may climb this many times as far as the slab is long, or as its walls move. */
const STEEPEST_LINK = 4;

/**
 * `face`, with those cuts of `other` that would else meet it at a steep slant. `side` is that of `face` on which the
 * slab between the two lies. In a thin slab such a slant stiffens the field, at every degree alike, so that the result
 * would seem to have converged.
 */
export function levelledWith(face: Face, side: 0 | 1, other: Face, length: number): Face {
  const [own, others] = [face.sides[side].map((i) => face.cuts[i]), other.sides[1 - side].map((i) => other.cuts[i])];
  const travel = Math.max(length, ...own.map((s, i) => Math.abs(s - others[i])));
  const added = other.cuts.filter(
    (s) =>
      s > others[0] && s < largest(others) && Math.abs(face.cuts[nearest(face.cuts, s)] - s) > STEEPEST_LINK * travel,
  );
  if (added.length === 0) return face;
  const cuts = [...face.cuts, ...added].sort((a, b) => a - b);
  const [before, after] = face.sides.map((boundaries) => boundaries.map((i) => cuts.indexOf(face.cuts[i])));
  const degrees = cuts.slice(1).map((to, i) => face.degrees[intervalOf(face.cuts, (cuts[i] + to) / 2)]);
  return { cuts, degrees, sides: [before, after] };
}
