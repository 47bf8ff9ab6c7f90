/**
 * The two promises: programs written against the first release keep working, and files stored with it still open.
 * That release made every file in `reference/release/results`, by the commands in `runs.json`. Never regenerate them.
 */
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as browser from '../../lib/browser.ts';
import * as library from '../../lib/index.ts';
import { apart, below } from '../support/expect.js';
import { fileWith, folderWith, ROOT, warpline } from '../support/programs.js';

const RELEASE = join(ROOT, 'test/reference/release');
const stored = (name) => readFileSync(join(RELEASE, name), 'utf8');
const folder = folderWith();
cpSync(join(RELEASE, 'files'), folder, { recursive: true });

/** Every key of `old` is in `now`, with a value of its type. Lists are judged by their first items. */
function keepsShape(now, old, path = '') {
  assert.is(typeof now, typeof old, path);
  if (typeof old !== 'object' || old === null) return;
  assert.is(Array.isArray(now), Array.isArray(old), path);
  if (!Array.isArray(old)) for (const key of Object.keys(old)) keepsShape(now[key], old[key], `${path}.${key}`);
  else if (old.length > 0 && !/notes|warnings/.test(path)) keepsShape(now[0], old[0], `${path}[0]`);
}

const same = (now, old, keys) => keys.forEach((key) => assert.equal(now[key], old[key], key));

/** Each of two results is within three times its stated error of the truth. */
const allowed = (now, old) => 3 * (now + old) + 1e-12;

/** What a stored JSON result says, and today's must say too. */
const MEANINGS = {
  list(now, old) {
    for (const each of old.geometries)
      same(
        now.geometries.find(({ name }) => name === each.name),
        each,
        ['along', 'across', 'functions'],
      );
  },
  async derive(now, old, geometry) {
    same(now, old, ['geometry', 'order', 'gauge', 'form']);
    // A formula may be arranged in another way, so the two are checked against each other.
    const claims = old.orders.flatMap(({ n, ...formulas }) =>
      Object.entries(formulas).map(([name, formula]) => ({ claim: `${now.orders[n][name]} = ${formula}` })),
    );
    const path = join(folder, geometry);
    const { counts } = await library.check(
      fileWith(JSON.stringify({ geometry: existsSync(path) ? path : geometry, claims })),
    );
    assert.is(counts.holds, claims.length);
  },
  check(now, old) {
    old.claims.forEach((claim, i) => {
      same(now.claims[i], claim, ['id', 'verdict']);
      keepsShape(now.claims[i], claim, claim.id);
    });
  },
  sweep(now, old) {
    same(now, old, ['title', 'frequencies_hz']);
    old.z0.forEach((ohms, port) => below(Math.abs(now.z0[port] / ohms - 1), 1e-4, 'z0'));
    for (const key of ['s11', 's21', 's12', 's22'])
      old[key].forEach((s, i) =>
        below(apart(now[key][i], s), allowed(now.error_estimate[i], old.error_estimate[i]), key),
      );
  },
  tdr(now, old) {
    const bound = allowed(now.error_estimate, old.error_estimate);
    old.time_s.forEach((time, i) => {
      assert.is(now.time_s[i], time);
      for (const key of ['rho', 'transmitted']) below(Math.abs(now[key][i] - old[key][i]), bound, key);
    });
  },
  field(now, old) {
    // The release stated no error for a field. Its order 4 is good to about a hundredth on this adapter.
    for (const key of ['H', 'Ex'])
      old[key].forEach((value, i) => below(apart(now[key][i], value), 0.02 * Math.hypot(...value), key));
  },
};

for (const { command, status, output } of JSON.parse(stored('runs.json'))) {
  test(`as released: warpline ${command}`, async () => {
    const words = command.split(' ');
    const run = warpline(words, folder);
    assert.is(run.status, status, run.stderr);
    if (status === 0 && !/ -o /.test(command)) assert.ok(run.stdout.length > 0);
    if (!output) return;
    const old = stored(`results/${output}`);
    if (output.endsWith('.csv')) {
      const [head, oldHead] = [run.stdout, old].map((text) => text.split('\n')[0].split(','));
      return assert.equal(head.slice(0, oldHead.length), oldHead);
    }
    const both = [run.stdout, old].map((text) => JSON.parse(text));
    keepsShape(...both);
    await MEANINGS[words[0]](...both, words[1]);
  });
}

test('the library keeps its exports, and adds none by accident', () => {
  const forLines = ['InputError', 'field', 'optimise', 'parseLine', 'sweep', 'taper', 'tdr', 'touchstone'];
  assert.equal(Object.keys(browser).sort(), forLines);
  assert.equal(Object.keys(library).sort(), [...forLines, 'check', 'derive', 'emit'].sort());
});

test("the library's results keep their keys and methods", async () => {
  const [json, file] = [(name) => JSON.parse(stored(`results/${name}.json`)), (name) => join(folder, name)];
  const equations = await library.derive('plate', {
    order: 2,
    gauge: 'axis',
    form: 'hierarchy',
    set: [],
    verify: false,
  });
  keepsShape(JSON.parse(JSON.stringify(equations)), json('derive-plate'));
  assert.equal([equations.formula('P', 0), equations.nerdamer('M', 0).toString()], ["-a'/a", 'a']);
  assert.match(await equations.render('latex', { equationsOnly: true }), '\\frac');

  const verdicts = await library.check(file('claims.yaml'), { ids: [] });
  keepsShape(verdicts, json('check-claims'));
  keepsShape(JSON.parse(await verdicts.render('json', { all: true })), json('check-claims'));
  assert.match(await library.emit('plate', { target: 'c', order: 0, name: 'taper' }), 'taper');

  const readTable = (name) => ({ text: readFileSync(file(name), 'utf8') });
  const line = await library.parseLine(readTable('table.yaml').text, { file: 'table.yaml', readTable });
  MEANINGS.sweep(await library.sweep(line, { frequencies: [5e9] }), json('sweep-table'));
  keepsShape(await library.tdr(file('cone.yaml'), { rise: 400e-12, z0: 50 }), json('tdr-cone'));
  keepsShape(
    await library.field(file('adapter.yaml'), { frequency: 1e10, points: [[0.015, 0.002]] }),
    json('field-adapter'),
  );
});

test('a stored sweep can still be written as Touchstone', () => {
  const sweep = JSON.parse(stored('results/sweep-adapter.json'));
  const rows = library
    .touchstone(sweep)
    .split('\n')
    .filter((row) => /^\d/.test(row));
  assert.is(rows.length, sweep.frequencies_hz.length);
  rows.forEach((row, i) => {
    const [frequency, re, im] = row.split(/ +/).map(Number);
    assert.is(frequency, sweep.frequencies_hz[i]);
    below(apart([re, im], sweep.s11[i]), 1e-15);
  });
});

test.run();
