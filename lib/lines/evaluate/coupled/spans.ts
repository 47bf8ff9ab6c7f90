/** The first cuts along a part: into spans over which a polynomial of low degree can follow the walls and the wave. */
import { withinLimit } from '../../../input/limits.js';
import { largest, range, smallest, spaced } from '../../numeric/arrays.js';
import type { Region, Slice } from '../../part/regions.js';

/** The phase that one slab may take. Well under half a wave, it has no resonance of its own to divide by. */
export const SLAB_PHASE = 2;
/** Within a span, a wall may turn by this many radians, and the gap or a weight may change by this factor. */
const [TURN, GROWTH] = [0.5, 2];
/** A wall may leave the parabola through its ends and its middle by this share of the gap. */
const WIGGLE = 0.01;
/** A span is halved at most so often; a layer that thins to nothing may never look calm. */
const DEEPEST = 12;

export interface Span {
  readonly region: Region;
  /** From the start of the region. */
  readonly from: number;
  readonly to: number;
  /** At both ends, the quarters and the middle. */
  readonly slices: readonly Slice[];
  /** The phase of a wave for a unit of length, at most. */
  readonly rate: number;
}

export const heightsOf = ({ boundaries }: Slice): number[] => boundaries.map(([height]) => height);

export const gapOf = ({ boundaries }: Slice): number => boundaries[boundaries.length - 1][0] - boundaries[0][0];

/** The angle through which one boundary turns. */
export function turnOf(slices: readonly Slice[], boundary: number): number {
  const angles = slices.map(({ boundaries }) => Math.atan(boundaries[boundary][1]));
  return largest(angles) - smallest(angles);
}

const onWalls = (slice: Slice): (readonly number[])[] =>
  [0, slice.boundaries.length - 1].map((wall) => slice.operator(slice.boundaries[wall][0]));

/**
 * For each wall, the distance within which the operator itself changes a few times over. It is short near an axis, and
 * on the inside of a tight bend.
 */
export function weightLengths(slice: Slice): number[] {
  const heights = heightsOf(slice);
  const step = 1e-6 * gapOf(slice);
  return [0, heights.length - 1].map((wall) => {
    const [on, beside] = [0, wall === 0 ? step : -step].map((offset) => slice.operator(heights[wall] + offset)[0]);
    return (2 * step * on) / Math.abs(on - beside);
  });
}

/** How far five even samples leave the parabola through the first, the middle and the last. */
const wiggleOf = ([a, b, c, d, e]: readonly number[]): number =>
  Math.max(Math.abs(b - (3 * a + 6 * c - e) / 8), Math.abs(d - (3 * e + 6 * c - a) / 8));

function isCalm(slices: readonly Slice[]): boolean {
  const gap = smallest(slices.map(gapOf));
  const heights = slices.map(heightsOf);
  const weights = slices.map((slice) => [
    gapOf(slice),
    ...onWalls(slice).map(([zz]) => zz),
    ...slice.media.map(({ flux, mass }) => flux[0] * mass[0]),
  ]);
  const column = (rows: readonly number[][], i: number): number[] => rows.map((row) => row[i]);
  const isSteady = (values: number[]): boolean =>
    largest(values) <= GROWTH * smallest(values) && wiggleOf(values) <= WIGGLE * smallest(values);
  // Elements are laid between the two ends of a layer, so it must not be much thicker in between.
  const bulges = (layer: number): boolean => {
    const thickness = heights.map((row) => row[layer + 1] - row[layer]);
    return largest(thickness) > GROWTH * Math.max(thickness[0], thickness[4]) + 1e-9 * gap;
  };
  return (
    weights[0].every((_, i) => isSteady(column(weights, i))) &&
    heights[0].every((_, i) => turnOf(slices, i) <= TURN && wiggleOf(column(heights, i)) <= WIGGLE * gap) &&
    !range(heights[0].length - 1).some(bulges)
  );
}

/** In a bend the outer wall is longer than the centre line. */
const stretchOf = (slice: Slice): number => Math.sqrt(largest(onWalls(slice).map(([zz, , , mass]) => mass / zz)));

export const TOO_FAST = 'the line varies too fast; it needs too many steps';

/** `highest` is the largest wavenumber in free space. */
export function spansOf(region: Region, highest: number): Span[] {
  const spans: Span[] = [];
  const split = (from: number, to: number, known: readonly Slice[], depth: number): void => {
    const slices = spaced(from, to, 5).map((z, i) => (i % 2 === 0 && known[i / 2]) || region.slice(z));
    if (depth < DEEPEST && !isCalm(slices)) {
      split(from, (from + to) / 2, slices.slice(0, 3), depth + 1);
      split((from + to) / 2, to, slices.slice(2), depth + 1);
      return;
    }
    const rate = highest * largest(slices.map((slice) => slice.index * stretchOf(slice)));
    withinLimit('steps', spans.push({ region, from, to, slices, rate }), TOO_FAST);
  };
  region.breaks.slice(1).forEach((to, i) => split(region.breaks[i], to, [], 0));
  return spans;
}
