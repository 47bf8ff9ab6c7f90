/** The names that say what fills and bounds a line, and not what shape it has. These are the ones that may be complex. */
import type { Formula } from '../../input/parser.js';
import type { Poly } from '../algebra/poly.js';
import type { Derivation } from '../derive/derivation.js';
import { allGenerators, leavesIn, leavesOf } from './contents.js';

export interface MaterialNames {
  /** In a leak. */
  readonly walls: readonly string[];
  /** In a permittivity, a permeability or a potential. */
  readonly fill: readonly string[];
}

/** Whether waves meet a wall that absorbs them. A leak that holds `T` stores energy instead, as a free surface does. */
export const hasLossyWall = ({ geometry, frame }: Derivation): boolean =>
  geometry.time === 'wave' && geometry.leak.some((leak) => leak && !frame.lower(leak).dependsOn(frame.T));

export function materialNames({ geometry, frame, special }: Derivation): MaterialNames {
  const polysOf = (formulas: readonly (Formula | undefined)[]): Poly[] =>
    formulas.flatMap((formula) => (formula ? [special.exact(frame.lower(formula))] : []));
  const { map, walls, interfaces, rules, layers } = geometry;
  const leaks = polysOf(geometry.leak);
  const fill = polysOf(
    layers.flatMap(({ permittivity, permeability, potential }) => [permittivity, permeability, potential]),
  );
  // A formula of the shape may divide by a name that a special case makes zero, so its names are taken one by one.
  const shape = leavesOf(
    [map.x, map.z, ...walls, ...interfaces, ...rules.map(({ value }) => value)].map((each) => frame.lower(each)),
  );
  // No target language has the error function of a complex number.
  const inErf = allGenerators([...leaks, ...fill]).filter((each) => each.kind === 'call' && each.name === 'erf');
  const real = leavesIn([frame.eta, frame.T, frame.z, frame.s, ...inErf]).concat(
    leavesOf(shape.map((leaf) => special.exact(frame.ring.variable(leaf)))),
  );
  const namesIn = (polys: readonly Poly[]): string[] =>
    leavesOf(polys)
      .map(({ name }) => name)
      .filter((name) => !real.some((leaf) => leaf.name === name));
  return { walls: namesIn(leaks), fill: namesIn(fill) };
}
