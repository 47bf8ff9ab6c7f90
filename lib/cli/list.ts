import { jsonOf } from '../formats/json.js';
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
    const [{ listGeometries }, { textTable }] = await Promise.all([
      import('../library/derive.js'),
      import('../print/text.js'),
    ]);
    const geometries = listGeometries();
    const rows = geometries.map(({ name, thesis = '', along, across, functions, title = '' }) => [
      name,
      `${along}, ${across}`,
      functions.join(' '),
      `${title} (${thesis.replace(', left open', '')})`,
    ]);
    deliver(
      args,
      format === 'json'
        ? jsonOf({ geometries })
        : `${textTable([['name', 'coordinates', 'functions', 'what (thesis)'], ...rows])}\n`,
    );
  },
};
