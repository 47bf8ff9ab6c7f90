/** Steps, loss and waveguides, against formulas from the textbooks. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sweep, tdr } from '../../lib/index.ts';
import { apart, below, near, refused } from '../support/expect.js';
import { lineOf, worstOf } from '../support/references.js';

const [MU0, LIGHT] = [1.25663706212e-6, 299792458];
const EPS0 = 1 / (MU0 * LIGHT ** 2);

/** Of a step between plates whose gaps are in the ratio `r`, for a unit of width, from the conformal map. */
const stepCapacitance = (r) =>
  (EPS0 / Math.PI) * (((r * r + 1) / r) * Math.log((1 + r) / (1 - r)) - 2 * Math.log((4 * r) / (1 - r * r)));

for (const ratio of [0.02, 0.5, 0.95]) {
  test(`a step between plates to ${ratio} of the gap has the capacitance of the conformal map`, async () => {
    const sections = [1, ratio].map((upper) => ({ length: 1e-6, upper }));
    const line = await lineOf({ kind: 'plate', width: 1000, lower: 0, sections });
    const [frequency, wanted] = [1e9, stepCapacitance(ratio)];
    const { steps } = await sweep(line, { frequencies: [frequency], order: 2 });
    near(steps[0].capacitance_f / wanted, 1, 1e-3, 'the series');

    // Between ports of R ohms, a shunt capacitor gives 1/S21 = 1 + j omega C R/2.
    const ohms = 1e3;
    const { s21 } = await sweep(line, { frequencies: [frequency / 1e3], z0: ohms, tolerance: 1e-10 });
    const inLines = (EPS0 * 1e-6 * (1 + 1 / ratio)) / wanted;
    const found = -s21[0][1] / (s21[0][0] ** 2 + s21[0][1] ** 2) / (Math.PI * (frequency / 1e3) * ohms);
    near(found / wanted - inLines, 1, 1e-4, 'the coupled form');
  });
}

for (const method of ['series', 'coupled']) {
  test(`by the ${method} method, a uniform coax has the textbook's attenuation`, async () => {
    const [a, b, eps, tan, conductivity, f] = [0.46e-3, 1.49e-3, 2.05, 2e-4, 5.8e7, 1e10];
    const keys = { kind: 'coax', unit: 'm', length: 1, inner: a, outer: b, permittivity: eps };
    const { s21, z0 } = await sweep(await lineOf({ ...keys, loss_tangent: tan, conductivity }), {
      frequencies: [f],
      method,
    });
    const inWalls = (Math.sqrt((Math.PI * f * MU0) / conductivity) * (1 / a + 1 / b)) / (4 * Math.PI * z0[0]);
    const inDielectric = (Math.PI * f * Math.sqrt(eps) * tan) / LIGHT;
    near(-Math.log(Math.hypot(...s21[0])) / (inWalls + inDielectric), 1, 1e-3);
  });

  test(`by the ${method} method, a uniform guide delays a wave above its cutoff and damps one below`, async () => {
    const line = await lineOf({ kind: 'plate', mode: 'H-plane', length: 30, lower: 0, upper: 22.86 });
    const { s21, warnings } = await sweep(line, { frequencies: [5e9, 1e10], method, tolerance: 1e-7 });
    const [below5, above10] = [5e9, 1e10].map(
      (f) => 30e-3 * Math.sqrt(Math.abs(((2 * Math.PI * f) / LIGHT) ** 2 - (Math.PI / 22.86e-3) ** 2)),
    );
    below(apart(s21[0], [Math.exp(-below5), 0]), 1e-7);
    below(apart(s21[1], [Math.cos(above10), -Math.sin(above10)]), 1e-7);
    assert.match(warnings.join(), /6\.557 GHz/);
    await refused(() => tdr(line, { rise: 1e-10 }), /no step response/);
  });
}

test('a wall that grows ever steeper becomes a step', async () => {
  const [wide, narrow] = [1.52, 2.3].map((inner) => ({ length: 2, inner }));
  const run = async (...sections) =>
    sweep(await lineOf({ kind: 'coax', outer: 3.5, sections }), { frequencies: [6e9, 18e9] });
  const step = await run(wide, narrow);
  for (const length of [1e-2, 1e-4]) {
    const steep = await run(wide, { length, inner: `1.52 + 0.78*z/${length}` }, { ...narrow, length: 2 - length });
    below(worstOf(steep, step), length + 2e-4);
  }
});

test('a radiused edge, whose wall starts upright, is the limit of its chamfers', async () => {
  const run = async (...edge) => {
    const sections = [{ length: 2, inner: 1.5 }, ...edge, { length: 2, inner: 2 }];
    return sweep(await lineOf({ kind: 'coax', outer: 3.5, sections }), { frequencies: [1e10], tolerance: 3e-5 });
  };
  const chamfers = (count) =>
    Array.from({ length: count }, (_, i) => {
      const [from, to] = [i, i + 1].map((n) => (n * Math.PI) / (2 * count));
      const length = (Math.cos(from) - Math.cos(to)) / 2;
      return { length, inner: `1.5 + (${Math.sin(from)} + ${Math.sin(to) - Math.sin(from)}*z/${length})/2` };
    });
  const round = await run({ length: 0.5, inner: '1.5 + sqrt(0.25 - (z - 0.5)^2)' });
  const [few, many] = await Promise.all([4, 8].map(async (count) => worstOf(await run(...chamfers(count)), round)));
  near(few / many, 4, 1);
});

test('a line ten million gaps long loses no digits in the coupled form', async () => {
  const line = await lineOf({ kind: 'coax', length: 10, outer: 3.5, inner: '3.499999 - 1e-7*z' });
  const [series, coupled] = await Promise.all(
    [{ order: 0 }, { method: 'coupled', tolerance: 1e-6 }].map((options) =>
      sweep(line, { frequencies: [1e10], ...options }),
    ),
  );
  below(worstOf(series, coupled), 1e-6);
});

test('the trace of a lossy, stepped line shows each impedance, which the skin effect raises as the root of the time', async () => {
  const sections = [1.52, 2.31, 1.52].map((inner) => ({ length: 60, inner }));
  const trace = await tdr(await lineOf({ kind: 'coax', outer: 3.5, conductivity: 5.8e7, sections }), { rise: 1e-10 });
  const at = (t) => trace.impedance_ohm[trace.time_s.findIndex((each) => each >= t)];
  const [first, second] = [1.52, 2.31].map((inner) => 59.9584916 * Math.log(3.5 / inner));
  const skin = ((Math.sqrt(MU0 / 5.8e7) * (1 / 1.52e-3 + 1 / 3.5e-3)) / (2 * Math.PI)) * LIGHT;
  near(at(2e-10), first + skin * Math.sqrt(2e-10 / Math.PI), 2e-3);
  near(at(6e-10) / second, 1, 0.01);
  below(trace.error_estimate, 1e-4);
  assert.equal(trace.warnings, []);
});

test.run();
