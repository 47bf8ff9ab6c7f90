import type { Derivation } from '../derive/derivation.js';
import { exampleOf } from './example.js';
import { inputsOf } from './graph.js';
import { commentLines, headerOf, lossInWords } from './header.js';
import { interfaceOf, type Argument, type Interface, type Offer } from './interface.js';
import { accuracyOf, type Accuracy } from './lost-digits.js';
import { statementsOf } from './statements.js';
import type { Procedure, Target } from './target.js';
import { c } from './targets/c.js';
import { fortran } from './targets/fortran.js';
import { octave } from './targets/octave.js';
import { python } from './targets/python.js';
import { typescript } from './targets/typescript.js';

const TARGETS = { ts: typescript, c, python, fortran, octave };

export interface EmitSettings {
  readonly target: keyof typeof TARGETS;
  readonly example?: boolean;
  readonly isComplex?: boolean;
  /** What the functions' names start with. */
  readonly name?: string;
  /** The name of the file to be written, with no folder and no extension. */
  readonly stem?: string;
  /** The command that the header records. */
  readonly command: string;
}

export interface Emitted {
  readonly source: string;
  readonly warnings: readonly string[];
}

/** With `_amplitude` after it, a name stays within the 63 characters of Fortran and MATLAB. */
const LONGEST_NAME = 48;

const identifierOf = (text: string): string =>
  text
    .replace(/\W+/g, '_')
    .replace(/^(?![A-Za-z])/, 'line')
    .slice(-LONGEST_NAME)
    .replace(/^[\d_]+/, '');

function procedureOf(
  offer: Offer,
  name: string,
  target: Target,
  isComplex: boolean,
): Procedure & { called: ReadonlySet<string> } {
  const { part, outputs, program, parameters } = offer;
  const argumentOf = (input: { name: string }): Argument => {
    const argument = parameters.find(({ source }) => source === input.name);
    if (!argument) throw new Error(`the code of ${part} reads ${input.name}, which is no argument`);
    return argument;
  };
  const { assignments, results, called } = statementsOf(
    program,
    target,
    (input) =>
      argumentOf(input).length ? target.element(argumentOf(input).name, input.derivative) : argumentOf(input).name,
    isComplex ? (input) => argumentOf(input).isComplex === true : undefined,
  );
  const read = inputsOf(program).map(argumentOf);
  return {
    name: `${name}_${part}`,
    parameters,
    unused: parameters.filter((parameter) => !read.includes(parameter)).map((parameter) => parameter.name),
    assignments,
    results: outputs.map((output, i) => [output, results[i]]),
    isComplex,
    called,
  };
}

/** A derivation's code and its accuracy, which are the same in every language and take most of the time. */
export interface Compiled {
  readonly derivation: Derivation;
  readonly offered: Interface;
  readonly accuracy: Accuracy;
}

export function compiled(derivation: Derivation, isComplex?: boolean): Compiled {
  const offered = interfaceOf(derivation, isComplex);
  return { derivation, offered, accuracy: accuracyOf(derivation, offered.offers) };
}

/** One file that stands alone, in one language. */
export const emit = (derivation: Derivation, settings: EmitSettings): Emitted =>
  printed(compiled(derivation, settings.isComplex), settings);

export function printed(
  { derivation, offered, accuracy }: Compiled,
  settings: Omit<EmitSettings, 'isComplex'>,
): Emitted {
  const target: Target = TARGETS[settings.target];
  const name = identifierOf(settings.name ?? `${derivation.geometry.name}_order${derivation.order}`);
  const procedures = offered.offers.map((offer) => procedureOf(offer, name, target, offered.isComplex));
  const example = settings.example ? exampleOf(derivation, offered, procedures, target) : undefined;
  const called = new Set([...procedures, ...(example ? [example] : [])].flatMap((each) => [...each.called]));

  const objection =
    settings.stem &&
    !example &&
    target.objectionTo?.(settings.stem, [...called, ...procedures.map((each) => each.name)]);
  const stem = objection ? name : settings.stem || name;
  const header = [
    ...headerOf(derivation, offered, procedures, accuracy, settings.command),
    ...(example ? ['', example.description] : []),
    '',
    target.usage({ name, stem }),
  ];
  return {
    source:
      target.file({ name, stem, header: header.flatMap(commentLines), procedures, called, example }).join('\n') + '\n',
    warnings: [
      ...accuracy.losses.map((loss) => `the kernel has lost digits ${lossInWords(loss)}`),
      ...(accuracy.points === 0
        ? ['the kernel was not checked for lost digits: no point was found at which its results have a value']
        : []),
      ...(objection
        ? [`the function cannot be named after the file "${settings.stem}", since ${objection}; save it as ${name}.m`]
        : []),
    ],
  };
}
