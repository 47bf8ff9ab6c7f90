import { name, power } from '../../input/expression.js';
import { withinLimit } from '../../input/limits.js';
import type { Derivation } from '../derive/derivation.js';
import type { Certificate } from '../verify/certificate.js';
import { multiplied } from './arrangement.js';
import { heading, listed, say, type Block, type Document } from './document.js';
import { LineEquations, type Form } from './line-equations.js';
import { coordinates, metric } from './opening.js';
import { operator, stretchOf } from './operator.js';
import { Orders } from './orders.js';
import { referenceTo, settingsOf } from './results.js';
import { bracketNote, eta, subjectOf, timeDerivative, withAbbreviations } from './wording.js';

function certificateBlocks({ passed, promised, etas, residuals }: Certificate): Block[] {
  const size = (log10: number | null): string => {
    if (log10 === null) return '0';
    const exponent = Math.floor(log10 + 0.0022);
    return `${(10 ** (log10 - exponent)).toFixed(1)}e${exponent}`;
  };
  const rows = residuals.map(({ of, log10, power }) => [
    of,
    ...log10.map(size),
    power === null ? 'exact' : power.toFixed(2),
  ]);
  return [
    heading('Certificate'),
    say`The general solution, truncated, was put back into the unexpanded equation and wall conditions, numerically, at a seeded point.
      Each residual must fall at least as eta to the power ${String(promised)}. ${passed ? 'Passed.' : 'FAILED: do not use this result.'}`,
    { kind: 'table', head: ['residual', ...etas.map((eta) => `eta = ${eta.toExponential()}`), 'power'], rows },
  ];
}

/** Just the equations along the line, with what a reader needs to take them in one way. */
function fragment(line: LineEquations): Block[] {
  const { derivation, arrange, isHierarchy } = line;
  const { geometry, gauge, order, wave } = derivation;
  const [A, n] = [arrange.symbol('A'), arrange.symbol(arrange.free('njl'))];
  const series = [...(isHierarchy ? 'APQ' : 'MK')].map((letter) => arrange.symbol(letter));
  const displays = [...(isHierarchy ? [] : [line.telegrapher()]), ...line.results.flat(), ...arrange.abbreviations];
  return [
    say`For ${subjectOf(derivation)}, the amplitude ${A} in the ${gauge} gauge obeys these equations through order
      ${String(order)}. A subscript ${n} on ${listed(series)}
      marks the coefficient of ${power(eta, n)}, where ${eta} is the ratio of the cross-section to the taper length. A prime is a
      derivative with respect to ${name(geometry.along)}, and ${multiplied(name('T'), A)} is the time derivative ${timeDerivative(geometry, A, arrange)}.${wave ? [' ', ...stretchOf(A)] : []}`,
    ...displays,
    ...bracketNote(displays, arrange),
  ];
}

function whole(line: LineEquations, certificate?: Certificate): Block[] {
  const { derivation, arrange } = line;
  const orders = new Orders(line);
  withinLimit(
    'documentTerms',
    orders.expectedTerms(),
    'the document would have too many terms; try --equations-only, or JSON',
  );
  const opening = [coordinates, metric, operator].flatMap((part) => part(derivation, arrange));
  const blocks = withAbbreviations([...opening, ...orders.introduction(), ...orders.steps()], arrange);
  return [...blocks, ...(certificate ? certificateBlocks(certificate) : [])];
}

/** The whole derivation, or with `equationsOnly` a fragment to paste into a paper. */
export function derivationDocument(
  derivation: Derivation,
  form: Form,
  equationsOnly: boolean,
  certificate?: Certificate,
): Document {
  const { geometry, gauge, order } = derivation;
  const line = new LineEquations(derivation, form);
  const blocks = equationsOnly ? fragment(line) : whole(line, certificate);
  return {
    title: equationsOnly ? undefined : `${geometry.title ?? geometry.name}, through order ${order}`,
    labelPrefix: geometry.name,
    facts: [
      ['geometry', referenceTo(geometry)],
      ['gauge', gauge],
      ...settingsOf(derivation).map((text) => ['set', text] as const),
    ],
    symbols: line.arrange.symbols,
    terms: line.arrange.shown,
    blocks,
  };
}
