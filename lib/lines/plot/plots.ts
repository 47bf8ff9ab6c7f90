/** The panels of a sweep and of a TDR trace. */
import { largest, range, smallest } from '../numeric/arrays.js';
import { rounded, FREQUENCIES, prefixFor, TIMES } from '../numeric/readable.js';
import type { Scattering } from '../evaluate/two-port.js';
import { magnitude } from '../numeric/complex.js';
import type { Sweep } from '../analysis/sweep.js';
import type { Tdr } from '../analysis/tdr.js';
import { COLOURS, curve, type Key, type Panel } from './panel.js';
import { decibels, methodOf } from '../formats/results.js';

/** More points than a plot can show. */
const DENSE = 4000;

/** The indices to draw: of each run of points, those with the least and the greatest value. */
function thinned(order: readonly number[], values: readonly number[]): readonly number[] {
  const run = Math.ceil(order.length / DENSE);
  if (run < 2) return order;
  return range(Math.ceil(order.length / run)).flatMap((n) => {
    const part = order.slice(n * run, (n + 1) * run);
    const sorted = part.toSorted((i, j) => values[i] - values[j]);
    return part.filter((i) => i === sorted[0] || i === sorted[sorted.length - 1]);
  });
}

function panel(
  title: string,
  x: [string, readonly number[]],
  label: string,
  series: readonly [Key, readonly number[]][],
  domain?: number[],
): Panel {
  const xs = x[1];
  const order = range(xs.length).sort((i, j) => xs[i] - xs[j]);
  const all = series.flatMap(([, ys]) => ys).filter(Number.isFinite);
  const [low, high] = [smallest(all), largest(all)];
  const pad = Math.max(0.06 * (high - low), 1e-6 * Math.abs(high), 1e-6);
  return {
    title,
    keys: series.map(([key]) => key),
    marks: series.map(([key, ys]) => {
      const shown = thinned(order, ys);
      return curve(
        shown.map((i) => xs[i]),
        shown.map((i) => Math.max(ys[i], domain ? domain[0] - 50 : -Infinity)),
        key,
      );
    }),
    x: { label: x[0], grid: true },
    y: {
      label,
      grid: true,
      domain: domain ?? [low - pad, high + pad],
      tickFormat: (y: number) => rounded(y, 9),
    },
    height: 220,
  };
}

/** `others` are the results at other orders, by order and then by frequency; order 0 is circuit theory. */
export function sweepPanels(sweep: Sweep, others: ReadonlyMap<number, readonly Scattering[]> = new Map()): Panel[] {
  const [prefix, size] = prefixFor(largest(sweep.frequencies_hz), FREQUENCIES);
  const x: [string, number[]] = [`frequency (${prefix}Hz)`, sweep.frequencies_hz.map((f) => f / size)];
  const own: Key = { label: methodOf(sweep), colour: COLOURS.blue, width: 2.2 };
  const lower = [...others].map(([order, results], i): [Key, readonly Scattering[]] => [
    order === 0
      ? { label: 'circuit theory', colour: COLOURS.grey, dash: '6 3' }
      : { label: `order ${order}`, colour: i % 2 ? COLOURS.orange : COLOURS.green, dash: i % 2 ? '8 2 2 2' : '4 3' },
    results,
  ]);
  const errors = sweep.error_estimate.map((error) => decibels([error, 0]));
  const reflections = lower.map(([key, results]): [Key, number[]] => [key, results.map(({ s11 }) => decibels(s11))]);
  const top = 10 * Math.ceil(largest([-120, ...sweep.s11.map(decibels), ...errors]) / 10 + 0.2);
  const bottom = Math.max(top - 120, Math.min(top - 40, 10 * Math.floor(largest(errors) / 10) - 20));
  const isOffScale = (ys: readonly number[]): boolean => ys.every((y) => !(y > bottom));
  const marked = reflections.map(([key, ys]): [Key, number[]] => [
    { ...key, label: key.label + (isOffScale(ys) ? ' (below the scale)' : '') },
    ys,
  ]);
  const error: Key = { label: 'stated error', colour: COLOURS.red, dash: '1 3' };
  const transmissions = lower.map(([key, results]): [Key, number[]] => [key, results.map(({ s21 }) => decibels(s21))]);
  const panels = [
    panel('Reflection', x, '|S11| (dB)', [[own, sweep.s11.map(decibels)], ...marked, [error, errors]], [bottom, top]),
    panel('Transmission', x, '|S21| (dB)', [[own, sweep.s21.map(decibels)], ...transmissions]),
  ];
  const circuit = others.get(0);
  if (!circuit) return panels;
  const lag = (s21: Scattering['s21'], i: number): number => {
    const [re, im] = circuit[i].s21;
    return magnitude(s21) > 0
      ? (Math.atan2(s21[1] * re - s21[0] * im, s21[0] * re + s21[1] * im) * 180) / Math.PI
      : NaN;
  };
  const phases = lower.map(([key, results]): [Key, number[]] => [key, results.map(({ s21 }, i) => lag(s21, i))]);
  return [
    ...panels,
    panel('Phase of S21, less that of circuit theory', x, 'phase (degrees)', [[own, sweep.s21.map(lag)], ...phases]),
  ];
}

export function tdrPanels(tdr: Tdr): Panel[] {
  const { time_s, rho, impedance_ohm, transmitted } = tdr;
  const [prefix, size] = prefixFor(largest(time_s), TIMES);
  const x: [string, number[]] = [`time (${prefix}s)`, time_s.map((t) => t / size)];
  const key: Key = { label: methodOf(tdr), colour: COLOURS.blue, width: 2.2 };
  return [
    panel('Reflected step', x, 'rho (volts per volt)', [[key, rho]]),
    panel('Impedance profile', x, 'impedance (ohm)', [[key, impedance_ohm]]),
    panel('Transmitted edge', x, 'wave at port 2 (per unit step)', [[key, transmitted]]),
  ].map((each) => ({ ...each, height: 170 }));
}
