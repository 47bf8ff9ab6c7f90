/** Sweeps, traces and fields as text and CSV. */
import { oneLine } from '../../input/input-error.js';
import type { Field } from '../analysis/field.js';
import { rounded, hertz, seconds } from '../numeric/readable.js';
import { magnitude, type Complex } from '../numeric/complex.js';
import type { Provenance, Sweep } from '../analysis/sweep.js';
import type { Tdr } from '../analysis/tdr.js';

type Columns = Readonly<Record<string, readonly number[] | readonly Complex[]>>;

/** A complex column becomes two, with `_re` and `_im`. */
function csvOf(columns: Columns): string {
  const lists = Object.values(columns);
  const head = Object.entries(columns).flatMap(([name, [first]]) =>
    typeof first === 'number' ? name : [`${name}_re`, `${name}_im`],
  );
  return [head, ...lists[0].map((_, row) => lists.map((list) => list[row]))].join('\n') + '\n';
}

export const sweepCsv = ({ frequencies_hz, s11, s21, s12, s22, error_estimate }: Sweep): string =>
  csvOf({ frequency_hz: frequencies_hz, s11, s21, s12, s22, error_estimate });

export const tdrCsv = ({ time_s, rho, impedance_ohm, transmitted, error_estimate }: Tdr): string =>
  csvOf({ time_s, rho, impedance_ohm, transmitted, error_estimate: rho.map(() => error_estimate) });

export const fieldCsv = ({ z_m, x_m, H, Ez, Ex }: Field): string => csvOf({ z_m, x_m, H, Ez, Ex });

export const decibels = (z: Complex): number => 20 * Math.log10(magnitude(z));

export const portsOf = ({ z0 }: { z0: readonly number[] }): string =>
  `ports of ${z0.map((z) => rounded(z, 6)).join(' and ')} ohm`;

/** The name of a result's own curve. With the coupled form, `order` says nothing of the result. */
export const methodOf = ({ method, order }: Provenance): string =>
  method === 'coupled' ? 'coupled form' : `order ${order}`;

export const originOf = ({ method, geometry, order }: Provenance): string =>
  method === 'coupled' ? `${geometry} by the coupled form` : `${geometry} through order ${order} of the series`;

export const stepsOf = ({ steps = [] }: Sweep): string[] =>
  steps.map(
    ({ z_m, capacitance_f }) => `step at z = ${rounded(z_m * 1e3, 6)} mm: ${rounded(capacitance_f * 1e15, 4)} fF`,
  );

/** For the comments of a file that other programs read: plain ASCII, on lines that the user's text cannot end. */
export const commentsOf = (result: Provenance, mark: string, facts: readonly string[]): string[] =>
  [
    `Written by warpline: ${originOf(result)}`,
    ...(result.title ? [`Title: ${result.title}`] : []),
    ...facts,
    ...result.notes.map((note) => `Note: ${note}`),
    ...result.warnings.map((warning) => `Warning: ${warning}`),
  ].map(
    (text) =>
      `${mark} ${oneLine(text)
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
        .replace(/[^ -~]|\\/gu, '?')
        .slice(0, 500)}`,
  );

function table(
  result: Provenance,
  facts: string,
  head: readonly string[],
  rows: readonly (readonly string[])[],
): string {
  const lines = [head, ...rows].map((cells) =>
    cells.map((cell, i) => cell.padStart(Math.max(11, head[i].length))).join('  '),
  );
  return (
    [...(result.title ? [oneLine(result.title)] : []), `${originOf(result)}; ${facts}`, '', ...lines].join('\n') + '\n'
  );
}

export function sweepText(sweep: Sweep): string {
  const polar = (z: Complex, digits: number): string[] =>
    magnitude(z) < 1e-15
      ? ['-inf', '0.00']
      : [decibels(z).toFixed(digits), ((Math.atan2(z[1], z[0]) * 180) / Math.PI).toFixed(2)];
  const rows = sweep.frequencies_hz.map((f, i) => [
    hertz(f, 7),
    ...polar(sweep.s11[i], 3),
    ...polar(sweep.s21[i], 6),
    ...polar(sweep.s22[i], 3),
    sweep.error_estimate[i].toExponential(1),
  ]);
  return table(
    sweep,
    [portsOf(sweep), ...stepsOf(sweep)].join('\n'),
    ['frequency', ...['S11', 'S21', 'S22'].flatMap((s) => [`${s} dB`, `${s} deg`]), 'error'],
    rows,
  );
}

export const delaysOf = ({ delay_s, added_delay_s }: Tdr): string =>
  `delay ${seconds(delay_s, 6)}, of which ${seconds(added_delay_s)} is added to circuit theory`;

export function tdrText(tdr: Tdr): string {
  const rows = tdr.time_s.flatMap((t, i) =>
    Math.round((40 * t) / tdr.rise_s) % 10 === 0
      ? [[seconds(t, 6), tdr.rho[i].toFixed(7), tdr.impedance_ohm[i].toFixed(5), tdr.transmitted[i].toFixed(7)]]
      : [],
  );
  const facts = `${portsOf(tdr)}; rise ${seconds(tdr.rise_s)}; stated error ${tdr.error_estimate.toExponential(1)}\n${delaysOf(tdr)}`;
  return table(tdr, facts, ['time', 'rho', 'impedance (ohm)', 'transmitted'], rows);
}
