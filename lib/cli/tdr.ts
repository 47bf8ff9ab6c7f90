import { jsonOf } from '../lines/formats/json.js';
import { tdrCsv, tdrText } from '../lines/formats/results.js';
import { quantity } from '../lines/formats/units.js';
import { LINE, LINE_OPTIONS, OUTPUT, type Command } from './command.js';
import { deliver, formatOf, tell } from './output.js';

const WRITERS = { text: tdrText, json: jsonOf, csv: tdrCsv };
const FORMATS = ['text', 'json', 'csv', 'svg'] as const;

export const tdr: Command = {
  usage: 'tdr <line>',
  describe: 'Compute the reflected step, the impedance profile and the transmitted edge',
  subject: LINE,
  options: {
    rise: { describe: 'The 10 to 90 % time of the edge, such as 40ps', kind: 'required' },
    ...LINE_OPTIONS,
    z0: { describe: 'The impedance of the instrument at port 1 (default: matched)' },
    format: { describe: 'The format', words: FORMATS },
    output: OUTPUT,
  },
  examples: [['tdr adapter.yaml --rise 40ps -o trace.svg', 'The three traces as a picture']],
  async run(args) {
    const format = formatOf(args, FORMATS, 'text');
    const options = {
      ...args.lineOptions,
      rise: args.required('rise', (text) => quantity(text, 'time')),
      z0: args.read('z0', (text) => quantity(text, 'impedance')),
    };
    const line = await args.line();
    const trace = await (await import('../index.js')).tdr(line, options);
    const write = format === 'svg' ? (await import('../api/pictures.js')).tdrSvg : WRITERS[format];
    deliver(args, write(trace, line));
    tell(trace);
  },
};
