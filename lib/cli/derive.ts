import { DERIVE_FORMATS, FORMS, GAUGES } from '../api/choices.js';
import { number } from '../api/readers.js';
import { DERIVATION_OPTIONS, GEOMETRY, OUTPUT, type Command } from './command.js';
import { deliver, formatOf, tell } from './output.js';
import { withProgress } from './progress.js';

export const derive: Command = {
  usage: 'derive <geometry>',
  describe: 'Derive the equations of a geometry, order by order',
  subject: GEOMETRY,
  options: {
    ...DERIVATION_OPTIONS,
    form: { describe: 'The form of the equations (default hierarchy)', words: FORMS },
    amplitudes: { describe: 'How many polynomials across the section, in the coupled form (default 3)' },
    gauge: { describe: 'What the amplitude is (default axis; mean for the telegrapher form or a mode)', words: GAUGES },
    'equations-only': { describe: 'Only the equations along the line, to paste into a paper', kind: 'flag' },
    verify: { describe: 'Put the solution back into the unexpanded equation', kind: 'flag' },
    format: { describe: 'The format', words: DERIVE_FORMATS },
    output: OUTPUT,
  },
  examples: [
    ['derive coax --order 4 -o coax.html', 'The derivation, typeset'],
    ['derive plate --set "a=exp(z)" --equations-only', 'Closed forms for one profile'],
    ['derive coax --form coupled --amplitudes 3', 'The unexpanded equations of three amplitudes'],
  ],
  async run(args) {
    const format = formatOf(args, DERIVE_FORMATS, 'text');
    const { order, subject = '' } = args;
    const options = {
      order,
      form: args.word('form', FORMS),
      amplitudes: args.read('amplitudes', number()),
      gauge: args.word('gauge', GAUGES),
      set: args.all('set'),
      verify: args.flag('verify'),
    };
    const equationsOnly = args.flag('equations-only');
    const { equationsOf } = await import('../api/equations.js');
    const { text, equations } = await withProgress(order ?? 2, async (onOrder) => {
      const derived = await equationsOf(subject, { ...options, onOrder });
      return { text: await derived.render(format, { equationsOnly }), equations: derived };
    });
    deliver(args, text);
    tell(equations);
    const certificate = equations.form === 'coupled' ? undefined : equations.certificate;
    if (!certificate) return 0;
    const powers = certificate.residuals.map(
      ({ of, power }) => `${of} ${power === null ? 'exact' : `eta^${power.toFixed(2)}`}`,
    );
    const verdict = `the certificate ${certificate.passed ? 'passed' : 'FAILED'}: eta^${certificate.promised} is promised; ${powers.join(', ')}`;
    tell(certificate.passed ? { notes: [verdict], warnings: [] } : { warnings: [verdict] });
    return certificate.passed ? 0 : 1;
  },
};
