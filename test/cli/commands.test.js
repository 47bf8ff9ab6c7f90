import { spawn as start, spawnSync } from 'node:child_process';
import { on, once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BIN, example, folderWith, needing, onPath, spawn, warpline } from '../support/programs.js';

const COMMANDS = [
  'list',
  'derive',
  'check',
  'emit',
  'sweep',
  'tdr',
  'field',
  'taper',
  'optimise',
  'compensate',
  'spice',
  'report',
];
const ADAPTER = readFileSync(example('adapter.yaml'), 'utf8');
const run = (text, folder = folderWith({ 'line.yaml': ADAPTER })) => warpline(text.split(' '), folder);

test('each command has help with an example, and there is completion', () => {
  for (const command of COMMANDS)
    assert.match(run(`${command} --help`).stdout, new RegExp(`Examples:\\n.*\\n  warpline ${command}`));
  assert.match(run('completion').stdout, '--get-yargs-completions');
  assert.match(run('--get-yargs-completions warpline derive coax --gauge m').stdout, 'mean');
});

test('JSON has the fixed keys', () => {
  const json = (text) => JSON.parse(run(`${text} --format json`).stdout);
  const { orders } = json('derive plate --order 1');
  assert.equal(orders[0], { n: 0, P: "-a'/a", Q: 'T', alpha: '1', beta: '0', M: 'a', K: 'T*a' });
  assert.equal([orders.length, orders[1].P], [2, '0']);
  const keys = {
    'sweep line.yaml --freq 1GHz,20 GHz': 'frequencies_hz s11 s21 s12 s22 z0 order error_estimate warnings',
    'tdr line.yaml --rise 40 ps': 'time_s rho impedance_ohm',
    'field line.yaml --freq 1e9 --at 15,2': 'z_m x_m H Ez Ex',
  };
  for (const [command, wanted] of Object.entries(keys)) {
    const result = json(command);
    assert.equal(
      wanted.split(' ').filter((key) => !(key in result)),
      [],
    );
  }
  assert.match(run('derive plate --format summary').stdout, 'order 2: P 2 terms, Q 1 terms\n');
});

test('the status is 1 when a claim of a file differs, and 0 for the thesis, whose summary fits a screen', () => {
  assert.is(run('check c.yaml', folderWith({ 'c.yaml': 'geometry: plate\nclaims:\n  - claim: H0 = 2*A0' })).status, 1);
  const { status, stdout } = run('check');
  assert.is(status, 0);
  assert.ok(stdout.split('\n').length <= 24);
});

test('a flag takes yes or no, and an option that does nothing gets a warning', () => {
  const folder = folderWith();
  const derive = (words) => run(`derive plate --order 0 --format summary ${words}`, folder);
  for (const on of ['--verify=yes', '--verify=1', '--verify true', '--verify=please'])
    assert.match(derive(on).stderr, 'the certificate passed', on);
  for (const off of ['--verify=no', '--verify=false', '--no-verify']) assert.is(derive(off).stderr, '', off);
  for (const idle of ['--no-output', '--geometry coax', '-- more']) {
    const { status, stdout, stderr } = derive(idle);
    assert.equal([status, stdout], [0, 'order 0: P 1 terms, Q 1 terms\n']);
    assert.match(stderr, /^warning: .* is ignored/);
  }
  assert.equal(readdirSync(folder), []);
});

test('- is standard input', () => {
  const piped = (text, input) => spawnSync(process.execPath, [BIN, ...text.split(' ')], { input, encoding: 'utf8' });
  assert.is(piped('sweep - --freq 1GHz', ADAPTER).stdout, run('sweep line.yaml --freq 1GHz').stdout);
  assert.match(piped('spice - --fmax 1GHz', ADAPTER).stdout, '.subckt line ');
  assert.match(piped('derive - --order 0 --format summary', readFileSync(example('oblique.yaml'))).stdout, 'order 0');
  assert.is(piped('check -', 'geometry: plate\nclaims:\n  - claim: H0 = 2*A0').status, 1);
  assert.match(piped('sweep - --freq 1GHz', 'kind: coax\nunit: ft').stderr, 'standard input:2: unit: ');
});

test('--set gives the result of the file with those values, in every command that reads a line', () => {
  const line = (values) =>
    folderWith({
      'line.yaml': `{ kind: coax, unit: mm, parameters: { ${values} }, length: L, outer: 3.5, inner: pin + 0.1*sin(pi*z/L)^4 }`,
    });
  const [usual, other] = [line('pin: 1, L: 10'), line('pin: 1.5, L: 20')];
  const commands = [
    'sweep --freq 1GHz',
    'tdr --rise 1ns',
    'field --freq 1GHz --grid 2x2',
    'spice --fmax 1GHz',
    'compensate --freq 1GHz -o new.yaml',
    'report --freq 1GHz',
  ];
  for (const command of commands) {
    const { status, stdout } = run(`${command} line.yaml --set pin=1.5 --set L=2 cm`, usual);
    assert.equal([status, stdout], [0, run(`${command} line.yaml`, other).stdout], command);
  }
});

test('.ts is Touchstone 2.0, and a file that simple readers refuse gets a note', () => {
  const folder = folderWith({ 'line.yaml': ADAPTER });
  for (const [words, file, isSecond, hasNote] of [
    ['--z0 50', 'a.s2p', false, false],
    ['--z0 50.5', 'b.s2p', false, true],
    ['--z0 50, 75', 'c.s2p', true, true],
    ['--z0 50', 'd.TS', true, true],
  ]) {
    const { stderr } = run(`sweep line.yaml --freq 1GHz ${words} -o ${file}`, folder);
    const text = readFileSync(join(folder, file), 'utf8');
    assert.equal([text.includes('[Version] 2.0'), /^note: .*--z0 50/m.test(stderr)], [isSecond, hasNote], file);
  }
});

