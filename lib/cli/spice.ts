import { parse } from 'node:path';
import { STANDARD_STREAM } from '../input/input-error.js';
import { subcircuitOf } from '../lines/formats/spice.js';
import { quantity } from '../lines/formats/units.js';
import { LINE, SET, type Command } from './command.js';
import { deliver, tell } from './output.js';

export const spice: Command = {
  usage: 'spice <line>',
  describe: 'Write the order-2 line as a SPICE subcircuit',
  subject: LINE,
  options: {
    fmax: { describe: 'The highest frequency at which it must be right', kind: 'required' },
    name: { describe: "The subcircuit's name (default: that of the line file)" },
    set: SET,
    output: { describe: 'Write to this file' },
  },
  examples: [['spice adapter.yaml --fmax 18GHz -o adapter.cir', 'A subcircuit with the pins p1, p2 and ref']],
  async run(args) {
    const { subject = '' } = args;
    const fmax = args.required('fmax', (text) => quantity(text, 'frequency'));
    const name = args.text('name') ?? (subject === STANDARD_STREAM ? 'line' : parse(subject).name);
    const ladder = await (await import('../api/lines.js')).ladderFor(await args.line(), fmax);
    deliver(args, subcircuitOf(ladder, name));
    tell(ladder);
  },
};
