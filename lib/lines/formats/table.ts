/** Profiles as spreadsheets and CAD programs save them. */
import { InputError, within, type Place } from '../../input/input-error.js';
import { rounded } from '../numeric/readable.js';
import { isLength, isRadius, type Column, type Numbers, type Table } from '../part/table/reading.js';
import { bodyOf } from './table/body.js';
import { cellOf, numbersOf, type Cell } from './table/cells.js';
import { chooseColumns, type Wanted } from './table/columns.js';
import type { Grid, Row } from './table/grid.js';
import { headingsOf, type Heading } from './table/headings.js';
import { directionOf } from './table/order.js';
import { diameterWarnings, fillingWarnings, statedUnit } from './table/remarks.js';
import { LENGTHS, lengthUnit } from './units.js';

export interface ParsedTable extends Table {
  /** Which columns were used, and as what. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Two columns of `z` cover the same range if their ends agree within this share of it. */
const SAME_RANGE = 1e-3;
/** The most characters of a cell that a message quotes. */
const QUOTED = 40;

const hasOwnUnit = ({ unit }: Heading): boolean => !/^(?:|-|1|rad|rel\w*)$/i.test(unit ?? '');

/** What turns a column into the line file's unit. `usual` is the unit of a heading that gives none. */
function scaleOf(heading: Heading, usual: string, lineUnit: string): number {
  const { name = '', unit = '' } = heading;
  const ratio = (typed: string): number => (LENGTHS.get(lengthUnit(typed)) ?? NaN) / (LENGTHS.get(lineUnit) ?? NaN);
  if (isLength(name)) return ratio(hasOwnUnit(heading) ? unit : usual) / (heading.measure === 'diameter' ? 2 : 1);
  if (name === 'curvature') {
    if (!hasOwnUnit(heading)) return 1 / ratio(usual);
    const [, over, before] = /^(?:1|rad)\s*\/\s*(.+)$|^(.+?)(?:\^?[-−]1|⁻¹)$/.exec(unit) ?? [];
    if (over ?? before) return 1 / ratio(over ?? before);
    throw new InputError(`a curvature is in 1/${unit}, not in ${unit}`);
  }
  const isPlain = name === 'impedance' ? /^(?:ohms?|Ω)$/iu.test(unit) : headingsOf([unit])[0].name === name;
  if (!hasOwnUnit(heading) || isPlain || /^(?:unitless|dimensionless|none)$/i.test(unit)) return 1;
  throw new InputError(`this column is ${name === 'impedance' ? 'in ohms' : 'a plain number'}, not in "${unit}"`);
}

/** CAD gives a plane curve as X, Y and Z, and a `z` that never changes is not the distance if another column can be. */
function withoutLevelZ(headings: readonly Heading[], rows: readonly Row[]): readonly Heading[] {
  const varies = (i: number): boolean => rows.some(({ cells }) => cells[i] !== rows[0].cells[i]);
  if (!headings.some(({ name }, i) => name === 'z' && varies(i))) return headings;
  return headings.map((heading, i) =>
    heading.words === 'z' && heading.name === 'z' && !varies(i) ? { ...heading, name: undefined } : heading,
  );
}

function refuseMixedMarks({ rows, file }: Grid, indices: readonly number[]): void {
  const holding = (mark: string): Row | undefined =>
    rows.find(({ cells }) => indices.some((i) => cells[i]?.includes(mark)));
  const row = holding('.') && holding(',');
  if (!row) return;
  const text = indices.map((i) => row.cells[i]).find((cell) => cell?.includes(','));
  throw new InputError(
    `"${text?.slice(0, QUOTED)}" has a comma, but other numbers have a point; use one decimal mark, and none for thousands`,
    { file, line: row.line },
  );
}

function cellAt({ cells, line }: Row, index: number, place: Place): Cell {
  const cell = cellOf(cells[index] ?? '');
  if (cell) return cell;
  const reason = cells[index] ? `"${cells[index].slice(0, QUOTED)}" is not a number` : 'the cell is empty';
  throw new InputError(reason, { ...place, line });
}

/** Columns that have each their own `z` must start and end together. */
function overOneRange(columns: ReadonlyMap<string, Column>, unit: string): Map<string, Column> {
  const endsOf = ({ z: { values } }: Column): number[] => [values[0], values[values.length - 1]];
  const [[firstName, first]] = columns;
  const ends = endsOf(first);
  const fitted = (name: string, column: Column): Numbers => {
    const own = endsOf(column);
    if (own.every((z, i) => z === ends[i])) return column.z;
    if (own.some((z, i) => Math.abs(z - ends[i]) > SAME_RANGE * (ends[1] - ends[0]))) {
      const [theirs, ours] = [ends, own].map((pair) => `${pair.map((z) => rounded(z, 6)).join(' to ')} ${unit}`);
      throw new InputError(`"${firstName}" runs from z = ${theirs}, but "${name}" from ${ours}; make them agree`);
    }
    const placed = (z: number): number => (z === own[0] ? ends[0] : z === own[1] ? ends[1] : z);
    return { ...column.z, values: column.z.values.map((z) => Math.min(Math.max(placed(z), ends[0]), ends[1])) };
  };
  return new Map([...columns].map(([name, column]) => [name, { ...column, z: fitted(name, column) }]));
}

function roleOf({ name = '', measure = 'radius' }: Heading): string {
  if (name === 'z') return 'the distance';
  if (isRadius(name)) return `the ${name} ${measure}`;
  return name === 'lower' || name === 'upper' ? `the ${name} wall` : `the ${name.replace('_', ' ')}`;
}

/** Reads the columns that are wanted, into `lineUnit`. */
export function parseTable(written: Grid, wanted: Wanted, lineUnit: string): ParsedTable {
  const grid = bodyOf(written);
  const { file, rows } = grid;
  const header = { file, line: grid.header.line };
  const headings = withoutLevelZ(headingsOf(grid.header.cells), rows);
  const choice = within(header, () => chooseColumns(headings, wanted, file));
  const chosen = [...choice.columns.values()];
  const axes = [...new Set(chosen.map(({ z }) => z))];
  const used = [...axes, ...chosen.map(({ index }) => index)];
  const idle = headings.filter((_, i) => !used.includes(i) && rows.some(({ cells }) => cells[i]));
  const stray = idle.find(({ name, words, owner }) => name === 'z' && words.startsWith('z') && !owner);
  if (stray && rows.some(({ cells }) => cells[headings.indexOf(stray)] !== cells[axes[0]])) {
    const example = `z_${wanted.walls[1]}`;
    throw new InputError(`"${stray.text}" is a second z; say which column it serves, as in "${example}"`, header);
  }
  refuseMixedMarks(grid, used);

  const lengths = used.map((i) => headings[i]).filter(({ name = '' }) => isLength(name) || name === 'curvature');
  const stated = lengths.every(hasOwnUnit) ? { warnings: [] } : statedUnit(grid, lineUnit);
  const usual = stated.unit ?? lineUnit;
  const scale = (i: number): number =>
    within({ ...header, key: headings[i].text }, () => scaleOf(headings[i], usual, lineUnit));
  const read = (index: number, z: number): Column => {
    // A wall with its own z may have fewer rows than the other.
    const own = axes.length > 1 ? rows.filter(({ cells }) => cells[index] || cells[z]) : rows;
    if (own.length < 2) throw new InputError('a table needs at least two rows of numbers', header);
    const [along, values] = [z, index].map((i) => own.map((row) => cellAt(row, i, { file, key: headings[i].text })));
    const direction = directionOf(
      along.map(({ value }) => value),
      (row) => ({ file, line: own[row].line }),
    );
    if (direction < 0) for (const cells of [along, values]) cells.reverse();
    return { ...numbersOf(values, scale(index)), z: numbersOf(along, scale(z)) };
  };
  const columns = new Map([...choice.columns].map(([name, { index, z }]) => [name, read(index, z)]));

  const unitOf = (heading: Heading): string => {
    const unit = lengthUnit(hasOwnUnit(heading) ? (heading.unit ?? '') : usual);
    return unit === 'in' ? 'inches' : unit;
  };
  const readAs = (heading: Heading): string =>
    `"${heading.text}" as ${roleOf(heading)}${isLength(heading.name ?? '') ? ` in ${unitOf(heading)}` : ''}`;
  const roles = [
    ...axes.map((z) => readAs(headings[z])),
    ...chosen.map(
      ({ index, z }) => readAs(headings[index]) + (axes.length > 1 ? ` against "${headings[z].text}"` : ''),
    ),
  ];
  // In `z (in), inner, outer` the one unit may be meant for all.
  const bare = stated.unit
    ? undefined
    : lengths.find((heading) => isLength(heading.name ?? '') && !hasOwnUnit(heading));
  const other = bare && lengths.find((heading) => isLength(heading.name ?? '') && unitOf(heading) !== unitOf(bare));
  const mixed = other
    ? `"${other.text}" of ${file} is in ${unitOf(other)}, but "${bare.text}" names no unit and was read in ${unitOf(bare)}; ` +
      'give each heading its unit'
    : [];
  const isFilled = columns.has('permittivity') || wanted.given('permittivity') || wanted.given('layers');
  const unused = idle.map((heading) =>
    heading.text ? `"${heading.text}"` : `column ${headings.indexOf(heading) + 1}`,
  );
  const mayBeDiameters = lengths.some(({ name, measure }) => isRadius(name) && !measure);
  return {
    columns: within(header, () => overOneRange(columns, lineUnit)),
    place: { file },
    notes: [`${file} gives ${roles.join(', ')}${unused.length > 0 ? `; not used: ${unused.join(', ')}` : ''}`],
    warnings: [
      choice.warnings,
      stated.warnings,
      mixed,
      mayBeDiameters ? diameterWarnings(grid) : [],
      isFilled ? [] : fillingWarnings(grid),
    ].flat(),
  };
}
