/** The library. Each function loads its own part on first use, so a sweep never loads the algebra. */
import type { Field, FieldOptions } from './lines/analysis/field.js';
import type { Line } from './lines/part/line.js';
import type { Sweep, SweepOptions } from './lines/analysis/sweep.js';
import type { Tdr, TdrOptions } from './lines/analysis/tdr.js';
import type { CheckOptions, Verdicts } from './api/check.js';
import type { DeriveOptions, Equations } from './api/derive.js';
import type { EmitOptions } from './api/emit.js';
import { kernelsFor, sweepRun } from './api/lines.js';
import { readLineFile } from './api/line-files.js';

export { InputError } from './input/input-error.js';
export { parseLine, type LineSource } from './lines/formats/line-file.js';
export { touchstoneOf as touchstone } from './lines/formats/touchstone.js';
export type { CheckOptions, DeriveOptions, EmitOptions, Equations, Verdicts };
export type { Field, FieldOptions, Line, Sweep, SweepOptions, Tdr, TdrOptions };

/** `geometry` is a built-in name, or the path of a geometry file. */
export async function derive(geometry: string, options?: DeriveOptions): Promise<Equations> {
  return (await import('./api/derive.js')).deriveEquations(geometry, options);
}

/** The verdicts on a claims file, or with no file on the thesis. */
export async function check(file?: string, options?: CheckOptions): Promise<Verdicts> {
  return (await import('./api/check.js')).checkClaims(file, options);
}

/** The source of one file that stands alone. */
export async function emit(geometry: string, options: EmitOptions): Promise<string> {
  return (await import('./api/emit.js')).emitKernel(geometry, options);
}

const lineFrom = async (line: Line | string): Promise<Line> => (typeof line === 'string' ? readLineFile(line) : line);

/** `line` is the path of a line file, or what `parseLine` made of a text. */
export async function sweep(line: Line | string, options: SweepOptions): Promise<Sweep> {
  return (await sweepRun(await lineFrom(line), options)).sweep;
}

export async function tdr(line: Line | string, options: TdrOptions): Promise<Tdr> {
  const [read, { tdrOf }] = await Promise.all([lineFrom(line), import('./lines/analysis/tdr.js')]);
  return tdrOf(read, options, kernelsFor(read));
}

export async function field(line: Line | string, options: FieldOptions): Promise<Field> {
  const [read, { fieldOf }] = await Promise.all([lineFrom(line), import('./lines/analysis/field.js')]);
  return fieldOf(read, options, kernelsFor(read));
}
