import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compiled, printed } from '../../../lib/engine/codegen/emit.ts';
import { remembered } from '../../../lib/engine/codegen/graph.ts';
import { sweep } from '../../../lib/index.ts';
import { derived } from '../../support/derivations.js';
import { apart, below, near } from '../../support/expect.js';
import { exactlyAt, resultsOf } from '../../support/kernels.js';
import { needing } from '../../support/programs.js';
import { lineOf } from '../../support/references.js';
import { callOf, numbersIn, TOOLCHAINS } from './toolchains.js';

/** Names that the targets reserve or cannot tell apart, text that would close a comment, and a special function. */
const AWKWARD = {
  title: 'closes */ a "comment" \\\n"""\n%}\n-*- coding: nonsense -*- ??/',
  functions: ['lambda', 'int', 'end', 'A', 'a'],
  constants: ['np', 'real'],
  map: { x: 'eta*x*exp(np*z/8)', z: 'z' },
  walls: ['lambda - A*a', 'int + erf(end)/real'],
};

const graded = (permittivity) => ({ constants: ['k'], permittivity });
const COAX = { a: 0.75, b: 1.75, rho: 1.25 };
const THIN = { a: 1, b: 1.001, rho: 1.0004 };
const LAYERS = { ...COAX, c: 1.1, e1: [2.05, -0.02], e2: [4.4, -0.9], T: [-0.2, 0.01] };

/** A graded fill is taken on both sides of where its code changes form. `layer` is the one that holds the point. */
const gradings = (...ks) => ks.map((k) => ({ a: 1.25, x: 0.5, k }));

const CASES = [
  { what: 'coax, wide and thin', geometry: 'coax', order: 4, points: [COAX, THIN] },
  { what: 'plate at order 12', geometry: 'plate', order: 12, points: [{ a: 0.75, x: 0.5 }] },
  { what: 'coax-toroidal', geometry: 'coax-toroidal', order: 4, points: [{ rho0: 4, s0: 0.5, s: -0.25 }] },
  { what: 'awkward names', geometry: AWKWARD, points: [{ int: 2, real: 3 }], checksTypes: true },
  { what: 'a waveguide mode', geometry: 'guide', order: 4, points: [{ a: 0.5, m: 1.5, x: 1.25 }] },
  { what: 'a linear grading', geometry: graded('1 + k*x'), points: gradings(1e-7, -0.3, 6) },
  {
    what: 'a complex leak',
    geometry: 'coax-lossy',
    isComplex: true,
    points: [COAX, THIN].map((walls) => ({ ...walls, sigma: [-0.03, 0.02] })),
  },
  {
    what: 'lossy layers',
    geometry: 'coax-layered',
    isComplex: true,
    points: [
      { ...LAYERS, rho: 0.9, layer: 0 },
      { ...LAYERS, rho: 1.5, layer: 1 },
    ],
  },
  {
    what: 'a complex exponential grading',
    geometry: graded('exp(k*x)'),
    isComplex: true,
    points: gradings([1e-6, -2e-6], [0.3, 0.4], [-5, 3]),
    checksTypes: true,
  },
  {
    what: 'a complex linear grading',
    geometry: graded('1 + k*x'),
    isComplex: true,
    points: gradings([1e-6, -2e-6], [0, -0.6], [5, -3]),
  },
];

/** `values` gives the undifferentiated ones that matter. The rest are of both signs. */
const valuesFrom = (values) => (name, j) =>
  (j === 0 && values[name]) || ((-1) ** (j + name.length) * (5 + ((7 * j + name.charCodeAt(0)) % 11))) / 64;

const prepared = remembered(({ geometry, order = 2, isComplex = false, points }) => {
  const derivation = derived(geometry, order, { gauge: 'mean' });
  const wanted = points.flatMap((point) => resultsOf(derivation, point.layer).map(exactlyAt(valuesFrom(point), 200)));
  const kernel = compiled(derivation, isComplex);
  return { kernel, wanted, offers: kernel.offered.offers.slice(0, 3) };
});

const kernelOf = remembered((geometry) => compiled(derived(geometry, 2, { gauge: 'mean' }), geometry === 'coax-lossy'));

const sweptAt = async (wavenumber, keys) =>
  sweep(await lineOf({ unit: 'm', length: 20, ...keys }), {
    order: 2,
    frequencies: [(wavenumber * 299792458) / (2 * Math.PI)],
  });

for (const [target, toolchain] of Object.entries(TOOLCHAINS)) {
  const testing = needing(test, `the tool for ${target}`, toolchain.program);
  for (const each of CASES) {
    testing(`${target}: ${each.what} agrees with exact evaluation`, (tool) => {
      const { isComplex = false, points, checksTypes } = each;
      const { kernel, offers, wanted } = prepared(each);
      const calls = points.flatMap((point) => offers.map((f) => callOf(toolchain, f, isComplex, valuesFrom(point))));
      const { source } = printed(kernel, { target, name: 'k', command: 'a */ test' });
      const got = numbersIn(toolchain.run(tool, source, calls.join('\n'), checksTypes));
      assert.is(got.length, 2 * wanted.length);
      assert.is(
        wanted.some(([, im]) => im !== 0),
        isComplex,
      );
      wanted.forEach((value, i) =>
        near(apart(got.slice(2 * i), value), 0, 1e-10 * Math.hypot(...value), `result ${i}`),
      );
    });
  }

  /** The last of the five rows that the example prints: omega/c, S11 and S21. */
  const lastRow = (tool, geometry) => {
    const kernel = kernelOf(geometry);
    const { source } = printed(kernel, { target, name: 'k', example: true, command: '' });
    const got = numbersIn(toolchain.run(tool, source, undefined, kernel.offered.isComplex));
    assert.is(got.length, 25);
    return got.slice(20);
  };

  testing(`${target}: the example computes the S-parameters of its taper`, async (tool) => {
    const [wavenumber, ...got] = lastRow(tool, 'plate');
    const { s11, s21 } = await sweptAt(wavenumber, { geometry: 'plate', functions: { a: '1.25 - 0.25*cos(pi*z/20)' } });
    [...s11[0], ...s21[0]].forEach((value, i) => near(got[i], value, 2e-5));
  });

  testing(`${target}: the example conserves power, unless its walls are lossy`, (tool) => {
    const power = (geometry) => Math.hypot(...lastRow(tool, geometry).slice(1)) ** 2;
    for (const geometry of ['coax', 'bend-warped', 'guide']) near(power(geometry), 1, 2e-6, geometry);
    const lossy = power('coax-lossy');
    below(lossy, 0.999);
    below(0.9, lossy);
  });
}

test.run();
