/** The program that `--example` adds, written once in the statements that every target has. */
import type { Expr } from '../../input/expression.js';
import { parse } from '../../input/parser.js';
import { toNumber } from '../../input/rational.js';
import type { Derivation } from '../derive/derivation.js';
import { atom, Writer, type Code } from './code.js';
import { exampleLine, type ExampleLine } from './example-line.js';
import type { Interface } from './interface.js';
import type { Example, Procedure, Target, Variable } from './target.js';

/** The taper's steps, and the count and spacing of the values of omega/c or of T. */
const [STEPS, POINTS, SPACING] = [400, 5, 0.05];

/** The frequencies start this many times above the cutoff, clear of the sharp reflections there. */
const ABOVE_CUTOFF = 1.2;

/** Turns assignments written as formulas into statements. In a formula, `j` is the imaginary unit. */
class Script {
  readonly variables = new Map<string, Variable>();
  readonly writer: Writer;

  constructor(private readonly target: Target) {
    this.writer = new Writer(target);
  }

  declare(variable: Variable): void {
    if (!this.variables.has(variable.name)) this.variables.set(variable.name, variable);
  }

  code(expr: Expr): Code {
    const { writer, target } = this;
    if (expr.kind === 'number') return writer.number(toNumber(expr.value));
    if (expr.kind === 'name') {
      if (expr.name === 'j') return atom(target.imaginaryUnit, true);
      return atom(expr.name === 'pi' ? target.pi : expr.name, this.variables.get(expr.name)?.isComplex);
    }
    if (expr.kind === 'sum')
      return expr.args
        .slice(1)
        .reduce(
          (total, term) =>
            term.kind === 'negative'
              ? writer.minus(total, this.code(term.args[0]))
              : writer.plus(total, this.code(term)),
          this.code(expr.args[0]),
        );
    const args = expr.args.map((arg) => this.code(arg));
    if (expr.kind === 'call') return writer.call(expr.name, args);
    if (expr.kind === 'negative') return writer.negated(args[0]);
    return args.reduce((a, b) => (expr.kind === 'quotient' ? writer.over(a, b) : writer.times(a, b)));
  }

  text(formula: string): string {
    return this.code(parse(formula)).text;
  }

  /** A variable that is not yet declared takes the type of its first value. */
  set(assignments: string): string[] {
    return assignments.split(';').map((assignment) => {
      const [name, formula] = assignment.split('=').map((side) => side.trim());
      const { text, isComplex } = this.code(parse(formula));
      this.declare({ name, isComplex });
      return this.target.assign(name, text);
    });
  }

  invoke(procedure: Procedure): string[] {
    for (const [name] of procedure.results) this.declare({ name, isComplex: procedure.isComplex });
    return this.target.invoke(procedure);
  }
}

/** The statements that give the arguments their values at the start, at any `z`, and half a step further on. */
function profileOf(
  script: Script,
  target: Target,
  offered: Interface,
  procedures: readonly Procedure[],
  { tapers, length: total }: ExampleLine,
): Record<'start' | 'profile' | 'drift', string[]> {
  const [line, slopes] = ['line', 'slopes'].map(
    (part) => procedures[offered.offers.findIndex((each) => each.part === part)],
  );
  const needed = [...tapers].filter(([argument]) => [line, slopes].some((each) => each?.parameters.includes(argument)));
  const [start, profile, drift]: string[][] = [[], [], []];
  for (const [argument, { from, to, phase }] of needed) {
    const { name, length = 0 } = argument;
    const valued = (formula: string): string =>
      script.text(phase ? `(${formula})*(${phase[0]} + ${phase[1]}*j)` : formula);
    script.declare(argument);
    if (length === 0) start.push(target.assign(name, valued(`${from}`)));
    else if (offered.bound.includes(argument)) {
      const value = target.element(name, 0);
      const slope = slopes.results[offered.bound.indexOf(argument)][0];
      script.declare({ name: slope, isComplex: slopes.isComplex });
      start.push(target.assign(value, valued(`${from}`)));
      drift.push(
        target.assign(
          value,
          `${value} + ${script.text(`${total / STEPS / 2}*${slopes.isComplex ? `real(${slope})` : slope}`)}`,
        ),
      );
    } else {
      for (let n = 0; n < length; n++) {
        const size = Number((((to - from) / 2) * (Math.PI / total) ** n).toPrecision(15));
        const wave = `${n % 4 === 0 || n % 4 === 3 ? '-' : '+'} ${size}*${n % 2 ? 'sin' : 'cos'}(pi*z/${total})`;
        profile.push(target.assign(target.element(name, n), valued(`${n === 0 ? (from + to) / 2 : ''} ${wave}`)));
      }
    }
  }
  return { start, profile, drift: drift.length > 0 ? [...script.invoke(slopes), ...drift] : [] };
}

