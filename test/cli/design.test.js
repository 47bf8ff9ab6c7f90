import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { near } from '../support/expect.js';
import { folderWith, warpline } from '../support/programs.js';

const TAPER = 'taper --from 50 --to 75 --fmin 10 GHz --return-loss 30dB --outer 3.5 mm';
const lineWith = (eps, L, table) =>
  `# A window\r\nkind: coax\r\nunit: mm\r\nparameters: { eps: ${eps}, L: ${L} } # to find\r\ninner: 1\r\nouter: 2\r\nsections:\r\n  - { table: ${table} }\r\n  - { length: L, permittivity: eps }\r\n  - { length: 1 }\r\n`;
const workshop = () => folderWith({ 'line.yaml': lineWith(3, 2, 't.csv'), 't.csv': 'z,inner\n0,1\n4,1\n' });
const run = (text, folder) => warpline(text.split(' '), folder);

test('taper writes its line as YAML or JSON, with a table, or prints it', () => {
  const folder = folderWith();
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  assert.match(
    run(`${TAPER} -o a.yaml --table a.csv`, folder).stdout,
    /holds +up to [\d.]+ GHz.*\nWrote a.yaml and a.csv/,
  );
  assert.match(read('a.csv'), /^z \(mm\),inner \(mm\),outer \(mm\),impedance \(ohm\)\n0,1.52022,3.5,50\n/);
  assert.is(run(TAPER, folder).stdout, read('a.yaml'));
  const { length_m } = JSON.parse(run(`${TAPER} -o a.json --format json`, folder).stdout);
  near(JSON.parse(read('a.json')).parameters.L, 1000 * length_m, 1e-9);
});

test('optimise keeps the file as it was, with the values of --set, and its table is found from another folder', () => {
  const folder = workshop();
  mkdirSync(join(folder, 'new'));
  const { stdout } = run('optimise line.yaml --vary eps=0.5:4 --set L=3 --freq 1GHz -o new/line.yaml', folder);
  assert.match(stdout, /before .*\n +after .*\n\n.*may be off by\n +eps +3 +1 +-0.03\d, \+0.03\d\n/);
  assert.is(readFileSync(join(folder, 'new/line.yaml'), 'utf8'), lineWith(1, 3, '../t.csv'));
  assert.is(run('sweep new/line.yaml --freq 1GHz', folder).status, 0);
});

test('bad input is refused by name, and nothing is written', () => {
  const folder = workshop();
  const refusals = {
    'optimise line.yaml --freq 1GHz -o new.yaml': '--vary is needed',
    'optimise line.yaml --vary L=1 --freq 1GHz -o new.yaml': '--vary: cannot read "L=1"; write NAME=LOW:HIGH',
    'optimise line.yaml --vary L=1:2 --vary L=2:3 --freq 1GHz': '"L" is varied twice',
    'optimise line.yaml --vary L=1:2 --freq 1GHz -o line.yaml': 'this file is an input of the command',
    [`${TAPER} --permittivity 0 -o new.yaml`]: '--permittivity: this must lie between 1 and',
    [`${TAPER} -o new.yaml --table ./new.yaml`]: 'the table needs a file of its own',
    [`${TAPER} -o new.yaml --table none/t.csv`]: 'no such file or folder',
  };
  for (const [command, message] of Object.entries(refusals)) {
    const { status, stderr } = run(command, folder);
    assert.is(status, 2, command);
    assert.match(stderr, message);
  }
  assert.equal(readdirSync(folder), ['line.yaml', 't.csv']);
});

test.run();
