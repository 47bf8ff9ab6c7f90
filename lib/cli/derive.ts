import { DERIVE_FORMATS, FORMS, GAUGES } from '../api/choices.js';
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
    gauge: { describe: 'What the amplitude is (default axis, or mean for the telegrapher form)', words: GAUGES },
    'equations-only': { describe: 'Only the equations along the line, to paste into a paper', kind: 'flag' },
    verify: { describe: 'Put the solution back into the unexpanded equation', kind: 'flag' },
    format: { describe: 'The format', words: DERIVE_FORMATS },
    output: OUTPUT,
  },
  examples: [
    ['derive coax --order 4 -o coax.html', 'The derivation, typeset'],
    ['derive plate --set "a=exp(z)" --equations-only', 'Closed forms for one profile'],
  ],
  async run(args) {
    const format = formatOf(args, DERIVE_FORMATS, 'text');
    const { order = 2, subject = '' } = args;
    const options = {
      order,
      form: args.word('form', FORMS),
      gauge: args.word('gauge', GAUGES),
      set: args.all('set'),
      verify: args.flag('verify'),
    };
    const equationsOnly = args.flag('equations-only');
    const { deriveEquations } = await import('../api/derive.js');
    const { text, certificate } = await withProgress(order, async (onOrder) => {
      const equations = await deriveEquations(subject, { ...options, onOrder });
      return { text: await equations.render(format, { equationsOnly }), certificate: equations.certificate };
    });
    deliver(args, text);
    if (!certificate) return 0;
    const powers = certificate.residuals.map(
      ({ of, power }) => `${of} ${power === null ? 'exact' : `eta^${power.toFixed(2)}`}`,
    );
    const verdict = `the certificate ${certificate.passed ? 'passed' : 'FAILED'}: eta^${certificate.promised} is promised; ${powers.join(', ')}`;
    tell(certificate.passed ? { notes: [verdict], warnings: [] } : { warnings: [verdict] });
    return certificate.passed ? 0 : 1;
  },
};
