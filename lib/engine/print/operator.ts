/** The equation of the field as a document states it: the fluxes, their factors in powers of eta, and the wall conditions. */
import { call, integer, name, negative, power, quotient, type Expr } from '../../input/expression.js';
import { InputError } from '../../input/input-error.js';
import type { Poly } from '../algebra/poly.js';
import { ordersThrough, type Series } from '../algebra/series.js';
import { treeOf } from '../algebra/to-tree.js';
import type { Derivation } from '../derive/derivation.js';
import type { Geometry } from '../derive/geometry.js';
import { added, multiplied, type Arrangement } from './arrangement.js';
import { equation, heading, say, type Block, type Display, type Inline } from './document.js';
import { eta, etaTo, hasPermittivity, isMagnetic, isNumber, layerMark, timeDerivative } from './wording.js';

/** Whether the source is just `W T h`. */
const hasPlainSource = ({ layers }: Geometry): boolean =>
  layers.every(({ permeability, potential }) => isNumber(permeability.expr, 1n) && isNumber(potential.expr, 0n));

export function sourceOf(geometry: Geometry, arrange: Arrangement): Expr {
  const factors = hasPlainSource(geometry) ? [arrange.symbol('W'), name('T')] : [arrange.symbol('V')];
  return multiplied(...factors, arrange.symbol('h'));
}

/** What the unknown is, and what `T` does to it. */
export function unknownOf(geometry: Geometry, arrange: Arrangement): Inline[] {
  const h = arrange.symbol('h');
  const magnetic =
    geometry.symmetry === 'axial'
      ? 'the radius times the magnetic field round the axis'
      : 'the magnetic field, normal to the plane of the map';
  const field = isMagnetic(geometry) ? magnetic + (geometry.weight ? ', divided by the weight' : '') : 'a scalar field';
  const units = geometry.time === 'wave' ? ', with the speed of the wave in free space taken as 1' : '';
  const derivative = timeDerivative(geometry, h, arrange);
  return [
    'The unknown ',
    h,
    ` is ${field}, and `,
    multiplied(name('T'), h),
    ' stands for ',
    derivative,
    ', where ',
    arrange.symbol('t'),
    ` is time${units}.`,
  ];
}

/** A series through `last`. It is shown as exact only if it equals the exact quotient, whatever orders are zero. */
function shown(derivation: Derivation, arrange: Arrangement, general: Series, exact: () => [Poly, Poly]): Expr {
  const { frame, special, order } = derivation;
  const series = special.of(general);
  const last = Math.max(order, series.lowest);
  const isExact = (): boolean => {
    const [top, bottom] = exact().map((poly) => special.exact(poly));
    const terms = ordersThrough(last, series.lowest).map((n) => series.at(n).times(frame.ring.variable(frame.eta, n)));
    return !bottom.isZero() && frame.ring.sum(terms).times(bottom).equals(top);
  };
  try {
    return arrange.series(series, last, series.at(last + 1).isZero() && series.at(last + 2).isZero() && isExact());
  } catch (error) {
    // The exact metric may have no value in a special case.
    if (error instanceof InputError) return arrange.series(series, last);
    throw error;
  }
}

function factorsOf(derivation: Derivation, arrange: Arrangement): Display[] {
  const { geometry, frame, metric, operator, wave } = derivation;
  const { ring } = frame;
  const { zz, zs, jacobian } = metric;
  const stretch = ring.variable(frame.eta, wave ? 1 : 0);
  const W = (): Poly =>
    operator
      .weight()
      .times(jacobian)
      .times(ring.number(operator.orientation))
      .over(ring.variable(frame.eta, operator.scale));
  const factor = (letter: string, up: string, series: Series, exact: () => [Poly, Poly]): Display =>
    equation(arrange.symbol(letter, { up }), shown(derivation, arrange, series, exact));
  return [
    factor('W', '', operator.W, () => [W(), ring.one]),
    factor('S', '', operator.S, () => [zs, zz.times(stretch)]),
    ...operator.layers.flatMap(({ C, R, V, permittivity, permeability, potential }, j) => {
      const up = layerMark(geometry, j);
      const source = permeability.times(ring.variable(frame.T)).plus(potential);
      return [
        factor('C', up, C, () => [W(), permittivity.times(zz)]),
        factor('R', up, R, () => [permittivity.times(jacobian.power(2)), W().times(zz).times(stretch.power(2))]),
        ...(hasPlainSource(geometry) ? [] : [factor('V', up, V, () => [W().times(source), ring.one])]),
      ];
    }),
  ];
}

