import { OUTPUT, type Command } from './command.js';
import { deliver, formatOf } from './output.js';

const FORMATS = ['text', 'json'] as const;

export const list: Command = {
  usage: 'list',
  describe: 'List the built-in geometries',
  options: { format: { describe: 'The format', words: FORMATS }, output: OUTPUT },
  examples: [['list', 'Names, functions and the part of the thesis']],
  async run(args) {
    const format = formatOf(args, FORMATS, 'text');
    deliver(args, (await import('../api/list.js')).geometryList(format));
  },
};
