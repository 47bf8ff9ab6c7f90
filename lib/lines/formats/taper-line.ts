/** A designed taper as a line file, and as a table of its dimensions. */
import { Document, isMap, visit } from 'yaml';
import type { Design, Target } from '../analysis/design/taper.js';
import { spaced } from '../numeric/arrays.js';
import { hertz, rounded } from '../numeric/readable.js';
import { circuitAt } from '../part/circuit-theory.js';
import { lengthOf, profileOf, type Line } from '../part/line.js';
import { valueAt } from '../part/profile.js';
import { FORMULA_SLACK } from '../part/steps.js';
import { LENGTHS } from './units.js';

/** The wall that keeps its size, in metres, and the unit of the file. */
export interface FixedWall {
  readonly wall: 'inner' | 'outer';
  readonly radius: number;
  readonly unit: string;
}

type SectionText = { readonly length: number | string; readonly impedance: number | string };

/** Of the length, and of the numbers in the formula for the impedance. */
const [LENGTH_DIGITS, FORMULA_DIGITS] = [5, 10];
/** The stub of uniform line that carries a port's impedance is about this share of the taper's length. */
const STUB = 2e-3;
/** A step below this could be read as the rounding of a formula, so it gets a uniform section on both sides. */
const SLIGHT_STEP = 2 * FORMULA_SLACK;

const short = (value: number, digits = FORMULA_DIGITS): number => Number(value.toPrecision(digits));

function klopfensteinSections({ from, to }: Target, { ripple, coefficients }: Design, stub: number): SectionText[] {
  const terms = coefficients.map((c, m) => `${short(c)}*(2*z/L - 1)${m > 0 ? `^${2 * m + 1}` : ''}`);
  const impedance = `${short(Math.sqrt(from * to))}*exp(${terms.join(' + ').replaceAll('+ -', '- ')})`;
  const step = Math.exp(Math.sign(to - from) * ripple);
  const [near, far] = ripple < SLIGHT_STEP ? [[short(from * step)], [short(to / step)]] : [[], []];
  const uniform = (ohms: number): SectionText => ({ length: stub, impedance: ohms });
  return [...[from, ...near].map(uniform), { length: 'L', impedance }, ...[...far, to].map(uniform)];
}

function sectionsOf(target: Target, design: Design, stub: number): SectionText[] {
  const { shape, from, to } = target;
  if (design.length === 0) return [from, to].map((impedance) => ({ length: stub, impedance }));
  if (shape === 'klopfenstein') return klopfensteinSections(target, design, stub);
  if (shape === 'exponential') return [{ length: 'L', impedance: `${from}*(${to}/${from})^(z/L)` }];
  return [
    { length: 'L/2', impedance: `${from}*(${to}/${from})^(2*(z/L)^2)` },
    { length: 'L/2', impedance: `${to}*(${from}/${to})^(2*(1/2 - z/L)^2)` },
  ];
}

/** The keys of the line file. */
export function taperKeys(target: Target, design: Design, { wall, radius, unit }: FixedWall): object {
  const { shape, from, to, limit, fmin, permittivity } = target;
  const inUnit = (metres: number, digits?: number): number => short(metres / (LENGTHS.get(unit) ?? NaN), digits);
  const isStep = design.length === 0;
  const name = isStep ? 'Step' : `${shape[0].toUpperCase()}${shape.slice(1)} taper`;
  return {
    title: `${name} from ${from} to ${to} ohm, ${rounded(-20 * Math.log10(limit), 4)} dB above ${hertz(fmin)}`,
    kind: 'coax',
    unit,
    parameters: { ...(!isStep && { L: inUnit(design.length, LENGTH_DIGITS) }), radius: inUnit(radius) },
    [wall]: 'radius',
    ...(permittivity !== 1 && { permittivity }),
    sections: sectionsOf(target, design, inUnit(isStep ? radius : STUB * design.length, 1)),
  };
}

export function taperYaml(keys: object): string {
  const document = new Document(keys);
  visit(document, {
    Seq(_, { items }) {
      for (const item of items) if (isMap(item)) item.flow = typeof item.get('impedance') === 'number';
    },
  });
  return document.toString();
}

/** A table has about this many rows, and its lengths this many digits of the smallest radius. */
const [ROWS, TABLE_DIGITS] = [200, 6];

/** The radii along a coax. Two rows at one `z` are a step. */
export function dimensionsCsv(line: Line): string {
  const { unit, sections } = line;
  const rows = sections.flatMap((section) => {
    const radii = ['inner', 'outer'].map((wall) => profileOf(section, wall));
    const count = radii.every(({ isConstant }) => isConstant)
      ? 1
      : Math.round((ROWS * section.length) / lengthOf(line) / 10) * 10;
    return spaced(0, section.length, count + 1).map((z) =>
      [
        short(section.start + z),
        ...radii.map((radius) => short(valueAt(radius, z), TABLE_DIGITS)),
        short(circuitAt('coax', section, z).ohms, TABLE_DIGITS),
      ].join(),
    );
  });
  const head = `z (${unit}),inner (${unit}),outer (${unit}),impedance (ohm)`;
  return [head, ...rows.filter((row, i) => row !== rows[i - 1])].join('\n') + '\n';
}
