/** The panels of a sweep, of a TDR trace, and of the impedance along a line. */
import { ticks } from 'd3-array';
import type { Sweep } from '../analysis/sweep.js';
import type { Scattering } from '../evaluate/two-port.js';
import { finite } from '../formats/finite.js';
import { decibels, methodOf, type Trace, type Unit } from '../formats/results.js';
import { intervalOf, largest, range, smallest } from '../numeric/arrays.js';
import { magnitude } from '../numeric/complex.js';
import { rounded, FREQUENCIES, hertz, prefixFor, TIMES } from '../numeric/readable.js';
import type { CircuitValues } from '../part/circuit-theory.js';
import { COLOURS, curve, PIXELS_PER_TICK, RESULT, S22, type Key, type Panel } from './panel.js';
import { smithPanel } from './smith.js';

type Curve = readonly [key: Key, values: readonly number[]];

interface Axis {
  readonly values: readonly number[];
  readonly scale: Panel['x'];
}

/** More points than a plot can show. */
const DENSE = 4000;
/** Heights in pixels. */
const [TALL, SHORT] = [220, 170];
/** Room above and below the curves, as a share of their range. */
const PADDING = 0.06;
/** The least room, outright so that rounding is not magnified, and as a share of the values so that their ticks fit. */
const LEAST_PADDING = { absolute: 1e-6, relative: 2e-4 };
/** The least and the greatest range of the axis of reflections, in dB. */
const [LEAST_RANGE, GREATEST_RANGE] = [40, 100];
/** On that axis, the least room above the curves in dB, and the share of their points that may fall below it. */
const [HEADROOM, NULLS] = [2, 0.05];

/** In full, where Plot would round the close values of a narrow axis to one. */
const tickText = (value: number): string => rounded(value, 9).replace(/^-/, '−');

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

function paddedRange(curves: readonly Curve[]): number[] {
  const all = curves.flatMap(([, ys]) => ys).filter(Number.isFinite);
  const [low, high] = all.length > 0 ? [smallest(all), largest(all)] : [0, 0];
  const pad = Math.max(PADDING * (high - low), LEAST_PADDING.relative * Math.abs(high), LEAST_PADDING.absolute);
  return [low - pad, high + pad];
}

/** The first curve is the result. It leads the legend and is drawn last, so that no other hides it. */
function graph(title: string, x: Axis, label: string, curves: readonly Curve[], domain = paddedRange(curves)): Panel {
  const order = range(x.values.length).sort((i, j) => x.values[i] - x.values[j]);
  // A value of -inf dB leaves the frame steeply, and does not break the curve.
  const floor = 2 * domain[0] - domain[1];
  return {
    title,
    keys: curves.map(([key]) => key),
    marks: curves.toReversed().map(([key, ys]) => {
      const shown = thinned(order, ys);
      return curve(
        shown.map((i) => x.values[i]),
        shown.map((i) => Math.max(ys[i], floor)),
        key,
      );
    }),
    x: { grid: true, tickFormat: tickText, ...x.scale },
    y: { label, grid: true, domain, tickFormat: tickText },
    height: TALL,
  };
}

function frequencyAxis(frequencies: readonly number[], isLog: boolean, width: number): Axis {
  const [low, high] = [smallest(frequencies), largest(frequencies)];
  // Within one decade a logarithmic axis would have no two ticks.
  if (isLog && low > 0 && high >= 10 * low) {
    const first = Math.ceil(Math.log10(low));
    const decades = range(Math.floor(Math.log10(high)) - first + 1).map((n) => 10 ** (first + n));
    const fitting = width / PIXELS_PER_TICK.x;
    const steps = 3 * Math.log10(high / low) <= fitting ? [0.2, 0.5, 1, 2, 5] : [1];
    const marked = decades.filter((_, n) => n % Math.ceil(decades.length / fitting) === 0);
    const places = new Set(marked.flatMap((decade) => steps.map((step) => Number((step * decade).toPrecision(1)))));
    const inRange = [...places].filter((f) => f >= low && f <= high);
    return {
      values: frequencies,
      scale: { label: 'frequency', type: 'log', ticks: inRange, tickFormat: (f: number) => hertz(f) },
    };
  }
  const [prefix, size] = prefixFor(high, FREQUENCIES);
  return { values: frequencies.map((f) => f / size), scale: { label: `frequency (${prefix}Hz)` } };
}

const keyOfOrder = (order: number, i: number): Key =>
  order === 0
    ? { label: 'circuit theory', colour: COLOURS.grey, dash: '6 3' }
    : { label: `order ${order}`, colour: i % 2 ? COLOURS.orange : COLOURS.green, dash: i % 2 ? '8 2 2 2' : '4 3' };

