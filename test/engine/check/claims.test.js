import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, derive } from '../../../lib/index.ts';
import { checked, one } from '../../support/claims.js';
import { geometryText } from '../../support/derivations.js';
import { refused } from '../../support/expect.js';
import { fileWith, folderWith } from '../../support/programs.js';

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

const verdictsOn = async (claims, keys) => (await checked(claims, keys)).claims.map(({ verdict }) => verdict);

async function allAre(verdict, claims, keys) {
  const verdicts = await verdictsOn(claims, keys);
  claims.forEach((claim, i) => assert.is(verdicts[i], verdict, claim));
}

test('a correction is never a tautology, nor a rescaling of what the engine derived', async () => {
  for (const claim of [
    'a = 2*a',
    'A0 = 3*A0',
    'A2 = x',
    "sqrt((1 - a)^2) = 2*a'",
    'erf(z) = 1',
    'sin(a) = a',
    'a = 2*a + O(eta)',
  ])
    assert.equal([(await one(claim)).corrected, (await one(claim)).advice], [undefined, undefined], claim);
  for (const claim of ['M2 = 2*M2', '0 = M2', '2*a = M2', "M2 + a*a'^2 = 0"])
    assert.match((await one(claim, { gauge: 'mean' })).corrected, /^M2 |^-a\*a'\^2\/3 = M2$/, claim);
  assert.is((await one("diff(A0, t, 2) = A0''")).corrected.split(' = ')[0], "A0''");
  assert.match((await one('sqrt(1 + eta*z) = 1 + O(eta^2)')).corrected, '= 1 + eta*z/2 + O(eta^2)');
  assert.is((await one("-a*a'^2 = M2", { gauge: 'mean' })).corrected, "-a*a'^2/3 = M2");
  assert.is((await one('(a + 1)^2 = a^2 + 3*a + 1')).corrected, '(a + 1)^2 = a^2 + 2*a + 1');
});

test('a verdict names its gauge, and says if the claim holds in the other', async () => {
  const verdicts = await checked(["M2 = -a*a'^2/3", 'M2 = a']);
  assert.equal(
    verdicts.claims.map(({ verdict, gauge, holds_in_gauge: other }) => [verdict, gauge, other]),
    [
      ['differs', 'axis', 'mean'],
      ['differs', 'axis', undefined],
    ],
  );
  assert.match(await verdicts.render(), /axis gauge[^]*It holds in the mean gauge/);
});

test('a whole series is compared through the order that its O leaves', async () => {
  const keys = { gauge: 'mean' };
  const M = "M = a - eta^2*a*a'^2/3";
  await allAre(
    'holds',
    [
      `${M} + O(eta^4)`,
      'M = a*(1 + O(eta^2))',
      'M = a − η²a·a′²/3 + O(η⁴).',
      'eta^2*diff(h, x)/eta^4 = diff(H2, x) + eta^2*diff(H4, x) + O(eta^4)',
      'A = A0 + eta^2*A2 + O(eta^4)',
      "(M*A')' = K*A",
      "A'' + a'/a*A' - T*A = O(eta^2)",
      "diff(h, x, 2)/eta/eta + h'' - T*h = O(eta^5)",
      "sqrt(1 + eta*a') = 1 + eta*a'/2 + O(eta^2)",
    ],
    keys,
  );
  await allAre('differs', [M, `${M} + O(eta^5)`, 'M = a + O(eta^3)', "A'' + a'/a*A' = T*A", "(M*A')' = Q*A"], keys);
  await allAre('differs', ['M = M + (eta*a)^7', 'M = M + eta^3*eta^4'], keys);
  assert.is((await one(`${M} + O(eta^4)`, keys)).through, 3);
  await refused(() => one('M = a + O(z)'), /O takes a power of eta/);
});

test('what a document prints as text holds as a claim, with no name defined', async () => {
  const cases = [
    ['coax', 'telegrapher', 2],
    ['plate', 'hierarchy', 4],
    ['coax-graded', 'hierarchy', 2],
    ['guide', 'telegrapher', 2],
  ];
  for (const [geometry, form, order] of cases) {
    const equations = await derive(geometry, { form, order });
    const text = await equations.render('text', { equationsOnly: true });
    const claims = text.split('\n\n').filter((block) => block.startsWith('    '));
    assert.ok(claims.length > 2);
    await allAre('holds', claims, { geometry, gauge: equations.gauge });
  }
  await allAre('holds', ['M0 = L', "Phi0 = L*A0'", "diff(E_rho0, t) = -A0'/rho", "Phi0' = Sigma0"], {
    geometry: 'coax',
  });
  await allAre('holds', ['L = 2', 'M = 3', 'Phi0 = 4'], { geometry: 'coax', let: { L: 2, M: 3, Phi0: 4 } });
});

test('claims about layers, leaks, potentials and modes', async () => {
  const layered = { geometry: 'coax-layered' };
  const joint = (f) => `at(${f.replaceAll('#', '_I')}, rho, c) = at(${f.replaceAll('#', '_II')}, rho, c)`;
  await allAre('holds', ['H0 = A0', joint('H#2'), joint("F_rho#0 - c'*F_z#0"), 'C_II0 = 1/(e2*rho)'], layered);
  await allAre('differs', [joint('diff(H#2, rho)')], layered);
  assert.is((await one('C0 = 1/(e1*rho)', layered)).layer, 2);
  assert.is((await one('sqrt((rho - c)^2) = c - rho', { ...layered, layer: 1 })).verdict, 'holds');
  await refused(() => one('H0 = A0', { ...layered, layer: 3 }), /from 1 to 2/);

  await allAre('holds', ['Q0 = T + pi^2/(4*a^2)', "P1 = -a'/a", "M' + M*P = 0", 'at(h, x, m + a) = 0'], {
    geometry: 'guide',
  });
  await allAre('holds', ['Q0 = T + sigma*(1/a + 1/b)/log(b/a)'], { geometry: 'coax-lossy' });
  const channel = fileWith(geometryText({ constants: ['u'], potential: 'u*x^2', time: 'diffusion' }));
  await allAre('holds', ["diff(A0, t) = A0'' + a'/a*A0' - u*a^2/3*A0", 'd_t = T'], { geometry: channel });
});

test('asin and its kin are known, unless the file declares the name', async () => {
  await allAre('holds', [
    "sinh(asinh(a')) = a'",
    'acosh(cosh(a)) = a',
    'log10(100*a) = 2 + log10(a)',
    'tanh(atanh(a/(1 + a))) = a/(1 + a)',
    'asin(1/(1 + a)) + acos(1/(1 + a)) = pi/2',
    'acos(-1) = pi',
  ]);
  assert.is((await one('asin(a) = 2*a', { let: { 'asin(u)': '2*u' } })).verdict, 'holds');
  assert.is((await one("diff(log10(z), z) = log10'", { functions: ['log10'] })).verdict, 'holds');
  await refused(() => one('acos(a) = 1', { constants: ['acos'] }), /operator is missing/);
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
