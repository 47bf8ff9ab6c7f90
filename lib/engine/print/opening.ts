/** The opening of a derivation: the coordinates, what fills the section, and the metric. */
import { name, negative, primed, quotient, type Expr } from '../../input/expression.js';
import { InputError } from '../../input/input-error.js';
import { lowestTerms } from '../algebra/lowest-terms.js';
import type { Poly } from '../algebra/poly.js';
import { treeOf } from '../algebra/to-tree.js';
import type { Derivation } from '../derive/derivation.js';
import type { Arrangement } from './arrangement.js';
import { equation, heading, listed, say, type Block, type Inline } from './document.js';
import { eta, isNumber, layerMark, hasPermittivity, type Subject } from './wording.js';

/** A sentence on each kind of name that the geometry or its special case declares. */
function declaredNames({ geometry, frame }: Subject): Inline[] {
  const fixed = [frame.eta, frame.T, frame.z, frame.s];
  const are = (kind: string, one: string, many: string): Inline[] => {
    const names = [...frame.names].filter(
      ([key, g]) => g.kind === kind && !fixed.includes(g) && key !== geometry.unknown,
    );
    return names.length === 0 ? [] : [' ', ...listed(names.map(([key]) => name(key))), names.length > 1 ? many : one];
  };
  const unknown = ' is a small function of position, which lets both walls meet the sections at right angles.';
  return [
    ...are('jet', ' is a function of position along the line.', ' are functions of position along the line.'),
    ...are('symbol', ' is a constant.', ' are constants.'),
    ...(geometry.unknown ? [' ', name(geometry.unknown), unknown] : []),
  ];
}

/** Whatever is not empty space. */
function materials({ geometry }: Subject): Block[] {
  const { layers, interfaces, walls, weight, leak } = geometry;
  const boundaries = [walls[0], ...interfaces, walls[1]].map(({ expr }) => expr);
  const EMPTY = { permittivity: 1n, permeability: 1n, potential: 0n };
  const fills = layers.flatMap((layer, j) => {
    const parts = (['permittivity', 'permeability', 'potential'] as const).flatMap((key): Inline[][] =>
      isNumber(layer[key].expr, EMPTY[key]) ? [] : [[`the ${key} `, layer[key].expr]],
    );
    if (layers.length === 1) return parts.length > 0 ? say`The section has ${listed(parts)}.` : [];
    const filling = parts.length > 0 ? ['has ', ...listed(parts)] : 'is empty';
    return say`Layer ${layerMark(geometry, j)}, from ${boundaries[j]} to ${boundaries[j + 1]}, ${filling}.`;
  });
  const leaks = leak.flatMap((formula, side): Inline[][] =>
    formula ? [[formula.expr, ' on the wall ', walls[side].expr]] : [],
  );
  return [
    ...fills,
    ...(weight ? [say`The whole equation has the weight ${weight.expr}.`] : []),
    ...(leaks.length > 0
      ? [
          say`On a leaky wall the outward derivative of the field${hasPermittivity(geometry) ? ', divided by the permittivity,' : ''} is minus the field times the leak,
            which is ${listed(leaks)}.`,
        ]
      : []),
  ];
}

export function coordinates(subject: Subject, arrange: Arrangement): Block[] {
  const { geometry, special } = subject;
  const [z, s] = [geometry.along, geometry.across].map(name);
  const [lower, upper] = geometry.walls.map(({ expr }) => expr);
  const [X, Z] = [arrange.symbol('X'), arrange.symbol('Z')];
  const axial =
    geometry.symmetry === 'axial' ? [' The section is turned about the ', Z, ' axis, so ', X, ' is the radius.'] : [];
  return [
    heading('Coordinates'),
    say`The coordinate ${z} runs along the line, and ${s} across it from the wall ${lower} to the wall ${upper}. A prime is a
      derivative with respect to ${z}, and ${eta} is the ratio of the cross-section to the length over which it changes.${declaredNames(subject)}${axial}
      A point lies at`,
    equation(X, geometry.map.x.expr),
    equation(Z, geometry.map.z.expr),
    ...(geometry.rules.length > 0 ? [say`where`] : []),
    ...geometry.rules.map((rule) => equation(primed(name(rule.name), rule.order), rule.value.expr, rule.name)),
    ...materials(subject),
    ...(special.settings.length > 0 ? [say`The results are for the special case`] : []),
    ...special.settings.map(({ target, value }) => equation(target.expr, treeOf(value), 'set')),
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
    lowestTerms(exact(poly))
      .generators()
      .some((g) => g !== frame.eta && expander.holdsEta(frame.ring.variable(g))),
  );
  const bound = [...new Set(expander.orthogonalWalls.map(({ f }) => frame.ring.jet(f.key, 1)))];
  if (geometry.unknown) bound.push(frame.ring.jet(geometry.unknown));
  return [
    heading('Metric'),
    say`The metric of this map, and the square root ${entries[3][0]} of its determinant, are exactly`,
    ...entries.map(([symbol, poly]) => equation(symbol, arrange.of(lowestTerms(exact(poly))))),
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
