/** Fillings that vary across the section, and the limits in which they stop varying. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formulaOf } from '../../../lib/engine/algebra/to-tree.ts';
import { certify } from '../../../lib/engine/verify/certificate.ts';
import { derived, same, upTo } from '../../support/derivations.js';
import { near, refused } from '../../support/expect.js';
import { valueOf } from '../../support/values.js';

const constants = ['k', 'n'];
const RING = { constants, functions: ['a', 'b'], walls: ['a', 'b'], symmetry: 'axial' };

/** Each permittivity, the highest order to try, and a setting that makes it 1. */
const FILLINGS = [
  ['exp(k*x)', 4, 'k = 0'],
  ['x^n', 2, 'n = 0'],
  ['(1 + k*x)^2', 4, 'k = 0'],
  ['1 + 2*k*x + k^2*x^2', 2, 'k = 0'],
  ['1 - k*x', 2, 'k = 0'],
  ['(1 + k*x)^n', 2, 'n = 0'],
  ['sqrt(1 + k*x)', 2, 'k = 0'],
  ['1/(1 + k*x^2)', 2, 'k = 0'],
  ['1/(1 - k*x^2)', 2, 'k = 0'],
];
for (const [permittivity, order, plain] of FILLINGS) {
  test(`a permittivity of ${permittivity} earns its certificate, and is the plain plate where ${plain}`, () => {
    assert.ok(certify(derived({ constants, permittivity }, order, { gauge: 'mean' })).passed);
    const limit = derived({ constants, permittivity }, order, { gauge: 'mean', set: [plain] });
    const plate = derived('plate', order, { gauge: 'mean' });
    for (const key of ['P', 'Q', 'M', 'K']) {
      for (const n of upTo(order)) same(limit, limit[key].at(n), formulaOf(plate[key].at(n)), key + n);
    }
  });
}

test('a logarithm is taken of what is positive', () => {
  for (const walls of [
    [0, 'a'],
    ['b', 'a'],
  ]) {
    const { M } = derived({ constants, functions: ['a', 'b'], walls, permittivity: '1 - k*x' }, 0);
    assert.match(formulaOf(M.at(0)), 'log(-k*a + 1)');
  }
});

test('M_0 is the integral of 1/eps', () => {
  const values = { a: 0.8, k: 0.6, n: 0.3 };
  const { k, a } = values;
  const fillings = {
    '1 + k*x^2': (x) => 1 + k * x * x,
    '(1 + x + x^2)^2': (x) => (1 + x + x * x) ** 2,
    '(1 + x)*(2 - x)*(1 + k*x^2)': (x) => (1 + x) * (2 - x) * (1 + k * x * x),
    '2 - x^2': (x) => 2 - x * x,
  };
  const count = 20_000;
  for (const [permittivity, eps] of Object.entries(fillings)) {
    const sum = upTo(count - 1).reduce((total, i) => total + a / count / eps(((i + 0.5) * a) / count), 0);
    near(valueOf(derived({ constants, permittivity }, 0).M.at(0), values), sum, 1e-9, permittivity);
  }
});

test('a power law in a coax earns its certificate, and passes through its pole', () => {
  assert.ok(certify(derived({ ...RING, permittivity: 'x^n' }, 2)).passed);
  const [limit, direct] = [
    ['x^n', ['n = -2']],
    ['x^-2', []],
  ].map(([permittivity, set]) => derived({ ...RING, permittivity }, 2, { gauge: 'mean', set }));
  same(limit, limit.Q.at(2), formulaOf(direct.Q.at(2)));
});

test('a ring whose inner wall shrinks to nothing is the horn, and so is a weight of x', () => {
  const horn = derived({ functions: ['b'], walls: [0, 'b'], symmetry: 'axial', field: 'scalar' }, 4, { gauge: 'mean' });
  for (const [keys, set] of [
    [{ ...RING, field: 'scalar' }, 'a = 0'],
    [{ constants, functions: ['b'], walls: [0, 'b'], weight: 'x^n' }, 'n = 1'],
  ]) {
    const limit = derived(keys, 4, { gauge: 'mean', set: [set] });
    for (const key of ['M', 'K']) for (const n of upTo(4)) same(limit, limit[key].at(n), formulaOf(horn[key].at(n)));
  }
});

test('a function that is set leaves no trace in a logarithm', () => {
  assert.is(formulaOf(derived('coax', 0, { set: ['a = 1'] }).M.at(0)), 'log(b)');
  assert.not.match(formulaOf(derived('coax-layered', 0, { set: ['a = c'] }).M.at(0)), /\ba\b/);
});

test('a limit that is infinite, or depends on the way to it, is refused', async () => {
  await refused(() => derived('coax', 0, { set: ['a = 0'] }), /no limit/);
  await refused(() => derived({ constants, potential: '1/k' }, 0, { set: ['k = 0'] }), /no limit/);
  await refused(() => derived({ constants, potential: 'n/k' }, 0, { set: ['k = 0', 'n = 0'] }), /no limit/);
});

test('an integral that does not close is refused with its cause, its key and the last order that does', async () => {
  await refused(() => derived({ permittivity: '1 + x^2' }, 2), /permittivity: .*dilogarithm.*eta\*x.*through order 1/);
  await refused(() => derived({ weight: '1 + x^3' }, 2), /weight: .*more than the second degree/);
  await refused(() => derived({ map: { x: 'eta*exp(x^2)', z: 'z' }, walls: [1, 'a'] }, 2), /map is linear in x/);
  await refused(() => derived({ weight: '1/x' }, 0), /singular on the wall x = 0.*Move the wall/);
});

test.run();