/** In words, from the metric. */
function definitions({ geometry, operator, wave }: Derivation, arrange: Arrangement): Block {
  const { along, across, weight } = geometry;
  const [W, C, S, R, V, J, X] = ['W', 'C', 'S', 'R', 'V', 'J', 'X'].map((letter) => arrange.symbol(letter));
  const [zz, zs] = [along, across].map((second) => arrange.symbol('g', { down: `${along} ${second}` }));
  const stretch = wave ? 1 : 0;
  const [above, below] = [1, -1].map((sign) => (operator.weightPower === sign ? [X] : []));
  const [top, bottom] = [multiplied(...above, J), multiplied(etaTo(operator.scale), ...below)];
  const density = [isNumber(bottom, 1n) ? top : quotient(top, bottom), ...(weight ? [' times the weight'] : [])];
  const source = hasPlainSource(geometry)
    ? []
    : [' ', V, ' is ', multiplied(W, name('T')), ' times the permeability, plus ', W, ' times the potential.'];
  const [over, times] = ['divided by', 'times'].map((how) =>
    hasPermittivity(geometry) ? ` ${how} the permittivity` : '',
  );
  return say`Here ${W} is ${density}, ${S} is ${quotient(zs, multiplied(etaTo(stretch), zz))}, ${C} is ${quotient(W, zz)}${over},
    and ${R} is ${quotient(power(J, integer(2)), multiplied(etaTo(2 * stretch), W, zz))}${times}.${source} In powers of ${eta},`;
}

function wallConditions(derivation: Derivation, arrange: Arrangement): Block[] {
  const { geometry, frame, operator, special, order, wave } = derivation;
  const [h, s] = [arrange.symbol('h'), name(geometry.across)];
  const [Fz, Fs] = [geometry.along, geometry.across].map((up) => arrange.symbol('F', { up }));
  const swept = (wall: Geometry['walls'][0]): Expr[] => {
    const slope = frame.dz.of(frame.lower(wall));
    return slope.size === 0 ? [] : [multiplied(etaTo(wave ? 1 : 0), treeOf(slope), Fz)];
  };
  const walls = geometry.walls.flatMap((wall, side) => {
    const place = say`On the wall ${s} = ${wall.expr},`;
    if (geometry.zero[side]) return [place, equation(h, integer(0), 'wall')];
    const leak = side === 0 ? operator.leak[0] : operator.leak[1].negated();
    const leaking = geometry.leak[side] ? [multiplied(arrange.series(special.of(leak), order), h)] : [];
    return [place, equation(Fs, added([...swept(wall), ...leaking]), 'wall')];
  });
  const interfaces = geometry.interfaces.map((wall) => {
    const flux = added([Fs, ...swept(wall).map((term) => multiplied(integer(-1), term))]);
    return say`Across ${s} = ${wall.expr}, both ${h} and ${flux} are continuous.`;
  });
  return [...walls, ...interfaces];
}

export function operator(derivation: Derivation, arrange: Arrangement): Block[] {
  const { geometry, wave } = derivation;
  const [z, s] = [geometry.along, geometry.across].map(name);
  const [h, A, C, S, R] = ['h', 'A', 'C', 'S', 'R'].map((letter) => arrange.symbol(letter));
  const [Fz, Fs] = [geometry.along, geometry.across].map((up) => arrange.symbol('F', { up }));
  const d = (f: Expr, by: Expr): Expr => call('diff', f, by);
  return [
    heading('Operator and wall conditions'),
    ...(wave ? [say`${stretchOf(A)} Each ${d(h, z)} below is taken in the same way as a prime on ${A}.`] : []),
    say`${unknownOf(geometry, arrange)} With the fluxes ${Fz} and ${Fs}, the field obeys`,
    equation(added([d(Fz, z), d(Fs, s)]), sourceOf(geometry, arrange), 'field'),
    equation(Fz, added([multiplied(C, d(h, z)), negative(multiplied(S, Fs))])),
    equation(d(h, s), added([multiplied(R, Fs), multiplied(S, d(h, z))]), 'across'),
    definitions(derivation, arrange),
    ...factorsOf(derivation, arrange),
    ...wallConditions(derivation, arrange),
  ];
}

/** What eta means for a mode, whose amplitude is `A`. */
export const stretchOf = (A: Expr): Inline[] => [
  ...[
    'For a mode the section keeps its size, and the line is stretched by ',
    quotient(integer(1), eta),
    '. A prime on the amplitude ',
  ],
  ...[
    A,
    ' is a derivative with respect to the stretched length, so each derivative of the geometry brings one ',
    eta,
    '.',
  ],
];
