import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formulaOf } from '../../../lib/engine/algebra/to-tree.ts';
import { loadGeometry } from '../../../lib/engine/derive/catalogue.ts';
import { coupledForm } from '../../../lib/engine/derive/coupled.ts';
import { parseGeometry } from '../../../lib/engine/derive/geometry.ts';
import { parseEquation } from '../../../lib/input/parser.ts';
import { derived, geometryText, same, upTo } from '../../support/derivations.js';
import { near, refused } from '../../support/expect.js';
import { valueOf } from '../../support/values.js';

const coupled = (geometry, amplitudes, set = []) =>
  coupledForm(typeof geometry === 'string' ? loadGeometry(geometry) : parseGeometry(geometryText(geometry)), {
    amplitudes,
    set: set.map((text) => parseEquation(text)),
  });

test('one amplitude is circuit theory', () => {
  const turned = [{ walls: ['a', 0] }, { map: { x: 'eta*x/(cos(z) - 2)', z: 'z' }, functions: [], walls: [0, 1] }];
  for (const geometry of ['plate', 'plate-graded', 'strip', 'coax', 'coax-layered', 'horn', turned[0]]) {
    const [form, series] = [coupled(geometry, 1), derived(geometry, 0)];
    same(form, form.M[0][0], formulaOf(series.M.at(0)));
    same(form, form.K[0][0], formulaOf(series.K.at(0)));
    assert.is(form.G[0][0].size, 0);
  }
  const leftHanded = coupled(turned[1], 1);
  same(leftHanded, leftHanded.K[0][0], 'T/(2 - cos(z))');
});

const legendre = (k, x) => (k < 2 ? x ** k : ((2 * k - 1) * x * legendre(k - 1, x) - (k - 1) * legendre(k - 2, x)) / k);
const slope = (f, x) => (8 * (f(x + 1e-3) - f(x - 1e-3)) - f(x + 2e-3) + f(x - 2e-3)) / 12e-3;

function simpson(f, from, to) {
  const count = 400;
  const weight = (i) => (i === 0 || i === count ? 1 : 2 + 2 * (i % 2));
  return (
    upTo(count).reduce((sum, i) => sum + weight(i) * f(from + ((to - from) * i) / count), 0) * ((to - from) / count / 3)
  );
}

const T = -1.7;
const wall = (value, rate) => (z) => value + rate * z;
const straight = (z, s) => [s, z];
/** The centre line is a circle of curvature 0.4. */
const bent = (z, s) => [2.5 - (2.5 - s) * Math.cos(0.4 * z), (2.5 - s) * Math.sin(0.4 * z)];
const RADII = { a: 1, "a'": 0.3, b: 2.2, "b'": -0.5 };
const BEND = { a: 0.9, "a'": 0.3, "psi'": 0.4 };

/** Each line at z = 0, for the engine as values and for the quadrature as functions. */
const LINES = [
  ['coax-lossy', { ...RADII, sigma: 0.6 }, { walls: [wall(1, 0.3), wall(2.2, -0.5)], w: (s) => 1 / s, leak: 0.6 }],
  [
    'coax-layered',
    { ...RADII, c: 1.5, "c'": 0.2, e1: 3, e2: 1.2 },
    { walls: [wall(1, 0.3), wall(1.5, 0.2), wall(2.2, -0.5)], w: (s) => 1 / s, eps: [3, 1.2] },
  ],
  ['bend', BEND, { walls: [wall(-0.9, -0.3), wall(0.9, 0.3)], map: bent }],
  [
    'guide-bend',
    BEND,
    { walls: [wall(-0.9, -0.3), wall(0.9, 0.3)], map: bent, shape: (k, x) => legendre(k, x) - legendre(k + 2, x) },
  ],
  [
    { map: { x: 'eta*x', z: 'z + eta*x/2' }, weight: 'exp(x)', potential: 'x', permeability: 2, leak: 'eta/3' },
    { a: 0.9, "a'": 0.3 },
    {
      walls: [wall(0, 0), wall(0.9, 0.3)],
      map: (z, s) => [s, z + s / 2],
      w: Math.exp,
      V: (s) => 2 * T + s,
      leak: 1 / 3,
    },
  ],
  [
    { zero: 'lower' },
    { a: 0.9, "a'": 0.3 },
    { walls: [wall(0, 0), wall(0.9, 0.3)], shape: (k, x) => legendre(k, x) + legendre(k + 1, x) },
  ],
];

