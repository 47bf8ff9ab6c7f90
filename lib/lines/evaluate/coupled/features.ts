/** The places where the field is singular, or varies much faster than across a gap, and how fine the mesh must be there. */
import { largest, smallest } from '../../numeric/arrays.js';
import type { Region, Slice } from '../../part/regions.js';
import { gapOf, heightsOf, turnOf, type Span } from './spans.js';

/** Within a distance `r` of a feature lies about `energy (r/scale)^(2 exponent)` of the energy in a gap's length of line. */
export interface Feature {
  readonly z: number;
  readonly s: number;
  readonly energy: number;
  readonly scale: number;
  readonly exponent: number;
  /** No element at the feature is larger. */
  readonly largest: number;
  /** A wall's slope there; on a steep one a small distance along the line is a large one along the wall. */
  readonly slope: number;
}

/** The field goes as `r^(2/3)` at a right-angled edge. Dielectrics and slanted faces can lower that towards 1/2. */
const [SQUARE_EDGE, SHARPEST_EDGE] = [2 / 3, 0.55];
/** An element may be this many times as large as a small step, and still see it. */
const ROUND_A_STEP = 4;
/** The jumps in a wall's slope, curvature and rate of curvature are looked for. */
const TERMS = 4;

const permittivityAt = (slice: Slice, layer: number): number => 1 / slice.media[layer].flux[0];

const contrast = (a: number, b: number): number => Math.abs(a - b) / (a + b);

/** The corners on the plane between two regions. */
function cornersBetween(before: Region, after: Region): Feature[] {
  const [left, right] = [before.slice(before.length, TERMS), after.slice(0, TERMS)];
  const sides = [left, right];
  const walls = sides.map(({ boundaries }) => [boundaries[0], boundaries[boundaries.length - 1]]);
  const edges = [Math.max(walls[0][0][0], walls[1][0][0]), Math.min(walls[0][1][0], walls[1][1][0])];
  const gap = edges[1] - edges[0];
  const permittivities = sides.flatMap((slice) => slice.media.map((_, layer) => permittivityAt(slice, layer)));
  const mixture = contrast(largest(permittivities), smallest(permittivities));
  const common = { z: after.start, scale: gap, largest: gap };

  const onWalls = edges.flatMap((s, wall): Feature[] => {
    const [a, b] = [walls[0][wall], walls[1][wall]];
    const slope = Math.max(Math.abs(a[1]), Math.abs(b[1]));
    if (after.steps[wall]) {
      const scale = Math.min(gap, Math.abs(b[0] - a[0]));
      const exponent = mixture > 0 || slope > 0 ? SHARPEST_EDGE : SQUARE_EDGE;
      return [
        {
          ...common,
          s,
          slope,
          scale,
          energy: (scale / gap) ** 2,
          exponent,
          largest: Math.min(gap, ROUND_A_STEP * scale),
        },
      ];
    }
    // The angle by which the wall turns away from the field; between two dielectrics a straight slanted wall is singular too.
    const turn = (Math.atan(b[1]) - Math.atan(a[1])) * (wall === 0 ? -1 : 1);
    const refraction = mixture * Math.atan(slope);
    const kink = {
      energy: (Math.abs(turn) + refraction) ** 2 / Math.PI ** 2,
      exponent: Math.max(SHARPEST_EDGE, Math.PI / (Math.PI + turn + refraction)),
    };
    const bends = [2, 3].map((j) => ({
      energy: Math.min(1, ((b[j] - a[j]) * gap ** (j - 1)) ** 2) / Math.PI ** 4,
      exponent: j,
    }));
    return [kink, ...bends].map((each) => ({ ...common, s, slope, ...each }));
  });

  const onLayers = sides.flatMap((slice, side) =>
    slice.boundaries.slice(1, -1).map(([s, slope], i): Feature => {
      const own = contrast(permittivityAt(slice, i), permittivityAt(slice, i + 1));
      const other = sides[1 - side];
      const twin = heightsOf(other).findIndex((height, j) => j === i + 1 && Math.abs(height - s) < 1e-9 * gap);
      const goesOn =
        twin > 0 &&
        twin < other.media.length &&
        [i, i + 1].every((layer) => contrast(permittivityAt(slice, layer), permittivityAt(other, layer)) < 1e-9);
      const turn = goesOn ? Math.abs(Math.atan(slope) - Math.atan(other.boundaries[twin][1])) : Math.PI / 2;
      const exponent = 1 - (1 - SHARPEST_EDGE) * own;
      return { ...common, s, slope: Math.abs(slope), energy: ((own * turn) / Math.PI) ** 2, exponent };
    }),
  );
  return [...onWalls, ...onLayers];
}

export const cornersOf = (regions: readonly Region[]): Feature[] =>
  regions.slice(1).flatMap((region, i) => cornersBetween(regions[i], region));

/** A boundary that turns within a length well under the gap, as in a fillet or a rough table. */
export const wrinklesOf = (spans: readonly Span[]): Feature[] =>
  spans.flatMap(({ region, from, to, slices }) =>
    slices[2].boundaries.flatMap(([s, slope], boundary): Feature[] => {
      const [scale, gap] = [(to - from) * Math.hypot(1, slope), gapOf(slices[2])];
      const energy = ((turnOf(slices, boundary) / Math.PI) * (scale / gap)) ** 2;
      const z = region.start + (from + to) / 2;
      return scale < gap / 4 && energy > 0
        ? [{ z, s, energy, scale, exponent: 1, largest: 2 * scale, slope: Math.abs(slope) }]
        : [];
    }),
  );

/** The size of element that leaves no more than `allowed` of the energy unresolved at a corner. */
export const sizeAt = ({ energy, scale, exponent, largest: most }: Feature, allowed: number): number =>
  Math.min(most, scale * (allowed / energy) ** (0.5 / exponent));
