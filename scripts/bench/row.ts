/** A row of one of the benchmark's tables, and the checks on the answers behind it. */
import type { Cost } from './measure.js';

export interface Row {
  readonly work: string;
  readonly ours: Cost;
  /** A peer, or a smaller job of warpline's own. */
  readonly beside: string;
  readonly theirs: Cost;
  /** Whether the row says how much faster warpline is, or how much longer it takes. */
  readonly ratio: 'as fast' | 'as long';
  /** What the comparison of the answers found. */
  readonly answers: string;
}

/** Measurements by the names under which they can be chosen. Each throws if the answers differ. */
export type Benchmarks = Readonly<Record<string, () => Row[] | Promise<Row[]>>>;

export function mustAgree(isSame: boolean, what: string): void {
  if (!isSame) throw new Error(`the answers differ: ${what}`);
}

/** The largest of some distances, in words, if it is within what is allowed. No distance at all, or a NaN, is not. */
export function within(allowed: number, distances: readonly number[]): string {
  const largest = distances.length > 0 ? distances.reduce((a, b) => Math.max(a, b)) : NaN;
  mustAgree(largest <= allowed, `by ${largest.toExponential(1)}, where ${allowed.toExponential(1)} is allowed`);
  return largest === 0 ? 'exactly' : `to ${largest.toExponential(1)}`;
}

const rounded = (value: number, digits: number): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: digits });

function timeOf(seconds: number): string {
  if (seconds < 1e-3) return `${rounded(1e6 * seconds, 2)} µs`;
  return seconds < 0.1 ? `${rounded(1e3 * seconds, 2)} ms` : `${rounded(seconds, seconds < 1 ? 2 : 3)} s`;
}

const costOf = ({ seconds, megabytes }: Cost): string =>
  `${timeOf(seconds)}, ${Math.round(megabytes).toLocaleString('en-US')} MB`;

const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;

const COLUMNS = ['Work', 'warpline', 'Beside', 'Its cost', 'Ratio', 'Answers'];

export const MARKDOWN_HEAD = `${line(COLUMNS)}\n${line(COLUMNS.map(() => '---'))}`;

export function markdownOf({ work, ours, beside, theirs, ratio, answers }: Row): string {
  const times = ratio === 'as fast' ? theirs.seconds / ours.seconds : ours.seconds / theirs.seconds;
  const verdict = `${rounded(times, times < 10 ? 2 : 3)} times ${ratio}`;
  return line([work, costOf(ours), beside, costOf(theirs), verdict, answers]);
}