/** The three parts of the bilinear form between two shapes, from gradients in the Cartesian plane. */
function byQuadrature(
  { walls, map = straight, w = () => 1, eps = [1], V = () => T, leak = 0, shape = legendre },
  j,
  k,
) {
  const [lower, upper] = [walls[0], walls.at(-1)];
  const field = (n) => (z, s) => shape(n, (2 * (s - lower(z))) / (upper(z) - lower(z)) - 1);
  const parts = (s, layer) => {
    const partials = (f) => [slope((z) => f(z, s), 0), slope((u) => f(0, u), s)];
    const [[xz, xs], [zz, zs]] = [0, 1].map((i) => partials((z, u) => map(z, u)[i]));
    const J = xs * zz - xz * zs;
    const gradient = ([fz, fs]) => [(fs * zz - fz * zs) / J, (fz * xs - fs * xz) / J];
    const dot = (f, g) => (w(s) * J * (f[0] * g[0] + f[1] * g[1])) / eps[layer];
    const [u, v] = [j, k].map((n) => field(n)(0, s));
    const [along, du, dv] = [[1, 0], partials(field(j)), partials(field(k))].map(gradient);
    return { M: u * v * dot(along, along), G: u * dot(along, dv), K: dot(du, dv) + w(s) * J * V(s) * u * v };
  };
  const across = (key) =>
    eps.reduce((sum, _, n) => sum + simpson((s) => parts(s, n)[key], walls[n](0), walls[n + 1](0)), 0);
  const lost = [lower, upper].map((at) => {
    const length = Math.hypot(...[0, 1].map((i) => slope((z) => map(z, at(z))[i], 0)));
    return leak * w(at(0)) * length * field(j)(0, at(0)) * field(k)(0, at(0));
  });
  return { M: across('M'), G: across('G'), K: across('K') + lost[0] + lost[1] };
}

for (const [geometry, values, line] of LINES) {
  test(`the matrices of ${JSON.stringify(geometry)} agree with quadrature, and M and K are symmetric`, () => {
    const form = coupled(geometry, 3);
    for (const j of upTo(2)) {
      for (const k of upTo(2)) {
        for (const [key, wanted] of Object.entries(byQuadrature(line, j, k))) {
          near(valueOf(form[key][j][k], { ...values, T }), wanted, 1e-6 * (1 + Math.abs(wanted)), `${key}${j}${k}`);
          if (key !== 'G') assert.ok(form[key][j][k].equals(form[key][k][j]));
        }
      }
    }
  });
}

test('a special case goes in before the integrals, and may be a limit', () => {
  const [straightened, plates] = [coupled('bend', 3, ["psi' = 0"]), coupled('plate-asymmetric', 3, ['m = 0'])];
  for (const key of ['M', 'G', 'K']) same(straightened, straightened[key][2][2], formulaOf(plates[key][2][2]));
  const wedge = coupled('plate-warped', 1, ['kappa = 1/z', 's0 = c*z']);
  same(wedge, wedge.M[0][0], 'c*z');
});

test('a count of amplitudes or a geometry that will not do is refused', async () => {
  for (const count of [0, 2.5, NaN, '3']) await refused(() => coupled('plate', count), /must be a whole number/);
  await refused(() => coupled('plate', 1000), /too many/);
  await refused(() => coupled('plate-warped', 2), /no rule reduces integral/);
  await refused(() => coupled('coax', 2, ['b = a']), /walls touch/);
});

test.run();
