import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check } from '../../../lib/index.ts';
import { geometryText } from '../../support/derivations.js';
import { refused } from '../../support/expect.js';
import { fileWith, folderWith } from '../../support/programs.js';

const one = async (claim, keys = {}) =>
  (await check(fileWith(JSON.stringify({ geometry: 'plate', claims: [{ claim, ...keys }] })))).claims[0];

test('an operator may be nested or expanded, since equality is modulo the lower equations', async () => {
  const same = [
    'diff(a*diff(A0, z), z) = a*diff(A0, t, 2)',
    "A0''' = (T*A0 - a'/a*A0')'",
    "H2(x, z, t) = -x^2/2*(A0'' - diff(diff(A0, t), t)) + A2(z, t)",
    "integral(diff(H2, x, 2), x, 0, a) = a'*A0'",
    'diff(a*A0, t, 2) + diff(a, t, 2) = a*T*A0',
  ];
  for (const claim of same)
    assert.equal([(await one(claim)).verdict, (await one(claim)).method], ['holds', 'exact'], claim);
});

test('a claim that differs shows the terms, and the factor or sign that mends it', async () => {
  const sign = await one("H2 = -x^2/2*a'/a*A0' + A2");
  assert.equal([sign.verdict, sign.difference], ['differs', "x^2*a'*A0'/a"]);
  assert.match(sign.advice, 'change the sign of the term');
  assert.is((await one(sign.corrected)).verdict, 'holds');
  assert.match((await one("H2 = x^2*a'*A0' + A2")).advice, 'by the factor 1/(2*a)');
  const hopeless = await one("H2 = A0 + x*A0'");
  assert.is(hopeless.advice, undefined);
  assert.is((await one(hopeless.corrected)).verdict, 'holds');
});

test('a claim that the normal form cannot settle is sampled, and says so', async () => {
  assert.is((await one('sin(2*a) = 2*sin(a)*cos(a)')).method, 'numeric');
  assert.is((await one('sin(2*a) = 2*sin(a)*cos(a) + 1e-150*a')).verdict, 'differs');
  assert.is((await one('log(a) = log(a) + 1e-200')).verdict, 'differs');
});

test('own geometries, special cases, abbreviations and the other gauge', async () => {
  const claims = {
    geometry: 'own.yaml',
    let: ['L(f) = diff(f, z, 2) - diff(f, t, 2)'],
    claims: [{ set: { w: 'exp(z)' }, claim: "L(A0) = -A0'" }],
  };
  const folder = folderWith({
    'own.yaml': geometryText({ functions: ['w'], walls: [0, 'w'] }),
    'claims.yaml': JSON.stringify(claims),
  });
  assert.is((await check(join(folder, 'claims.yaml'))).counts.holds, 1);
  assert.is((await one("M2 = -a*a'^2/3", { gauge: 'mean' })).verdict, 'holds');
  assert.is((await one("s0' = kappa*s0", { geometry: 'plate-warped' })).method, 'leading');
});

test('what is not a claim is an error, not a verdict', async () => {
  await refused(() => one('H2 = a0'), /input.yaml:1: claim: unknown name "a0"; did you mean "A0"/);
  await refused(() => one('H2 = dif(A0, z)'), /did you mean "diff"/);
  await refused(() => one('H2 = diff(A0, y)'), /unknown variable "y"/);
  await refused(() => one('H2'), /expected an equation/);
  await refused(() => one('u = 1', { let: { u: 'u + 1' } }), /through itself/);
  await refused(() => one('H0 = z', { set: 'A0 = z' }), /does not solve the equation for A0/);
  await refused(() => one('reflected = 0'), /constant impedance/);
  await refused(() => one('A1000 = 0'), /limit is 40/);
});

test.run();