/** Leaves the real and imaginary parts of S11 and S21, from the transfer matrix and the impedances `near` and `far`. */
function scattering(script: Script, isComplex: boolean, sign: string): [statements: string[], printed: string[]] {
  const parts = script.set(
    're = V_2*near + I1*far; im = I2*near*far - V_1; top_re = V_2*near - I1*far; top_im = I2*near*far + V_1',
  );
  if (isComplex) {
    const waves = script.set(`S11 = ${sign}(top_re + j*top_im)/(re + j*im); S21 = 2*sqrt(near*far)/(re + j*im)`);
    return [
      [...parts, ...waves],
      ['real(S11)', 'imag(S11)', 'real(S21)', 'imag(S21)'],
    ];
  }
  return [
    [...parts, ...script.set('norm = re*re + im*im; gain = 2*sqrt(near*far)/norm')],
    [`${sign}(top_re*re + top_im*im)/norm`, `${sign}(top_im*re - top_re*im)/norm`, 'gain*re', '-gain*im'],
  ];
}

function descriptionOf({ tapers, length, cutoff }: ExampleLine, { bound }: Interface, isMode: boolean): string {
  const read = [...tapers].filter(([{ isIgnored }]) => !isIgnored);
  const values = read.map(([argument, { from, to, phase }]) => {
    const size = !argument.length
      ? `= ${from}`
      : bound.includes(argument)
        ? `starting at ${from}`
        : `from ${from} to ${to}`;
    return `${argument.source} ${size}${phase ? ` times ${phase[0]}${phase[1] < 0 ? '' : '+'}${phase[1]}j` : ''}`;
  });
  const printed =
    cutoff === undefined
      ? 'T, then I and V at the far end for I = 1 and V = 0 at the near end, and then for I = 0 and V = 1'
      : `omega/c, then the real and imaginary parts of S11 and S21${isMode ? ' for h' : ''}`;
  return `The example is a raised-cosine taper of length ${length}, with ${values.join(', ')}. It prints ${printed}. It adds no terms for the joints at the two ends.`;
}

export function exampleOf(
  derivation: Derivation,
  offered: Interface,
  procedures: readonly Procedure[],
  target: Target,
): Example & { description: string; called: ReadonlySet<string> } {
  const { isComplex } = offered;
  const [script, taper] = [new Script(target), exampleLine(derivation, offered)];
  const hasWaves = taper.cutoff !== undefined;
  const isMode = derivation.geometry.mode > 0;
  const columns = ['I1', 'V_1', 'I2', 'V_2'];
  for (const name of ['T', ...columns]) script.declare({ name, isComplex });
  const line = script.invoke(procedures[0]);
  const { start, profile, drift } = profileOf(script, target, offered, procedures, taper);
  const dz = taper.length / STEPS;
  const halfStep = [...drift, ...script.set(`z = z + ${dz / 2}`), ...profile];
  const port = (name: string): string[] => (hasWaves ? [...line, ...script.set(`${name} = sqrt(-M*K)`)] : []);

  // The two columns (I1, V1) and (I2, V2) of the transfer matrix, by the exponential midpoint rule. The series of
  // cosh and sinh serve for either sign of K/M.
  const step = (): string[] => [
    ...script.set(`square = ${dz}*${dz}*K/M; even = 1 + square/2*(1 + square/12*(1 + square/30*(1 + square/56)))`),
    ...script.set(`odd = ${dz}*(1 + square/6*(1 + square/20*(1 + square/42*(1 + square/72))))`),
    ...[0, 2].flatMap((n) => {
      const [i, v] = columns.slice(n);
      return script.set(`old = ${i}; ${i} = even*old + odd*${v}/M; ${v} = odd*K*old + even*${v}`);
    }),
  ];
  const swept = hasWaves ? 'wavenumber' : 'rate';
  const first = script.set(`${swept} = ${Number((ABOVE_CUTOFF * (taper.cutoff ?? 0)).toPrecision(2))}`);
  const sweep = [
    ...script.set(`${swept} = ${swept} + ${SPACING}; T = ${hasWaves ? '-wavenumber*wavenumber' : 'rate'}`),
    ...script.set('z = 0; I1 = 1; V_1 = 0; I2 = 0; V_2 = 1'),
    ...start,
    ...profile,
    ...port('near'),
    ...target.repeat('step', STEPS, [...halfStep, ...line, ...step(), ...halfStep]),
    ...port('far'),
  ];
  // A is a current, whose reflection has the opposite sign to the voltage's. A mode's is that of h itself.
  const [closing, printed] = hasWaves
    ? scattering(script, isComplex, isMode ? '' : '-')
    : [[], columns.flatMap((name) => (isComplex ? [`real(${name})`, `imag(${name})`] : [name]))];
  const print = target.print([swept, ...printed].map((formula) => script.text(formula)));
  return {
    body: [...first, ...target.repeat('point', POINTS, [...sweep, ...closing, print])],
    variables: [...script.variables.values()],
    description: descriptionOf(taper, offered, isMode),
    called: script.writer.called,
  };
}
