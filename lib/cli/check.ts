import { CHECK_FORMATS, GAUGES } from '../api/choices.js';
import { DERIVATION_OPTIONS, GEOMETRY, OUTPUT, type Command } from './command.js';
import { deliver, formatOf, tell } from './output.js';

export const check: Command = {
  usage: 'check [claims]',
  describe: "Check the thesis's equations, or those in a claims file or a LaTeX paper",
  subject: 'A claims file or a LaTeX file; without one, the thesis is checked',
  options: {
    geometry: { describe: GEOMETRY },
    gauge: { describe: 'What the amplitude is (default axis)', words: GAUGES },
    set: DERIVATION_OPTIONS.set,
    assume: { describe: 'An inequality that narrows the domain, such as "b < 2*a"; may be repeated' },
    id: { describe: 'Only this claim, in full; may be repeated' },
    all: { describe: 'In text, show every claim in full', kind: 'flag' },
    format: { describe: 'The format', words: CHECK_FORMATS },
    output: OUTPUT,
  },
  examples: [
    ['check --id 6.40', 'One equation of the thesis'],
    ['check claims.yaml', 'Your own; the status is 1 if one differs'],
    ['check paper.tex --geometry coax', 'Each displayed equation of a paper'],
  ],
  async run(args) {
    const format = formatOf(args, CHECK_FORMATS, 'text');
    const { checkClaims } = await import('../api/check.js');
    const verdicts = checkClaims(args.subject, {
      ids: args.all('id'),
      geometry: args.text('geometry'),
      gauge: args.word('gauge', GAUGES),
      set: args.all('set'),
      assume: args.all('assume'),
    });
    deliver(args, await verdicts.render(format, { all: args.flag('all') || undefined }));
    tell(verdicts);
    return Number(args.subject !== undefined && !verdicts.passed);
  },
};
