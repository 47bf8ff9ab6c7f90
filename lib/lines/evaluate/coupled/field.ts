/** The field of the coupled form: the cascade is kept, and then solved backwards for the unknowns that it eliminated. */
import { withinLimit } from '../../../input/limits.js';
import { intervalOf, range } from '../../numeric/arrays.js';
import { magnitude, ONE, over, plus, scaled, times, ZERO, type Complex } from '../../numeric/complex.js';
import { shapesAt } from '../../numeric/legendre.js';
import type { Probe } from '../probe.js';
import { Assembly, degreeOf } from './assembly.js';
import { joined, placesOf, trimmed, type Block } from './block.js';
import { portsOf } from './cascade.js';
import type { Mesh, Slab } from './mesh.js';
import { crossingOf } from './tiling.js';

const picked = (values: readonly Complex[], places: readonly number[]): Complex[] =>
  places.map((place) => values[place] ?? ZERO);

/** For each slab, counting every repeat, the constant and the unknowns of its two faces. */
function onFaces(mesh: Mesh, k: number): Complex[][] {
  const [near, far] = portsOf(mesh);
  const inner = mesh.slabs.flatMap((slab) => {
    const block = trimmed(new Assembly(mesh.part, slab).at(k));
    return range(slab.count).map(() => block);
  });
  const blocks = [...inner, far.at(k)];
  const fronts: Block[] = [near.at(k)];
  blocks.forEach((block, i) => fronts.push(joined(fronts[i], block)));

  // A wave of amplitude a at the end of the lead is the source -2 gamma a.
  const gamma = near.gamma(k);
  const source = scaled(times(gamma, near.advance(k)), -2 * Math.sqrt(k / magnitude(gamma)));
  const { matrix } = fronts[blocks.length];
  let known = [scaled(over(times(matrix.at(0, 1), source), matrix.at(0, 0)), -1), source, ZERO];
  const found: Complex[][] = [];
  for (let i = blocks.length - 1; i >= 0; i--) {
    const all = fronts[i + 1].matrix.completed(known);
    [known, found[i]] = placesOf(fronts[i], blocks[i]).map((places) => picked(all, places));
  }
  return found;
}

export function coupledProbe(mesh: Mesh, k: number): Probe {
  const { part } = mesh;
  withinLimit(
    'steps',
    mesh.slabs.reduce((sum, { count }) => sum + count, 0),
    'the line is too many wavelengths long, and needs too many steps',
  );
  const slabs = mesh.slabs.flatMap((slab) =>
    range(slab.count).map((i): Slab => ({
      ...slab,
      from: slab.from + i * (slab.to - slab.from),
      to: slab.to + i * (slab.to - slab.from),
    })),
  );
  const faces = onFaces(mesh, k);
  const edges = slabs.map(({ region, from }) => region.start + from);
  // The leads lie outside the line, and the last edge inside is its end.
  const [first, last] = [
    slabs.findIndex(({ region }) => region === part.regions[1]),
    slabs.findIndex(({ region }) => region === part.regions.at(-1)),
  ];
  const inside = edges.slice(first, last + 1);

  let held: { index: number; assembly: Assembly; unknowns: Complex[][] } | undefined;
  const solved = (index: number): NonNullable<typeof held> => {
    if (held?.index === index) return held;
    const assembly = new Assembly(part, slabs[index]);
    const all = assembly.at(k).matrix.completed(faces[index]);
    const unknowns = assembly.elements.map(({ element, places }) =>
      element.at(k, assembly.isComplex).completed(picked(all, places)),
    );
    return (held = { index, assembly, unknowns });
  };

  return (u, s) => {
    const index = first + intervalOf(inside, u);
    const [slab, { assembly, unknowns }] = [slabs[index], solved(index)];
    const length = slab.to - slab.from;
    // The field has no value at the very tip of a triangle or of a layer, so a point is kept just inside its slab.
    const x = Math.min(1 - 1e-6, Math.max(1e-6, (u - edges[index]) / length));
    const slice = slab.region.slice(slab.from + x * length);
    const crossings = assembly.elements.map(({ tile }) => crossingOf(slab, tile, slice, x));
    const n = intervalOf([...crossings.map(({ lower }) => lower), Infinity], s);
    const [{ tile, element }, { lower, height, lowerSlope, heightSlope }] = [assembly.elements[n], crossings[n]];
    const t = Math.min(1, Math.max(0, (s - lower) / height));
    const [across, along] = [shapesAt(degreeOf(slab, tile), t), shapesAt(slab.degree, x)];
    const sum = (ofAcross: readonly number[], ofAlong: readonly number[]): Complex =>
      element.layout.across.reduce(
        (all, i, a) => plus(all, scaled(unknowns[n][a + 1], ofAcross[i] * ofAlong[element.layout.along[a]])),
        ZERO,
      );
    const hs = scaled(sum(across.slopes, along.values), 1 / (height * k));
    const hz = plus(
      scaled(sum(across.values, along.slopes), 1 / (length * k)),
      scaled(hs, -(lowerSlope + t * heightSlope)),
    );
    return {
      h: plus(unknowns[n][0], sum(across.values, along.values)),
      hz,
      hs: scaled(hs, assembly.softening),
      permittivity: over(ONE, slice.media[tile.layer].flux),
    };
  };
}
