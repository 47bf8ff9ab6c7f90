import { dirname, isAbsolute, join } from 'node:path';
import { decode, readFile, readText } from '../input/files.js';
import { isWorkbook, type LineSource, type ParsedLine, type TableFile } from '../lines/formats/line-file.js';
import { lineFrom } from './line-text.js';

export async function readLineFile(
  file: string,
  { parameters }: Pick<LineSource, 'parameters'> = {},
): Promise<ParsedLine> {
  const { text, warnings } = readText(file);
  const readTable = (name: string): TableFile => {
    const table = isAbsolute(name) ? name : join(dirname(file), name.replaceAll('\\', '/'));
    const bytes = readFile(table, 'fileBytes');
    return { ...(isWorkbook(bytes) ? { bytes } : decode(bytes, table)), file: table };
  };
  return lineFrom({ text, source: { file, readTable, parameters }, warnings });
}
