/** The elements of one slab, which join the cuts of its two faces, and the numbers of their unknowns. */
import { range } from '../../numeric/arrays.js';
import type { Slice } from '../../part/regions.js';
import { apertureOf, type Face } from './face.js';
import type { Crossing } from './integrals.js';
import type { Slab } from './mesh.js';

/** A line between two elements, by the cuts at which it meets the near and the far face. */
export type Link = readonly [near: number, far: number];

/** The place of one element. Where its two links share a cut, it is a triangle. */
export interface Tile {
  readonly layer: number;
  readonly below: Link;
  readonly above: Link;
}

/** The links from `first` to `last` that meet every cut between, and rise or fall least in all. */
function linksBetween({ near, far }: Slab, first: Link, last: Link): Link[] {
  const paths = new Map<number, { cost: number; links: Link[] }>();
  const key = (i: number, j: number): number => i * (far.cuts.length + 1) + j;
  for (let i = first[0]; i <= last[0]; i++) {
    for (let j = first[1]; j <= last[1]; j++) {
      const earlier = [key(i - 1, j - 1), key(i - 1, j), key(i, j - 1)].flatMap((each) => paths.get(each) ?? []);
      const { cost, links } = earlier.reduce((a, b) => (b.cost < a.cost ? b : a), earlier[0] ?? { cost: 0, links: [] });
      paths.set(key(i, j), { cost: cost + Math.abs(near.cuts[i] - far.cuts[j]), links: [...links, [i, j]] });
    }
  }
  return paths.get(key(...last))?.links ?? [];
}

/** From the lower wall to the upper. */
export function tilesOf(slab: Slab): Tile[] {
  const boundaries = slab.near.sides[1].map((cut, i): Link => [cut, slab.far.sides[0][i]]);
  return boundaries.slice(1).flatMap((top, layer) => {
    const links = linksBetween(slab, boundaries[layer], top);
    return links.slice(1).map((above, i) => ({ layer, below: links[i], above }));
  });
}

/**
 * Where a tile crosses the slice at the share `x` of the slab's length. Between straight boundaries a link is
 * straight; otherwise it keeps the share of the layer's thickness that it would have had between their chords.
 */
export function crossingOf(
  { near, far, from, to }: Slab,
  { layer, below, above }: Tile,
  slice: Slice,
  x: number,
): Crossing {
  const floor: Link = [near.sides[1][layer], far.sides[0][layer]];
  const over = (link: Link, base: Link): [value: number, slope: number] => {
    const [start, end] = [near.cuts[link[0]] - near.cuts[base[0]], far.cuts[link[1]] - far.cuts[base[1]]];
    return [start + x * (end - start), (end - start) / (to - from)];
  };
  const [bottom, top] = [slice.boundaries[layer], slice.boundaries[layer + 1]];
  const chord = over([near.sides[1][layer + 1], far.sides[0][layer + 1]], floor);
  const scale = (top[0] - bottom[0]) / chord[0];
  const scaleSlope = (top[1] - bottom[1] - scale * chord[1]) / chord[0];
  const [offset, height] = [over(below, floor), over(above, below)];
  return {
    slice,
    layer,
    lower: bottom[0] + scale * offset[0],
    height: scale * height[0],
    lowerSlope: bottom[1] + scale * offset[1] + scaleSlope * offset[0],
    heightSlope: scale * height[1] + scaleSlope * height[0],
  };
}

/** The unknown of each cut of a face, and the first of each piece; -1 where the field is held at zero. */
export interface Numbers {
  readonly cuts: number[];
  readonly pieces: number[];
}

/** Numbers the unknowns in the aperture, which both sides share, from `next` on. Returns how many there are. */
export function numberAperture(face: Face, isGuide: boolean, next: number): Numbers & { count: number } {
  const [first, last] = apertureOf(face);
  const [cuts, pieces] = [face.cuts.map(() => -1), face.cuts.map(() => -1)];
  let count = 0;
  for (let i = first; i <= last; i++) {
    if (!isGuide || (i > first && i < last)) cuts[i] = next + count++;
    if (i === last) break;
    pieces[i] = next + count;
    count += face.degrees[i] - 1;
  }
  return { cuts, pieces, count };
}

/** Numbers the unknowns that one side has on the metal face of a step. Returns the next free number. */
export function numberMetal(face: Face, side: number, { cuts, pieces }: Numbers, next: number): number {
  const boundaries = face.sides[side];
  const last = boundaries[boundaries.length - 1];
  for (const i of range(last + 1).slice(boundaries[0])) {
    if (cuts[i] < 0) cuts[i] = next++;
    if (i === last || pieces[i] >= 0) continue;
    pieces[i] = next;
    next += face.degrees[i] - 1;
  }
  return next;
}
