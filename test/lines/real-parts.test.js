import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sweep } from '../../lib/index.ts';
import { below, near, refused } from '../support/expect.js';
import { lineOf, worstOf } from '../support/references.js';

test('a short bump on a long line is resolved', async () => {
  const bump = (length, at) => lineOf({ kind: 'coax', length, inner: 1, outer: `2.3 - 0.2*exp(-((z - ${at})/1.5)^2)` });
  const [long, short] = await Promise.all(
    [bump(5000, 3217.3), bump(20, 10)].map(
      async (line) => (await sweep(await line, { frequencies: [8e9], order: 4 })).s11[0],
    ),
  );
  near(Math.hypot(...long), Math.hypot(...short), 1e-8);
  below(1e-2, Math.hypot(...long));
});

test('a line cut into sections equals the whole', async () => {
  const walls = (from) => ({ lower: 0, upper: `2 + sin((z + ${from})/4)/2` });
  const lines = [{ length: 24, ...walls(0) }, { sections: [0, 8, 16].map((from) => ({ length: 8, ...walls(from) })) }];
  const [whole, cut] = await Promise.all(
    lines.map(async (keys) => sweep(await lineOf({ kind: 'plate', ...keys }), { frequencies: [9e9], order: 4 })),
  );
  below(worstOf(whole, cut), 1e-8);
});

test('what lies outside the theory is refused, with its place', async () => {
  const coax = (keys) => lineOf({ kind: 'coax', inner: 1, ...keys });
  await refused(
    () => coax({ length: 100, outer: '2 - 1.001*exp(-((z - 37.7)/0.01)^2)' }),
    /walls touch or cross at z = 37.7 mm/,
  );
  await refused(() => coax({ length: 10, outer: '3 + 1e-9/(z - 3.3)^2' }), /at z = 3.3/);
  await refused(
    () =>
      coax({
        sections: [
          { length: 5, outer: 2 },
          { length: 5, inner: 2.1, outer: 2.5 },
        ],
      }),
    /walls touch at z = 5 mm: the steps there leave no opening/,
  );
  assert.ok(
    await coax({
      sections: [
        { length: 5, outer: '2 + z/3' },
        { length: 5, outer: 3.667 },
      ],
    }),
  );
  const run = async (keys, geometry) => sweep(await coax(keys), { frequencies: [1e9], geometry });
  await refused(() => run({ length: 10, outer: '2 + z/5' }, 'coax-spherical'), /a corner at z = 0 mm.*use coax/);
  await refused(
    () => run({ length: 12, outer: '6 + exp(-(z - 6)^2)' }, 'coax-spherical'),
    /overlap near z = .*use coax/,
  );
  await refused(() => run({ length: 10, outer: 2 }, 'bend'), /does not fit a coax line/);
});

test('warnings name the figure', async () => {
  const warned = async (keys, frequency, pattern, geometry) =>
    assert.match(
      (await sweep(await lineOf(keys), { frequencies: [frequency], geometry, method: 'series' })).warnings.join('\n'),
      pattern,
    );
  const plates = { kind: 'plate', length: 10, lower: 0 };
  await warned({ ...plates, upper: '1 + z' }, 1e9, /slope is 1 \(45 degrees\)/);
  await warned({ ...plates, upper: 5 }, 27e9, /near the cutoff of the first higher mode, 29.98 GHz/);
  await warned({ ...plates, upper: 5 }, 31e9, /above the cutoff/);
  await warned({ kind: 'coax', length: 10, inner: 1.52, outer: 3.5 }, 20e9, /TE11 cutoff, 19.4\d* GHz/);
  await warned({ kind: 'bend', length: 10, gap: 2, curvature: 0.7 }, 1e9, /half the gap is 0.7 of the radius/);
  await warned(
    { kind: 'coax', length: 10, inner: 1, outer: 2 },
    1e9,
    /gap is not small against the radius: it is 0.667/,
    'coax-conical',
  );
  await warned(
    { kind: 'plate', length: 20, lower: '-3 - exp(-((z - 10)/2.1)^2)', upper: '3 + exp(-((z - 10)/2.1)^2)' },
    1e9,
    /series of the metric/,
    'plate-warped',
  );
  await warned({ ...plates, upper: '2 + z/20' }, 1e9, /^$/);
});

test('a wall that runs upright into the axis or the other wall is refused, at either end and any size', async () => {
  for (const r of [1e-3, 0.635, 1.52, 800])
    for (const nose of [`sqrt(${r}^2 - z^2)`, `sqrt(${r}^2 - (z - ${r})^2)`]) {
      const coax = (inner) => lineOf({ kind: 'coax', length: r, outer: 3 * r, inner });
      await refused(() => coax(nose), /inner: the inner radius is not positive/);
      await refused(() => coax(`${3 * r} - ${nose}`), /inner: the walls touch/);
      assert.ok(await coax(`${r / 100} + ${nose}`));
    }
});

test('a bend with a sharp inner corner is the limit of round ones, and a tighter one has no meaning', async () => {
  for (const mode of ['TEM', 'H-plane']) {
    const bend = async (r) =>
      sweep(await lineOf({ kind: 'bend', mode, gap: 22.86, length: 18, curvature: `1/(${r})` }), {
        frequencies: [1e10],
      });
    for (const sign of [1, -1]) below(worstOf(await bend(sign * 11.43), await bend(sign * 11.43001)), 1e-4, mode);
    const folded = await bend(11);
    assert.equal(folded.error_estimate, [2]);
    assert.match(folded.warnings.join(), /no such part.*1 over the curvature/);
  }
});

test('the series of a uniform line with a large loss tangent agrees with the coupled form', async () => {
  for (const loss_tangent of [0.004, 0.02, 0.05]) {
    const line = await lineOf({ kind: 'plate', length: 100, lower: 0, upper: 0.8, permittivity: 4.3, loss_tangent });
    const series = await sweep(line, { frequencies: [15e9], order: 2 });
    below(worstOf(series, await sweep(line, { frequencies: [15e9], method: 'coupled', tolerance: 1e-9 })), 1e-8);
    assert.equal(series.warnings, []);
  }
});

test('a port where layers end, and a permittivity in F/m, are pointed out', async () => {
  const plates = (keys) => lineOf({ kind: 'plate', length: 20, lower: 0, upper: 1, ...keys });
  const layered = (to) => plates({ layers: [{ to, permittivity: 4 }, { permittivity: 1 }] });
  assert.match((await layered('0.3*z/20')).notes.join('\n'), /^the layers end at port 2.* permittivity 1$/);
  assert.match((await layered('0.7 - 0.7*z/20')).notes.join('\n'), /^the layers end at port 1.* permittivity 4$/);
  assert.match((await plates({ permittivity: 1.86e-11 })).warnings.join(), 'relative to a vacuum');
  assert.equal((await plates({ permittivity: 0.01 })).warnings, []);
});

test.run();
