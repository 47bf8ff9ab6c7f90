/** Sweeps, traces and fields as text and CSV. */
import { oneLine } from '../../input/input-error.js';
import type { Field } from '../analysis/field.js';
import type { Provenance, Sweep } from '../analysis/sweep.js';
import type { Tdr } from '../analysis/tdr.js';
import { largest } from '../numeric/arrays.js';
import { magnitude, type Complex } from '../numeric/complex.js';
import { rounded, hertz, seconds } from '../numeric/readable.js';
import { placeOfEcho } from '../part/circuit-theory.js';
import type { Line } from '../part/line.js';
import { asciiOf } from './ascii.js';
import { finite } from './finite.js';

/** A TDR result, with its axis of distance. */
export interface Trace extends Tdr {
  /** For each time, the place along the line that an echo comes from, at the speed of circuit theory. */
  readonly distance_m: readonly number[];
}

export type Unit = Pick<Line, 'unit' | 'metresPerUnit'>;

/** Digits of a distance: enough to tell any two samples apart, without the noise of rounding. */
const DISTANCE_DIGITS = 9;

export function withDistance(tdr: Tdr, line: Line): Trace {
  const placeOf = placeOfEcho(line, tdr.delay_s - tdr.added_delay_s);
  return { ...tdr, distance_m: tdr.time_s.map((time) => Number(placeOf(time).toPrecision(DISTANCE_DIGITS))) };
}

/** A magnitude below this is only the rounding of a zero. */
const ROUNDING = 1e-15;
/** Stands for zero in a column of decibels, since a spreadsheet reads no infinity. */
const DECIBEL_FLOOR = -400;

export const decibels = (z: Complex): number => 20 * Math.log10(magnitude(z));

/** A total reflection gives 2e15, which is as large as rounding can tell. */
export const vswr = (z: Complex): number => (1 + magnitude(z)) / Math.max(1 - magnitude(z), ROUNDING);

type Columns = Readonly<Record<string, readonly number[] | readonly Complex[]>>;

/** A complex column becomes two, with `_re` and `_im`. */
function csvOf(columns: Columns): string {
  const lists = Object.values(finite(columns));
  const head = Object.entries(columns).flatMap(([name, [first]]) =>
    typeof first === 'number' ? name : [`${name}_re`, `${name}_im`],
  );
  return [head, ...lists[0].map((_, row) => lists.map((list) => list[row]))].join('\n') + '\n';
}

export function sweepCsv({ frequencies_hz, s11, s21, s12, s22, error_estimate }: Sweep): string {
  const [s11_db, s21_db, s22_db] = [s11, s21, s22].map((s) => s.map((z) => Math.max(decibels(z), DECIBEL_FLOOR)));
  const [vswr1, vswr2] = [s11, s22].map((s) => s.map(vswr));
  return csvOf({
    frequency_hz: frequencies_hz,
    s11,
    s21,
    s12,
    s22,
    error_estimate,
    s11_db,
    s21_db,
    s22_db,
    vswr1,
    vswr2,
  });
}

export const tdrCsv = ({ time_s, rho, impedance_ohm, transmitted, error_estimate, distance_m }: Trace): string =>
  csvOf({ time_s, rho, impedance_ohm, transmitted, error_estimate: rho.map(() => error_estimate), distance_m });

export const fieldCsv = ({ z_m, x_m, H, Ez, Ex, E, Hz, Hx }: Field): string =>
  csvOf({ z_m, x_m, H, Ez, Ex, ...(E && Hz && Hx && { E, Hz, Hx }) });

export const portsOf = ({ z0, mode }: Pick<Sweep, 'z0' | 'mode'>): string =>
  mode
    ? 'waveguide ports, each normalised to its TE10 mode'
    : `ports of ${z0.map((z) => rounded(z, 6)).join(' and ')} ohm`;

/** The name of a result's own curve. With the coupled form, `order` says nothing of the result. */
export const methodOf = ({ method, order }: Provenance): string =>
  method === 'coupled' ? 'coupled form' : `order ${order}`;

export const originOf = ({ method, geometry, order }: Provenance): string =>
  method === 'coupled' ? `${geometry} by the coupled form` : `${geometry} through order ${order} of the series`;

export const stepsOf = ({ steps = [] }: Sweep, { unit, metresPerUnit }: Unit): string[] =>
  steps.map(
    ({ z_m, capacitance_f }) =>
      `step at z = ${rounded(z_m / metresPerUnit, 6)} ${unit}: ${rounded(capacitance_f * 1e15, 4)} fF`,
  );

