import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { field, sweep, tdr } from '../../lib/index.ts';
import { compensateLine } from '../../lib/api/compensate.ts';
import { apart, below, near, refused } from '../support/expect.js';
import { against, casesIn, lineOf, reference } from '../support/references.js';

function interpolated({ time_s: times, rho }, t) {
  const i = times.findLastIndex((each) => each <= t);
  return rho[i] + ((rho[i + 1] - rho[i]) * (t - times[i])) / (times[i + 1] - times[i]);
}

for (const name of casesIn('tdr')) {
  test(`the trace of ${name}`, async () => {
    const wanted = reference(`tdr/${name}`);
    const trace = await tdr(await lineOf(wanted.line), { rise: wanted.rise_s, order: 4 });
    wanted.time_s.forEach((t, i) => near(interpolated(trace, t), wanted.rho[i], wanted.tolerance, `at ${t} s`));
    assert.equal(trace.warnings, []);
  });
}

test('a mismatch right at the port shows its full height, and a uniform line only delays', async () => {
  const trace = await tdr(await lineOf({ kind: 'coax', length: 30, inner: 1, outer: 'exp(75/59.9584916)' }), {
    rise: 5e-11,
    z0: 50,
  });
  near(trace.rho[0], 0, 1e-7);
  near(interpolated(trace, 0), 0.1, 1e-7);
  near(trace.impedance_ohm.at(-1), 75, 1e-5);
  near(trace.delay_s, 0.03 / 299792458, 1e-18);
  near(trace.added_delay_s, 0, 1e-18);
});

test('a bead that rings does not wrap round, and a fast edge is warned of', async () => {
  const line = await lineOf({
    kind: 'coax',
    inner: 1,
    outer: 2.3,
    sections: [{ length: 1 }, { length: 10, permittivity: 81 }, { length: 1 }],
  });
  near(interpolated(await tdr(line, { rise: 1e-10, order: 0 }), 3e-10), -0.8, 1e-6);
  assert.match(
    (await tdr(await lineOf(reference('tdr/coax-constant-z-2').line), { rise: 5e-12 })).warnings[0],
    /too fast.*at least/,
  );
});

test('the added delay is that of thesis 6.30', async () => {
  const { added_delay_s: added } = await tdr(await lineOf(reference('fullwave/coax-constant-z-4').line), {
    rise: 1e-10,
  });
  const d = Math.exp(50 / 59.9584916);
  const squaredSlope = (1.75 / d) ** 2 / (10 * Math.sqrt(2 * Math.PI));
  near((added * 299792458e3) / (((d * d - 1) / (4 * Math.log(d))) * squaredSlope), 1, 0.02);
});

const CASES = {
  'coax-transformer-4': [undefined, 'coax-spherical'],
  'plate-taper-4': [undefined, 'plate', 'plate-warped', 'bend-warped'],
  'bend-taper-4': [undefined, 'bend-warped'],
  'coax-graded-4': [undefined],
};
for (const [name, geometries] of Object.entries(CASES)) {
  test(`in ${name} the field carries the transmitted watts, meets the walls squarely, and is one in all coordinates`, async () => {
    const line = await lineOf(reference(`fullwave/${name}`).line);
    const [frequency, across] = [6e9, 201];
    const { z_m: z, x_m: x, H, Ez, Ex } = await field(line, { frequency, grid: [9, across] });
    const { s21 } = await sweep(line, { frequencies: [frequency] });
    const flux = (i, j) => {
      const dot = (E) => E[i][0] * H[i][0] + E[i][1] * H[i][1];
      return (
        ((dot(Ex) * (x[j + 1] - x[j]) + dot(Ez) * (z[j + 1] - z[j])) / 4) *
        (line.kind === 'coax' ? 2 * Math.PI * x[i] : 1)
      );
    };
    for (let section = 0; section < 9; section++) {
      let watts = 0;
      for (let j = section * across; j < (section + 1) * across - 1; j++) watts += flux(j, j) + flux(j + 1, j);
      near(watts, Math.hypot(...s21[0]) ** 2, 1e-4, `section ${section}`);
    }
    const fine = await field(line, { frequency, grid: [2001, 2] });
    for (const i of [1900, 1901, 2100, 2101]) {
      const [dz, dx] = [fine.z_m, fine.x_m].map((list) => list[i + 2] - list[i - 2]);
      below(
        Math.hypot(...[0, 1].map((part) => fine.Ez[i][part] * dz + fine.Ex[i][part] * dx)) / Math.hypot(dz, dx),
        1e-4 * Math.hypot(...fine.Ex[i], ...fine.Ez[i]),
      );
    }
    const picks = [4 * across + 30, 4 * across + 170];
    for (const geometry of geometries) {
      const other = await field(line, { frequency, geometry, points: picks.map((i) => [z[i], x[i]]) });
      picks.forEach((i, n) => {
        below(apart(other.H[n], H[i]), 1e-4 * Math.hypot(...H[i]), geometry);
        below(apart(other.Ez[n], Ez[i]) + apart(other.Ex[n], Ex[i]), 2e-4 * Math.hypot(...Ex[i], ...Ez[i]), geometry);
      });
    }
  });
}

