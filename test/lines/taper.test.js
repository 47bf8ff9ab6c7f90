import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseLine, sweep, taper } from '../../lib/index.ts';
import { klopfenstein } from '../../lib/lines/analysis/design/klopfenstein.ts';
import { apart, below, near, refused } from '../support/expect.js';
import { randomFrom } from '../support/random.js';

const USUAL = { from: 50, to: 100, fmin: 1e9, returnLoss: 34, outer: '3.5mm' };
const sizesOf = ({ s11 }) => s11.map((z) => Math.hypot(...z));

/** Sweeps the file that was written, and holds it to what was asked and what was claimed. */
async function confirmed(options) {
  const result = await taper(options);
  const [limit, what] = [10 ** (-options.returnLoss / 20), JSON.stringify(options)];
  const line = await parseLine(result.line);
  const band = await sweep(line, { frequencies: `${options.fmin}Hz:${result.holds_to_hz}Hz:301` });
  below(Math.max(...sizesOf(band)), limit, what);
  below(Math.max(...band.error_estimate), 1.1e-4, what);
  near(band.z0[0] / options.from, 1, 1e-8, what);
  near(band.z0[1] / options.to, 1, 1e-8, what);
  assert.ok(result.holds_to_hz >= (options.fmax ?? options.fmin), what);
  return { ...result, limit, parsed: line };
}

test("from 50 to 100 ohm at 34 dB above 1 GHz, the taper has the textbook's 169 mm within 2 %", async () => {
  const { length_m, textbook_length_m, holds_to_hz, table, parsed } = await confirmed(USUAL);
  near(textbook_length_m, 0.169, 5e-4);
  near(length_m, 0.169, 0.02 * 0.169);
  below(6e9, holds_to_hz);

  const tabulated = await parseLine('{ kind: coax, unit: mm, table: t.csv }', { readTable: () => table });
  const [a, b] = await Promise.all([parsed, tabulated].map((line) => sweep(line, { frequencies: [1e9, 2.5e9] })));
  for (const i of [0, 1]) below(apart(a.s11[i], b.s11[i]), 1e-4, 'the table is the same line');
});

test("for a small reflection the profile is the integral of Bessel's function", () => {
  const [reflection, A] = [0.01, 3.5];
  const ripple = reflection / Math.cosh(A);
  const besselOverX = (x) =>
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].reduceRight((sum, k) => 1 + (sum * x * x) / (4 * k * (k + 1)), 1) / 2;
  const coefficients = klopfenstein(reflection, ripple);
  for (let n = 1, integral = 0; n <= 200; n++) {
    integral += besselOverX(A * Math.sqrt(1 - ((n - 0.5) / 200) ** 2)) / 200;
    const value = coefficients.reduce((sum, c, m) => sum + c * (n / 200) ** (2 * m + 1), 0);
    near(value, ripple * A * A * integral, 1e-3 * reflection);
  }
});

test('any taper meets its target, and would miss it if it were 3 % shorter', async () => {
  const { between, spread, pick } = randomFrom(19);
  for (const shape of ['klopfenstein', 'exponential', 'triangular']) {
    const [low, fmin] = [spread(8, 60), spread(1e7, 3e9)];
    const [from, to] = pick([low, low * spread(1.5, 2.5)], [low * spread(1.5, 2.5), low]);
    const options = { shape, from, to, fmin, fmax: 2 * fmin, returnLoss: between(20, 32), permittivity: pick(1, 2.05) };
    const { parsed, limit } = await confirmed({ ...options, ...pick({ outer: 0.002 }, { inner: '4 mil' }) });
    const shorter = await sweep(parsed, {
      frequencies: `${fmin}Hz:${1.1 * fmin}Hz:21`,
      parameters: { L: 0.97 * parsed.parameters.L },
    });
    below(limit, Math.max(...sizesOf(shorter)), JSON.stringify(options));
  }
});

test('the ends of the ranges: a ratio of 60, 60 dB, and a taper as short as it is wide', async () => {
  const steep = await confirmed({ ...USUAL, from: 300, to: 5, fmin: 8e9, fmax: 16e9, outer: '1mm', returnLoss: 26 });
  below(steep.length_m, 1.2 * steep.textbook_length_m);
  await confirmed({ ...USUAL, to: 55, fmin: 10e9, returnLoss: 60 });
  const stubby = await confirmed({ ...USUAL, fmin: 24e9 });
  below(stubby.length_m, 0.0075);
  assert.match(stubby.warnings[0], /TE11 mode can propagate above 19.4 GHz/);
});

test('a mismatch that is nearly total below the band does not mislead the design', async () => {
  const { length_m, textbook_length_m } = await confirmed({
    ...USUAL,
    from: 0.5,
    to: 150,
    returnLoss: 15,
    fmin: 20e9,
    fmax: 30e9,
    outer: '1mm',
  });
  below(length_m, 1.7 * textbook_length_m);
});

test('where the target is said to fail, it does', async () => {
  const { fails_above, holds_to_hz, parsed, limit } = await confirmed({ ...USUAL, returnLoss: 10 });
  assert.ok(fails_above);
  below(
    limit,
    Math.max(...sizesOf(await sweep(parsed, { frequencies: `${holds_to_hz}Hz:${1.05 * holds_to_hz}Hz:11` }))),
  );
});

test('impedances that are close enough need no taper', async () => {
  for (const to of [50, 51]) {
    const { length_m, notes } = await confirmed({ ...USUAL, to });
    assert.equal([length_m, notes[0]], [0, 'no taper is needed: a plain step meets the target']);
  }
});

test('what cannot be made is refused', async () => {
  await refused(() => taper({ ...USUAL, fmin: 60e9 }), /60 GHz is too high .* TM01 mode from 51/);
  await refused(() => taper({ ...USUAL, fmax: 1e8 }), /must lie above its bottom/);
  await refused(() => taper({ ...USUAL, fmin: 1e6, fmax: 1e10 }), /too wide to check/);
  await refused(() => taper({ ...USUAL, to: 1000 }), /no coax with this filling has 1000 ohm/);
  await refused(() => taper({ ...USUAL, inner: '1mm' }), /the radius of one wall/);
  await refused(() => taper({ ...USUAL, outer: '3.5' }), /^outer: "3.5" has no unit/);
  await refused(() => taper({ ...USUAL, returnLoss: 0.02 }), /^returnLoss: this must lie between 1 and 80 dB/);
  await refused(() => taper({ ...USUAL, shape: 'exponential', returnLoss: 80 }), /wavelengths long/);
});

test.run();
