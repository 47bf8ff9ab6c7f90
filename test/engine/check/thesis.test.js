import { createRequire } from 'node:module';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { integer, product, sum } from '../../../lib/input/expression.ts';
import { thesisLedger } from '../../../lib/engine/check/thesis.ts';
import { Checker } from '../../../lib/engine/check/verdict.ts';
import { derive } from '../../../lib/index.ts';

const checker = new Checker();
const claims = thesisLedger().flatMap((part) => part.claims);
let all;
const verdicts = () => (all ??= claims.map((claim) => checker.check(claim)));
const verdictOf = (id) => verdicts().find(({ claim }) => claim.id === id).verdict;

test('the ledger accounts for every numbered equation, appendix A first', () => {
  const counts = { 'A.': 5, '3.': 60, '4.': 71, '5.': 54, '6.': 94, 'B-': 31, 'C-': 6 };
  const numbers = Object.entries(counts).flatMap(([part, count]) =>
    Array.from({ length: count }, (_, i) => part + (i + 1)),
  );
  assert.equal([...new Set(claims.map(({ id }) => id.split(' ')[0]))], numbers);
});

test('the verdicts agree with an independent partial list', () => {
  for (const id of '3.27 3.31 3.34 4.57 4.61 5.23 5.29 6.14 6.17 6.19 6.80 A.1 B-21 B-23 C-5'.split(' '))
    assert.is(verdictOf(id), 'holds', id);
  for (const id of 'A.2 A.3 A.4 A.5 5.28 5.30 5.31 6.13 6.40 C-3'.split(' ')) assert.is(verdictOf(id), 'differs', id);
});

test('each claim that differs has a confirmed correction, and each correction given is needed', () => {
  for (const { claim, verdict, finding } of verdicts()) {
    if (verdict !== 'differs') assert.not.ok(claim.corrected, claim.id);
    else {
      assert.not.ok(finding.correctionFails, claim.id);
      assert.is(
        checker.check({ ...claim, corrected: undefined, equation: { ...finding.corrected, place: {} } }).verdict,
        'holds',
        claim.id,
      );
    }
  }
});

test('each claim that holds differs once it is spoiled', () => {
  for (const { claim, finding } of verdicts().filter(({ verdict }) => verdict === 'holds')) {
    const { right } = claim.equation;
    const isZero = finding.derived.isZero();
    const spoiled = isZero
      ? sum([right, integer(1)])
      : product([{ kind: 'number', value: { num: 1001n, den: 1000n } }, right]);
    assert.is(
      checker.check({ ...claim, equation: { ...claim.equation, right: spoiled } }).verdict,
      'differs',
      claim.id,
    );
  }
});

test('nerdamer, doing its own calculus on one profile, confirms 3.34 and 5.29 and refutes 5.30', async () => {
  const nerdamer = createRequire(import.meta.url)('nerdamer/all.min.js');
  const d = (f) => nerdamer(`expand(diff(${f}, z))`).toString();
  // With a = z^2 and psi' = z^3, a pair holds the coefficients of A0 and of its slope.
  const [slope, bent] = ['2*z^(-1)', 'z^3'];
  const dz = ([f, g]) =>
    [`(${d(f)}) + T*(${g})`, `(${f}) + (${d(g)}) - ${slope}*(${g})`].map((part) =>
      nerdamer(`expand(${part})`).toString(),
    );
  const mix = (...parts) => [0, 1].map((i) => parts.map(([factor, pair]) => `(${factor})*(${pair[i]})`).join(' + '));
  const u = ['0', slope];
  const straight = mix(['-z^4/6', dz(dz(u))], [`-z^4/2*${slope}`, dz(u)], ['z^4/6*T', u]);
  const curved = (power) =>
    mix([1, straight], [`-z^4*(${bent})^${power}/3`, mix([1, dz(['0', '1'])], [`3*${slope} + 6/z`, ['0', '1']])]);
  const agrees = async (geometry, set, claimed) => {
    const equations = await derive(geometry, { set });
    const ours = ['Q', 'P'].map((key) => equations.nerdamer(key, 2).toString().replaceAll('zeta', 'z'));
    return ours.every((text, i) => nerdamer(`expand((${text}) - (${claimed[i]}))`).toString() === '0');
  };
  assert.ok(await agrees('plate', 'a = z^2', straight));
  assert.ok(await agrees('bend', ['a = zeta^2', "psi' = zeta^3"], curved(2)));
  assert.not.ok(await agrees('bend', ['a = zeta^2', "psi' = zeta^3"], curved(1)));
});

test.run();
