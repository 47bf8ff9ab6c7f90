/** warpline beside each peer that is installed. `npm run bench -- --full` adds order 32, which takes minutes. */
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { formulaOf } from '../lib/engine/algebra/to-tree.js';
import { Substitution } from '../lib/engine/algebra/substitution.js';
import { largest, range, spaced } from '../lib/lines/numeric/arrays.js';
import { sweep } from '../lib/index.js';
import { packagePath } from '../lib/input/files.js';
import { derivationFor } from '../lib/api/derive.js';
import { textTable } from '../lib/engine/print/text.js';
import { compare, measure, scratch, works, type Run } from './measure.js';

const peer = (file: string): string => packagePath('scripts/peers', file);
const reference = <T>(path: string): T =>
  JSON.parse(readFileSync(packagePath('test/reference', `${path}.json`), 'utf8')) as T;
const warpline = (...words: string[]): string[] => [process.execPath, packagePath('dist/bin/warpline.cjs'), ...words];
const rows = [['work', 'program', 'CPU s', 'peak MB', 'ratio']];

function record(work: string, program: string, { cpu, megabytes }: Omit<Run, 'output'>, ratio = ''): void {
  rows.push([work, program, cpu.toPrecision(3), megabytes.toFixed(0), ratio]);
  console.error(rows[rows.length - 1].join('  '));
}

function agree(isSame: boolean, what: string): void {
  if (!isSame) throw new Error(`the answers differ: ${what}`);
}

function written(name: string, text: string): string {
  writeFileSync(join(scratch, name), text);
  return name;
}

/** The term counts and exact values that the peers print. */
function fingerprint(geometry: string, order: number): string[] {
  const { P, Q, frame } = derivationFor(geometry, { order });
  const { ring } = frame;
  const point = new Substitution(ring, (leaf) => {
    if (leaf.kind !== 'jet') return ring.number(-5, 7);
    return leaf.name === 'a'
      ? ring.number((-1) ** leaf.order * (leaf.order + 2), leaf.order + 3)
      : ring.number(leaf.order, 2 * leaf.order + 1);
  });
  return [P, Q].flatMap((series) => [String(series.at(order).size), formulaOf(point.apply(series.at(order)))]);
}

function derivations(
  geometry: string,
  order: number,
  peers: Readonly<Record<string, string[] | false>>,
  rounds: number,
): void {
  const installed = Object.entries(peers).flatMap(([name, command]) => (command ? [[name, command] as const] : []));
  const own = written(
    'own.yaml',
    readFileSync(packagePath('rules/geometries', `${geometry}.yaml`), 'utf8').replace(/\ba\b/g, 'gap'),
  );
  const ours = (order === 24 ? [geometry, own] : [geometry]).map((name) =>
    warpline('derive', name, '--order', String(order), '--format', 'summary'),
  );
  const runs = compare([...ours, ...installed.map(([, command]) => command)], rounds);
  const work = `${geometry}, order ${order}`;
  const print = fingerprint(geometry, order);
  const stored = reference<Record<string, Record<string, Record<string, unknown>>>>('fingerprints')[geometry][order];
  agree(print.join() === [stored.terms_P, stored.P, stored.terms_Q, stored.Q].join(), `${work}, stored fingerprint`);
  ours.forEach((_, i) => {
    agree(runs[i].output.endsWith(`P ${print[0]} terms, Q ${print[2]} terms\n`), work);
    record(work, i === 0 ? 'warpline' : "warpline, user's file", runs[i]);
  });
  installed.forEach(([name], i) => {
    const run = runs[ours.length + i];
    agree(
      run.output.replace(/[\s\\]/g, '').includes(`terms_P${print[0]}P${print[1]}terms_Q${print[2]}Q${print[3]}`),
      `${work}, ${name}`,
    );
    record(work, name, run, `${(run.cpu / runs[0].cpu).toFixed(2)} times ours`);
  });
}

