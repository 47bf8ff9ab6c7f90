/** From delimited text, or the rows of a sheet, to a header with the cells below it. */
import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { greatest } from 'd3-array';
import { InputError, within } from '../../../input/input-error.js';
import { withinLimit } from '../../../input/limits.js';
import { cellOf } from './cells.js';
import { headingsOf } from './headings.js';

export interface Row {
  readonly cells: readonly string[];
  /** In the file or the sheet, from 1. */
  readonly line: number;
}

export interface Grid {
  readonly file: string;
  readonly header: Row;
  /** Without the empty ones. */
  readonly rows: readonly Row[];
  /** What stands above the header, and the comments below it. */
  readonly remarks: readonly { readonly text: string; readonly line: number }[];
}

const DELIMITERS = ['\t', ';', ',', '|', ' '];
/** How far down a header is looked for. */
const PREAMBLE = 200;
/** The most characters of a header that a message quotes. */
const QUOTED = 120;
/** A spreadsheet's error, such as `#N/A` or `####`, is a bad cell and not a comment. */
const COMMENT = /^\s*(?:[%!]|\/\/|#(?![A-Z\d/#]+[!?]?\s*[,;\t|]\s*[-+.\d#]))/;

/** A cell in which `z` is followed by two delimiters comes of cutting at the wrong one. */
const MISCUT = /^z\W.*[,;|\t].*[,;|\t]|^z[,;|\t](?:inner|outer|lower|upper)/i;

const uncommented = (line: string): string => line.replace(/^\s*(?:[#%!]+|\/\/)\s*/, '');
const isFilled = ({ cells }: Row): boolean => cells.some((cell) => cell !== '');

function split(text: string, delimiter: string, firstLine: number): Row[] {
  const options = { delimiter, relax_column_count: true, relax_quotes: true, trim: delimiter !== '\t', info: true };
  const tidy = (line: string): string =>
    line
      .trim()
      .replace(/\s+/g, ' ')
      .replace(/ (?=[([])/g, '');
  const spaced = delimiter === ' ' ? text.split('\n').map(tidy).join('\n') : text;
  const rows = parse(spaced, options) as unknown as { record: string[]; info: { lines: number } }[];
  return rows.map(({ record, info }) => ({
    cells: record.map((cell) => cell.trim()),
    line: firstLine + info.lines - 1,
  }));
}

/** Each way to cut one line into cells. */
function cutsOf(line: string): { cells: readonly string[]; delimiter: string }[] {
  return DELIMITERS.filter((delimiter) => line.includes(delimiter)).flatMap((delimiter) => {
    try {
      return { cells: split(uncommented(line), delimiter, 1)[0]?.cells ?? [], delimiter };
    } catch (error) {
      if (error instanceof CsvError) return [];
      throw error;
    }
  });
}

/** How much a row looks like a header: not at all without a `z`, and else by the columns that it names. */
function meritOf(cells: readonly string[]): number {
  if (cells.some((cell) => MISCUT.test(cell))) return 0;
  const names = headingsOf(cells).flatMap(({ name }) => name ?? []);
  return cells.length > 1 && names.includes('z') ? names.length / (1 + Math.log(cells.length / names.length)) : 0;
}

function refuseHeaderless(candidates: readonly Row[], file: string): never {
  const named = ({ cells }: Row): number => headingsOf(cells).filter(({ name }) => name).length;
  const likeliest = greatest(candidates, named);
  if (likeliest && named(likeliest) > 0 && likeliest.cells.length > 1) {
    const found = likeliest.cells.filter(Boolean).join(', ').slice(0, QUOTED);
    const reason = `the column "z" is missing (found: ${found}); it holds each row's distance along the line`;
    throw new InputError(reason, { file, line: likeliest.line });
  }
  throw new InputError('no header row names a column "z" and a column for each wall, as "z, inner, outer" does', {
    file,
  });
}

/** The likeliest header above the first row of numbers; of two as likely, the lower. */
function findHeader<Cut extends Row>(candidates: readonly Cut[], file: string): Cut {
  let [best, most]: [Cut | undefined, number] = [undefined, 0];
  for (const row of candidates) {
    if (best && row.cells.filter(cellOf).length > 1) break;
    const merit = meritOf(row.cells);
    if (merit > most || (best && merit === most && row.line > best.line)) [best, most] = [row, merit];
  }
  return best ?? refuseHeaderless(candidates, file);
}

const checkSize = (rows: number, file: string): void =>
  within({ file }, () => withinLimit('rows', rows - 1, 'the table has too many rows'));

export const hasHeader = (rows: readonly Row[]): boolean =>
  rows.slice(0, PREAMBLE).some(({ cells }) => meritOf(cells) > 0);

export function gridOfSheet(all: readonly Row[], file: string): Grid {
  const filled = all.filter(isFilled);
  checkSize(filled.length, file);
  const header = findHeader(filled.slice(0, PREAMBLE), file);
  const remarks = filled.filter(({ line }) => line < header.line);
  return {
    file,
    header,
    rows: filled.filter(({ line }) => line > header.line),
    remarks: remarks.map(({ cells, line }) => ({ text: cells.join(' '), line })),
  };
}

/** Between columns that spaces part, a heading of several words, such as `inner radius`, must be put together again. */
function regrouped(line: string, words: readonly string[], count: number): readonly string[] {
  const text = uncommented(line).trim();
  const joined = text.replace(/\s+(?=[([]|(?:radius|diam?(?:eter)?|wall|conductor|[cmuµ]m|inch(?:es)?)\b)/gi, '_');
  return [words, text.split(/\s{2,}|\t/), joined.split(/\s+/)].find(({ length }) => length === count) ?? words;
}

export function gridOfText(text: string, file: string): Grid {
  const lines = text
    .replaceAll('\ufeff', '')
    .replaceAll('\x1a', '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .split(/\r\n?|\n/);
  checkSize(lines.filter((line) => line.trim()).length, file);
  const cuts = lines.slice(0, PREAMBLE).flatMap((each, i) => cutsOf(each).map((cut) => ({ ...cut, line: i + 1 })));
  const { cells, line, delimiter } = findHeader(cuts, file);
  let rows: Row[];
  try {
    const body = lines.slice(line).map((each) => (COMMENT.test(each) ? '' : each));
    rows = split(body.join('\n'), delimiter, line + 1).filter(isFilled);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : 'a quote is misplaced';
    throw new InputError(`cannot read the table: ${cause}`, { file, line: line + Number(error.lines) });
  }
  const long = rows.find((row) => row.cells.slice(cells.length).some(cellOf));
  if (long) {
    const hint = delimiter === ',' ? '. With decimal commas, separate the columns by semicolons' : '';
    const reason = `this row has ${long.cells.length} cells, but the header has ${cells.length}${hint}`;
    throw new InputError(reason, { file, line: long.line });
  }
  const count = rows.at(-1)?.cells.length ?? 0;
  return {
    file,
    header: { cells: delimiter === ' ' ? regrouped(lines[line - 1], cells, count) : cells, line },
    rows,
    remarks: lines.flatMap((each, i) => (i + 1 < line || COMMENT.test(each) ? { text: each, line: i + 1 } : [])),
  };
}
