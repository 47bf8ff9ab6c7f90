/** The opening of a derivation: coordinates, metric, operator and wall conditions. */
import { call, integer, name, negative, power, primed, quotient, type Expr } from '../../input/expression.js';
import { InputError } from '../../input/input-error.js';
import type { Poly } from '../algebra/poly.js';
import { treeOf } from '../algebra/to-tree.js';
import type { Series } from '../algebra/series.js';
import type { Derivation } from '../derive/derivation.js';
import { added, multiplied, type Arrangement } from './arrangement.js';
import { equation, heading, listed, say, type Block, type Inline } from './document.js';

const eta = name('eta');

export function coordinates({ geometry, special }: Derivation, arrange: Arrangement): Block[] {
  const [z, s] = [geometry.along, geometry.across].map(name);
  const [lower, upper] = geometry.walls.map(({ expr }) => expr);
  const [X, Z] = [arrange.symbol('X'), arrange.symbol('Z')];
  const are = (names: readonly string[], one: string, many: string): Inline[] =>
    names.length === 0 ? [] : [' ', ...listed(names.map(name)), names.length > 1 ? many : one];
  const functions = are(
    geometry.functions,
    ' is a function of position along the line.',
    ' are functions of position along the line.',
  );
  const constants = are(geometry.constants, ' is a constant.', ' are constants.');
  const axial =
    geometry.symmetry === 'axial' ? [' The section is turned about the ', Z, ' axis, so ', X, ' is the radius.'] : [];
  return [
    heading('Coordinates'),
    say`The coordinate ${z} runs along the line, and ${s} across it from the wall ${lower} to the wall ${upper}. A prime is a
      derivative by ${z}, and ${eta} is the ratio of the cross-section to the length over which it changes.${functions}${constants}${axial}
      A point lies at`,
    equation(X, geometry.map.x.expr),
    equation(Z, geometry.map.z.expr),
    ...(geometry.rules.length > 0 ? [say`where`] : []),
    ...geometry.rules.map((rule) => equation(primed(name(rule.name), rule.order), rule.value.expr)),
    ...(special.settings.length > 0 ? [say`The results are for the special case`] : []),
    ...special.settings.map(({ target, value }) => equation(target.expr, treeOf(value))),
  ];
}

export function metric(derivation: Derivation, arrange: Arrangement): Block[] {
  const { geometry, frame, expander, special, order, operator } = derivation;
  const { along: z, across: s } = geometry;
  const { zz, zs, ss, jacobian } = derivation.metric;
  const entries: [Expr, Poly][] = [
    [arrange.symbol('g', { down: `${z} ${z}` }), zz],
    [arrange.symbol('g', { down: `${z} ${s}` }), zs],
    [arrange.symbol('g', { down: `${s} ${s}` }), ss],
    [arrange.symbol('J'), operator.orientation < 0 ? jacobian.negated() : jacobian],
  ];
  // The exact metric may have no value in a special case, as where a curvature that it divides by is zero.
  const exact = (poly: Poly): Poly => {
    try {
      return special.exact(poly);
    } catch (error) {
      if (error instanceof InputError) return poly;
      throw error;
    }
  };
  const expanded = (poly: Poly): Expr => arrange.series(special.of(expander.of(poly)), order + 2);
  const curved = entries.filter(([, poly]) =>
    poly.generators().some((g) => g !== frame.eta && expander.holdsEta(frame.ring.variable(g))),
  );
  const bound = [...new Set(expander.orthogonalWalls.map(({ f }) => frame.ring.jet(f.key, 1)))];
  if (geometry.unknown) bound.push(frame.ring.jet(geometry.unknown));
  return [
    heading('Metric'),
    say`The metric of this map, and the root ${entries[3][0]} of its determinant, are exactly`,
    ...entries.map(([symbol, poly]) => equation(symbol, arrange.of(exact(poly)))),
    curved.length > 0
      ? say`In powers of ${eta},`
      : say`These are polynomials in ${eta}, and so are their own expansions.`,
    ...curved.map(([symbol, poly]) => equation(symbol, expanded(poly))),
    ...(bound.length > 0
      ? [
          say`A wall that meets the sections at right angles has the slope ${negative(quotient(entries[1][0], entries[2][0]))}, so`,
        ]
      : []),
    ...bound.map((jet) => equation(jet.expr, expanded(frame.ring.variable(jet)))),
  ];
}

export function operator(derivation: Derivation, arrange: Arrangement): Block[] {
  const { geometry, frame, special, order, operator: factors } = derivation;
  const { along, across } = geometry;
  const [z, s, T] = [along, across, 'T'].map(name);
  const [h, W, C, S, R, J, X] = ['h', 'W', 'C', 'S', 'R', 'J', 'X'].map((letter) => arrange.symbol(letter));
  const [Fz, Fs] = [along, across].map((up) => arrange.symbol('F', { up }));
  const d = (f: Expr, by: Expr): Expr => call('diff', f, by);
  const magnetic =
    geometry.symmetry === 'axial'
      ? [' is the radius times the magnetic field round the axis']
      : [' is the magnetic field, normal to the plane of the map'];
  const weighted = [quotient(J, X), J, multiplied(X, J)][factors.weightPower + 1];
  const scale =
    factors.scale === 0 ? [] : [' divided by ', factors.scale === 1 ? eta : power(eta, integer(factors.scale))];
  const isExact = (series: Series): boolean =>
    [1, 2, 3, 4].every((more) => series.at(Math.max(order, series.lowest) + more).isZero());
  const shown = (general: Series): Expr => {
    const series = special.of(general);
    const terms = arrange.series(series, Math.max(order, series.lowest));
    return isExact(series) ? added(terms.kind === 'sum' ? terms.args.slice(0, -1) : []) : terms;
  };
  const walls = geometry.walls.flatMap((wall) => {
    const slope = frame.dz.of(frame.lower(wall));
    return [
      say`on the wall ${s} = ${wall.expr},`,
      equation(Fs, slope.size === 0 ? integer(0) : multiplied(treeOf(slope), Fz)),
    ];
  });
  return [
    heading('Operator and wall conditions'),
    say`The unknown ${h}${geometry.field === 'scalar' ? ' is the scalar field' : magnetic}, and ${multiplied(T, h)} stands for
      ${call('diff', h, arrange.symbol('t'), integer(2))}, with the speed of the wave in free space taken as 1. With the fluxes
      ${Fz} and ${Fs}, the field obeys`,
    equation(added([d(Fz, z), d(Fs, s)]), multiplied(W, T, h)),
    equation(Fz, added([multiplied(C, d(h, z)), negative(multiplied(S, Fs))])),
    equation(d(h, s), added([multiplied(R, Fs), multiplied(S, d(h, z))])),
    say`Here ${W} is ${weighted}${scale}, and the other three follow from the metric and the permittivity:`,
    ...(
      [
        [W, factors.W],
        [C, factors.C],
        [S, factors.S],
        [R, factors.R],
      ] as const
    ).map(([symbol, series]) => equation(symbol, shown(series))),
    say`Since ${R} and ${S} vanish with ${eta}, each order of ${h} follows from lower ones. No flux passes through a wall, so`,
    ...walls,
  ];
}
