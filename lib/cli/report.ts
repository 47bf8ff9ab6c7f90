import { frequencyList, quantity } from '../lines/formats/units.js';
import { LINE, LINE_OPTIONS, type Command } from './command.js';
import { deliver, tell } from './output.js';

export const report: Command = {
  usage: 'report <line>',
  describe: 'Write one HTML page on a line: S-parameters, TDR, field and equation',
  subject: LINE,
  options: {
    freq: { describe: 'START:STOP:COUNT (default: the single-mode band)' },
    rise: { describe: 'The rise time of the TDR edge (default: one that suits the band)' },
    ...LINE_OPTIONS,
    output: { describe: 'Write to this file' },
  },
  examples: [['report adapter.yaml -o adapter.html', 'A page that opens offline']],
  async run(args) {
    const options = {
      ...args.lineOptions,
      frequencies: args.read('freq', frequencyList),
      rise: args.read('rise', (text) => quantity(text, 'time')),
    };
    const [{ readLineFile }, { reportOf }] = await Promise.all([
      import('../api/line-files.js'),
      import('../api/report.js'),
    ]);
    const page = await reportOf(await readLineFile(args.subject ?? ''), options);
    deliver(args, page.html);
    tell(page);
  },
};
