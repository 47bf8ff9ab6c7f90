import { withinLimit } from '../../input/limits.js';
import type { Derivation } from '../derive/derivation.js';
import type { Certificate } from '../verify/certificate.js';
import { Arrangement } from './arrangement.js';
import { heading, say, type Block, type Document } from './document.js';
import { Orders, type Form } from './orders.js';
import { coordinates, metric, operator } from './opening.js';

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

/** The whole derivation, or with `equationsOnly` a fragment that holds just the equations along the line. */
export function derivationDocument(
  derivation: Derivation,
  form: Form,
  equationsOnly: boolean,
  certificate?: Certificate,
): Document {
  const { geometry, frame, order, special } = derivation;
  const arrange = new Arrangement(frame, special.settings.length > 0);
  const orders = new Orders(derivation, arrange, form);
  const { symbols, abbreviations } = arrange;
  if (equationsOnly) return { symbols, blocks: [...orders.equations(), ...abbreviations], terms: arrange.shown };

  withinLimit(
    'documentTerms',
    orders.expectedTerms(),
    'the document would have too many terms; try --equations-only, or JSON',
  );
  const opening = [coordinates, metric, operator].map((part) => part(derivation, arrange));
  const rest = [...orders.introduction(), ...orders.steps()];
  const notation = abbreviations.length > 0 ? [say`For short, write`, ...abbreviations] : [];
  return {
    title: `${geometry.title ?? geometry.name}, through order ${order}`,
    symbols,
    terms: arrange.shown,
    blocks: [
      ...opening[0],
      ...notation,
      ...opening.slice(1).flat(),
      ...rest,
      ...(certificate ? certificateBlocks(certificate) : []),
    ],
  };
}
