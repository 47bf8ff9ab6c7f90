/** What a geometry allows: gaps, radii, permittivities and the Jacobian are positive, and a point lies between the walls. */
import type { Poly } from '../algebra/poly.js';
import { Substitution } from '../algebra/substitution.js';
import { unlessRefused } from './attempt.js';
import type { Case } from './case.js';
import type { Context } from './context.js';
import { Notation } from './notation.js';
import { amplitudeSetBy, Symbols } from './symbols.js';

/**
 * Polynomials that are positive throughout the domain. They hold as eta goes to 0, and with `isExact` the map is also
 * regular at the claim's own eta. `layer` keeps the point to one layer. A bound that has no value in a special case is left out.
 */
export function boundsOf(subject: Case, { set }: Context, isExact: boolean, layer?: number): Poly[] {
  const { geometry, frame, metric, section, operator, special } = subject.derivation;
  const { ring } = frame;
  const s = ring.variable(frame.s);
  const on = (poly: Poly, places: readonly Poly[]): Poly[] =>
    places.flatMap((place) => unlessRefused(() => Substitution.of(frame.s, place).apply(poly)));

  const formulas = [geometry.walls[0], ...geometry.interfaces, geometry.walls[1]];
  const walls = formulas.map((wall) => frame.lower(wall));
  const [first, last] = [walls[0], walls[walls.length - 1]];
  const direction = ring.number(section.direction);
  const gaps = walls.slice(1).map((wall, i) => wall.minus(walls[i]));
  const [lower, upper] = layer === undefined ? [first, last] : walls.slice(layer);
  // A mirrored line goes on below its plane of symmetry.
  const bottom = geometry.mirror && lower === first ? lower.plus(lower).minus(upper) : lower;
  const inside = [...gaps, s.minus(bottom), upper.minus(s)].map((gap) => gap.times(direction));

  const places = [...walls, s];
  const map = [
    ...(geometry.symmetry === 'axial' ? on(metric.x, places) : []),
    ...on(metric.jacobian.times(ring.number(operator.orientation)), places),
  ];
  const media = [
    ...operator.layers.flatMap(({ permittivity }, j) =>
      on(permittivity, [walls[j], walls[j + 1], ...(j === layer || walls.length === 2 ? [s] : [])]),
    ),
    ...(geometry.weight ? on(frame.lower(geometry.weight), places) : []),
  ];

  // The roots and logarithms of the geometry's own formulas have values.
  const profiles = set.filter((setting) => amplitudeSetBy(setting) === undefined);
  const notation = new Notation(subject, new Symbols(geometry, profiles));
  const written = [...formulas, geometry.map.x, geometry.map.z, ...geometry.layers.map((each) => each.permittivity)];
  const defined = [...written.map(({ expr }) => expr), ...profiles.map(({ right }) => right)]
    .flatMap((expr) => notation.value(expr).conditions)
    .map(({ value }) => value);

  const leading = [...defined, ...inside, ...media, ...map].flatMap((bound) =>
    unlessRefused(() => subject.leading(bound)),
  );
  const exact = (isExact ? map : []).flatMap((bound) => unlessRefused(() => special.profiled(subject.exact(bound))));
  const all = [ring.variable(frame.eta), ...leading, ...exact].filter((bound) => !bound.constant && !bound.isZero());
  return all.filter((bound, i) => all.findIndex((other) => other.equals(bound)) === i);
}
