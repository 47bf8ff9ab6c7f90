/** Profiles as spreadsheets and CAD programs save them. */
import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { InputError, unknown, within } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import { plainName } from '../../input/tokens.js';
import { largest, smallest } from '../numeric/arrays.js';
import type { Table } from '../part/table/fit.js';
import { LENGTHS, lengthUnit } from './units.js';

const DELIMITERS = ['\t', ';', ',', '|', ' '];

/** How far down a header is looked for. */
const PREAMBLE = 200;

/** A spreadsheet's error, such as `#N/A` or `####`, is a bad cell and not a comment. */
const COMMENT = /^\s*(?:[%!]|#(?![A-Z\d/#]+[!?]?\s*[,;\t|]\s*[-+.\d#]))/;

interface Heading {
  readonly name: string;
  readonly unit?: string;
}

/** `Inner radius (mm)`, `inner [mm]`, `inner/mm` and `inner_mm` are all the column `inner`. */
function headingOf(cell: string): Heading {
  const text = cell.replace(/^[#%!]\s*/, '').trim();
  const [, name, unit] =
    /^(.*?)\s*[([]\s*(.*?)\s*[)\]]$/.exec(text) ??
    /^(.*?)(?:\s*\/\s*|,\s*|\s+in\s+|[_\s]+)((?:1\/)?(?:[cmuµμ]?m|in|inch|mils?))$/i.exec(text) ??
    [];
  return { name: plainName((name ?? text).replace(/[\s_](?:radius|wall|height)$/i, '')), unit };
}

function split(text: string, delimiter: string, firstLine: number): { record: string[]; line: number }[] {
  const options = { delimiter, relax_column_count: true, relax_quotes: true, trim: delimiter !== '\t', info: true };
  const spaced =
    delimiter === ' '
      ? text
          .replace(/^ +| +$/gm, '')
          .replace(/ +(?=[([])/g, '')
          .replace(/[ \t]+/g, ' ')
      : text;
  const rows = parse(spaced, options) as unknown as { record: string[]; info: { lines: number } }[];
  return rows.map(({ record, info }) => ({
    record: record.map((cell) => cell.trim()),
    line: firstLine + info.lines - 1,
  }));
}

/** The first line that, under some delimiter, names `z` beside another column. */
function findHeader(lines: readonly string[], file: string): { index: number; delimiter: string; headings: Heading[] } {
  let found: ReturnType<typeof findHeader> | undefined;
  for (const [index, line] of lines.slice(0, PREAMBLE).entries()) {
    if (found && /^["\s;,|]*[-+−]?[.,]?\d/.test(line)) break;
    for (const delimiter of DELIMITERS.filter((each) => line.includes(each))) {
      try {
        const headings = split(line.replace(/^[#%!]\s*/, ''), delimiter, 1)[0]?.record.map(headingOf) ?? [];
        if (headings.length < 2 || !headings.some(({ name }) => name.toLowerCase() === 'z')) continue;
        found = { index, delimiter, headings };
        break;
      } catch (error) {
        if (!(error instanceof CsvError)) throw error;
      }
    }
  }
  if (!found) throw new InputError('no header row names a column "z" and a column for each wall', { file });
  return found;
}

interface Cell {
  readonly value: number;
  /** The power of ten of the last digit written, and how many digits count. */
  readonly last: number;
  readonly digits: number;
}

function cellOf(text: string): Cell | undefined {
  const parts = /^([-+]?)(\d*)(?:[.,](\d*))?(?:[ed]([-+]?\d+))?$/i.exec(
    text.normalize('NFKC').replace(/[−–]/g, '-').replace(/^'/, ''),
  );
  const [, sign, whole, fraction = '', exponent = '0'] = parts ?? [];
  const value = Number(`${sign}${whole}.${fraction}e${exponent}`);
  if (!Number.isFinite(value)) return undefined;
  return { value, last: Number(exponent) - fraction.length, digits: (whole + fraction).replace(/^0+/, '').length };
}

/**
 * Half a unit in the last place of each cell. Spreadsheets drop trailing zeros, so a cell is taken to have as many
 * decimals as any in its column, or else as many digits.
 */
function slackOf(cells: readonly Cell[]): number[] {
  const finest = smallest(cells.map(({ last }) => last));
  const most = largest(cells.map(({ digits }) => digits));
  return cells.map(
    ({ value, last, digits }) => 0.5 * 10 ** Math.max(finest, value === 0 ? finest : last + digits - most),
  );
}

/** What turns a column into the line file's unit. */
function scaleOf({ name, unit }: Heading, metresPerUnit: number): number {
  if (unit === undefined || /^(?:|-|1|rad|rel\w*)$/i.test(unit)) return 1;
  const inverse = /^(?:1|rad)\s*\/\s*(.+)$|^(.+?)(?:\^?-1|⁻¹)$/.exec(unit);
  const ratio = (LENGTHS.get(lengthUnit(inverse?.[1] ?? inverse?.[2] ?? unit)) ?? NaN) / metresPerUnit;
  if (name.toLowerCase() === 'curvature' && !inverse)
    throw new InputError(`a curvature is in 1/${unit}, not in ${unit}`);
  return inverse ? 1 / ratio : ratio;
}

/** Reads the columns that are `wanted`, of which those that are `needed` must be there. Others are ignored. */
export function parseTable(
  text: string,
  file: string,
  wanted: readonly string[],
  needed: readonly string[],
  metresPerUnit: number,
): Table {
  const lines = text
    .replaceAll('\ufeff', '')
    .replaceAll('\x1a', '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .split(/\r\n?|\n/);
  within({ file }, () =>
    withinLimit('rows', lines.filter((line) => line.trim()).length - 1, 'the table has too many rows'),
  );
  const { index, delimiter, headings } = findHeader(lines, file);
  const header = { file, line: index + 1 };
  const columnOf = (name: string): number => {
    const found = headings.flatMap((heading, i) => (heading.name.toLowerCase() === name.toLowerCase() ? [i] : []));
    if (found.length > 1) throw new InputError(`two columns are named "${name}"`, header);
    return found[0] ?? -1;
  };
  const others = headings.map(({ name }) => name).filter((name) => ![...wanted, 'z'].includes(name.toLowerCase()));
  for (const name of wanted.filter((each) => columnOf(each) < 0)) {
    const misspelt = others.find((other) => other.length > 3 && unknown('', other, [name]).includes('did you mean'));
    if (misspelt) throw new InputError(unknown('column', misspelt, [name]), header);
    if (needed.includes(name))
      throw new InputError(
        `the column "${name}" is missing (found: ${headings.map((h) => h.name).join(', ')})`,
        header,
      );
  }
  const names = ['z', ...wanted.filter((name) => columnOf(name) >= 0)];

  let rows: ReturnType<typeof split>;
  try {
    const body = lines.slice(index + 1).map((line) => (COMMENT.test(line) ? '' : line));
    rows = split(body.join('\n'), delimiter, index + 2).filter(({ record }) => record.some((cell) => cell !== ''));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(
      `cannot read the table: ${error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : 'a quote is misplaced'}`,
      { file, line: index + 1 + Number(error.lines) },
    );
  }
  // Units may stand in a row of their own.
  if (
    rows.length > 0 &&
    names.every((name) => /^[([]?(?:1\/)?[a-zµμ]*-?[)\]]?$/i.test(rows[0].record[columnOf(name)] ?? ''))
  ) {
    rows
      .shift()
      ?.record.forEach((unit, i) => (headings[i] &&= { ...headings[i], unit: unit.replace(/^[([]|[)\]]$/g, '') }));
  }
  if (rows.length < 2) throw new InputError('a table needs at least two rows of numbers', header);
  const long = rows.find(({ record }) => record.slice(headings.length).some((cell) => cellOf(cell)));
  if (long) {
    const hint = delimiter === ',' ? '. With decimal commas, separate the columns by semicolons' : '';
    throw new InputError(`this row has ${long.record.length} cells, but the header has ${headings.length}${hint}`, {
      file,
      line: long.line,
    });
  }
  const used = rows.flatMap(({ record, line }) => names.map((name) => ({ text: record[columnOf(name)] ?? '', line })));
  const comma = used.find(({ text }) => text.includes(','));
  if (comma && used.some(({ text }) => text.includes('.'))) {
    throw new InputError(
      `"${comma.text}" has a comma, but other numbers have a point; use one decimal mark, and none for thousands`,
      { file, line: comma.line },
    );
  }

  const read = (name: string): { values: number[]; slack: number[] } => {
    const column = columnOf(name);
    const scale = within({ ...header, key: name }, () => scaleOf(headings[column], metresPerUnit));
    const cells = rows.map(({ record, line }) => {
      const cell = cellOf(record[column] ?? '');
      if (!cell)
        throw new InputError(
          record[column] ? `"${record[column].slice(0, 40)}" is not a number` : 'the cell is empty',
          { file, line, key: name },
        );
      return cell;
    });
    const isFalling = direction < 0;
    const ordered = isFalling ? cells.toReversed() : cells;
    return { values: ordered.map(({ value }) => value * scale), slack: slackOf(ordered).map((slack) => slack * scale) };
  };
  let direction = 1;
  const written = read('z').values;
  direction = Math.sign(written[written.length - 1] - written[0]);
  const turn = written.findIndex((z, i) => (z - written[i - 1]) * direction < 0);
  if (direction === 0 || turn >= 0) {
    throw new InputError('z must rise, or fall, from the first row to the last', {
      file,
      line: rows[Math.max(turn, 1)].line,
    });
  }
  const z = read('z');
  const steps = z.values
    .slice(1)
    .map((value, i) => value - z.values[i])
    .filter((step) => step > 0);
  const slack = largest(z.slack);
  const isRounded = largest(steps) - smallest(steps) > slack && smallest(steps) > 8 * slack;
  return {
    z: z.values,
    zSlack: isRounded ? slack : 0,
    columns: new Map(names.slice(1).map((name) => [name, read(name)])),
    place: { file },
  };
}
