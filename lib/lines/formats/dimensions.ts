/** The dimensions of a line as a table, one row for each section. */
import { KINDS } from '../../kernel/fit.js';
import { largest, smallest, spaced } from '../numeric/arrays.js';
import { rounded } from '../numeric/readable.js';
import { circuitAt } from '../part/circuit-theory.js';
import { profileOf, type Line, type Section } from '../part/line.js';
import { valueAt, type Profile } from '../part/profile.js';

type Column = readonly [head: string, cell: (section: Section) => string];

const DIGITS = 5;
/** Enough to find how far a smooth wall goes beyond its ends. */
const SAMPLES = 201;
/** A value this small beside the largest is the rounding of a zero, as in `sin(pi)`. */
const NOISE = 1e-12;

/** One value, or those at the two ends, and between them any highest or lowest value that goes beyond both. */
function courseOf(value: (z: number) => number, { length }: Section): string {
  const values = spaced(0, length, SAMPLES).map(value);
  const noise = NOISE * largest(values.map(Math.abs));
  const turns = [smallest(values), largest(values)].map((each) => values.indexOf(each)).sort((i, j) => i - j);
  return [0, ...turns, SAMPLES - 1]
    .map((i) => rounded(Math.abs(values[i]) < noise ? 0 : values[i], DIGITS))
    .filter((text, i, all) => text !== all[i - 1])
    .join(' → ');
}

const along = (profile: Profile, section: Section): string => courseOf((z) => valueAt(profile, z), section);

function wallColumns({ kind, unit, metresPerUnit, sections }: Line): Column[] {
  const own = (head: string, name: string): Column => [head, (section) => along(profileOf(section, name), section)];
  if (!kind)
    return [...sections[0].profiles.keys()].flatMap((name) => (name === 'permittivity' ? [] : [own(name, name)]));
  const walls = KINDS[kind].map((name) =>
    own(name === 'curvature' ? `curvature (1/${unit})` : `${name}${kind === 'coax' ? ' radius' : ''} (${unit})`, name),
  );
  // A file that gives no width describes a strip one metre wide.
  const hasWidth = (section: Section): boolean =>
    along(profileOf(section, 'width'), section) !== rounded(1 / metresPerUnit, DIGITS);
  return kind !== 'coax' && sections.some(hasWidth) ? [...walls, own(`width (${unit})`, 'width')] : walls;
}

function materialColumns({ unit, sections }: Line): Column[] {
  const permittivities = (section: Section): string =>
    section.layers
      .map(({ permittivity, to }) => along(permittivity, section) + (to ? ` up to ${along(to, section)} ${unit}` : ''))
      .join(', then ');
  const tangents = (section: Section): string =>
    section.layers.map(({ lossTangent }) => along(lossTangent, section)).join(', then ');
  const metal = ({ conductivity }: Section): string =>
    conductivity < Infinity ? Number(conductivity.toPrecision(DIGITS)).toExponential() : 'perfect';
  const columns: Column[] = [['permittivity', permittivities]];
  if (sections.some((section) => /[1-9]/.test(tangents(section)))) columns.push(['loss tangent', tangents]);
  if (sections.some(({ conductivity }) => conductivity < Infinity)) columns.push(['conductivity (S/m)', metal]);
  return columns;
}

/** The first `most` sections. The impedance is that of circuit theory. */
export function dimensionsOf(whole: Line, most: number): { head: string[]; rows: string[][] } {
  const line = { ...whole, sections: whole.sections.slice(0, most) };
  const { kind, mode, unit, sections } = line;
  const columns: Column[] = [
    [`from z (${unit})`, ({ start }) => rounded(start, DIGITS)],
    [`length (${unit})`, ({ length }) => rounded(length, DIGITS)],
    ...wallColumns(line),
    ...materialColumns(line),
  ];
  if (kind && mode === 'TEM')
    columns.push(['impedance (ohm)', (section) => courseOf((z) => circuitAt(kind, section, z).ohms, section)]);
  return {
    head: columns.map(([head]) => head),
    rows: sections.map((section) => columns.map(([, cell]) => cell(section))),
  };
}
