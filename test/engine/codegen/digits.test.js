import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compiled, emit, printed } from '../../../lib/engine/codegen/emit.ts';
import { transformSync } from 'esbuild';
import { derived } from '../../support/derivations.js';
import { near } from '../../support/expect.js';
import { exactlyAt, resultsOf } from '../../support/kernels.js';
import { randomFrom } from '../../support/random.js';

const POINTS = 12;

const RING = { functions: ['a', 'b'], walls: ['a', 'b'], symmetry: 'axial' };
const withK = (keys) => ({ constants: ['k'], ...keys });

/** Half of the draws are extreme, and half are near where the code changes form. */
const thin = ({ pick, spread }) => pick(spread(1e-4, 1), spread(0.1, 8));
const tiny = ({ pick, spread }) => pick(1, -1) * pick(spread(1e-10, 1), spread(0.03, 3));

/** Two walls, the point across, and a constant `k` that keeps `1 + k x` well above zero. */
function between(random, a) {
  const b = a + (a || 1) * thin(random);
  return { a, b, x: random.between(a, b), k: Math.max(tiny(random), -0.7 / b) };
}
const ring = (random) => between(random, random.spread(0.3, 3));
const plate = (random) => {
  const { b, ...rest } = between(random, 0);
  return { ...rest, a: b };
};
const changed = (sample, change) => (random) => {
  const values = sample(random);
  return { ...values, ...change(values, random) };
};

/** Each has its keys, its order, and a way to draw its values. */
const GEOMETRIES = {
  'a scalar field in a ring': [{ ...RING, field: 'scalar' }, 4, ring],
  'an exponential grading': [withK({ permittivity: 'exp(k*x)' }), 4, plate],
  'a grading that varies along the line': [{ functions: ['a', 'k'], permittivity: 'exp(k*x)' }, 2, plate],
  'a linear grading between two free walls': [withK({ ...RING, symmetry: 'planar', permittivity: '1 + k*x' }), 2, ring],
  'a Lorentzian grading': [
    withK({ permittivity: '1/(1 + k*x^2)' }),
    2,
    changed(plate, ({ k }) => ({ k: Math.abs(k) })),
  ],
  'a power law, near each exponent that makes a logarithm': [
    withK({ ...RING, permittivity: 'x^k' }),
    2,
    changed(ring, (_, random) => ({ k: random.pick(0, 2, -2) + tiny(random) })),
  ],
  'a rippled permeability': [withK({ permeability: '1 + sin(k*x)/2' }), 2, plate],
  'a force across a channel': [withK({ field: 'scalar', time: 'diffusion', weight: 'exp(-k*x)' }), 2, plate],
  'a stretched coordinate': [withK({ map: { x: 'eta*(exp(k*x) - 1)/k', z: 'z' } }), 2, plate],
  'a coax by its middle and its half gap': [
    { ...RING, walls: ['b - a', 'b + a'] },
    2,
    changed(ring, ({ a, b }) => ({ a: (b - a) / 2, b: (b + a) / 2 })),
  ],
  'a coax by its areas': [
    { ...RING, walls: ['sqrt(a)', 'sqrt(b)'] },
    2,
    changed(ring, ({ a, b }) => ({ a: a * a, b: b * b })),
  ],
  'a coax by its impedance': [
    { ...RING, walls: ['a', 'a*exp(b)'] },
    2,
    changed(ring, ({ a, b }) => ({ b: Math.log(b / a) })),
  ],
  'a coax far from its axis': [
    withK({ ...RING, map: { x: 'eta*(x + k)', z: 'z' } }),
    2,
    changed(ring, (_, { spread }) => ({ k: spread(1e-3, 1e3) })),
  ],
  'an annular fin': [withK({ ...RING, field: 'scalar', time: 'diffusion', leak: ['eta*k', 'eta*k'] }), 2, ring],
  'a layered coax': [
    { ...RING, functions: ['a', 'c', 'b'], constants: ['e'], walls: ['a', 'c', 'b'], permittivity: ['e', 1] },
    2,
    changed(ring, ({ b, x }, random) => ({ c: random.between(x, b), e: random.between(2, 10) })),
  ],
  'a mode between close walls': [{ ...RING, symmetry: 'planar', zero: ['lower', 'upper'] }, 2, ring],
};

