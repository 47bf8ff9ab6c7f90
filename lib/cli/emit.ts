import { parse } from 'node:path';
import { GAUGES, TARGETS } from '../api/choices.js';
import { DERIVATION_OPTIONS, GEOMETRY, type Command } from './command.js';
import { deliver, formatOf, tell } from './output.js';
import { withProgress } from './progress.js';

export const emit: Command = {
  usage: 'emit <geometry>',
  describe: 'Generate a kernel for another program',
  subject: GEOMETRY,
  options: {
    target: { describe: 'The language', words: TARGETS },
    ...DERIVATION_OPTIONS,
    gauge: { describe: 'What the amplitude is (default mean)', words: GAUGES },
    form: { describe: 'Kernels hold both forms of the series; the coupled form is refused' },
    complex: {
      describe: 'Take complex T, leaks and materials (default for waves at a lossy wall; or --no-complex)',
      kind: 'flag',
    },
    example: { describe: 'Add a program that computes the S-parameters of a taper', kind: 'flag' },
    name: { describe: 'What the names of the functions start with' },
    output: { describe: 'Write to this file, whose extension picks the target' },
  },
  examples: [['emit coax --order 4 --target c --example -o coax.c', 'A kernel, and a program that uses it']],
  async run(args) {
    const target = formatOf(args, TARGETS, undefined, 'target');
    const { order = 2, subject = '' } = args;
    const options = {
      target,
      order,
      gauge: args.word('gauge', GAUGES),
      set: args.all('set'),
      form: args.text('form'),
      complex: args.all('complex').length > 0 ? args.flag('complex') : undefined,
      example: args.flag('example'),
      name: args.text('name'),
    };
    const { emitKernel } = await import('../api/emit.js');
    const file = parse(args.text('output') ?? '');
    const stem = file.ext.toLowerCase() === '.m' ? file.name : undefined;
    const { source, warnings } = await withProgress(order, async (onOrder) =>
      emitKernel(subject, { ...options, onOrder }, stem),
    );
    deliver(args, source);
    tell({ warnings });
  },
};
