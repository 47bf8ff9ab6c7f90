import { frequencyList, portImpedances, quantity } from '../lines/formats/units.js';
import { LINE, LINE_OPTIONS, LOG, Z0, type Command } from './command.js';
import { deliver, extensionOf, tell } from './output.js';

export const report: Command = {
  usage: 'report <line>',
  describe: 'Write one HTML page on a line: dimensions, S-parameters, TDR, field and equation',
  subject: LINE,
  options: {
    freq: { describe: 'START:STOP:COUNT (default: the single-mode band)' },
    log: LOG,
    z0: Z0,
    rise: { describe: 'The rise time of the TDR edge (default: one that suits the band)' },
    ...LINE_OPTIONS,
    output: { describe: 'Write to this file' },
  },
  examples: [['report adapter.yaml --z0 50 -o adapter.html', 'A page that opens offline']],
  async run(args) {
    const isLog = args.flag('log');
    const options = {
      ...args.lineOptions,
      isLog,
      frequencies: args.read('freq', (text) => frequencyList(text, isLog)),
      z0: args.read('z0', portImpedances),
      rise: args.read('rise', (text) => quantity(text, 'time')),
    };
    const line = await args.line();
    const page = await (await import('../api/report.js')).reportOf(line, options);
    deliver(args, page.html);
    tell(page);
    if (!['', 'html', 'htm'].includes(extensionOf(args)))
      tell({ warnings: ['a report is HTML, whatever its extension'] });
  },
};