const BAD = [
  ['derive cox', /unknown geometry "cox"; did you mean "coax"/],
  ['derive', /the geometry is missing/],
  ['derive coax --ordre 2', /did you mean "--order"/],
  ['derive coax --order -1', /--order: .*whole number/],
  ['derive coax --order 41', /limit is 40/],
  ['derive coax --set a=', /set: the formula ends too early/],
  ['derive coax -o x.pdf', /".pdf" names no format/],
  ['derive coax --order 30 -o none/x.tex', /none\/x.tex: cannot write the file: no such/],
  ['derive coax --freq 1GHz', /unknown option "--freq"; it belongs to sweep, /],
  ['sweep line.yaml --freq 1GHz --set pin', /--set: cannot read "pin"; write NAME=VALUE/],
  ['sweep line.yaml --freq 1GHz --set pin=1', /unknown parameter "pin"; the file has no "parameters"/],
  ['sweep line.yaml --freq 0:1GHz:3 --log', /must start above 0 Hz/],
  ['swep line.yaml', /did you mean "sweep"/],
  ['emit coax', /--target is needed/],
  ['sweep line.yaml', /--freq is needed/],
  ['sweep none.yaml --freq 1GHz', /none.yaml: cannot read the file/],
  ['sweep formula.yaml --freq 1GHz', /formula.yaml:5: outer: .*\n.*\n +\^/],
  ['sweep touch.yaml --freq 1GHz', /touch.yaml:5: outer: the walls touch or cross at z = 0 mm/],
  ['sweep line.yaml --freq 1e17', /too many wavelengths/],
  ['tdr line.yaml --rise 0', /must be a positive number/],
  ['compensate line.yaml -o line.yaml', /is an input of the command/],
  ['sweep line.yaml --freq 1GHz -o none/x.csv', /none\/x.csv: cannot write the file: no such/],
  ['sweep line.yaml --freq 1GHz -o line.yaml/x.csv', /cannot write the file/],
];

test('bad input gets one message and the status 2, and leaves every file as it was', () => {
  const files = {
    'line.yaml': ADAPTER,
    'formula.yaml': ADAPTER.replace('outer: 1.75', 'outer: 2*/'),
    'touch.yaml': ADAPTER.replace('/2.302', ''),
    'old.txt': 'kept',
  };
  const folder = folderWith(files);
  for (const [command, pattern] of BAD) {
    const { status, stdout, stderr } = run(
      command.includes(' -o ') ? command : `${command} -o old.txt`.replace(/^(emit.*|derive) -o.*/, '$1'),
      folder,
    );
    assert.equal([status, stdout], [2, ''], `${command}: ${stderr}`);
    assert.match(stderr, pattern, stderr);
    assert.not.match(stderr, /\n +at |\nwarpline:/);
  }
  assert.equal(
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')])),
    files,
  );
});

test('past a limit, a run is refused inside 256 MB', () => {
  const claim = (text) => `geometry: plate\nclaims:\n  - claim: ${text}`;
  const folder = folderWith({
    'power.yaml': claim("(a + a' + a'' + x + z + T)^900 = 0"),
    'tower.yaml': claim('((9^999)^999)^999 = 0'),
    'big.yaml': `title: ${'x'.repeat(3e6)}`,
    'table.yaml': 'kind: coax\nunit: mm\ntable: rows.csv',
    'rows.csv': `z,inner,outer\n${'0,1,2\n'.repeat(300_000)}`,
    'wild.yaml': 'kind: coax\nunit: mm\nlength: 1\ninner: 1\nouter: 3 + sin(1e9*z)',
  });
  const commands = [
    'derive coax-graded --order 30',
    'check power.yaml',
    'check tower.yaml',
    ...['big', 'table', 'wild'].map((name) => `sweep ${name}.yaml --freq 1GHz`),
  ];
  for (const command of commands) {
    const { status, stderr } = spawn(
      process.execPath,
      ['--max-old-space-size=256', BIN, ...command.split(' ')],
      folder,
    );
    assert.is(status, 2, `${command}: ${stderr.slice(0, 300)}`);
    assert.match(stderr, 'the limit is');
  }
});

test('a closed pipe is no crash', async () => {
  const child = start(process.execPath, [BIN, 'derive', 'plate', '--order', '14', '--format', 'json']);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdout.destroy();
  assert.equal([(await once(child, 'close'))[0], stderr], [0, '']);
});

needing(
  test,
  'script',
  onPath('script'),
)('on a terminal a long derivation shows progress, and Ctrl-C leaves the old file', async (script) => {
  const folder = folderWith({ 'old.txt': 'kept' });
  const child = start(
    script,
    ['-qec', `exec "${process.execPath}" "${BIN}" derive plate --order 32 --format summary -o old.txt`, '/dev/null'],
    { cwd: folder },
  );
  for await (const [chunk] of on(child.stdout, 'data', { signal: AbortSignal.timeout(60_000) }))
    if (/of 32 done/.test(chunk)) break;
  child.stdin.write('\x03');
  assert.is((await once(child, 'close'))[0], 130);
  assert.equal([readdirSync(folder), readFileSync(join(folder, 'old.txt'), 'utf8')], [['old.txt'], 'kept']);
});

test.run();
