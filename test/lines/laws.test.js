/** Laws that hold on every line, tried on generated ones. Set WARPLINE_LINES to try more of each sort. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sweep } from '../../lib/index.ts';
import { valueAt } from '../../lib/lines/part/profile.ts';
import { apart, below } from '../support/expect.js';
import { cut, LIGHT, lineOfPart, magnified, randomPart, reversed } from '../support/random-parts.js';

const COUNT = Number(process.env.WARPLINE_LINES ?? 3);

const SORTS = {
  'a thousandth of a wavelength': { lengths: [1, 100], wavelengths: 1e-3 },
  'a few wavelengths': { lengths: [0.5, 30] },
  'hundreds of wavelengths': { lengths: [1000, 5000], wavelengths: 300 },
  'short steps': { lengths: [0.05, 2], isStepped: true, tolerance: 3e-3 },
  'long steps': { lengths: [3, 300], isStepped: true, wavelengths: 20, tolerance: 1e-3 },
};

/** `other` holds the frequencies of `result` that `indices` name. */
function agree(result, other, what, indices = result.s11.keys()) {
  for (const [n, i] of [...indices].entries()) {
    const allowed = 3 * (result.error_estimate[i] + other.error_estimate[n]);
    for (const key of ['s11', 's21', 's22']) below(apart(result[key][i], other[key][n]), allowed, `${what}, ${key}`);
  }
}

for (const [n, [name, sort]] of Object.entries(SORTS).entries()) {
  for (let seed = 1000 * n; seed < 1000 * n + COUNT; seed++) {
    test(`line ${seed}, of ${name}, is passive, and the same however it is described`, async () => {
      const part = randomPart(seed, sort);
      const { frequencies } = part;
      const { tolerance = 1e-4 } = sort;
      const run = async (changed, { unit, ...options } = {}) =>
        sweep(await lineOfPart(changed, unit), { frequencies, tolerance, ...options });
      const result = await run(part);
      below(Math.max(...result.error_estimate), tolerance);
      result.s21.forEach((s21, i) => {
        for (const key of ['s11', 's22']) below(Math.hypot(...result[key][i], ...s21), 1 + result.error_estimate[i]);
      });

      agree(result, await run(cut(part, 0.37)), 'cut');
      const back = await run(reversed(part));
      agree(result, { ...back, s11: back.s22, s21: back.s12, s22: back.s11 }, 'reversed');
      agree(result, await run(magnified(part, 37), { frequencies: frequencies.map((f) => f / 37) }), 'magnified');
      agree(result, await run(magnified(part, 1 / 25.4, true), { unit: 'in' }), 'in inches');
      agree(result, await run(part, { frequencies: [frequencies[0]] }), 'alone', [0]);
      const between = Array.from(
        { length: 40 },
        (_, i) => frequencies[0] + (i / 40) * (frequencies.at(-1) - frequencies[0]),
      );
      agree(result, await run(part, { frequencies: [...frequencies, ...between.slice(1)] }), 'among others');
    });
  }
}

/** The impedance, but for a constant factor, and the refractive index. A bend's are those of its centre line. */
function circuitAt(kind, { profiles, layers }, z) {
  const at = (name) => valueAt(profiles.get(name), z);
  const size = {
    coax: () => Math.log(at('outer') / at('inner')),
    plate: () => at('upper') - at('lower'),
    bend: () => at('gap'),
  };
  const index = Math.sqrt(valueAt(layers[0].permittivity, z));
  return [size[kind]() / index, index];
}

/** S11 and S21 of uniform slices in cascade. The chain matrix is [[a, jb], [jc, d]]. */
function sliced({ kind, sections }, frequency, count) {
  const circuits = sections.map((section) => (z) => circuitAt(kind, section, z));
  let [a, b, c, d] = [1, 0, 0, 1];
  sections.forEach(({ length }, n) => {
    for (let i = 0; i < count; i++) {
      const [Z, index] = circuits[n](((i + 0.5) * length) / count);
      const phase = (2 * Math.PI * frequency * index * length) / (count * LIGHT);
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
      [a, b, c, d] = [a * cos - (b * sin) / Z, a * sin * Z + b * cos, c * cos + (d * sin) / Z, d * cos - c * sin * Z];
    }
  });
  const [[near], [far]] = [circuits[0](0), circuits.at(-1)(sections.at(-1).length)];
  const [re, im] = [a * far + d * near, b + c * near * far];
  const over = (x, y) => [(x * re + y * im) / (re * re + im * im), (y * re - x * im) / (re * re + im * im)];
  return { s11: over(a * far - d * near, b - c * near * far), s21: over(2 * Math.sqrt(near * far), 0) };
}

for (const [n, [name, sort]] of Object.entries(SORTS).entries()) {
  test(`on lines of ${name}, order 0 is a cascade of uniform slices`, async () => {
    for (let seed = 1000 * n + 500; seed < 1000 * n + 500 + COUNT; seed++) {
      const part = randomPart(seed, { ...sort, isPlain: true });
      const line = await lineOfPart(part);
      const result = await sweep(line, { frequencies: part.frequencies, order: 0 });
      assert.is(result.method, 'series');
      part.frequencies.forEach((frequency, i) => {
        const wanted = sliced(line, frequency, 20_000);
        for (const key of ['s11', 's21']) below(apart(result[key][i], wanted[key]), 1e-5, `line ${seed}`);
      });
    }
  });
}

test.run();