/** In whole tens of dB: from just above the curves to below all but their deepest nulls, within the allowed range. */
function reflectionRange(reflections: readonly number[], errors: readonly number[]): number[] {
  const top = 10 * Math.ceil((largest([-GREATEST_RANGE, ...reflections, ...errors]) + HEADROOM) / 10);
  const low = reflections.toSorted((a, b) => a - b)[Math.floor(NULLS * reflections.length)];
  return [Math.max(top - GREATEST_RANGE, Math.min(top - LEAST_RANGE, 10 * Math.floor(low / 10) - 10)), top];
}

/** `others` are the results at other orders, by order and then by frequency; order 0 is circuit theory. */
export function sweepPanels(
  sweep: Sweep,
  others: ReadonlyMap<number, readonly Scattering[]>,
  width: number,
  isLog: boolean,
): Panel[] {
  const x = frequencyAxis(finite(sweep).frequencies_hz, isLog, width);
  const own: Key = { ...RESULT, label: methodOf(sweep) };
  const lower = (value: (result: Scattering, i: number) => number): Curve[] =>
    [...others].map(([order, results], i) => [keyOfOrder(order, i), results.map(value)]);

  const [s11, s22] = [sweep.s11, sweep.s22].map((s) => s.map(decibels));
  const errors = sweep.error_estimate.map((error) => decibels([error, 0]));
  const domain = reflectionRange([...s11, ...s22], errors);
  const reflections: Curve[] = [
    [{ ...own, label: `S11, ${own.label}` }, s11],
    ...lower((result) => decibels(result.s11)),
    [{ label: 'stated error', colour: COLOURS.red, dash: '1 3' }, errors],
    [S22, s22],
  ];
  const marked = reflections.map(([key, ys]): Curve => [
    ys.some((y) => y > domain[0]) ? key : { ...key, label: `${key.label} (below the scale)` },
    ys,
  ]);
  const panels = [
    graph('Reflection', x, '|S11| and |S22| (dB)', marked, domain),
    smithPanel(sweep, width),
    graph('Transmission', x, '|S21| (dB)', [[own, sweep.s21.map(decibels)], ...lower(({ s21 }) => decibels(s21))]),
  ];
  const circuit = others.get(0);
  if (!circuit) return panels;
  const lag = (s21: Scattering['s21'], i: number): number => {
    const [re, im] = circuit[i].s21;
    return magnitude(s21) > 0
      ? (Math.atan2(s21[1] * re - s21[0] * im, s21[0] * re + s21[1] * im) * 180) / Math.PI
      : NaN;
  };
  const phases: Curve[] = [[own, sweep.s21.map(lag)], ...lower(({ s21 }, i) => lag(s21, i))];
  return [...panels, graph('Phase of S21, less that of circuit theory', x, 'phase (degrees)', phases)];
}

export function tdrPanels(trace: Trace, { unit, metresPerUnit }: Unit, width: number): Panel[] {
  const { time_s, rho, impedance_ohm, transmitted, distance_m } = finite(trace);
  const [prefix, size] = prefixFor(largest(time_s), TIMES);
  const x: Axis = { values: time_s.map((t) => t / size), scale: { label: `time (${prefix}s)` } };
  const places = distance_m.map((z) => z / metresPerUnit);
  const timeAt = (z: number): number => {
    const i = intervalOf(places, z);
    return x.values[i] + ((z - places[i]) * (x.values[i + 1] - x.values[i])) / (places[i + 1] - places[i]);
  };
  const upperAxis = {
    label: `distance from port 1 (${unit})`,
    ticks: new Map(
      ticks(places[0], places[places.length - 1], width / PIXELS_PER_TICK.x).map((z) => [timeAt(z), tickText(z)]),
    ),
  };
  const key: Key = { ...RESULT, label: methodOf(trace) };
  return [
    { ...graph('Reflected step', x, 'rho (volts per volt)', [[key, rho]]), upperAxis },
    { ...graph('Impedance profile', x, 'impedance (ohm)', [[key, impedance_ohm]]), upperAxis },
    graph('Transmitted edge', x, 'wave at port 2', [[key, transmitted]]),
  ].map((each) => ({ ...each, height: SHORT }));
}

/** The axis spans at least this share of the impedance, so that a matched line looks flat. */
const LEAST_OHM_RANGE = 0.02;

export function impedancePanel(samples: readonly CircuitValues[], { unit }: Unit): Panel {
  const x: Axis = { values: finite(samples).map(({ z }) => z), scale: { label: `z (${unit})` } };
  const curves: Curve[] = [[{ ...RESULT, label: 'circuit theory' }, samples.map(({ ohms }) => ohms)]];
  const [low, high] = paddedRange(curves);
  const extra = Math.max(0, LEAST_OHM_RANGE * high - (high - low)) / 2;
  return {
    ...graph('Impedance along the line', x, 'impedance (ohm)', curves, [low - extra, high + extra]),
    height: SHORT,
  };
}
