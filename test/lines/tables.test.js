import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sweep } from '../../lib/index.ts';
import { valueAt } from '../../lib/lines/part/profile.ts';
import { apart, below, near } from '../support/expect.js';
import { randomFrom } from '../support/random.js';
import { against, casesIn, lineOf, reference, worstOf } from '../support/references.js';
import { sampledLine } from '../support/sampled-lines.js';

const coax = (rows, keys) => lineOf({ kind: 'coax', table: 't', ...keys }, ['z,inner,outer', ...rows].join('\n'));
const frequencies = [1e9, 5.3e9, 9.1e9, 13.7e9, 18e9];

/** At every frequency the error is within three times the stated one; `own` is the error of what is wanted. */
function isCovered(result, wanted, own, what) {
  result.error_estimate.forEach((stated, i) => {
    for (const key of ['s11', 's21']) below(apart(result[key][i], wanted[key][i]), 3 * stated + own(i), what);
  });
}

for (const name of casesIn('tables').filter((file) => !file.endsWith('.csv'))) {
  test(`the table ${name} meets its terms`, async () => {
    const { line, tolerance } = reference(`tables/${name}`);
    const table = readFileSync(new URL(`../reference/tables/${line.table}`, import.meta.url), 'utf8');
    const { wanted, result, error } = await against(`tables/${name}`, {}, await lineOf(line, table));
    isCovered(result, wanted, () => wanted.error_estimate, name);
    if (tolerance) below(error, tolerance);
  });
}

/** Set WARPLINE_TABLES to try more. */
const SEEDS = Number(process.env.WARPLINE_TABLES ?? 30);

test('a generated line, sampled at random, is never refused and is within three times the stated error', async () => {
  for (let seed = 10_000; seed < 10_000 + SEEDS; seed++) {
    const { line, table, how } = sampledLine(seed);
    const wanted = await sweep(await lineOf(line), { frequencies });
    const result = await sweep(await lineOf({ kind: 'coax', table: 't' }, table), { frequencies });
    isCovered(result, wanted, (i) => 3 * wanted.error_estimate[i], how);
  }
});

test('a smooth wall has no corners and no steps, whatever the number of rows', async () => {
  const [{ profiles }] = (await lineOf(reference('tables/even-21').sampled)).sections;
  const adapter = (z) => ['inner', 'outer'].map((wall) => valueAt(profiles.get(wall), z));
  const sine = (z) => [1.52 + 0.12 * Math.sin((Math.PI * z) / 5), 3.5];
  for (let count = 15; count <= 81; count++) {
    for (const walls of [adapter, sine]) {
      const places = Array.from({ length: count }, (_, i) => (30 * i) / (count - 1));
      const { notes } = await coax(places.map((z) => [z, ...walls(z)].map((value) => value.toFixed(3))));
      assert.match(notes[0], /with no corners$/, `${count} rows`);
    }
  }
});

test('the line file can say what the rows cannot, and so close the stated error', async () => {
  const rows = ['0,1.52,3.5', '10,1.52,3.5', '20,2.31,3.5', '30,2.31,3.5'];
  const [open, closed] = await Promise.all(
    [{}, { join: 'straight', precision: 0 }].map(async (keys) => sweep(await coax(rows, keys), { frequencies })),
  );
  below(worstOf(open, closed), 1e-4);
  below(1e-2, Math.max(...open.error_estimate));
  below(Math.max(...closed.error_estimate), 1e-4);
  assert.match(open.notes.join(), /precision: 0.*join: straight/);
});

test('a step drawn with a sliver of length is no sign of a smooth wall', async () => {
  const bead = (sliver) => [0, 5, 5 + sliver, 8, 8 + sliver, 14].map((z, i) => `${z},${i >> 1 === 1 ? 2.6 : 1.52},3.5`);
  const [sheer, drawn] = await Promise.all(
    [0, 0.001].map(async (sliver) => sweep(await coax(bead(sliver), { precision: 0 }), { frequencies })),
  );
  below(worstOf(sheer, drawn), 2e-3);
  below(Math.max(...drawn.error_estimate), 2e-3);
});

