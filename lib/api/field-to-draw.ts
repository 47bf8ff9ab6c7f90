import { drawingOf, type Drawing } from '../lines/analysis/drawing.js';
import type { FieldOptions } from '../lines/analysis/field.js';
import type { Line } from '../lines/part/line.js';
import { kernelsFor } from './lines.js';

export const fieldToDraw = (line: Line, options: FieldOptions): Promise<Drawing> =>
  drawingOf(line, options, kernelsFor(line));
