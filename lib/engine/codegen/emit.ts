import { formulaOf } from '../algebra/to-tree.js';
import { unparse } from '../../input/unparse.js';
import type { Derivation } from '../derive/derivation.js';
import { EXAMPLE, exampleProgram, exampleValues } from './example.js';
import { interfaceOf, type Argument, type Interface } from './interface.js';
import { statementsOf } from './statements.js';
import { namesOf, type Procedure, type Target } from './target.js';
import { c } from './targets/c.js';
import { fortran } from './targets/fortran.js';
import { octave } from './targets/octave.js';
import { python } from './targets/python.js';
import { typescript } from './targets/typescript.js';

const TARGETS = { ts: typescript, c, python, fortran, octave };

export interface EmitSettings {
  readonly target: keyof typeof TARGETS;
  readonly example?: boolean;
  /** What the functions' names start with. */
  readonly name?: string;
  /** The command that the header records. */
  readonly command: string;
}

const WIDTH = 110;

/**
 * Users' text, safe in a comment of any target: printable ASCII, with nothing that ends or opens a comment, joins two
 * lines, makes a trigraph, or declares an encoding to Python.
 */
function commentLines(paragraph: string): string[] {
  const safe = paragraph
    .replace(/[^ -~]/g, '?')
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')
    .replace(/coding(?=[:=])|@(?=ts-)/g, '$& ')
    .replaceAll('\\', '/ ');
  const margin = /^ */.exec(safe)?.[0] ?? '';
  const lines = safe.trim().match(new RegExp(`\\S.{0,${WIDTH - 1}}(?= |$)|\\S{${WIDTH}}`, 'g')) ?? [''];
  return lines.map((line, i) => (i > 0 && margin ? `${margin}  ` : margin) + line.replace(/^[{}/]/, ' $&'));
}

function describe({ name, source, role, length = 1 }: Argument, { geometry }: Derivation): string {
  const meanings = {
    function: `${source}${length > 1 ? ` and its first ${length - 1} derivative${length > 2 ? 's' : ''}` : ' alone'}`,
    constant: `the constant ${source}`,
    along: `the coordinate ${source} along the line`,
    across: `the coordinate ${source} across the line, from ${geometry.walls.map(({ expr }) => unparse(expr)).join(' to ')}`,
    T: '-(omega/c)^2, in 1/length^2',
  };
  return `  ${name}: ${meanings[role]}`;
}

function header(
  derivation: Derivation,
  offered: Interface,
  procedures: readonly Procedure[],
  settings: EmitSettings,
): string[] {
  const { geometry, order, gauge, special } = derivation;
  const purposes = {
    line: "the line equation (M A')' = K A; with I = A and V = M A', that is I' = V/M and V' = K I",
    amplitude: "the same equation as A'' = P A' + Q A",
    field: "the field h = alpha A + beta A', and its flux along the line, phi A + chi A'",
    slopes: 'the derivatives of the functions that the geometry does not leave free',
  };
  const field = geometry.field === 'scalar' ? 'the scalar field' : geometry.symmetry === 'axial' ? 'rho H_phi' : 'H_y';
  const volts = `the voltage is -${geometry.mirror ? '2 ' : ''}V/(j omega eps_0), and the current is I times ${geometry.symmetry === 'axial' ? '2 pi' : 'the width'}`;
  const paragraphs = [
    `The geometry "${geometry.name}" through order ${order} in eta, in the ${gauge} gauge. Made by:`,
    `  ${settings.command}`,
    ...(geometry.title ? ['', `Title: ${geometry.title}`] : []),
    '',
    `The map is x = ${unparse(geometry.map.x.expr)}, z = ${unparse(geometry.map.z.expr)}. A prime is d/d${geometry.along}.`,
    ...special.settings.map(({ target, value }) => `Special case: ${target.key} = ${formulaOf(value)}.`),
    '',
    ...procedures.flatMap((procedure, i) => {
      const { inputs, outputs } = namesOf(procedure);
      return [
        `${outputs.join(', ')} = ${procedure.name}(${inputs.join(', ')})`,
        `  ${purposes[offered.offers[i].part]}`,
      ];
    }),
    '',
    'Arguments:',
    ...offered.arguments.map((argument) => describe(argument, derivation)),
    '',
    `Units: eta is 1, and all lengths are in any one unit. Angles are in radians, and permittivity is relative. ` +
      `h is ${field}.${geometry.field === 'maxwell' ? ` Under exp(+j omega t), ${volts}.` : ''}`,
  ];
  if (!settings.example) return paragraphs;
  const tapers = [...exampleValues(derivation, offered)]
    .filter(([{ role }]) => role === 'function' || role === 'constant')
    .map(([argument, [from, to]]) =>
      argument.length && !offered.bound.includes(argument)
        ? `${argument.source} from ${from} to ${to}`
        : `${argument.source} starting at ${from}`,
    );
  return [
    ...paragraphs,
    '',
    `The example is a raised-cosine taper of length ${EXAMPLE.length}, with ${tapers.join(', ')}. It prints omega/c, then ` +
      'the real and imaginary parts of S11 and S21. It adds no terms for the joints at the two ends.',
  ];
}

/** One file that stands alone, in one language. */
export function emit(derivation: Derivation, settings: EmitSettings): string {
  const target: Target = TARGETS[settings.target];
  const wanted = settings.name ?? `${derivation.geometry.name}_order${derivation.order}`;
  const name = wanted
    .replace(/\W+/g, '_')
    .replace(/^(?![A-Za-z])/, 'line')
    .slice(-48)
    .replace(/^[\d_]+/, '');
  const offered = interfaceOf(derivation);
  const procedures = offered.offers.map(({ part, outputs, program, parameters }): Procedure => {
    const { assignments, results } = statementsOf(program, target, ({ name: source, derivative }) => {
      const argument = parameters.find((parameter) => parameter.source === source);
      return argument?.length ? target.element(argument.name, derivative) : (argument?.name ?? source);
    });
    return {
      name: `${name}_${part}`,
      parameters,
      assignments,
      results: outputs.map((output, i) => [output, results[i]]),
    };
  });
  const nodes = offered.offers.flatMap(({ program }) => program.nodes);
  const lines = target.file({
    name,
    header: [...header(derivation, offered, procedures, settings), '', target.usage(name)].flatMap(commentLines),
    procedures,
    called: new Set(nodes.map((node) => (node.op === 'call' ? node.name : node.op))),
    example: settings.example ? exampleProgram(derivation, offered, procedures, target) : undefined,
  });
  return lines.join('\n') + '\n';
}
