/** What `taper` and `optimise` found, in words. */
import { oneLine } from '../../input/input-error.js';
import type { Allowance } from '../analysis/design/allowance.js';
import type { Optimised, Taper } from '../analysis/design/results.js';
import { hertz, rounded, roundedDown } from '../numeric/readable.js';
import { EditableLine } from './line-file/editable.js';
import { LENGTHS } from './units.js';

const inDecibels = (size: number): string => (size > 0 ? (20 * Math.log10(size)).toFixed(1) : '-inf');
const matchIn = (size: number): string => `${rounded(size, 3)} (${inDecibels(size)} dB)`;

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd());
}

export function taperText(taper: Taper): string {
  const { title, unit, length_m: length, textbook_length_m: textbook, holds_to_hz: top } = taper;
  const inUnit = (metres: number): string => `${rounded(metres / (LENGTHS.get(unit) ?? NaN), 5)} ${unit}`;
  const rows = [
    ['length', `${inUnit(length)}; the textbook's is ${inUnit(textbook)}`],
    [
      'largest |S11|',
      `${matchIn(taper.largest_s11)} up to ${hertz(taper.designed_to_hz)}, stated error ${rounded(taper.error_estimate, 2)}`,
    ],
    [
      'the target holds',
      `up to ${hertz(top)}, ${taper.fails_above ? 'and fails above that' : 'the highest frequency checked'}`,
    ],
  ];
  return [title, ...aligned(rows)].join('\n') + '\n';
}

/** An allowance is rounded down to this many digits. */
const ALLOWANCE_DIGITS = 2;

const REASONS: Readonly<Record<Allowance['until'], string>> = {
  limit: '',
  impossible: ' (then impossible)',
  unlimited: ' or more',
};

export function optimisedText({ line, before, after, varied, limit, trials, impossible }: Optimised): string {
  const file = new EditableLine(line);
  const hasAllowances = varied.some(({ minus }) => minus);
  const rows = varied.map(({ name, minus, plus, ...values }) => {
    const { suffix, size } = file.unitOf(name);
    const shown = (value: number, digits: number): string => rounded(value / size, digits) + suffix;
    const off = (sign: string, { by, until }: Allowance): string =>
      sign + shown(size * roundedDown(by / size, ALLOWANCE_DIGITS), ALLOWANCE_DIGITS) + REASONS[until];
    const allowances = minus && plus ? [`${off('-', minus)}, ${off('+', plus)}`] : [];
    return [name, shown(values.before, 9), shown(values.after, 9), ...allowances];
  });
  const matches = Object.entries({ before, after }).map(([when, match]) => [
    when,
    `${matchIn(match.largest_s11)} at ${hertz(match.frequency_hz)}`,
    `stated error ${rounded(match.error_estimate, 2)}`,
  ]);
  return (
    [
      'Largest |S11|:',
      ...aligned(matches),
      '',
      ...aligned([['parameter', 'before', 'after', ...(hasAllowances ? ['may be off by'] : [])], ...rows]),
      '',
      ...(hasAllowances ? [`With any one parameter off by that much, |S11| stays within ${matchIn(limit)}.`] : []),
      `${trials} shapes were solved${impossible > 0 ? `, and ${impossible} more were impossible` : ''}.`,
    ]
      .map(oneLine)
      .join('\n') + '\n'
  );
}
