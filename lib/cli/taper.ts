import { SHAPES } from '../api/choices.js';
import type { Command } from './command.js';
import { deliverDesign, SUMMARY_FORMAT, SUMMARY_FORMATS, tableFileOf } from './design-output.js';
import { extensionOf, requireWritable } from './output.js';
import { showShare } from './progress.js';

export const taper: Command = {
  usage: 'taper',
  describe: 'Design the shortest coax taper that meets a return loss',
  options: {
    from: { describe: 'The impedance of port 1, in ohms', kind: 'required' },
    to: { describe: 'The impedance of port 2, in ohms', kind: 'required' },
    'return-loss': { describe: 'The least return loss, in dB', kind: 'required' },
    fmin: { describe: 'The frequency above which it must hold', kind: 'required' },
    fmax: { describe: 'The frequency up to which it must hold (default: the cutoff of TE11)' },
    outer: { describe: 'The radius of the outer conductor, such as 3.5mm; the inner one tapers' },
    inner: { describe: 'Or the radius of the inner conductor; the outer one tapers' },
    permittivity: { describe: 'Of the filling (default 1)' },
    shape: { describe: 'The course of the impedance (default klopfenstein)', words: SHAPES },
    output: { describe: 'The line file to write' },
    table: { describe: 'Also write the dimensions to this CSV file' },
    format: SUMMARY_FORMAT,
  },
  examples: [
    [
      'taper --from 50 --to 100 --fmin 1GHz --return-loss 34 --outer 3.5mm -o taper.yaml',
      'A Klopfenstein taper in a 7 mm line',
    ],
    [
      'taper --from 75 --to 50 --fmin 2GHz --return-loss 30 --inner 0.5mm --permittivity 2.05 -o t.yaml --table t.csv',
      'In PTFE, with a table for the workshop',
    ],
  ],
  async run(args) {
    const format = args.word('format', SUMMARY_FORMATS);
    const table = tableFileOf(args);
    if (table !== undefined) requireWritable(table);
    const { TAPER_OPTIONS: readers, taperOf } = await import('../api/taper.js');
    const options = {
      from: args.required('from', readers.from),
      to: args.required('to', readers.to),
      returnLoss: args.required('return-loss', readers.returnLoss),
      fmin: args.required('fmin', readers.fmin),
      fmax: args.read('fmax', readers.fmax),
      outer: args.read('outer', readers.outer),
      inner: args.read('inner', readers.inner),
      permittivity: args.read('permittivity', readers.permittivity),
      shape: args.word('shape', SHAPES),
      onProgress: showShare,
    };
    const result = await taperOf(options, extensionOf(args) === 'json' ? 'json' : 'yaml');
    const { taperText } = await import('../lines/formats/design-results.js');
    deliverDesign(
      args,
      result,
      format === 'json' ? undefined : taperText(result),
      table === undefined ? [] : [[table, result.table]],
    );
  },
};
