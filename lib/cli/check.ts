import { CHECK_FORMATS } from '../api/choices.js';
import { OUTPUT, type Command } from './command.js';
import { deliver, formatOf, tell } from './output.js';

export const check: Command = {
  usage: 'check [claims]',
  describe: "Check the thesis's equations, or those in a claims file",
  subject: 'A claims file; without one, the thesis is checked',
  options: {
    id: { describe: 'Only this claim, in full; may be repeated' },
    all: { describe: 'In text, show every claim in full', kind: 'flag' },
    format: { describe: 'The format', words: CHECK_FORMATS },
    output: OUTPUT,
  },
  examples: [
    ['check --id 6.40', 'One equation of the thesis'],
    ['check claims.yaml', 'Your own; the status is 1 if one differs'],
  ],
  async run(args) {
    const format = formatOf(args, CHECK_FORMATS, 'text');
    const { checkClaims } = await import('../api/check.js');
    const verdicts = checkClaims(args.subject, { ids: args.all('id') });
    deliver(args, await verdicts.render(format, { all: args.flag('all') || undefined }));
    tell(verdicts);
    return Number(args.subject !== undefined && verdicts.counts.differs > 0);
  },
};
