import { dirname, isAbsolute, join } from 'node:path';
import { readText } from '../input/files.js';
import { parseLine } from '../lines/formats/line-file.js';
import type { Line } from '../lines/part/line.js';

export async function readLineFile(file: string): Promise<Line> {
  const { text, warnings } = readText(file);
  const readTable = (name: string): ReturnType<typeof readText> & { file: string } => {
    const table = isAbsolute(name) ? name : join(dirname(file), name.replaceAll('\\', '/'));
    return { ...readText(table, 'fileBytes'), file: table };
  };
  const line = await parseLine(text, { file, readTable });
  return { ...line, warnings: [...warnings, ...line.warnings] };
}