test('in a bead the field carries the transmitted watts, and grows towards an edge as the distance to the -1/3', async () => {
  const sections = [
    { length: 3 },
    { length: 3, inner: 1.25, permittivity: 2.05 },
    { length: 3 },
    { length: 3, inner: 2.3 },
  ];
  const line = await lineOf({ kind: 'coax', inner: 1.52, outer: 3.5, sections });
  const [frequency, count] = [1e10, 400];
  const { s21 } = await sweep(line, { frequencies: [frequency] });
  for (const [z, inner] of [
    [2.7e-3, 1.52e-3],
    [3.3e-3, 1.25e-3],
    [8.5e-3, 1.52e-3],
  ]) {
    const step = (3.5e-3 - inner) / count;
    const points = Array.from({ length: count }, (_, i) => [z, inner + (i + 0.5) * step]);
    const { H, Ex } = await field(line, { frequency, points });
    const watts = points.reduce(
      (sum, [, r], i) => sum + Math.PI * r * step * (Ex[i][0] * H[i][0] + Ex[i][1] * H[i][1]),
      0,
    );
    near(watts, Math.hypot(...s21[0]) ** 2, 1e-4, `at ${z} m`);
  }
  const { Ex, Ez } = await field(line, { frequency, points: [1e-6, 8e-6].map((d) => [9e-3 - d, 2.3e-3 + d]) });
  near(Math.hypot(...Ex[0], ...Ez[0]) / Math.hypot(...Ex[1], ...Ez[1]), 2, 0.05);
});

test('one watt in a waveguide has the field of the textbook', async () => {
  const line = await lineOf({ kind: 'plate', mode: 'H-plane', length: 20, width: 10.16, lower: 0, upper: 22.86 });
  const ohms = 376.730313 / Math.sqrt(1 - (299792458 / (2 * 22.86e-3 * 1e10)) ** 2);
  for (const method of ['series', 'coupled']) {
    const { E, Hx } = await field(line, { frequency: 1e10, points: [[0.01, 11.43e-3]], method });
    near(Math.hypot(...E[0]) / Math.sqrt((4 * ohms) / (22.86e-3 * 10.16e-3)), 1, 1e-4, method);
    near(Math.hypot(...E[0]) / Math.hypot(...Hx[0]) / ohms, 1, 1e-4, method);
  }
});

test('a uniform filled coax at 0 Hz, and a point outside it', async () => {
  const line = await lineOf({ kind: 'coax', length: 10, inner: 1, outer: Math.E, permittivity: 4 });
  const { H, Ex } = await field(line, { frequency: 0, points: [[5e-3, 2e-3]] });
  near(H[0][0], Math.sqrt(2 / 29.9792458) / (2 * Math.PI * 2e-3), 1e-6);
  near(Ex[0][0], Math.sqrt(2 * 29.9792458) / 2e-3, 1e-4);
  await refused(() => field(line, { frequency: 1e9, points: [[5e-3, 5e-4]] }), /not between the walls/);
});

for (const name of ['coax-constant-z-2', 'plate-offset-4', 'bend-uniform-2']) {
  test(`compensation lowers the reflection of ${name} tenfold`, async () => {
    const { wanted, result } = await against(`fullwave/${name}`);
    const { table } = await compensateLine(await lineOf(wanted.line), 'new.csv');
    const after = await against(
      `fullwave/${name}`,
      {},
      await lineOf({ kind: wanted.line.kind, table: 'new.csv', join: 'smooth' }, table),
    );
    const peak = ({ s11 }) => Math.max(...s11.map((s) => Math.hypot(...s)));
    below(peak(after.result), peak(result) / 10);
  });
}

test.run();
