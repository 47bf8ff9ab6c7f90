import { statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { InputError, within } from '../input/input-error.js';
import { frequencyList, parameterBounds, portImpedances } from '../lines/formats/units.js';
import { LINE, LINE_OPTIONS, LOG, Z0, type Command } from './command.js';
import { deliverDesign, lineFileOf, SUMMARY_FORMAT, SUMMARY_FORMATS } from './design-output.js';
import { requireWritable } from './output.js';

/** The name by which the line file `to` finds what the line file `from` calls `name`. A built-in geometry is no file. */
function movedPath(name: string, from: string, to: string): string {
  const [old, now] = [from, to].map((file) => resolve(dirname(file)));
  const path = resolve(old, name.replaceAll('\\', '/'));
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
  return isFile && !isAbsolute(name) && old !== now ? relative(now, path).replaceAll(sep, '/') : name;
}

export const optimise: Command = {
  usage: 'optimise <line>',
  describe: "Vary a line's parameters to make the largest |S11| in a band least",
  subject: LINE,
  options: {
    vary: { describe: 'A parameter and its bounds, NAME=LOW:HIGH; may be repeated', kind: 'required' },
    freq: { describe: 'START:STOP:COUNT, or a list such as 1GHz,2.5e9', kind: 'required' },
    log: LOG,
    z0: Z0,
    'return-loss': { describe: 'Say how far each parameter may be off before this many dB are missed' },
    ...LINE_OPTIONS,
    output: { describe: 'The line file to write, with the new values' },
    format: SUMMARY_FORMAT,
  },
  examples: [
    ['optimise bead.yaml --vary pin=1.5:3 --vary relief=0:1 --freq 1GHz:12GHz:12 -o matched.yaml', 'Match a bead'],
  ],
  async run(args) {
    const format = args.word('format', SUMMARY_FORMATS);
    if (args.all('vary').length === 0) throw new InputError('--vary is needed');
    const [{ optimiseOn }, { NODE }, { returnLoss }, { EditableLine }, { optimisedText }] = await Promise.all([
      import('../api/optimise.js'),
      import('../api/node-platform.js'),
      import('../api/line-library.js'),
      import('../lines/formats/line-file/editable.js'),
      import('../lines/formats/design-results.js'),
    ]);
    const options = {
      ...args.lineOptions,
      vary: within({ key: '--vary' }, () => parameterBounds(args.all('vary'))),
      frequencies: args.required('freq', (text) => frequencyList(text, args.flag('log'))),
      z0: args.read('z0', portImpedances),
      returnLoss: args.read('return-loss', returnLoss),
    };
    const [input, output] = [args.subject ?? '', lineFileOf(args)];
    const original = await args.line();
    // Only now is it known which files are inputs.
    if (output !== undefined) requireWritable(output);
    const result = await optimiseOn(NODE, original, options);
    const line = new EditableLine(result.line).withPaths((path) => movedPath(path, input, output ?? input));
    deliverDesign(args, { ...result, line }, format === 'json' ? undefined : optimisedText(result));
  },
};
