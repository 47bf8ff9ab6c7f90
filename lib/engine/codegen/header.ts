/** The comment at the top of an emitted file. */
import { unparse } from '../../input/unparse.js';
import { wrap } from '../../input/wrap.js';
import { formulaOf } from '../algebra/to-tree.js';
import type { Derivation } from '../derive/derivation.js';
import type { Geometry } from '../derive/geometry.js';
import type { Argument, Interface } from './interface.js';
import { ENOUGH_DIGITS, type Accuracy, type Loss } from './lost-digits.js';
import { materialNames } from './materials.js';
import { namesOf, type Procedure } from './target.js';

const WIDTH = 110;

/**
 * Users' text, safe in a comment of any target: printable ASCII, with nothing that ends or opens a comment, joins two
 * lines, makes a trigraph, or declares an encoding to Python. Fortran limits a line, so a long word is cut.
 */
export function commentLines(paragraph: string): string[] {
  const safe = paragraph
    .replace(/[^ -~]/g, '?')
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')
    .replace(/coding(?=[:=])|@(?=ts-)/g, '$& ')
    .replaceAll('\\', '/ ');
  const margin = /^ */.exec(safe)?.[0] ?? '';
  const words = safe.match(new RegExp(`\\S{1,${WIDTH}}`, 'g')) ?? [''];
  return wrap(words, WIDTH, margin, margin && `${margin}  `).map((line) => line.replace(/^[{}/]/, ' $&'));
}

function meaningOf({ source, role, length = 1, isComplex, isIgnored }: Argument, { walls, time }: Geometry): string {
  const derivatives = length > 2 ? `first ${length - 1} derivatives` : 'first derivative';
  const meanings = {
    function: length > 1 ? `${source} and its ${derivatives}` : `${source} alone`,
    constant: `the constant ${source}`,
    along: `the coordinate ${source} along the line`,
    across: `the coordinate ${source} across the line, from ${walls.map(({ expr }) => unparse(expr)).join(' to ')}`,
    T: time === 'wave' ? '-(omega/c)^2, in 1/length^2' : 'd/dt over the diffusivity, in 1/length^2: p/D under exp(p t)',
  };
  return meanings[role] + (isComplex ? '; complex' : '') + (isIgnored ? `; ignored, since ${source} is set` : '');
}

/** The keys of the geometry that make its equation other than the plain wave equation in one medium. */
function physicsOf({ interfaces, layers, weight, leak, zero, mode }: Geometry): string[] {
  const listed = (key: string, formulas: readonly Geometry['weight'][], plain: string): string[] => {
    const texts = formulas.map((formula) => (formula ? unparse(formula.expr) : plain));
    return texts.some((text) => text !== plain) ? [`  ${key}: ${texts.join(', ')}`] : [];
  };
  const zeroWalls = ['lower', 'upper'].filter((_, side) => zero[side]);
  return [
    ...listed('walls between layers', interfaces, ''),
    ...listed(
      'permittivity',
      layers.map(({ permittivity }) => permittivity),
      '1',
    ),
    ...listed(
      'permeability',
      layers.map(({ permeability }) => permeability),
      '1',
    ),
    ...listed(
      'potential',
      layers.map(({ potential }) => potential),
      '0',
    ),
    ...listed('weight', [weight], '1'),
    ...listed('leak of the lower and the upper wall, with (1/eps) dh/dn = -leak h', leak, '0'),
    ...(zeroWalls.length > 0 ? [`  walls on which h is zero: ${zeroWalls.join(', ')}`] : []),
    ...(mode > 0 ? [`  mode: ${mode}`] : []),
  ];
}

function unitsOf({ field, symmetry, mirror, mode, time, weight, leak }: Geometry, isComplex: boolean): string {
  const units =
    'Units: eta is 1, and all lengths are in any one unit. Angles are in radians, and permittivity is relative.';
  if (mode > 0) return `${units} A is the projection of h on the mode's leading shape.`;
  if (field === 'scalar' || time === 'diffusion') return `${units} h is the scalar field.`;
  const isAxial = symmetry === 'axial';
  const current = weight ? '' : `, and the current is I times ${isAxial ? '2 pi' : 'the width'}`;
  return [
    units,
    `h is ${isAxial ? 'rho H_phi' : 'H_y'}${weight ? ', scaled as the weight implies' : ''}.`,
    `Under exp(+j omega t), the voltage is -${mirror ? '2 ' : ''}V/(j omega eps_0)${current}.`,
    ...(leak.some(Boolean) ? ['A metal of surface impedance Zs has the leak j omega eps_0 Zs.'] : []),
    ...(isComplex ? ['A loss tangent makes eps into eps (1 - j tan).'] : []),
  ].join(' ');
}

export const lossInWords = ({ where, outputs, digits }: Loss): string =>
  `where ${where}: ${outputs.join(', ')} kept ${digits === 0 ? 'no right digit' : `as few as ${digits} of 16`}`;

function accuracyLines({ points, losses }: Accuracy): string[] {
  if (points === 0) return ['Accuracy: not checked, since no point was found at which the results have a value.'];
  const held = `Accuracy: held against exact values at ${points} real points, with values near 1 and then each in turn at an extreme.`;
  if (losses.length === 0) return [`${held} Every result kept ${ENOUGH_DIGITS} digits or more.`];
  return [`${held} WARNING: there are lost digits`, ...losses.map((loss) => `  ${lossInWords(loss)}`)];
}

export function headerOf(
  derivation: Derivation,
  offered: Interface,
  procedures: readonly Procedure[],
  accuracy: Accuracy,
  command: string,
): string[] {
  const { geometry, order, gauge, special } = derivation;
  const hasMaterial = Object.values(materialNames(derivation)).flat().length > 0;
  const layer = geometry.layers.length > 1 ? ', in the layer that holds s' : '';
  const purposes = {
    line: "the line equation (M A')' = K A; with I = A and V = M A', that is I' = V/M and V' = K I",
    amplitude: "the same equation as A'' = P A' + Q A",
    field: `the field h = alpha A + beta A', and its flux along the line, phi A + chi A'${layer}`,
    slopes: 'the derivatives of the functions that the geometry does not leave free',
  };
  return [
    `The geometry "${geometry.name}" through order ${order} in eta, in the ${gauge} gauge. Made by:`,
    `  ${command}`,
    ...(geometry.title ? ['', `Title: ${geometry.title}`] : []),
    '',
    `The map is x = ${unparse(geometry.map.x.expr)}, z = ${unparse(geometry.map.z.expr)}. A prime is d/d${geometry.along}.`,
    ...physicsOf(geometry),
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
    offered.isComplex ? 'The results are complex. Arguments:' : 'Arguments:',
    ...offered.arguments.map((argument) => `  ${argument.name}: ${meaningOf(argument, geometry)}`),
    ...(!offered.isComplex && hasMaterial ? ['All are real. For lossy materials, emit with --complex.'] : []),
    '',
    unitsOf(geometry, offered.isComplex),
    '',
    ...accuracyLines(accuracy),
  ];
}
