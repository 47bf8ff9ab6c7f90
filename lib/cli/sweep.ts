import { jsonOf } from '../lines/formats/json.js';
import { sweepCsv, sweepText } from '../lines/formats/results.js';
import { touchstoneOf } from '../lines/formats/touchstone.js';
import { frequencyList, logSpaced, portImpedances } from '../lines/formats/units.js';
import { LINE, LINE_OPTIONS, OUTPUT, type Command } from './command.js';
import { deliver, formatOf, tell } from './output.js';

const WRITERS = { text: sweepText, json: jsonOf, csv: sweepCsv, touchstone: touchstoneOf };
const FORMATS = ['text', 'json', 'csv', 'touchstone', 'svg'] as const;

export const sweep: Command = {
  usage: 'sweep <line>',
  describe: 'Compute the S-parameters of a line, with a stated error',
  subject: LINE,
  options: {
    freq: { describe: 'START:STOP:COUNT, or a list such as 1GHz,2.5e9', kind: 'required' },
    log: { describe: 'Space the frequencies of a range by ratio', kind: 'flag' },
    z0: { describe: 'Renormalise the ports to this many ohms: 50, or 50,75 for each its own' },
    ...LINE_OPTIONS,
    format: { describe: 'The format', words: FORMATS },
    output: OUTPUT,
  },
  examples: [['sweep adapter.yaml --freq 0:18GHz:201 -o adapter.s2p', 'A Touchstone file']],
  async run(args) {
    const format = formatOf(args, FORMATS, 'text');
    const options = {
      ...args.lineOptions,
      frequencies: args.required('freq', (text) => frequencyList(text, args.flag('log') ? logSpaced : undefined)),
      z0: args.read('z0', portImpedances),
    };
    const [{ readLineFile }, { sweepRun }] = await Promise.all([
      import('../api/line-files.js'),
      import('../api/lines.js'),
    ]);
    const run = await sweepRun(await readLineFile(args.subject ?? ''), options);
    deliver(args, format === 'svg' ? (await import('../api/pictures.js')).sweepSvg(run) : WRITERS[format](run.sweep));
    tell(run.sweep);
  },
};
