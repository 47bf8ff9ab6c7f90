import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formulaOf } from '../../../lib/engine/algebra/to-tree.ts';
import { builtInNames, standardRules } from '../../../lib/engine/derive/catalogue.ts';
import { certify } from '../../../lib/engine/verify/certificate.ts';
import { catchesEverySlip } from '../../support/certificates.js';
import { derived, same, upTo } from '../../support/derivations.js';
import { refused } from '../../support/expect.js';

const SAME_LINE = {
  'fitted to the walls': ['plate', { across: 'u', map: { x: 'eta*a*u', z: 'z' }, walls: [0, 1] }],
  'left-handed': ['plate', { map: { x: '-eta*x', z: 'z' } }],
  'with its walls in the other order': ['plate', { walls: ['a', 0] }],
  'fitted to a coax': [
    'coax',
    { functions: ['a', 'b'], across: 'u', map: { x: 'eta*(a + (b - a)*u)', z: 'z' }, walls: [0, 1], symmetry: 'axial' },
  ],
  'logarithmic in the radius': [
    'coax',
    {
      functions: ['a', 'b'],
      across: 'u',
      map: { x: 'eta*exp(u)', z: 'z' },
      walls: ['log(a)', 'log(b)'],
      symmetry: 'axial',
    },
  ],
};
for (const [how, [name, keys]] of Object.entries(SAME_LINE)) {
  test(`a map ${how} gives the equation of ${name}`, () => {
    const order = name === 'coax' ? 2 : 4;
    const [own, builtIn] = [keys, name].map((geometry) => derived(geometry, order, { gauge: 'mean' }));
    for (const key of ['P', 'Q'])
      for (const n of upTo(order)) same(own, own[key].at(n), formulaOf(builtIn[key].at(n)), key + n);
  });
}

const UNUSUAL = {
  'oblique at leading order': { constants: ['c'], map: { x: 'eta*x', z: 'z + c*eta*x' } },
  'with z inside a sine': { constants: ['R'], map: { x: '(R + eta*x)*cos(z/R)', z: '(R + eta*x)*sin(z/R)' } },
  'on a sloping centre line': { functions: ['a', 'f'], map: { x: 'f + eta*x', z: 'z' }, walls: ['-a', 'a'] },
  'on a sine': { map: { x: 'sin(z) + eta*x', z: 'z' }, walls: ['-a', 'a'] },
  'with a permittivity that varies across the gap': { functions: ['a', 'E'], permittivity: 'E*(1 + eta*x)' },
  'with awkward names': {
    along: 'P',
    across: 'constructor',
    functions: ['A0', 'h'],
    map: { x: 'eta*constructor', z: 'P' },
    walls: ['h', 'h + A0'],
  },
};
for (const [how, keys] of Object.entries(UNUSUAL)) {
  test(`a map ${how} earns its certificate`, () => assert.ok(certify(derived(keys, 2)).passed));
}

for (const name of builtInNames()) {
  test(`${name} earns its certificate`, () => {
    const { passed, residuals } = certify(derived(name, 2, { gauge: 'mean' }));
    assert.ok(passed);
    assert.ok(residuals.some(({ power }) => power > 2.9 && power < 4.1));
  });
}

test('the certificate catches a spoiled coefficient', () => catchesEverySlip(derived('bend', 2)));

test('a map that the method cannot handle is refused, with the term and what to try', async () => {
  await refused(() => derived({ map: { x: 'x', z: 'z' } }, 2), /no small parameter.*Put eta/);
  await refused(() => derived({ map: { x: 'eta*x + z', z: 'eta*x + z' } }, 2), /degenerate/);
  await refused(() => derived({ permittivity: '1 + x^3' }, 2), /no rule reduces integral\(.*x\^3.*Try/);
  await refused(() => derived({ symmetry: 'axial' }, 2), /inner conductor/);
  await refused(() => derived({ walls: ['a', 'a'] }, 2), /walls touch/);
  await refused(() => derived({ walls: [0, 'aa'] }, 2), /own.yaml:1: walls: unknown name "aa"; did you mean "a"/);
  await refused(() => derived({ symetry: 'axial' }, 2), /did you mean "symmetry"/);
  await refused(() => derived('coax', 40), /too many terms/);
});

test('without one of its rules, a derivation names the term that it cannot reduce', async () => {
  const without = (name) => ({ rules: standardRules().filter((rule) => rule.name !== name) });
  await refused(() => derived('coax', 2, without('log-by-parts')), /no rule reduces integral\(.*log\(rho\)/);
  await refused(() => derived('bend', 2, without('sine-derivative')), /derivative of sin\(psi\)/);
  await refused(() => derived('plate-warped', 2, without('cosine-at-zero')), /cos\(0\)/);
});

test.run();
