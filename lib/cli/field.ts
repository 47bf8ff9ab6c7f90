import { InputError, within } from '../input/input-error.js';
import { jsonOf } from '../lines/formats/json.js';
import { fieldCsv } from '../lines/formats/results.js';
import { gridSize, pointIn, quantity } from '../lines/formats/units.js';
import { LINE, LINE_OPTIONS, OUTPUT, type Command } from './command.js';
import { deliver, formatOf, tell } from './output.js';

const FORMATS = ['json', 'csv', 'svg'] as const;

export const field: Command = {
  usage: 'field <line>',
  describe: 'Compute H and E inside a line, for 1 W incident at port 1',
  subject: LINE,
  options: {
    freq: { describe: 'One frequency, such as 10GHz', kind: 'required' },
    at: { describe: "A point Z,X in the line file's unit, or with units; may be repeated" },
    grid: { describe: 'Points along and across the line (default 121x11)' },
    ...LINE_OPTIONS,
    format: { describe: 'The format', words: FORMATS },
    output: OUTPUT,
  },
  examples: [
    ['field adapter.yaml --freq 10GHz -o field.svg', 'Wavefronts and field lines'],
    ['field adapter.yaml --freq 10GHz --at 15,2 --format csv', 'The field at one point'],
  ],
  async run(args) {
    const format = formatOf(args, FORMATS, 'json');
    const options = {
      ...args.lineOptions,
      frequency: args.required('freq', (text) => quantity(text, 'frequency')),
      grid: args.read('grid', gridSize),
    };
    const typed = args.all('at').flatMap((text) => text.split(';'));
    if (typed.length > 0 && (format === 'svg' || options.grid))
      throw new InputError('--at gives single points, so it goes with neither --grid nor a picture');
    const line = await args.line();
    if (format === 'svg') {
      const [{ fieldToDraw }, { fieldSvg }] = await Promise.all([
        import('../api/field-to-draw.js'),
        import('../api/pictures.js'),
      ]);
      const drawn = await fieldToDraw(line, options);
      deliver(args, fieldSvg(drawn, line));
      return tell(drawn);
    }
    const points =
      typed.length > 0
        ? within({ key: '--at' }, () => typed.map((text) => pointIn(text, line.metresPerUnit)))
        : undefined;
    const result = await (await import('../index.js')).field(line, { ...options, points });
    deliver(args, format === 'csv' ? fieldCsv(result) : jsonOf(result));
    tell(result);
  },
};
