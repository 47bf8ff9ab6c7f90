import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formulaOf } from '../../../lib/engine/algebra/to-tree.ts';
import { loadGeometry } from '../../../lib/engine/derive/catalogue.ts';
import { certify } from '../../../lib/engine/verify/certificate.ts';
import { catchesEverySlip } from '../../support/certificates.js';
import { derived, geometryText, same, upTo } from '../../support/derivations.js';
import { refused } from '../../support/expect.js';
import { example, fileWith, folderWith } from '../../support/programs.js';
import { casesIn, reference } from '../../support/references.js';

for (const name of casesIn('extended')) {
  test(`${name} earns its certificate, which catches a spoiled coefficient`, () => {
    const derivation = derived(reference(`extended/${name}`).geometry, 2);
    assert.ok(certify(derivation).passed);
    catchesEverySlip(derivation);
  });
}

const MAPS = {
  straight: {},
  fitted: { map: { x: 'eta*(1 + z^2)*x', z: 'z' } },
  'left-handed': { map: { x: '-eta*x', z: 'z' } },
  circular: { map: { x: '(k + eta*x)*cos(z)', z: '(k + eta*x)*sin(z)' } },
  bent: {
    functions: ['a', 'psi', 'x0', 'z0'],
    rules: ["x0' = sin(psi)", "z0' = cos(psi)"],
    map: { x: 'x0 + eta*x*cos(psi)', z: 'z0 - eta*x*sin(psi)' },
  },
};
const PHYSICS = {
  'leaky layers in a potential': { walls: ['-a', 0, 'a'], permittivity: [2, 'k'], potential: ['x', 0], leak: 'eta*T' },
  'a weight and a permeability': { weight: 'a*exp(eta*x)', permeability: '1 + k*x', leak: [0, 'eta*z'] },
  'a second mode from a zero wall, which leaks at the other': { zero: 'upper', mode: 2, leak: 'eta*k' },
  'a mode in weak layers': { walls: [0, 'a/3', 'a'], mode: 1, permittivity: ['k', 'k + eta'], potential: 'eta*x' },
  'a mode between shifted walls': { walls: ['eta*z', 'a + k'], zero: ['lower', 'upper'], weight: 'a + eta*x' },
};
for (const [shape, map] of Object.entries(MAPS)) {
  for (const [what, physics] of Object.entries(PHYSICS)) {
    test(`${what}, on a ${shape} map, earns its certificate and balances`, () => {
      const derivation = derived({ constants: ['k'], ...map, ...physics }, 2);
      assert.ok(certify(derivation).passed);
      const { P, Q, M, flow, supply } = derivation.general;
      const { along } = derivation;
      const balances = [
        along(M).plus(M.times(P)),
        along(flow[0]).plus(flow[1].times(Q)).minus(supply[0]),
        along(flow[1]).plus(flow[0]).plus(flow[1].times(P)).minus(supply[1]),
      ];
      for (const n of upTo(2)) balances.forEach((balance, i) => assert.ok(balance.at(n).isZero(), `${i}, order ${n}`));
    });
  }
}

test('two layers of one material are one layer', () => {
  const [parted, whole] = [{ functions: ['a', 'c'], walls: [0, 'c', 'a'] }, {}].map((keys) => derived(keys, 4));
  for (const n of upTo(4)) same(parted, parted.Q.at(n), formulaOf(whole.Q.at(n)));
});

test('half of a symmetric guide has the equation of the whole', () => {
  const [half, whole] = [derived({ zero: 'upper' }, 4), derived('guide', 4, { set: ['m = 0'] })];
  for (const key of ['P', 'Q']) for (const n of upTo(4)) same(half, half[key].at(n), formulaOf(whole[key].at(n)));
});

const SIGNS = {
  'as usual': [{}, 'a'],
  'with the walls in falling order': [{ walls: ['a', 0] }, 'a'],
  'on a left-handed map': [{ map: { x: '-eta*x', z: 'z' } }, 'a'],
  'with a shifted negative wall': [{ walls: ['-a + eta^2', 0] }, 'a'],
  'where a sum divides the map': [{ map: { x: 'eta*x/(2 - cos(z))', z: 'z' } }, 'a/(2 - cos(z))'],
  'where a sum divides a left-handed map': [{ map: { x: 'eta*x/(cos(z) - 2)', z: 'z' } }, 'a/(2 - cos(z))'],
  'where the map could have either sign': [{ map: { x: 'eta*x/(1 - z)', z: 'z' } }, 'a/(1 - z)'],
  'with a large fixed lower wall': [{ walls: [1000, 'a'] }, 'a - 1000'],
  'with a wall that starts below the other': [{ walls: [1, 'z'] }, 'z - 1'],
};
for (const [how, [keys, gap]] of Object.entries(SIGNS)) {
  test(`M is the true gap, and a leak cools, ${how}`, () => {
    const derivation = derived({ ...keys, leak: 'eta' }, 0);
    same(derivation, derivation.M.at(0), gap);
    same(derivation, derivation.K.at(0), `(${gap})*T + 2`);
  });
}