async function loaded(derivation) {
  const made = compiled(derivation);
  const { source, warnings } = printed(made, { target: 'ts', name: 'k', command: '' });
  const { code } = transformSync(source, { loader: 'ts' });
  const kernel = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const offers = made.offered.offers.slice(0, 3);
  const run = (valueOf) =>
    offers.flatMap(({ part, parameters }) => {
      const args = parameters.map(({ source: name, length }) =>
        length ? Array.from({ length }, (_, j) => valueOf(name, j)) : valueOf(name, 0),
      );
      return Object.values(kernel[`k_${part}`](...args));
    });
  return { source, warnings, run };
}

/** The derivatives and `T` are a few tenths, of either sign. */
function completed(values, { normal }) {
  const drawn = new Map();
  return (name, j) => {
    if (!drawn.has(name + j)) drawn.set(name + j, j === 0 && name in values ? values[name] : 0.3 * normal());
    return drawn.get(name + j);
  };
}

Object.entries(GEOMETRIES).forEach(([what, [keys, order, sample]], seed) => {
  test(`${what} keeps its digits in thin gaps and with tiny constants`, async () => {
    const derivation = derived(keys, order, { gauge: 'mean' });
    const [{ run }, results, random] = [await loaded(derivation), resultsOf(derivation), randomFrom(seed)];
    for (let n = 0; n < POINTS; n++) {
      const values = sample(random);
      const valueOf = completed(values, random);
      const got = run(valueOf);
      results.map(exactlyAt(valueOf, 100 * (order + 1))).forEach(([wanted], i) => {
        near(got[i], wanted, 1e-9 * Math.abs(wanted), `result ${i} at ${JSON.stringify(values)}`);
      });
    }
  });
});

test('a special case keeps its digits too', () => {
  for (const set of ['a=1', 'b=2', 'a=exp(z)', 'b=d*a', "b'=0"]) {
    const derivation = derived('coax', 2, { gauge: 'mean', set: [set] });
    assert.equal(emit(derivation, { target: 'c', command: '' }).warnings, [], set);
  }
});

test('a grading of exactly zero gives the plain plate', async () => {
  const valueOf = completed({ a: 1.5, x: 0.4, k: 0 }, randomFrom(1));
  const plain = (await loaded(derived({}, 2, { gauge: 'mean' }))).run(valueOf);
  for (const permittivity of ['exp(k*x)', '1 + k*x', '1/(1 + k*x)']) {
    const { run, warnings } = await loaded(derived(withK({ permittivity }), 2, { gauge: 'mean' }));
    assert.equal(warnings, []);
    run(valueOf).forEach((value, i) => near(value, plain[i], 1e-13 * Math.abs(plain[i]), permittivity));
  }
});

test('digits that are still lost are reported, in a warning and in the header', async () => {
  // A root has no series at zero, so nothing can be cancelled beforehand.
  const derivation = derived(withK({ field: 'scalar', weight: '(exp(sqrt(k)) - 1 - sqrt(k))/k' }), 0);
  const { source, warnings, run } = await loaded(derivation);
  const valueOf = completed({ a: 1, x: 0.1, k: 1e-12 }, randomFrom(1));
  const [[wanted], [got]] = [exactlyAt(valueOf, 100)(derivation.M.at(0)), run(valueOf)];
  assert.ok(Math.abs(got / wanted - 1) > 1e-8);
  assert.match(warnings.join('\n'), /lost digits where k is within about \S+ of zero: .*M/);
  assert.match(source, /lost digits\n\/\/ +where k is within/);
});

test.run();
