/** A line remembers the text that it was read from, so that it can be read again with other values of its parameters. */
import { InputError } from '../input/input-error.js';
import { parseLine, type LineSource, type ParsedLine } from '../lines/formats/line-file.js';
import type { Line } from '../lines/part/line.js';

export interface LineText {
  readonly text: string;
  readonly source: LineSource;
  /** Those that arose before the text was parsed. */
  readonly warnings: readonly string[];
}

/** The key is a line's sections, which a copy of it shares. */
const texts = new WeakMap<object, LineText>();

export async function lineFrom(origin: LineText): Promise<ParsedLine> {
  const line = await parseLine(origin.text, origin.source);
  texts.set(line.sections, origin);
  return { ...line, warnings: [...origin.warnings, ...line.warnings] };
}

/** With `values` over those that the line was read with. */
export function textBehind(line: Line, values?: LineSource['parameters']): LineText {
  const origin = texts.get(line.sections);
  if (!origin) throw new InputError('only a line as parseLine made it can take other values', { key: 'parameters' });
  return { ...origin, source: { ...origin.source, parameters: { ...origin.source.parameters, ...values } } };
}
