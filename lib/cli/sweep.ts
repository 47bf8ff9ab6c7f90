import { jsonOf } from '../lines/formats/json.js';
import { sweepCsv, sweepText } from '../lines/formats/results.js';
import { touchstoneNotes, touchstoneOf } from '../lines/formats/touchstone.js';
import { frequencyList, portImpedances } from '../lines/formats/units.js';
import { LINE, LINE_OPTIONS, LOG, OUTPUT, Z0, type Command } from './command.js';
import { deliver, extensionOf, formatOf, tell } from './output.js';

const WRITERS = { text: sweepText, json: jsonOf, csv: sweepCsv };
const FORMATS = ['text', 'json', 'csv', 'touchstone', 'svg'] as const;

export const sweep: Command = {
  usage: 'sweep <line>',
  describe: 'Compute the S-parameters of a line, with a stated error',
  subject: LINE,
  options: {
    freq: { describe: 'START:STOP:COUNT, or a list such as 1GHz,2.5e9', kind: 'required' },
    log: LOG,
    z0: Z0,
    ...LINE_OPTIONS,
    format: { describe: 'The format', words: FORMATS },
    output: OUTPUT,
  },
  examples: [
    ['sweep adapter.yaml --freq 0:18GHz:201 --z0 50 -o adapter.s2p', 'A Touchstone file'],
    ['sweep adapter.yaml --freq 10MHz:18GHz:201 --log -o adapter.svg', 'Plots and a Smith chart'],
  ],
  async run(args) {
    const format = formatOf(args, FORMATS, 'text');
    const options = {
      ...args.lineOptions,
      frequencies: args.required('freq', (text) => frequencyList(text, args.flag('log'))),
      z0: args.read('z0', portImpedances),
    };
    const line = await args.line();
    const run = await (await import('../api/lines.js')).sweepRun(line, options);
    const result = run.sweep;
    const notes = [...result.notes];
    if (format === 'touchstone') {
      const version = extensionOf(args) === 'ts' ? 2 : undefined;
      deliver(args, touchstoneOf(result, version));
      notes.push(...touchstoneNotes(result, version));
    } else if (format === 'svg') deliver(args, (await import('../api/pictures.js')).sweepSvg(run, args.flag('log')));
    else deliver(args, WRITERS[format](result, line));
    tell({ ...result, notes });
  },
};
