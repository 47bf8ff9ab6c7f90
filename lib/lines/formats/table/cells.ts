/** Numbers as they are written in cells, and what their digits say of their precision. */
import { largest, smallest } from '../../numeric/arrays.js';
import type { Numbers } from '../../part/table/reading.js';

export interface Cell {
  readonly value: number;
  /** The power of ten of the last digit written. */
  readonly last: number;
  /** From the first that is not zero. */
  readonly digits: string;
}

export function cellOf(text: string): Cell | undefined {
  const parts = /^([-+]?)(\d*)(?:[.,](\d*))?(?:[ed]([-+]?\d+))?$/i.exec(
    text.normalize('NFKC').replace(/[−–]/g, '-').replace(/^'/, ''),
  );
  const [, sign, whole, fraction = '', exponent = '0'] = parts ?? [];
  const value = Number(`${sign}${whole}.${fraction}e${exponent}`);
  if (!Number.isFinite(value)) return undefined;
  return { value, last: Number(exponent) - fraction.length, digits: (whole + fraction).replace(/^0+/, '') };
}

function withoutEndZeros({ value, last, digits }: Cell): Cell {
  let count = digits.length;
  while (digits[count - 1] === '0') count--;
  return { value, last: last + digits.length - count, digits: digits.slice(0, count) };
}

/**
 * Half a unit in the last place of each cell. Spreadsheets drop trailing zeros, so a cell is taken to have as many
 * decimals as any in its column, or else as many digits. How a zero is written says nothing.
 */
function slackOf(cells: readonly Cell[]): number[] {
  const most = largest(cells.map(({ digits }) => digits.length));
  const finest = most === 0 ? 0 : smallest(cells.map(({ value, last }) => (value === 0 ? Infinity : last)));
  return cells.map(({ value, last, digits }) => {
    const place = value === 0 ? finest : Math.max(finest, last + digits.length - most);
    return 0.5 * 10 ** place;
  });
}

/** `scale` turns the cells into the line's unit. */
export const numbersOf = (cells: readonly Cell[], scale: number): Numbers => ({
  values: cells.map(({ value }) => value * scale),
  written: slackOf(cells).map((slack) => slack * scale),
  unpadded: slackOf(cells.map(withoutEndZeros)).map((slack) => slack * scale),
});