test('slight vertices between flats are a drawing, and not noise', async () => {
  const radii = [
    1.52, 1.54, 1.54, 1.54, 1.45, 1.45, 1.46, 1.57, 1.57, 1.57, 1.5, 1.49, 1.49, 1.49, 1.49, 1.56, 1.52, 1.52,
  ];
  const { notes, scatter } = await coax([...radii, 1.48, 1.49, 1.49].map((radius, i) => `${1.5 * i},${radius},3.5`));
  assert.not.match(notes.join(), 'noise');
  below(scatter, 0.01);
});

test('roughness that the rows of a dense scan share is noise, and a ripple of its size is not', async () => {
  const { normal } = randomFrom(1);
  const scan = (error) =>
    coax(Array.from({ length: 4000 }, (_, i) => `${i / 100},${(1.2 + i / 20_000 + error(i)).toFixed(6)},3.5`));
  let drift = 0;
  const [clean, rough, rippled] = await Promise.all(
    [() => 0, () => (drift = 0.85 * drift + 5e-4 * normal()), (i) => 1e-3 * Math.sin(i / 8)].map(scan),
  );
  below(rough.readings[0].columns[0].curve.pieces.length, 10);
  const [wanted, result] = await Promise.all([clean, rough].map((line) => sweep(line, { frequencies })));
  isCovered(result, wanted, () => 0, 'rough');
  below(rippled.scatter, 1e-5);
});

test('a stated precision covers a drift, however many rows there are', async () => {
  const scan = async (drift) => {
    const rows = Array.from(
      { length: 2000 },
      (_, i) => `${i / 50},${1.2 + i / 10_000 + drift * Math.cos(i / 600)},3.5`,
    );
    return sweep(await coax(rows, { precision: drift }), { frequencies });
  };
  isCovered(await scan(0.002), await scan(0), () => 0, 'drift');
});

test('a step at an end, and a fin, are kept', async () => {
  const radii = async (rows) => (await coax(rows)).sections.map(({ profiles }) => valueAt(profiles.get('inner'), 0));
  assert.equal(await radii(['0,1,3', '0,1.2,3', '5,1.2,3', '5,1.1,3']), [1, 1.2, 1.1]);
  assert.equal(await radii(['0,1,3', '2,1,3', '2,2,3', '2,1,3', '5,1,3']), [1, 2, 1]);
  assert.equal(await radii(['0,0,3', '0,1,3', '5,1,3', '5,0,3']), [1]);
});

/** A full-wave case as a table, at uneven steps. */
async function tabulated(name, rows, decimals) {
  const { line } = reference(`fullwave/${name}`);
  const { sections } = await lineOf(line);
  const total = sections.at(-1).start + sections.at(-1).length;
  const walls = line.kind === 'coax' ? ['inner', 'outer'] : ['lower', 'upper'];
  const text = Array.from({ length: rows }, (_, i) => {
    const z = Number(((total * (i + (i % (rows - 1) ? 0.3 * Math.sin(7 * i) : 0))) / (rows - 1)).toFixed(decimals));
    const { start, profiles } = sections.findLast((section) => section.start <= z);
    return [z, ...walls.map((wall) => valueAt(profiles.get(wall), z - start))]
      .map((value) => value.toFixed(decimals))
      .join(',');
  });
  return lineOf({ kind: line.kind, table: 'profile.csv' }, [`z,${walls}`, ...text].join('\n'));
}

for (const name of [
  'coax-constant-z-2',
  'coax-transformer-2',
  'plate-asymmetric-2',
  'coax-cosine-2',
  'coax-sections-2',
]) {
  test(`${name} as 300 rows of three decimals is within 2e-3 of full-wave`, async () => {
    const { result, error } = await against(`fullwave/${name}`, {}, await tabulated(name, 300, 3));
    below(error, 2e-3);
    below(error, 3 * Math.max(...result.error_estimate));
    assert.match(result.notes[0], /fit to the 300 rows .* within 0.000\d|within \d.\de-4/);
  });
}

test('a table keeps its corners', async () => {
  for (const rows of [60, 100, 200, 300, 301, 500]) {
    const { sections } = await tabulated('coax-sections-2', rows, 3);
    assert.is(sections.length, 3, `${rows} rows`);
    near(sections[1].start, 6, 0.01);
    near(sections[2].start, 16, 0.01);
  }
  const vertices = await lineOf({ kind: 'coax', table: 't' }, 'z,inner,outer\n0,0.87,2\n6,0.87,2\n16,1.4,4\n24,1.4,4');
  below((await against('fullwave/coax-sections-2', { order: 4 }, vertices)).error, 1.2e-4);
});

test.run();
