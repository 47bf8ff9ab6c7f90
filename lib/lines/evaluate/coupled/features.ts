/** The places where the field is singular, or varies much faster than across a gap, and how fine the mesh must be there. */
import { largest, range, smallest } from '../../numeric/arrays.js';
import type { Taylor } from '../../numeric/taylor.js';
import type { Region, Slice } from '../../part/regions.js';
import { gapOf, turnOf, weightLengths, type Span } from './spans.js';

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
/** Heights and permittivities that differ by less than this share are the same. */
const SAME = 1e-9;
/** A steeper channel is meshed as if it had this slope, since the work grows as its fourth power. */
const STEEPEST_CHANNEL = 12;
/** The energy of a feature that needs its size and no grading below it. */
const SMOOTH = 1e-11;

const permittivityAt = (slice: Slice, layer: number): number => 1 / slice.media[layer].flux[0];

const contrast = (a: number, b: number): number => Math.abs(a - b) / (a + b);

/** The plane between two regions. */
interface Joint {
  readonly z: number;
  readonly sides: readonly Slice[];
  readonly steps: readonly boolean[];
  /** The lower and upper edge of the opening that both sides share, and its height. */
  readonly edges: readonly number[];
  readonly gap: number;
}

const wallOf = ({ boundaries }: Slice, wall: number): Taylor => boundaries[wall * (boundaries.length - 1)];

function onWall({ z, sides, steps, edges, gap }: Joint, wall: number): Feature[] {
  const [a, b] = sides.map((slice) => wallOf(slice, wall));
  const permittivities = sides.flatMap((slice) => slice.media.map((_, layer) => permittivityAt(slice, layer)));
  const mixture = contrast(largest(permittivities), smallest(permittivities));
  const slope = Math.max(Math.abs(a[1]), Math.abs(b[1]));
  const place = { z, s: edges[wall], slope };
  if (steps[wall]) {
    const scale = Math.min(gap, Math.abs(b[0] - a[0]));
    const exponent = mixture > 0 || slope > 0 ? SHARPEST_EDGE : SQUARE_EDGE;
    return [{ ...place, scale, energy: (scale / gap) ** 2, exponent, largest: Math.min(gap, ROUND_A_STEP * scale) }];
  }
  // The angle by which the wall turns away from the field. Between two dielectrics a straight, slanted wall is singular too.
  const turn = (Math.atan(b[1]) - Math.atan(a[1])) * (wall === 0 ? -1 : 1);
  const refraction = mixture * Math.atan(slope);
  const kink = {
    energy: (Math.abs(turn) + refraction) ** 2 / Math.PI ** 2,
    exponent: Math.max(SHARPEST_EDGE, Math.PI / (Math.PI + turn + refraction)),
  };
  // A jump in the centre line's curvature shows in the operator, as one in the ratio of its values on the two walls.
  const [left, right] = sides.map((slice) => slice.operator(edges[0])[0] / slice.operator(edges[1])[0]);
  const jumps = [contrast(left, right), (b[2] - a[2]) * gap, (b[3] - a[3]) * gap ** 2];
  const bends = jumps.map((jump, i) => ({
    energy: Math.min(1, jump ** 2) / Math.PI ** 4,
    exponent: Math.max(2, i + 1),
  }));
  const scale = Math.min(gap, ...sides.map((slice) => weightLengths(slice)[wall]));
  return [kink, ...bends].map((each) => ({ ...place, scale, largest: scale, ...each }));
}

/** A boundary between layers ends at a joint, or goes on at another slope. */
function onLayers({ z, sides, gap }: Joint, side: number): Feature[] {
  const [slice, other] = [sides[side], sides[1 - side]];
  return slice.boundaries.slice(1, -1).map(([s, slope], i) => {
    const own = contrast(permittivityAt(slice, i), permittivityAt(slice, i + 1));
    const goesOn =
      i + 1 < other.media.length &&
      Math.abs(other.boundaries[i + 1][0] - s) < SAME * gap &&
      [i, i + 1].every((layer) => contrast(permittivityAt(slice, layer), permittivityAt(other, layer)) < SAME);
    const turn = goesOn ? Math.abs(Math.atan(slope) - Math.atan(other.boundaries[i + 1][1])) : Math.PI / 2;
    const exponent = 1 - (1 - SHARPEST_EDGE) * own;
    return { z, s, scale: gap, largest: gap, slope: Math.abs(slope), energy: ((own * turn) / Math.PI) ** 2, exponent };
  });
}

/**
 * Where both walls slant steeply the same way, the channel between them is much narrower than the gap. The field of a
 * corner then dies away within a short stretch of each plane that it reaches, so these features line the walls there.
 */
function alongChannel(region: Region, end: 0 | 1): Feature[] {
  const slice = region.slice(end * region.length);
  const [lower, upper] = [0, 1].map((wall) => wallOf(slice, wall)[1]);
  const slope = Math.min(STEEPEST_CHANNEL, lower * upper > 0 ? Math.min(Math.abs(lower), Math.abs(upper)) : 0);
  if (slope <= 1) return [];
  const width = gapOf(slice) / slope;
  const distances = range(Math.ceil(slope) + 2).map((i) => (i * width) / Math.min(Math.abs(lower), Math.abs(upper)));
  return distances
    .filter((distance) => distance <= region.length)
    .map((distance) => (end === 0 ? distance : region.length - distance))
    .flatMap((z) =>
      [0, 1].map((wall) => {
        const [s] = wallOf(region.slice(z), wall);
        return { z: region.start + z, s, slope, scale: width, largest: width, energy: SMOOTH, exponent: 1 };
      }),
    );
}

export const cornersOf = (regions: readonly Region[]): Feature[] =>
  regions.slice(1).flatMap((after, i) => {
    const before = regions[i];
    const sides = [before.slice(before.length, TERMS), after.slice(0, TERMS)];
    const edges = [largest, smallest].map((inner, wall) => inner(sides.map((slice) => wallOf(slice, wall)[0])));
    const joint = { z: after.start, sides, steps: after.steps, edges, gap: edges[1] - edges[0] };
    return [
      ...[0, 1].flatMap((each) => [...onWall(joint, each), ...onLayers(joint, each)]),
      ...[...alongChannel(before, 1), ...alongChannel(after, 0)],
    ];
  });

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
