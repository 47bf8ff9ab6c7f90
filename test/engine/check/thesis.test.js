import { createRequire } from 'node:module';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { integer, product, sum } from '../../../lib/input/expression.ts';
import { Series } from '../../../lib/engine/algebra/series.ts';
import { unlessRefused } from '../../../lib/engine/check/attempt.ts';
import { Cases } from '../../../lib/engine/check/cases.ts';
import { Comparison } from '../../../lib/engine/check/comparison.ts';
import { derive as solve } from '../../../lib/engine/derive/derivation.ts';
import { thesisLedger } from '../../../lib/engine/check/thesis.ts';
import { Checker } from '../../../lib/engine/check/verdict.ts';
import { check, derive } from '../../../lib/index.ts';
import { below } from '../../support/expect.js';

const checker = new Checker();
const claims = thesisLedger().flatMap((part) => part.claims);
let all;
const verdicts = () => (all ??= claims.map((claim) => checker.check(claim)));
const verdictOf = (id) => verdicts().find(({ claim }) => claim.id === id).verdict;

test('the ledger accounts for every numbered equation, in the order of the thesis', () => {
  const counts = { '3.': 60, '4.': 71, '5.': 54, '6.': 94, 'A.': 5, 'B-': 31, 'C-': 6 };
  const numbers = Object.entries(counts).flatMap(([part, count]) =>
    Array.from({ length: count }, (_, i) => part + (i + 1)),
  );
  assert.equal([...new Set(claims.map(({ id }) => id.split(' ')[0]))], numbers);
});

test('the verdicts agree with an independent partial list', () => {
  for (const id of '3.27 3.31 3.34 4.57 4.61 5.23 5.29 6.14 6.17 6.19 6.80 A.1 B-21 B-23 C-5'.split(' '))
    assert.is(verdictOf(id), 'holds', id);
  for (const id of 'A.2 A.3 A.4 A.5 5.28 5.31 6.13 6.40 C-3'.split(' ')) assert.is(verdictOf(id), 'differs', id);
});

test('no term or factor is supplied, and what only repeats or defines is not counted', () => {
  const expected = { differs: '3.45', unreadable: '3.43 3.52 6.67 6.68', definition: '3.30 4.45 6.28 6.85' };
  for (const [verdict, ids] of Object.entries(expected))
    for (const id of ids.split(' ')) assert.is(verdictOf(id), verdict, id);
  const read = claims.filter(({ kind }) => kind === 'claim');
  const texts = read.map(({ equation, context: { geometry, set } }) =>
    [geometry.written.text, ...[equation, ...set].map(({ place }) => place.text)].join(),
  );
  assert.equal(
    texts.filter((text, i) => texts.indexOf(text) < i),
    [],
  );
});

test('each claim that differs has a confirmed correction, and each correction given is needed', () => {
  for (const { claim, verdict, fault } of verdicts()) {
    if (verdict !== 'differs') assert.not.ok(claim.corrected, claim.id);
    else {
      assert.not.ok(fault.correctionFails, claim.id);
      assert.is(
        checker.check({ ...claim, corrected: undefined, equation: { ...fault.corrected, place: {} } }).verdict,
        'holds',
        claim.id,
      );
    }
  }
});

test('each claim that holds differs once it is spoiled', () => {
  const cases = new Cases();
  for (const { claim, finding } of verdicts().filter(({ verdict }) => verdict === 'holds')) {
    const { right } = claim.equation;
    const isZero = finding.derived.isZero();
    const spoiled = isZero
      ? sum([right, integer(1)])
      : product([{ kind: 'number', value: { num: 1001n, den: 1000n } }, right]);
    assert.not.ok(
      new Comparison(cases, claim.context, { ...claim.equation, right: spoiled }, 0).outcome.holds,
      claim.id,
    );
  }
});

/** Each changes one part of a derivation. `fault` is a function that no claim names. */
const SPOILS = {
  'the field': ({ frame: { ring, s }, layers: [layer] }, fault) => {
    const varying = fault.times(ring.variable(s).plus(ring.variable(s, 4)));
    return { layers: [{ ...layer, h: layer.h.map((series) => plus(series, varying, 0)) }] };
  },
  'the metric': ({ frame: { ring }, metric }) => ({
    metric: Object.fromEntries(Object.entries(metric).map(([key, value], i) => [key, value.times(ring.number(i + 2))])),
  }),
  'the Jacobian': ({ frame: { ring, eta }, metric }) => ({
    metric: { ...metric, jacobian: metric.jacobian.plus(ring.variable(eta)) },
  }),
  'the corrections': ({ frame: { ring, T }, P, Q }, fault) => ({
    P: plus(P, fault, 2),
    Q: plus(Q, fault.times(ring.variable(T)), 2),
  }),
  'the lowest order': ({ P, M }, fault) => ({ P: plus(P, fault, 0), M: plus(M, fault, 0) }),
};

const plus = (series, term, order) =>
  Series.from(series.ring, 0, (n) => (n < order ? series.at(n) : series.at(n).plus(term)));

const spoiling = (spoil) => (geometry, options) => {
  const derivation = solve(geometry, options);
  const { ring } = derivation.frame;
  return { ...derivation, ...spoil(derivation, ring.variable(ring.jet('fault'))) };
};

test('each claim about the derivation turns once the derivation is spoiled', () => {
  let unmoved = verdicts().flatMap(({ claim, verdict }) => (verdict === 'holds' ? [claim] : []));
  for (const spoil of Object.values(SPOILS)) {
    const cases = new Cases(spoiling(spoil));
    const holds = ({ context, equation }) => new Comparison(cases, context, equation, 0).outcome.holds;
    // A refusal is not a turn.
    unmoved = unmoved.filter((claim) => !unlessRefused(() => holds(claim)).includes(false));
  }
  // These are identities of Hankel functions, roots and sines, which name nothing that is derived.
  assert.equal(
    unmoved.map(({ id }) => id),
    ['3.36', '3.37', '3.38', '4.24', '4.46 first', '4.46 second', '4.46 third', '5.53 step'],
  );
});

test("the report keeps the thesis's order, links to each claim that differs, and stays small", async () => {
  const report = await check();
  const page = await report.render('html');
  below(Buffer.byteLength(page), 2.5e6, 'bytes');
  const inOrder = verdicts().map(({ claim: { id }, verdict }) => ({ id, verdict }));
  const places = inOrder.map(({ id, verdict }) => page.indexOf(`>${id}: ${verdict}`));
  assert.ok(places.every((place, i) => place > (places[i - 1] ?? 0)));
  const targets = [...page.matchAll(/href="#(claim[^"]*)"/g)].map(([, anchor]) => anchor);
  assert.equal(
    targets.map((anchor) => page.split(`id="${anchor}">`)[1].split(':')[0]),
    inOrder.filter(({ verdict }) => verdict === 'differs').map(({ id }) => id),
  );
  const { as_read: asRead, repaired } = report.holding;
  assert.match(await report.render('text'), new RegExp(`All +${asRead + repaired} +${asRead} +${repaired} `));
});

test('nerdamer, doing its own calculus on one profile, confirms 3.34 and 5.29 and refutes 5.29 with an exponent lost', async () => {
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
