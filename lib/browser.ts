/** The evaluator on the committed kernels. It needs no file system, and no algebra but the formula parser. */
import { fieldOf, type Field, type FieldOptions } from './lines/analysis/field.js';
import type { Line } from './lines/part/line.js';
import { sweepByOrder, type Sweep, type SweepOptions } from './lines/analysis/sweep.js';
import { tdrOf, type Tdr, type TdrOptions } from './lines/analysis/tdr.js';
import { committedOnly } from './api/committed.js';

export { InputError } from './input/input-error.js';
export { parseLine, type LineSource } from './lines/formats/line-file.js';
export { touchstoneOf as touchstone } from './lines/formats/touchstone.js';
export type { Field, FieldOptions, Line, Sweep, SweepOptions, Tdr, TdrOptions };

export const sweep = async (line: Line, options: SweepOptions): Promise<Sweep> =>
  (await sweepByOrder(line, options, committedOnly)).sweep;

export const tdr = (line: Line, options: TdrOptions): Promise<Tdr> => tdrOf(line, options, committedOnly);

export const field = (line: Line, options: FieldOptions): Promise<Field> => fieldOf(line, options, committedOnly);
