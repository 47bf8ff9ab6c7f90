/** What stands among a table's rows but is no number: more of the header, rules, units and closing remarks. */
import { InputError } from '../../../input/input-error.js';
import { cellOf } from './cells.js';
import type { Grid, Row } from './grid.js';
import { headingsOf } from './headings.js';

/** Dashes that underline a header, as in Markdown. */
const isRule = ({ cells }: Row): boolean => /^[-=_:+|]{3,}$/.test(cells.join(''));

/** A header may go on for this many more rows, as with `diameter` above `mm`. */
const MORE_HEADER_ROWS = 2;

function withWholeHeader(grid: Grid, more = MORE_HEADER_ROWS): Grid {
  const { header, rows } = grid;
  const headings = headingsOf(header.cells);
  const below = headings.map((_, i) => rows[0]?.cells[i]?.replace(/^[([]|[)\]]$/g, '') ?? '');
  const goesOn =
    rows.length > 0 && !below.some(cellOf) && headings.every(({ name }, i) => !name || /^(?:1\/)?\D*$/.test(below[i]));
  if (!goesOn || more === 0) return grid;
  const cells = header.cells.map((cell, i) => (below[i] ? `${cell} (${below[i]})` : cell));
  return withWholeHeader({ ...grid, header: { ...header, cells }, rows: rows.slice(1) }, more - 1);
}

/** Lines of words below the last numbers are remarks. One with a cell that starts as a number does is a bad row. */
function withoutFooter(grid: Grid): Grid {
  const end = grid.rows.findLastIndex(({ cells }) => cells.some((cell) => /^[-+−.,#]*\d|^#|^nan$/i.test(cell))) + 1;
  const footer = grid.rows.slice(end).map(({ cells, line }) => ({ text: cells.join(' '), line }));
  return end === 0 ? grid : { ...grid, rows: grid.rows.slice(0, end), remarks: [...grid.remarks, ...footer] };
}

/** A row of totals may be labelled in a column that is not used, and would then pass for the end of the line. */
function refuseTotals({ rows, file }: Grid): void {
  const last = rows.at(-1);
  const label = last?.cells.find((cell) => /^(?:(?:grand |sub)?totals?|sums?|Σ|averages?|mean):?$/iu.test(cell));
  if (last && label)
    throw new InputError(`the row "${label}" is no point of the line; remove it`, { file, line: last.line });
}

const WITH_UNIT = /^([-+−]?[\d.,]+(?:e[-+]?\d+)?) ?([cmuµμ]?m|in|inch|mils?|")$/i;

/** A unit that ends every cell of a column, as in `1.52 mm`, moves to its heading, unless that has one. */
function withBareNumbers(grid: Grid): Grid {
  const { header, rows } = grid;
  const units = headingsOf(header.cells).map(({ name, unit: own }, i) => {
    const unit = WITH_UNIT.exec(rows[0]?.cells[i] ?? '')?.[2];
    const isShared = (): boolean => rows.every(({ cells }) => !cells[i] || WITH_UNIT.exec(cells[i])?.[2] === unit);
    return name && unit && (own ?? unit) === unit && isShared() ? { unit, isNew: !own } : undefined;
  });
  if (!units.some(Boolean)) return grid;
  return {
    ...grid,
    header: {
      ...header,
      cells: header.cells.map((cell, i) => (units[i]?.isNew ? `${cell} (${units[i].unit})` : cell)),
    },
    rows: rows.map((row) => ({
      ...row,
      cells: row.cells.map((cell, i) => (units[i] ? cell.replace(WITH_UNIT, '$1') : cell)),
    })),
  };
}

/** A column of units, or a statement of them beside the header, is a remark. */
function withSideRemarks(grid: Grid): Grid {
  const { header, rows, remarks } = grid;
  const aside = headingsOf(header.cells).flatMap(({ text, words }, i) => {
    if (/^units?$/.test(words)) return rows.map(({ cells, line }) => ({ text: `units: ${cells[i] ?? ''}`, line }));
    return /^(?:all )?(?:units?|dimensions)\b/.test(words) ? { text, line: header.line } : [];
  });
  return { ...grid, remarks: [...remarks, ...aside] };
}

/** The grid with only numbers in its rows, and all else in its header and remarks. */
export function bodyOf(grid: Grid): Grid {
  const unruled = { ...grid, rows: grid.rows.filter((row) => !isRule(row)) };
  const body = withoutFooter(withWholeHeader(unruled));
  refuseTotals(body);
  return withSideRemarks(withBareNumbers(body));
}
