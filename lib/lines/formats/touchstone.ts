import type { Sweep } from '../analysis/sweep.js';
import { range } from '../numeric/arrays.js';
import { finite } from './finite.js';
import { commentsOf, portsOf } from './results.js';

/** Two impedances that agree to this share are one. */
const SAME = 1e-9;
/** Digits of an impedance: few enough that rounding does not spoil a whole number. */
const OHM_DIGITS = 12;

/** In characters, so that the columns line up. */
const [FREQUENCY_WIDTH, CELL_WIDTH] = [12, 22];

const cell = (value: number): string => value.toExponential(15).padStart(CELL_WIDTH);

const ohmsOf = ({ z0 }: Sweep): number[] => z0.map((z) => Number(z.toPrecision(OHM_DIGITS)));

/** Version 1 has one impedance for both ports, and version 2.0 can give each its own. */
const lowestVersion = ({ z0 }: Sweep): 1 | 2 => (Math.abs(z0[0] - z0[1]) < SAME * z0[0] ? 1 : 2);

export function touchstoneOf(sweep: Sweep, version = lowestVersion(sweep)): string {
  const { frequencies_hz: frequencies, s11, s21, s12, s22, error_estimate: errors } = finite(sweep);
  const [near, far] = ohmsOf(sweep);
  // In a two-port file a frequency that does not rise would start the noise data.
  const rising = range(frequencies.length)
    .sort((i, j) => frequencies[i] - frequencies[j])
    .filter((i, n, all) => n === 0 || frequencies[i] > frequencies[all[n - 1]]);
  // `join` makes each row one flat string. A template would keep its pieces, and take three times as long.
  const data = rising.map((i) => {
    const cells = [String(frequencies[i]).padEnd(FREQUENCY_WIDTH)];
    for (const s of [s11, s21, s12, s22]) cells.push(cell(s[i][0]), cell(s[i][1]));
    cells.push('! error', errors[i].toExponential(1));
    return cells.join(' ');
  });
  const comments = commentsOf(sweep, '!', [
    'Columns: frequency, then S11, S21, S12 and S22; after each row, its stated error',
    ...(sweep.mode ? [`These are ${portsOf(sweep)}: the impedance below is nominal, so do not renormalise`] : []),
  ]);
  const options = `# Hz S RI R ${near}`;
  if (version === 1) return [...comments, options, ...data, ''].join('\n');
  const keywords = [
    '[Number of Ports] 2',
    '[Two-Port Data Order] 21_12',
    `[Number of Frequencies] ${data.length}`,
    `[Reference] ${near} ${far}`,
  ];
  return [...comments, '[Version] 2.0', options, ...keywords, '[Network Data]', ...data, '[End]', ''].join('\n');
}

/** A note for any file that a simple reader would refuse or misread. */
export function touchstoneNotes(sweep: Sweep, version = lowestVersion(sweep)): string[] {
  if (sweep.mode || (version === 1 && Number.isInteger(ohmsOf(sweep)[0]))) return [];
  return [
    `this is Touchstone ${version === 1 ? '1' : '2.0'} with ${portsOf(sweep)}. Many programs read only version 1 ` +
      'with a whole number of ohms: for those, use --z0 50 and the extension .s2p',
  ];
}
