import { fieldOf, type Field, type FieldOptions } from '../lines/analysis/field.js';
import { networkFor } from '../lines/evaluate/series/network.js';
import { largest } from '../lines/numeric/arrays.js';
import type { Line } from '../lines/part/line.js';
import { kernelsFor } from './lines.js';

/** On a grid that is fine enough for its contours. */
export async function fieldToDraw(line: Line, options: FieldOptions): Promise<Field> {
  const { highest, electricalLength } = await networkFor(
    line,
    { ...options, order: 0 },
    options.frequency,
    kernelsFor(line),
  );
  const along = Math.min(4001, largest([241, Math.ceil(8 * highest * electricalLength)]));
  return fieldOf(line, { ...options, grid: options.grid ?? [along, 21] }, kernelsFor(line));
}
