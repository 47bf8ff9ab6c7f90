import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, derive } from '../../../lib/index.ts';
import { derived, same, upTo } from '../../support/derivations.js';
import { refused } from '../../support/expect.js';
import { fileWith } from '../../support/programs.js';

const isExactAtOrderZero = (series, order) =>
  upTo(order).every((n) => n === 0 || series.every((each) => each.at(n).isZero()));

test('in the axis gauge a straight wedge has no corrections', () => {
  const { P, Q } = derived('plate', 10, { set: ['a = z'] });
  assert.ok(isExactAtOrderZero([P, Q], 10));
  assert.not.ok(isExactAtOrderZero([derived('plate', 2, { set: ['a = z^2'] }).P], 2));
});

test('the field of a wedge is the series of the Hankel function', async () => {
  const set = ['a = z', 'T = -k^2', 'A0 = hankel(0, k*z)', 'A2 = 0', 'A4 = 0', 'A6 = 0', 'A8 = 0'];
  const claim = 'H0 + eta^2*H2 + eta^4*H4 + eta^6*H6 + eta^8*H8 = series(hankel(0, k*z*sqrt(1 + eta^2*x^2/z^2)), 8)';
  const { claims } = await check(fileWith(JSON.stringify({ geometry: 'plate', set, claims: [{ claim }] })));
  assert.equal([claims[0].verdict, claims[0].method], ['holds', 'exact']);
});

const EXACT = {
  'the wedge': ['plate-warped', ['kappa = 1/z', 's0 = c*z'], '-1/z'],
  'the cone': ['coax-spherical', ['kappa = 1/z', 'sa = c*z', 'sb = d*z'], '0'],
  'the biconical line': ['coax-toroidal', ['psi = pi/2', 'kappa = 1/zeta', 's0 = c*zeta', 'rho0 = zeta'], '0'],
  'the radial line': ['coax-conical', ['psi = pi/2', 'a = c', 'rho0 = zeta'], '1/zeta'],
};
for (const [line, [geometry, set, P0]] of Object.entries(EXACT)) {
  test(`${line} is exact at order 0 in ${geometry}`, () => {
    const derivation = derived(geometry, 4, { set });
    same(derivation, derivation.P.at(0), P0);
    assert.ok(isExactAtOrderZero([derivation.P, derivation.Q, ...derivation.layers[0].h], 4));
  });
}

test('steady diffusion', () => {
  const series = {
    plate: ["-a'^2/3", "a'*(9*a'^3 + a*a'*a'' - a^2*a''')/45"],
    horn: ["-a'^2/2", "a'*(18*a'^3 + 3*a*a'*a'' - a^2*a''')/48"],
    'plate-asymmetric': ["-m'^2 - a'^2/3"],
  };
  for (const [name, terms] of Object.entries(series)) {
    const derivation = derived(name, 4, { gauge: 'mean', set: ['T = 0'] });
    terms.forEach((text, i) => same(derivation, derivation.M.at(2 * i + 2).over(derivation.M.at(0)), text, name));
  }
});

test('closed forms', () => {
  const exponential = derived('plate', 2, { set: ['a = exp(z)'] });
  same(exponential, exponential.P.at(2), 'exp(2*z)/3');
  const constant = derived('coax', 2, { set: ['b = d*a'] });
  same(constant, constant.Q.at(2), "-(d^2 - 1)/(2*log(d))*a*a''*T");
  const circle = derived('bend', 2, { set: ["psi' = c", 'a = g'] });
  same(circle, circle.Q.at(2), '-g^2*c^2*T/3');
});

test('a shifted wall is the same in a setting and in a file', () => {
  const set = derived('plate', 2, { set: ['a = a + eta^2*alpha'] });
  const file = derived({ functions: ['a', 'alpha'], walls: [0, 'a + eta^2*alpha'] }, 2);
  for (const each of [set, file]) same(each, each.P.at(2), "-(alpha/a)' - a*a'''/6 + a'*a''/2");
});

test('settings that make no sense are refused', async () => {
  await refused(() => derived('plate', 2, { set: ['b = z'] }), /unknown function or constant "b"/);
  await refused(() => derived('plate', 2, { set: ['a = 0'] }), /no value in this special case/);
  await refused(() => derived('coax', 2, { set: ['b = a'] }), /no value in this special case/);
  await refused(() => derived('plate-warped', 2, { set: ['s0 = z^2'] }), /requires s0'/);
  await refused(() => derived('plate', 2, { set: ['a = z', 'a = 2*z'] }), /set twice/);
});

test('a new constant e under an exponent is pointed out', async () => {
  const warningsAt = async (set) => (await derive('plate', { set })).warnings;
  assert.match((await warningsAt('a = e^z')).join(), 'write exp');
  for (const set of ['a = exp(z)', 'a = 1 + e*z']) assert.equal(await warningsAt(set), []);
});

test.run();