async function frequencies(): Promise<void> {
  const [steep, gentle] = [1, 2].map((n) =>
    written(`line${n}.json`, JSON.stringify(reference<{ line: object }>(`fullwave/coax-constant-z-${n}`).line)),
  );
  const counts = [10_001, 100_001];
  const [few, many] = compare(
    counts.map((count) => warpline('sweep', gentle, '--order', '4', '--freq', `0:15GHz:${count}`, '--format', 'json')),
    3,
  );
  const each = (many.cpu - few.cpu) / (counts[1] - counts[0]);
  record('one more frequency', 'warpline, with JSON', { ...many, cpu: each });
  if (!works(['sh', '-c', 'command -v FreeFem++'])) return;
  const hertz = spaced(1e8, 1e10, 100);
  const run = measure([
    'FreeFem++',
    '-nw',
    '-v',
    '0',
    peer('coax.edp'),
    '-size',
    '0.21',
    '-across',
    '2',
    '-Hz',
    ...hertz.map(String),
  ]);
  const theirs = [...run.output.matchAll(/^S \S+ (\S+) (\S+)/gm)];
  const { s11, error_estimate: errors } = await sweep(join(scratch, steep), { frequencies: hertz });
  const apart = largest(s11.map(([re, im], i) => Math.hypot(re - Number(theirs[i][1]), im - Number(theirs[i][2]))));
  agree(apart < 1e-4 + largest(errors), 'FreeFem++');
  const cpu = Number(/per_frequency (\S+)/.exec(run.output)?.[1]);
  record('one more frequency', 'FreeFem++', { ...run, cpu }, `${(cpu / each).toFixed(0)} times ours`);
}

function startUp(): void {
  const adapter = packagePath('docs/examples/adapter.yaml');
  const [bare, ...runs] = compare(
    [
      [process.execPath, '-e', '0'],
      warpline('sweep', adapter, '--freq', '0:18GHz:201'),
      warpline('derive', 'coax', '--order', '2'),
    ],
    31,
  );
  record('start-up', 'node -e 0', bare);
  ['201-point sweep', 'coax, order 2'].forEach((work, i) =>
    record(work, 'warpline', runs[i], `${(runs[i].cpu / bare.cpu).toFixed(1)} times node -e 0`),
  );
}

function growth(): void {
  const coax = (keys: object): string => JSON.stringify({ kind: 'coax', unit: 'mm', ...keys });
  const sweepOf = (file: string, count = 201): string[] =>
    warpline('sweep', file, '--freq', `0:15GHz:${count}`, '--format', 'csv');
  const sizes: Record<string, [number, (n: number) => string[]]> = {
    frequencies: [10_000, (n) => sweepOf(packagePath('docs/examples/adapter.yaml'), n)],
    sections: [
      40,
      (n) =>
        sweepOf(
          written(
            `s${n}.json`,
            coax({
              inner: 1,
              sections: range(n).map((i) => ({ length: 5, outer: i % 2 ? '2.5 - z/25' : '2.3 + z/25' })),
            }),
          ),
        ),
    ],
    rows: [
      2000,
      (n) => {
        const lines = spaced(0, 60, n).map(
          (z) => `${z.toFixed(4)},1,${(2.6 + 0.5 * Math.tanh((z - 30) / 5)).toFixed(4)}`,
        );
        return sweepOf(
          written(`t${n}.json`, coax({ table: written(`t${n}.csv`, ['z,inner,outer', ...lines].join('\n')) })),
        );
      },
    ],
  };
  for (const [what, [size, command]] of Object.entries(sizes)) {
    const [small, large] = compare([command(size), command(10 * size)], 1);
    record(
      `${10 * size} ${what}`,
      'warpline',
      large,
      `${(large.cpu / small.cpu).toFixed(1)} times the time and ${(large.megabytes / small.megabytes).toFixed(1)} times the memory of ${size}`,
    );
  }
}

const hasForm = works(['form', '-v']);
const hasFlint = works(['gcc', '-O2', peer('plate-flint.c'), '-o', 'plate-flint', '-lflint', '-lgmp']);
const python = ['python3', '/usr/bin/python3'].find((each) => works([each, '-c', 'import sympy']));
const form = (file: string, order: number): string[] | false =>
  hasForm && ['form', '-q', '-D', `N=${order}`, peer(file)];
const flint = (order: number): string[] | false => hasFlint && [join(scratch, 'plate-flint'), String(order)];

derivations('plate', 24, { FORM: form('plate.frm', 24), 'C with FLINT': flint(24) }, 3);
derivations('bend', 16, { FORM: form('bend.frm', 16) }, 3);
derivations('plate', 20, { SymPy: python !== undefined && [python, peer('plate-sympy.py'), '20'] }, 1);
if (process.argv.includes('--full')) derivations('plate', 32, { 'C with FLINT': flint(32) }, 1);
await frequencies();
startUp();
growth();
console.log(
  `\n${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}. All answers agree.\n\n${textTable(rows)}`,
);
