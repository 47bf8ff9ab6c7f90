/** The program that `--example` adds, written once in the statements that every target has. */
import { toNumber } from '../../input/rational.js';
import { parse } from '../../input/parser.js';
import { unparse } from '../../input/unparse.js';
import type { Derivation } from '../derive/derivation.js';
import { inputsOf } from './graph.js';
import type { Argument, Interface } from './interface.js';
import { interpret } from './interpret.js';
import { Lowering } from './lowering.js';
import { literal } from './statements.js';
import type { Procedure, SourceFile, Target, Variable } from './target.js';

export const EXAMPLE = { length: 20, steps: 400, points: 5, spacing: 0.05 };

/** Start and end values of each function: walls widen by half, and what may be zero stays small. */
export function exampleValues(derivation: Derivation, { arguments: all }: Interface): Map<Argument, [number, number]> {
  const { section, M } = derivation;
  const program = new Lowering(derivation).exact([section.walls[1].minus(section.walls[0]), M.at(0)]);
  const essential = inputsOf(program).map(({ name }) => name);
  const sized = all.filter(
    ({ source, role }) => (role === 'function' && essential.includes(source)) || role === 'constant',
  );
  const choices = [sized, sized.toReversed()].map(
    (rising) =>
      new Map(
        all.map((argument): [Argument, [number, number]] => {
          const rank = rising.indexOf(argument);
          return [
            argument,
            rank < 0 ? [0, 0.02] : [2 ** (2 * rank) / (rank + 1), (1.5 * 2 ** (2 * rank)) / (rank + 1)],
          ];
        }),
      ),
  );
  const isOpen = (values: Map<Argument, [number, number]>): boolean => {
    const start = (name: string): number => [...values].find(([{ source }]) => source === name)?.[1][0] ?? 1;
    const x = inputsOf(program).map(({ name, derivative }) => (derivative > 0 ? 0 : start(name)));
    return interpret(program)(x).every((value) => value > 0);
  };
  return choices.find(isOpen) ?? choices[0];
}

export function exampleProgram(
  derivation: Derivation,
  offered: Interface,
  procedures: readonly Procedure[],
  target: Target,
): NonNullable<SourceFile['example']> {
  const variables = new Map<string, Variable>();
  const code = (formula: string): string =>
    unparse(parse(formula), {
      power: '',
      special: (expr, write) => {
        if (expr.kind === 'number') return target.number(literal(toNumber(expr.value)));
        if (expr.kind === 'call') return target.call(expr.name, write(expr.args[0]));
        return expr.kind === 'name' && expr.name === 'pi' ? target.pi : undefined;
      },
    });
  const set = (statements: string): string[] =>
    statements.split(';').map((statement) => {
      const [name, formula] = statement.split('=').map((side) => side.trim());
      variables.set(name, { name });
      return target.assign(name, code(formula));
    });
  const [line, slopes] = ['line', 'slopes'].map((part) => procedures[offered.offers.findIndex((o) => o.part === part)]);
  const invoke = (procedure: Procedure): string[] => {
    for (const [name] of procedure.results) variables.set(name, { name });
    return target.invoke(procedure);
  };
  const needed = offered.arguments.filter(({ name }) =>
    [line, slopes].some((procedure) => procedure?.parameters.some((parameter) => parameter.name === name)),
  );
  const values = exampleValues(derivation, offered);
  const { length, steps, points, spacing } = EXAMPLE;
  const dz = length / steps;

  const start: string[] = [];
  const profile: string[] = [];
  for (const argument of needed.filter(({ role }) => role === 'function' || role === 'constant')) {
    const { name, length: count = 0 } = argument;
    const [from, to] = values.get(argument) ?? [1, 1];
    variables.set(name, argument);
    if (count === 0) start.push(...set(`${name} = ${from}`));
    else if (offered.bound.includes(argument)) start.push(target.assign(target.element(name, 0), code(`${from}`)));
    else {
      for (let j = 0; j < count; j++) {
        const size = (((to - from) / 2) * (Math.PI / length) ** j).toPrecision(15);
        const wave = `${j % 4 === 0 || j % 4 === 3 ? '-' : '+'} ${Number(size)}*${j % 2 ? 'sin' : 'cos'}(pi*z/${length})`;
        profile.push(target.assign(target.element(name, j), code(`${j === 0 ? (from + to) / 2 : ''} ${wave}`)));
      }
    }
  }
  const drift = offered.bound.flatMap((argument, i) => {
    const value = target.element(argument.name, 0);
    return needed.includes(argument)
      ? [target.assign(value, `${value} + ${code(`${dz / 2}*${slopes.results[i][0]}`)}`)]
      : [];
  });
  const halfStep = [
    ...(drift.length > 0 ? [...invoke(slopes), ...drift] : []),
    ...set(`z = z + ${dz / 2}`),
    ...profile,
  ];
  const port = (name: string): string[] => [...invoke(line), ...set(`${name} = sqrt(-M*K)`)];

  // The two columns (I1, V1) and (I2, V2) of the transfer matrix, by the exponential midpoint rule.
  const advance = (i: string, v: string): string[] =>
    set(`old = ${i}; ${i} = cosine*old + sine*${v}/M; ${v} = sine*K*old + cosine*${v}`);
  const body = [
    ...set('wavenumber = 0'),
    ...target.repeat('point', points, [
      ...set(
        `wavenumber = wavenumber + ${spacing}; T = -wavenumber*wavenumber; z = 0; I1 = 1; V_1 = 0; I2 = 0; V_2 = 1`,
      ),
      ...start,
      ...profile,
      ...port('near'),
      ...target.repeat('step', steps, [
        ...halfStep,
        ...invoke(line),
        ...set(`rate = sqrt(-K/M); cosine = cos(${dz}*rate); sine = sin(${dz}*rate)/rate`),
        ...advance('I1', 'V_1'),
        ...advance('I2', 'V_2'),
        ...halfStep,
      ]),
      ...port('far'),
      ...set('re = V_2*near + I1*far; im = I2*near*far - V_1; norm = re*re + im*im'),
      ...set('top_re = V_2*near - I1*far; top_im = I2*near*far + V_1; gain = 2*sqrt(near*far)/norm'),
      target.print(
        ['wavenumber', '-(top_re*re + top_im*im)/norm', '(top_re*im - top_im*re)/norm', 'gain*re', '-gain*im'].map(
          code,
        ),
      ),
    ]),
  ];
  return { variables: [...variables.values()], body };
}