test('M is positive in bipolar coordinates, whose terms are of very unlike sizes', () => {
  const map = { x: 'sin(eta*x)/(cosh(z) - cos(eta*x))', z: 'sinh(z)/(cosh(z) - cos(eta*x))' };
  const derivation = derived({ map }, 0);
  same(derivation, derivation.M.at(0), 'a');
});

test("the manual's examples give the textbook equations at the lowest order", () => {
  const lowest = {
    fin: ['a', 'a*T + sigma'],
    channel: ['2*a*exp(f*z)', '2*a*exp(f*z)*T'],
    'quantum-strip': ['a', 'a*(T + U + pi^2/(4*a^2))'],
    'water-waves': ['d', 'T/g'],
  };
  for (const [name, [M, K]] of Object.entries(lowest)) {
    const derivation = derived(example(`${name}.yaml`), 2);
    same(derivation, derivation.M.at(0), M, name);
    same(derivation, derivation.K.at(0), K, name);
    assert.ok(certify(derivation).passed, name);
  }
});

test('what the method cannot do is refused by name', async () => {
  const REFUSED = [
    [{ leak: [0, 1] }, /leak: a leak must be small/],
    [{ leak: [0, 'eta', 0] }, /leak: expected the leaks of the lower and the upper wall/],
    [{ leak: [0, 'eta'], zero: 'upper' }, /upper wall cannot leak, since the field is zero/],
    [{ leak: 'eta', zero: ['lower', 'upper'] }, /cannot leak/],
    [{ leak: ['eta', 0], mirror: true }, /it is a mirror/],
    [{ permittivity: [1, 2] }, /permittivity: 2 walls make one layer, but there are 2 values/],
    [{ walls: [0, 1, 'a + 1'], potential: [1, 2, 3] }, /potential: 3 walls make 2 layers/],
    [{ walls: [0, 'a', 'a/2'] }, /walls: the walls are out of order/],
    [{ walls: [0, 'a', 'a'] }, /two of the walls touch/],
    [{ weight: 0 }, /weight: the weight must not be zero/],
    [{ weight: 'T' }, /T cannot appear here/],
    [{ potential: '1/eta' }, /potential: the potential must stay finite/],
    [{ zero: 'upper', mode: 0 }, /mode: .* has no mode 0/],
    [{ mode: 1.5 }, /mode: expected a whole number/],
    [{ mode: 1e6 }, /mode: mode 1000000 is too high/],
    [{ zero: 'top' }, /zero: unknown wall "top"/],
    [{ time: 'heat' }, /time: unknown time "heat"/],
    [{ zero: 'upper', symmetry: 'axial', field: 'scalar' }, /zero: .*Bessel/],
    [{ mode: 1, potential: 'x^2' }, /mode: .*potential varies with x/],
    [{ mode: 1, walls: [0, 'a/2', 'a'], permittivity: [1, 2] }, /permittivity differs between layers/],
    [{ mode: 1, map: { x: 'eta*x', z: 'z + eta*x' } }, /map: a mode needs sections at right angles/],
    [{ mode: 1, map: { x: 'eta^2*x', z: 'z' } }, /map: a mode needs the first power of eta/],
    [{ map: { x: 'z', y: 'eta*x' } }, /the keys of a map are "x" and "z"/],
  ];
  for (const [keys, message] of REFUSED) await refused(() => derived(keys, 2), message);
  await refused(() => derived('guide', 2, { gauge: 'axis' }), /gauge: a mode has only the mean gauge/);
});

test('the key "fits" names only what the geometry can stand for', async () => {
  const fitting = (functions, keys) =>
    derived({ constants: ['k'], fits: { kinds: ['plate'], sections: 'plane', functions }, ...keys }, 0).geometry.fit;
  const layered = { functions: ['a', 'c'], walls: [0, 'c', 'a'] };
  assert.equal(fitting({ c: 'interface1', k: 'Permittivity2' }, layered).functions, {
    c: 'interface1',
    k: 'permittivity2',
  });
  for (const quantity of ['interface1', 'permittivity0', 'permittivity2', 'half_arc']) {
    await refused(() => fitting({ a: quantity }), /unknown quantity/);
  }
  await refused(() => fitting({ b: 'upper' }), /unknown function or constant "b"/);
  await refused(() => fitting({ k: 'half_gap' }), /k must be listed under "functions"/);
  await refused(() => fitting({ a: 'leak' }), /a must be listed under "constants"/);
});

test('a geometry file in a legacy code page is read with a warning', () => {
  const text = geometryText({ title: 'Düse' });
  const [legacy, unicode] = ['latin1', 'utf8'].map((encoding) => loadGeometry(fileWith(Buffer.from(text, encoding))));
  assert.equal([legacy.title, unicode.warnings], ['Düse', []]);
  assert.match(legacy.warnings[0], 'Windows-1252');
});

test("a user's geometry file wins over a built-in of its name, and another file does not", () => {
  const folder = folderWith({ guide: geometryText({ title: 'mine' }), strip: 'notes' });
  assert.is(loadGeometry('guide', folder).title, 'mine');
  assert.equal(loadGeometry('strip', folder).functions, ['a', 'm', 'w']);
});

test.run();
