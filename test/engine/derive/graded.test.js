/** Fillings that vary across the section, and the limits in which they stop varying. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formulaOf } from '../../../lib/engine/algebra/to-tree.ts';
import { coupledForm } from '../../../lib/engine/derive/coupled.ts';
import { parseGeometry } from '../../../lib/engine/derive/geometry.ts';
import { certify } from '../../../lib/engine/verify/certificate.ts';
import { derive } from '../../../lib/index.ts';
import { catchesEverySlip } from '../../support/certificates.js';
import { derived, geometryText, same, upTo } from '../../support/derivations.js';
import { near, refused } from '../../support/expect.js';
import { fileWith } from '../../support/programs.js';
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
  for (const [walls, logarithm] of [
    [[0, 'a'], 'log(-k*a + 1)'],
    [['b', 'a'], 'log((-k*a + 1)/(-k*b + 1))'],
  ]) {
    const { M } = derived({ constants, functions: ['a', 'b'], walls, permittivity: '1 - k*x' }, 0);
    assert.match(formulaOf(M.at(0)), logarithm);
  }
});

test('a result that holds powers of e reads back as itself', () => {
  const derivation = derived({ permittivity: 'exp(x/a)' }, 2, { gauge: 'mean' });
  same(derivation, derivation.M.at(2), formulaOf(derivation.M.at(2)));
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

test('the logarithm of a ratio between the walls has one spelling', () => {
  const TWO_WALLS = { constants, functions: ['a', 'b'], walls: ['a', 'b'] };
  for (const [permittivity, set] of [
    ['x', []],
    ['x^n', ['n = 1']],
    ['1 + k*x', []],
    ['x/z', []],
  ]) {
    const { M } = derived({ ...TWO_WALLS, permittivity }, 2, { gauge: 'mean', set });
    const logarithms = M.at(2)
      .generators()
      .filter(({ key }) => key.includes('log'));
    assert.is(logarithms.length, 1, `${permittivity}: ${logarithms.map(({ key }) => key)}`);
  }
});

test('a section is the same when it is turned over, or moved to the other side of 0', () => {
  const fillings = [
    { weight: 'X^n' },
    { weight: '1/sqrt(X)' },
    { permeability: 'log(X/a)' },
    { potential: 'cosh(k*X)' },
  ];
  const placed = (filling, walls, X) => {
    const keys = Object.entries(filling).map(([key, formula]) => [key, formula.replace('X', `(${X})`)]);
    return derived({ constants, walls, ...Object.fromEntries(keys) }, 2, { gauge: 'mean' });
  };
  for (const filling of fillings) {
    const plain = placed(filling, [0, 'a'], 'x');
    for (const moved of [placed(filling, ['-a', 0], '-x'), placed(filling, ['k - a', 'k'], 'k - x')]) {
      for (const key of ['M', 'K']) for (const n of [0, 2]) same(moved, moved[key].at(n), formulaOf(plain[key].at(n)));
    }
  }
  const below = derived({ walls: [-2, -1], permeability: '1/x' }, 0);
  same(below, below.K.at(0), '-log(2)*T');
});

test('a coefficient that is infinite inside the section is refused, in the series and in the coupled form', async () => {
  const walls = ['-a', 'a'];
  const SINGULAR = [
    [{ permeability: '1/(x - a/2)' }, /permeability: .*singular inside the section: a - 2\*x changes sign/],
    [{ walls, permeability: '1/x^2' }, /permeability: .*x changes sign between x = -a and x = a/],
    [{ walls, potential: 'eta/(x^2 - a^2/9)' }, /potential: .*singular inside/],
    [{ walls, permittivity: 'x' }, /permittivity: .*zero or singular inside/],
    [{ walls: [0, 1, 3], permittivity: [1, '(x - 2)^2'] }, /permittivity: .*between x = 1 and x = 3/],
    [{ walls, weight: 'x^n' }, /weight: .*zero or singular inside/],
    [{ walls, symmetry: 'axial', field: 'scalar' }, /walls: the axis lies inside the section.*\[0, a\]/],
    [{ walls, map: { x: 'eta*x^2', z: 'z' } }, /map: the map folds over inside/],
  ];
  for (const [keys, message] of SINGULAR) {
    await refused(() => derived({ constants, ...keys }, 0), message);
    await refused(() => coupledForm(parseGeometry(geometryText({ constants, ...keys })), { amplitudes: 1 }), message);
  }
  const outside = derived({ walls: [0, 1, 3], permittivity: ['(x - 2)^2', 1] }, 0);
  same(outside, outside.M.at(0), '5/2');
});

test('a certificate is earned, and a slip is caught, where values near 1 will not do', () => {
  for (const keys of [
    { permittivity: 'sqrt(z - 5)' },
    { weight: '1/sqrt(a - x)' },
    { walls: [0, '1e6*a'], permittivity: '1 + eta*x' },
  ]) {
    const derivation = derived(keys, 2);
    assert.ok(certify(derivation).passed, JSON.stringify(keys));
    catchesEverySlip(derivation);
  }
});

test('a constant that is set gives what its value in the file gives, also where the general result will not do', () => {
  for (const [permittivity, value] of [
    ['1/(1 + k*x^2)', '-1/9'],
    ['1/(1 + k*x^2)', 'eta'],
    ['1 + k*x^2', 'eta*n'],
    ['exp(k*x^2)', '0'],
    ['x^k', '-1'],
  ]) {
    const set = derived({ constants, permittivity }, 2, { gauge: 'mean', set: [`k = ${value}`] });
    const written = derived({ constants, permittivity: permittivity.replace('k', `(${value})`) }, 2, { gauge: 'mean' });
    for (const key of ['M', 'K']) for (const n of upTo(2)) same(set, set[key].at(n), formulaOf(written[key].at(n)));
  }
});

test('a constant that had to go in first is in the certificate too', async () => {
  const file = fileWith(geometryText({ constants, permittivity: '1 + k*x^2' }));
  const { certificate } = await derive(file, { set: ['k = eta*q', 'a = exp(z)'], verify: true });
  assert.ok(certificate.passed);
});

test('an exponent for which an integral diverges is refused', async () => {
  await refused(() => derived({ constants, permittivity: 'x^n' }, 0, { set: ['n = 2'] }), /diverges.*-n \+ 1 > 0/);
  await refused(() => derived({ constants, weight: '(a - x)^n' }, 0, { set: ['n = -3/2'] }), /diverges at a wall/);
});

test('the sign of a weight that holds erf is read at large arguments too', () => {
  const derivation = derived({ constants, weight: '-erf(a + k)' }, 0);
  same(derivation, derivation.M.at(0), 'a*erf(a + k)');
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
