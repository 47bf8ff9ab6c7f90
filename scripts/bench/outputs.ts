/** What it costs to write a large result as a document or a kernel, beside writing it as JSON. */
import { pathToFileURL } from 'node:url';
import type { Expr } from '../../lib/input/expression.js';
import { parse } from '../../lib/input/parser.js';
import { measure, measureInTurn, scratchFile, type Command } from './measure.js';
import { warpline } from './programs.js';
import { mustAgree, within, type Benchmarks, type Row } from './row.js';

const ORDER = 8;

const derive = (...options: string[]): Command => warpline('derive', 'coax', '--order', ORDER, ...options);

/** A point at which the walls are steep enough for the last order to show in the sum. */
const jetOf = (value: number, rate: number): number[] =>
  Array.from({ length: 2 * ORDER }, (_, j) => (j === 0 ? value : rate ** j));
const JETS: Record<string, number[]> = { a: jetOf(1, 0.3), b: jetOf(2.5, -0.4) };
const T = -0.2;

/** The expanded formulas lose about four digits to cancellation there. The last order is far above this. */
const ROUNDING = 1e-9;

/** The value at that point of a formula from the JSON. */
function valueOf(expr: Expr, primes = 0): number {
  if (expr.kind === 'number') return Number(expr.value.num) / Number(expr.value.den);
  if (expr.kind === 'name') return expr.name === 'T' ? T : JETS[expr.name][primes];
  if (expr.kind === 'prime') return valueOf(expr.args[0], primes + 1);
  const values = expr.args.map((arg) => valueOf(arg));
  if (expr.kind === 'call') return expr.name === 'log' ? Math.log(values[0]) : NaN;
  if (expr.kind === 'sum') return values.reduce((a, b) => a + b);
  if (expr.kind === 'product') return values.reduce((a, b) => a * b);
  if (expr.kind === 'negative') return -values[0];
  return expr.kind === 'power' ? values[0] ** values[1] : values[0] / values[1];
}

function latex(): Row[] {
  const [ours, theirs] = measureInTurn([derive('--format', 'latex'), derive('--format', 'json')], 3);
  const needed = [`P_{${ORDER}} =`, `Q_{${ORDER}} =`, '\\end{document}'];
  for (const text of needed) mustAgree(ours.output.includes(text), `the document lacks ${text}`);
  const work = `\`derive coax --order ${ORDER}\` as LaTeX`;
  return [{ work, ours, beside: 'as JSON', theirs, ratio: 'as long', answers: 'not compared; the document is whole' }];
}

type Amplitude = Record<'P' | 'Q', number>;

async function kernel(): Promise<Row[]> {
  const emit = warpline('emit', 'coax', '--order', ORDER, '--target', 'ts', '--name', 'coax');
  const [ours, theirs] = measureInTurn([emit, derive('--format', 'json')], 3);
  const { coax_amplitude } = (await import(pathToFileURL(scratchFile('coax.mts', ours.output)).href)) as {
    coax_amplitude(a: number[], b: number[], T: number): Amplitude;
  };
  const computed = coax_amplitude(JETS.a, JETS.b, T);
  const { orders } = JSON.parse(measure(derive('--gauge', 'mean', '--format', 'json')).output) as {
    orders: Record<keyof Amplitude, string>[];
  };
  const distances = (['P', 'Q'] as const).map((name) =>
    Math.abs(orders.reduce((sum, order) => sum + valueOf(parse(order[name])), 0) / computed[name] - 1),
  );
  const answers = `\`P\` and \`Q\` agree ${within(ROUNDING, distances)}`;
  return [
    { work: `\`emit coax --order ${ORDER}\``, ours, beside: '`derive` as JSON', theirs, ratio: 'as long', answers },
  ];
}

export const OUTPUTS: Benchmarks = { latex, emit: kernel };