/** With no minus sign on a zero. */
const fixed = (value: number, digits: number): string => value.toFixed(digits).replace(/^-(?=[0.]+$)/, '');

/** A VSWR above this is written with an exponent. */
const HUGE_VSWR = 1e4;
const vswrText = (z: Complex): string => (vswr(z) < HUGE_VSWR ? vswr(z).toFixed(4) : vswr(z).toExponential(1));

export function worstMatchOf({ s11, frequencies_hz }: Sweep): string {
  const sizes = s11.map(magnitude);
  const i = sizes.indexOf(largest(sizes));
  if (sizes[i] < ROUNDING) return 'the largest |S11| is 0 (VSWR 1)';
  const figures = `${fixed(decibels(s11[i]), 2)} dB, VSWR ${vswrText(s11[i])}`;
  return `the largest |S11| is ${rounded(sizes[i])} (${figures}), at ${hertz(frequencies_hz[i])}`;
}

/** Some readers of Touchstone and SPICE take no longer line. */
const LONGEST_COMMENT = 500;

/** For the comments of a file that other programs read: plain ASCII, on lines that the user's text cannot end. */
export const commentsOf = (result: Provenance, mark: string, facts: readonly string[]): string[] =>
  [
    `Written by warpline: ${originOf(result)}`,
    ...(result.title ? [`Title: ${result.title}`] : []),
    ...facts,
    ...result.notes.map((note) => `Note: ${note}`),
    ...result.warnings.map((warning) => `Warning: ${warning}`),
  ].map((text) => `${mark} ${asciiOf(oneLine(text)).slice(0, LONGEST_COMMENT)}`);

/** The title, then `facts` after the method, then the rows with each column lined up on the right. */
function textOf(result: Provenance, facts: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, i) => largest(rows.map((cells) => cells[i].length)));
  const lines = rows.map((cells) => cells.map((cell, i) => cell.padStart(widths[i])).join('  '));
  const title = result.title ? [oneLine(result.title)] : [];
  return [...title, `${originOf(result)}; ${facts.join('\n')}`, '', ...lines].join('\n') + '\n';
}

export function sweepText(sweep: Sweep, unit: Unit): string {
  const polar = (z: Complex, digits: number): string[] =>
    magnitude(z) < ROUNDING
      ? ['-inf', '0.00']
      : [fixed(decibels(z), digits), fixed((Math.atan2(z[1], z[0]) * 180) / Math.PI, 2)];
  const rows = finite(sweep).frequencies_hz.map((f, i) => [
    hertz(f, 7),
    ...polar(sweep.s11[i], 3),
    ...polar(sweep.s21[i], 6),
    ...polar(sweep.s22[i], 3),
    sweep.error_estimate[i].toExponential(1),
    vswrText(sweep.s11[i]),
  ]);
  const head = ['frequency', ...['S11', 'S21', 'S22'].flatMap((s) => [`${s} dB`, `${s} deg`]), 'error', 'VSWR'];
  return textOf(sweep, [portsOf(sweep), worstMatchOf(sweep), ...stepsOf(sweep, unit)], [head, ...rows]);
}

export const delaysOf = ({ delay_s, added_delay_s }: Tdr): string =>
  `delay ${seconds(delay_s, 6)}, of which ${seconds(added_delay_s)} is added to circuit theory`;

/** The text shows fewer samples than the other formats. */
const ROWS_PER_RISE = 4;

export function tdrText(trace: Trace, { unit, metresPerUnit }: Unit): string {
  const { time_s, rise_s, rho, impedance_ohm, transmitted, distance_m } = finite(trace);
  const interval = time_s[1] - time_s[0];
  const stride = Math.max(1, Math.round(rise_s / ROWS_PER_RISE / interval));
  const rows = time_s.flatMap((t, i) => {
    if (Math.round(t / interval) % stride !== 0) return [];
    const values = [fixed(rho[i], 7), fixed(impedance_ohm[i], 5), fixed(transmitted[i], 7)];
    return [[seconds(t, 6), ...values, rounded(distance_m[i] / metresPerUnit, 5)]];
  });
  const facts = `${portsOf(trace)}; rise ${seconds(rise_s)}; stated error ${trace.error_estimate.toExponential(1)}`;
  const head = ['time', 'rho', 'impedance (ohm)', 'transmitted', `distance (${unit})`];
  return textOf(trace, [facts, delaysOf(trace)], [head, ...rows]);
}
