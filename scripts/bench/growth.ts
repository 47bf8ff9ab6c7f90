/** How the cost grows with the size of a job. Each row sets a job beside one of a tenth of its size. */
import type { Sweep, Tdr } from '../../lib/index.js';
import { packagePath } from '../../lib/input/files.js';
import { range, spaced } from '../../lib/lines/numeric/arrays.js';
import { magnitude, minus, over, plus, times } from '../../lib/lines/numeric/complex.js';
import { measure, scratchFile, type Command, type Run } from './measure.js';
import { warpline } from './programs.js';
import { mustAgree, within, type Benchmarks, type Row } from './row.js';
import { agreement, fromJson, thinned, type Response } from './s-parameters.js';

const coaxFile = (keys: object): string =>
  scratchFile('line.json', JSON.stringify({ kind: 'coax', unit: 'mm', ...keys }));

const sweepOf = (file: string, count = 201): Command =>
  warpline('sweep', file, '--freq', `0:15GHz:${count}`, '--format', 'json');

const counted = (n: number): string => n.toLocaleString('en-US');

const growth = (work: string, ours: Run, beside: string, theirs: Run, answers: string): Row => ({
  work,
  ours,
  beside,
  theirs,
  ratio: 'as long',
  answers,
});

/**
 * Flat and conical sections in turn, from number `from` up to `to`, so every joint is a corner. The radii do not
 * repeat, so no section can stand in for another.
 */
function corners(from: number, to: number): Run {
  const radius = (flat: number): number => Number((2.4 + 0.1 * Math.sin(2 * flat)).toFixed(6));
  const sections = range(to - from).map((n) => {
    const flat = (from + n) >> 1;
    const [start, end] = [radius(flat), radius(flat + 1)];
    return { length: 5, outer: (from + n) % 2 === 0 ? start : `${start} + (${end} - ${start})*z/5` };
  });
  return measure(sweepOf(coaxFile({ inner: 1, sections })));
}

/** One line after another, where both are uniform about the joint. */
function cascade(a: Response & Sweep, b: Response): Response {
  const entering = a.s21.map((s21, i) => over(s21, minus([1, 0], times(a.s22[i], b.s11[i]))));
  return {
    s11: entering.map((wave, i) => plus(a.s11[i], times(a.s12[i], times(b.s11[i], wave)))),
    s21: entering.map((wave, i) => times(b.s21[i], wave)),
    error: a.error + b.error,
  };
}

function sections(): Row[] {
  const [hundred, thousand, limit] = [100, 1000, 10_000].map((count) => corners(0, count));
  const joined = cascade(fromJson(hundred.output), fromJson(corners(100, 1000).output));
  const inParts = `agrees with a cascade of two parts ${agreement(fromJson(thousand.output), joined)}`;
  const { s11, s21, error } = fromJson(limit.output);
  const imbalance = s11.map((s, i) => Math.abs(Math.hypot(magnitude(s), magnitude(s21[i])) - 1));
  return [
    growth('1,000 sections with corners, 201 frequencies', thousand, '100 sections', hundred, inParts),
    growth('10,000 sections', limit, '1,000 sections', thousand, `power is conserved ${within(error, imbalance)}`),
  ];
}

/** An edge of 1 ns has died away this many seconds before its middle. */
const EDGE_REACH = 3e-9;

function rippledCable(): Row[] {
  const [short, long] = [10_000, 100_000].map((length) => {
    const file = coaxFile({ length, inner: 0.45, outer: '1.5 + 0.01*sin(2*pi*z/500)', permittivity: 2.1 });
    return measure(warpline('tdr', file, '--rise', '1ns', '--format', 'json'));
  });
  const [a, b] = [short, long].map(({ output }) => JSON.parse(output) as Tdr);
  // Until the echo of its far end returns, the short cable cannot be told from the long one.
  const early = range(a.time_s.length).filter((i) => a.time_s[i] < 2 * a.delay_s - EDGE_REACH);
  mustAgree(
    early.every((i) => a.time_s[i] === b.time_s[i]),
    'the times of the samples',
  );
  const distances = early.map((i) => Math.abs(a.rho[i] - b.rho[i]));
  const answers = `the first 10 m agree ${within(a.error_estimate + b.error_estimate, distances)}`;
  return [growth('`tdr --rise 1ns` of a rippled cable, 100 m', long, '10 m', short, answers)];
}

function frequencies(): Row[] {
  const steps = 10_000;
  const [few, many] = [steps, 10 * steps].map((n) =>
    measure(sweepOf(packagePath('docs/examples/adapter.yaml'), n + 1)),
  );
  const answers = `agree ${agreement(fromJson(few.output), thinned(fromJson(many.output), 10))}`;
  return [growth(`the smooth adapter, ${counted(10 * steps + 1)} frequencies`, many, counted(steps + 1), few, answers)];
}

function tableRows(): Row[] {
  const rows = 2000;
  const [few, many] = [rows, 10 * rows].map((count) => {
    const lines = spaced(0, 60, count).map(
      (z) => `${z.toFixed(4)},1,${(2.6 + 0.5 * Math.tanh((z - 30) / 5)).toFixed(4)}`,
    );
    return measure(sweepOf(coaxFile({ table: scratchFile('table.csv', ['z,inner,outer', ...lines].join('\n')) })));
  });
  const answers = `agree ${agreement(fromJson(few.output), fromJson(many.output))}`;
  return [
    growth(`a table of ${counted(10 * rows)} rows, 201 frequencies`, many, `${counted(rows)} rows`, few, answers),
  ];
}

export const GROWTH: Benchmarks = { sections, tdr: rippledCable, frequencies, table: tableRows };
