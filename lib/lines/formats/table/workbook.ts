/** One sheet of an Excel workbook. The library is loaded with this file, and only for a workbook. */
import readWorkbook from 'read-excel-file/universal';
import { InputError, unknown } from '../../../input/input-error.js';
import { gridOfSheet, hasHeader, type Grid, type Row } from './grid.js';

/** Excel shows 15 digits. Those beyond are the traces of binary arithmetic. */
const textOf = (cell: unknown): string =>
  typeof cell === 'number' ? String(Number(cell.toPrecision(15))) : String(cell ?? '').trim();

/** `wanted` is a sheet's name or number. Without it, just one sheet may hold a table. */
export async function gridOfWorkbook(bytes: Uint8Array, file: string, wanted?: string): Promise<Grid> {
  const workbook = await readWorkbook(new Uint8Array(bytes).buffer).catch(() => {
    throw new InputError('cannot read this as an .xlsx workbook; save it again as .xlsx or as CSV', { file });
  });
  const sheets = workbook.map(({ sheet, data }) => ({
    name: sheet,
    rows: data.map((cells, i): Row => ({ cells: cells.map(textOf), line: i + 1 })),
  }));
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
    if (sheet) return gridOfSheet(sheet.rows, file);
    throw new InputError(
      unknown(
        'sheet',
        wanted,
        sheets.map(({ name }) => name),
      ),
      { file },
    );
  }
  const tables = sheets.filter(({ rows }) => hasHeader(rows));
  if (tables.length > 1) {
    const names = tables.map(({ name }) => `"${name}"`).join(', ');
    throw new InputError(`several sheets hold a table (${names}); choose one with "sheet" in the line file`, { file });
  }
  return gridOfSheet(tables[0]?.rows ?? [], file);
}
