/** `P` and `Q` to a high order, beside the same recurrence written for three algebra systems. */
import { readFileSync } from 'node:fs';
import { derivationFor } from '../../lib/api/derive.js';
import { Substitution } from '../../lib/engine/algebra/substitution.js';
import { formulaOf } from '../../lib/engine/algebra/to-tree.js';
import { packagePath } from '../../lib/input/files.js';
import { measureInTurn, scratchFile, type Command } from './measure.js';
import { flint, form, sympy, warpline } from './programs.js';
import { mustAgree, type Benchmarks, type Row } from './row.js';

const PEERS = { FORM: form, 'C with FLINT': flint, SymPy: sympy };

/** What the peers print of the last order: the count of terms, and the exact value at one point. */
function fingerprintOf(geometry: string, order: number): Record<'P' | 'Q', { terms: number; value: string }> {
  const { P, Q, frame } = derivationFor(geometry, { order });
  const { ring } = frame;
  // The point that the peers use: T = -5/7, a^(j) = (-1)^j (j + 2)/(j + 3) and psi^(j) = j/(2j + 1).
  const point = new Substitution(ring, (leaf) => {
    if (leaf.kind !== 'jet') return ring.number(-5, 7);
    const j = leaf.order;
    return leaf.name === 'a' ? ring.number((-1) ** j * (j + 2), j + 3) : ring.number(j, 2 * j + 1);
  });
  const [ofP, ofQ] = [P.at(order), Q.at(order)].map((c) => ({ terms: c.size, value: formulaOf(point.apply(c)) }));
  return { P: ofP, Q: ofQ };
}

const summary = (geometry: string, order: number): Command =>
  warpline('derive', geometry, '--order', order, '--format', 'summary');

function against(peer: keyof typeof PEERS, geometry: string, order: number): Row[] {
  const [ours, theirs] = measureInTurn([summary(geometry, order), PEERS[peer](geometry, order)]);
  const { P, Q } = fingerprintOf(geometry, order);
  mustAgree(ours.output.endsWith(`P ${P.terms} terms, Q ${Q.terms} terms\n`), 'the command and the library');
  // FORM breaks a long number with a backslash.
  const printed = theirs.output.replace(/[\s\\]/g, '');
  mustAgree(printed.includes(`terms_P${P.terms}P${P.value}terms_Q${Q.terms}Q${Q.value}`), `warpline and ${peer}`);
  const work = `\`${geometry}\`, order ${order}`;
  return [{ work, ours, beside: peer, theirs, ratio: 'as fast', answers: 'equal at a rational point' }];
}

/** Nothing is tuned to a built-in geometry, so a copy with other names must be as fast. */
function ownFile(order: number): Row[] {
  const renamed = readFileSync(packagePath('rules/geometries/plate.yaml'), 'utf8').replace(/\ba\b/g, 'gap');
  const [ours, theirs] = measureInTurn([summary(scratchFile('own.yaml', renamed), order), summary('plate', order)]);
  mustAgree(ours.output === theirs.output, 'the counts of terms');
  const work = `\`plate\`, order ${order}, from a user's file`;
  return [{ work, ours, beside: 'the built-in', theirs, ratio: 'as long', answers: 'equal counts of terms' }];
}

export const DERIVATIONS: Benchmarks = {
  'plate-24': () => against('FORM', 'plate', 24),
  'bend-16': () => against('FORM', 'bend', 16),
  'plate-28': () => against('C with FLINT', 'plate', 28),
  'plate-20': () => against('SymPy', 'plate', 20),
  'own-file': () => ownFile(24),
};
