import { dirname, isAbsolute, join } from 'node:path';
import { readText } from '../input/files.js';
import { parseLine, type LineSource, type ParsedLine } from '../lines/formats/line-file.js';

export async function readLineFile(
  file: string,
  { parameters }: Pick<LineSource, 'parameters'> = {},
): Promise<ParsedLine> {
  const { text, warnings } = readText(file);
  const readTable = (name: string): ReturnType<typeof readText> & { file: string } => {
    const table = isAbsolute(name) ? name : join(dirname(file), name.replaceAll('\\', '/'));
    return { ...readText(table, 'fileBytes'), file: table };
  };
  const line = await parseLine(text, { file, readTable, parameters });
  return { ...line, warnings: [...warnings, ...line.warnings] };
}
