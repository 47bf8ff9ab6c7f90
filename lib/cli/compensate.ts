import { basename, extname } from 'node:path';
import { frequencyList } from '../lines/formats/units.js';
import { LINE, SET, type Command } from './command.js';
import { tell, writeFiles } from './output.js';

export const compensate: Command = {
  usage: 'compensate <line>',
  describe: 'Shift one wall to cancel the second-order reflection',
  subject: LINE,
  options: {
    output: { describe: 'The new line file; its table goes beside it, as NAME-profile.csv', kind: 'required' },
    freq: { describe: 'Where to compare the reflection (default: the single-mode band)' },
    set: SET,
  },
  examples: [['compensate adapter.yaml -o better.yaml', 'Also writes better-profile.csv']],
  async run(args) {
    const file = args.required('output', String);
    const table = `${file.slice(0, file.length - extname(file).length)}-profile.csv`;
    const frequencies = args.read('freq', frequencyList);
    const { compensateLine } = await import('../api/compensate.js');
    const result = await compensateLine(await args.line(), basename(table), frequencies);
    writeFiles([
      [table, result.table],
      [file, result.line],
    ]);
    process.stdout.write(`${result.summary}Wrote ${file} and its table, ${table}.\n`);
    tell(result);
  },
};
