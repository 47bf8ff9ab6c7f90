/** The equations of one slab, put together from its elements and reduced to its two faces. */
import { largest, range } from '../../numeric/arrays.js';
import { basisOf } from '../../numeric/legendre.js';
import { Symmetric } from '../../numeric/symmetric.js';
import type { Part, Slice } from '../../part/regions.js';
import type { Block } from './block.js';
import { Element, type Metal } from './element.js';
import { apertureOf } from './face.js';
import type { Slab } from './mesh.js';
import { gapOf } from './spans.js';
import { crossingOf, numberAperture, numberMetal, tilesOf, type Tile } from './tiling.js';

export interface Placed {
  readonly tile: Tile;
  readonly element: Element;
  /** Of the unknowns on its rim, among those of the slab. */
  readonly places: readonly number[];
}

/** The degree across a tile: that of the higher of its two ends. */
export const degreeOf = ({ near, far }: Slab, { below, above }: Tile): number =>
  Math.max(...[near, far].map((face, end) => (above[end] > below[end] ? face.degrees[below[end]] : 1)));

function metalOf(part: Part, slab: Slab, tile: Tile, end: 0 | 1): Metal[] {
  const [first, last] = apertureOf(end === 0 ? slab.near : slab.far);
  const [below, above] = [tile.below[end], tile.above[end]];
  if (above === below || (below >= first && above <= last)) return [];
  const { region } = slab;
  // The face of a step is the end of the neighbour's wall.
  const { resistance } = part.regions[region.index + (end === 0 ? -1 : 1)];
  const crossings = [crossingOf(slab, tile, region.slice(end === 0 ? slab.from : slab.to), end)];
  return [{ edge: end === 0 ? 'near' : 'far', resistance, crossings }];
}

/** No slab is stiffer across than one that is this many times as long as it is wide. */
const SLENDEREST = 1e4;

/**
 * In a very slender slab, rounding in the stiffness across would swamp that along. The field is then all but constant
 * across, and stays so if that stiffness is lowered. Both errors are left at about `1/SLENDEREST^2`.
 */
function softeningOf(slices: readonly Slice[], length: number): number {
  const slopes = slices.flatMap((slice) => [
    gapOf(slice) / length,
    ...slice.boundaries.map((wall) => Math.abs(wall[1])),
  ]);
  return Math.min(1, (SLENDEREST * largest(slopes)) ** 2);
}

export class Assembly {
  readonly elements: readonly Placed[];
  readonly isComplex: boolean;
  readonly softening: number;
  private readonly near: number;
  private readonly far: number;
  private readonly size: number;

  constructor(part: Part, slab: Slab) {
    const { region, from, to, degree } = slab;
    const { isGuide, hasLeak } = part;
    const faces = [slab.near, slab.far];
    const near = numberAperture(slab.near, isGuide, 1);
    const far = numberAperture(slab.far, isGuide, 1 + near.count);
    let next = 1 + near.count + far.count;
    if (!isGuide) next = numberMetal(slab.far, 0, far, numberMetal(slab.near, 1, near, next));
    const tiles = tilesOf(slab);
    const links = range(tiles.length + 1).map((i) =>
      isGuide && (i === 0 || i === tiles.length) ? -1 : (next += degree - 1) - (degree - 1),
    );
    const { nodes } = basisOf(degree);
    const slices = nodes.map((x) => region.slice(from + x * (to - from)));
    this.softening = isGuide ? 1 : softeningOf(slices, to - from);

    this.elements = tiles.map((tile, n) => {
      const crossings = slices.map((slice, node) => crossingOf(slab, tile, slice, nodes[node]));
      const walls = (['lower', 'upper'] as const).filter((_, wall) => n === wall * (tiles.length - 1));
      const metal = hasLeak
        ? [
            ...walls.map((edge) => ({ edge, resistance: region.resistance, crossings })),
            ...([0, 1] as const).flatMap((end) => metalOf(part, slab, tile, end)),
          ]
        : [];
      const element = new Element(part, degreeOf(slab, tile), degree, to - from, crossings, metal, this.softening);
      const placeOf = (i: number, j: number): number => {
        if (j >= 2) return links[n + i] < 0 ? -1 : links[n + i] + j - 2;
        const [{ cuts, pieces }, below, above] = [j === 0 ? near : far, tile.below[j], tile.above[j]];
        if (i < 2) return cuts[i === 0 ? below : above];
        return above > below && i <= faces[j].degrees[below] && pieces[below] >= 0 ? pieces[below] + i - 2 : -1;
      };
      const { across, along, rim } = element.layout;
      return { tile, element, places: [isGuide ? -1 : 0, ...range(rim - 1).map((a) => placeOf(across[a], along[a]))] };
    });
    [this.near, this.far, this.size] = [near.count, far.count, next];
    this.isComplex = hasLeak || part.hasLossTangent;
  }

  at(k: number): Block {
    const { near, far, isComplex } = this;
    const matrix = new Symmetric(this.size, isComplex);
    for (const { element, places } of this.elements) matrix.add(element.at(k, isComplex), places);
    return { near, far, matrix: matrix.eliminate(1 + near + far) };
  }
}
