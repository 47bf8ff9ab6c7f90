/** Reads the S-parameters that warpline and FreeFem++ print, and compares them. */
import type { Sweep } from '../../lib/index.js';
import { largest } from '../../lib/lines/numeric/arrays.js';
import { magnitude, minus, type Complex } from '../../lib/lines/numeric/complex.js';
import { mustAgree, within } from './row.js';

/** Reflection and transmission at each frequency, and the largest error that is stated for them. */
export interface Response {
  readonly s11: readonly Complex[];
  readonly s21: readonly Complex[];
  readonly error: number;
}

export function fromJson(output: string): Response & Sweep {
  const sweep = JSON.parse(output) as Sweep;
  return { ...sweep, error: largest(sweep.error_estimate) };
}

/** Rows of a frequency, then the real and imaginary parts of S11 and S21. */
function fromRows(rows: readonly string[], error: number): Response {
  const columns = rows.map((row) => row.trim().split(/\s+/).map(Number));
  return { s11: columns.map((c) => [c[1], c[2]]), s21: columns.map((c) => [c[3], c[4]]), error };
}

export const fromTouchstone = (output: string): Response =>
  fromRows(output.match(/^\d.*/gm) ?? [], largest((output.match(/(?<=! error )\S+/g) ?? []).map(Number)));

/** The default of a sweep. The meshes that we give FreeFem++ are the cheapest of those tried that are this good. */
export const TOLERANCE = 1e-4;

export const fromFreeFem = (output: string): Response => fromRows(output.match(/(?<=^S ).*/gm) ?? [], TOLERANCE);

/** Every `step`th frequency, from the first. */
export function thinned({ s11, s21, error }: Response, step: number): Response {
  const isKept = (_: Complex, i: number): boolean => i % step === 0;
  return { s11: s11.filter(isKept), s21: s21.filter(isKept), error };
}

/** How closely two responses agree, in words. They must do so within the sum of their stated errors. */
export function agreement(a: Response, b: Response): string {
  mustAgree(a.s11.length === b.s11.length, 'the counts of frequencies');
  const distances = (['s11', 's21'] as const).flatMap((key) => a[key].map((s, i) => magnitude(minus(s, b[key][i]))));
  return within(a.error + b.error, distances);
}
