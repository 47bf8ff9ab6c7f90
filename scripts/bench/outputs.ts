/** What it costs to write a large result as a document or a kernel, beside writing it as JSON. */
import { pathToFileURL } from 'node:url';
import { Reals } from '../../lib/engine/verify/reals.js';
import { unprimed, type Expr } from '../../lib/input/expression.js';
import type { Vocabulary } from '../../lib/input/latex/names.js';
import { parseLatexFormula } from '../../lib/input/latex/statements.js';
import { parse } from '../../lib/input/parser.js';
import { unparse } from '../../lib/input/unparse.js';
import { measure, measureInTurn, scratchFile, type Command } from './measure.js';
import { warpline } from './programs.js';
import { within, type Benchmarks, type Row } from './row.js';

const ORDER = 8;

const derive = (...options: string[]): Command => warpline('derive', 'coax', '--order', ORDER, ...options);

/** A point at which the walls are steep enough for the last order to show in the sum. */
const jetOf = (value: number, rate: number): number[] =>
  Array.from({ length: 2 * ORDER }, (_, j) => (j === 0 ? value : rate ** j));
const JETS: Record<string, number[]> = { a: jetOf(1, 0.3), b: jetOf(2.5, -0.4) };
const T = -0.2;

/** The formulas cancel heavily there, so they are evaluated to many more digits than are compared. */
const reals = new Reals(60);
const realOf = (x: number): bigint => BigInt(x * Number(reals.one));

/** A document holds exact formulas. A kernel works in doubles, and the last order is far above its rounding. */
const ALLOWED = { document: 1e-40, kernel: 1e-9 };

/** The only call in the formulas is `log(b/a)`, which a document abbreviates as `L`. */
const RATIO = reals.over(realOf(JETS.b[0]), realOf(JETS.a[0]));
const L = reals.call('log', RATIO);

/** The value of each name, followed by those of its derivatives. */
const POINT: Record<string, bigint[]> = { a: JETS.a.map(realOf), b: JETS.b.map(realOf), T: [realOf(T)], L: [L] };

function valueOf(expr: Expr): bigint {
  if (expr.kind === 'number') return reals.of(expr.value);
  if (expr.kind === 'name' || expr.kind === 'prime') {
    const { base, primes } = unprimed(expr);
    if (base.kind === 'name' && primes < POINT[base.name]?.length) return POINT[base.name][primes];
    throw new Error(`no value is known for ${unparse(expr)}`);
  }
  const values = expr.args.map(valueOf);
  if (expr.kind === 'call') {
    if (expr.name === 'log' && values[0] === RATIO) return L;
    throw new Error(`no value is known for ${unparse(expr)}`);
  }
  if (expr.kind === 'sum') return values.reduce((a, b) => a + b);
  if (expr.kind === 'product') return values.reduce((a, b) => reals.times(a, b));
  if (expr.kind === 'negative') return -values[0];
  const [left, right] = values;
  return expr.kind === 'power' ? reals.power(left, Number(right / reals.one)) : reals.over(left, right);
}

type Name = 'P' | 'Q';

/** The value of `P` or `Q` at each order. */
const ordersIn = (json: string, name: Name): bigint[] =>
  (JSON.parse(json) as { orders: Record<Name, string>[] }).orders.map((order) => valueOf(parse(order[name])));

const VOCABULARY: Vocabulary = {
  across: 'rho',
  roleOf: (name) => (name === 'T' ? 'constant' : name in POINT ? 'function' : undefined),
};

/** The value of `P` or `Q` at the last order, read back from the document. */
function lastOrderIn(latex: string, name: Name): bigint {
  // A very long equation goes on in a further align.
  const joined = latex.replace(/\\end\{align\*\}\n\\begin\{align\*?\}(?:\\label\{[^}]*\})?/g, '\\\\');
  const found = new RegExp(String.raw`^${name}_\{${ORDER}\} &?=([^]*?)\\end\{`, 'm').exec(joined);
  if (!found) throw new Error(`the document lacks ${name} at order ${ORDER}`);
  return valueOf(parseLatexFormula(found[1], VOCABULARY).expr);
}

/** How closely two sources agree on `P` and `Q`, in words. */
function agreement(allowed: number, valuesOf: (name: Name) => [bigint, bigint]): string {
  const distances = (['P', 'Q'] as const).map(valuesOf).map(([x, y]) => Math.abs(Number(x - y) / Number(y)));
  return `\`P\` and \`Q\` agree ${within(allowed, distances)}`;
}

function document(): Row[] {
  const [ours, theirs] = measureInTurn([derive('--format', 'latex'), derive('--format', 'json')]);
  const answers = agreement(ALLOWED.document, (name) => [
    lastOrderIn(ours.output, name),
    ordersIn(theirs.output, name)[ORDER],
  ]);
  const work = `\`derive coax --order ${ORDER}\` as LaTeX`;
  return [{ work, ours, beside: 'as JSON', theirs, ratio: 'as long', answers }];
}

async function kernel(): Promise<Row[]> {
  const emit = warpline('emit', 'coax', '--order', ORDER, '--target', 'ts', '--name', 'coax');
  const [ours, theirs] = measureInTurn([emit, derive('--format', 'json')]);
  const { coax_amplitude } = (await import(pathToFileURL(scratchFile('coax.mts', ours.output)).href)) as {
    coax_amplitude(a: number[], b: number[], T: number): Record<Name, number>;
  };
  const computed = coax_amplitude(JETS.a, JETS.b, T);
  // A kernel is in the mean gauge, and adds up all the orders.
  const { output } = measure(derive('--gauge', 'mean', '--format', 'json'));
  const answers = agreement(ALLOWED.kernel, (name) => [
    realOf(computed[name]),
    ordersIn(output, name).reduce((a, b) => a + b),
  ]);
  const work = `\`emit coax --order ${ORDER}\``;
  return [{ work, ours, beside: '`derive` as JSON', theirs, ratio: 'as long', answers }];
}

export const OUTPUTS: Benchmarks = { latex: document, emit: kernel };
