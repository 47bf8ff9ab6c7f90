/** The Smith chart of a sweep's two reflections. */
import * as Plot from '@observablehq/plot';
import { ticks } from 'd3-array';
import type { Sweep } from '../analysis/sweep.js';
import { largest, range, spaced } from '../numeric/arrays.js';
import { magnitude, over, type Complex } from '../numeric/complex.js';
import { hertz, rounded } from '../numeric/readable.js';
import { BARE_MARGIN, curve, RESULT, S22, type Key, type Panel } from './panel.js';

/** The chart's largest diameter, in pixels. */
const DIAMETER = 420;
/** A match better than this would be a speck on the whole chart, so the middle is enlarged. */
const WELL_MATCHED = 0.16;
/** The chart is enlarged no further: below this there is nothing but numerical noise. */
const SMALLEST_RADIUS = 1e-6;
/** Room round the curves, and round the rim for its labels, as a ratio. */
const [CLEARANCE, LABEL_ROOM] = [1.15, 1.16];
/** Points on one line of the grid, and the most on a curve. */
const [GRID_POINTS, CURVE_POINTS] = [361, 4000];

const GRID: Key = { label: 'grid', colour: '#cfcfcf', width: 0.8 };
const RIM: Key = { label: 'rim', colour: '#999999', width: 1 };
const USUAL_GRID = [0.2, 0.5, 1, 2, 5];

const reflectionOf = (r: number, x: number): Complex => over([r - 1, x], [r + 1, x]);

/** A break in the path where a point is missing. */
const path = (points: readonly (Complex | undefined)[], key: Key): Plot.Markish =>
  curve(
    points.map((z) => z?.[0] ?? NaN),
    points.map((z) => z?.[1] ?? NaN),
    key,
  );

/** The next of 1, 2, 5, 10 and so on. */
function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 2, 5].find((step) => step * decade >= value) ?? 10);
}

/** Lines of constant resistance and reactance, over the port's impedance, inside `radius`. */
function gridMarks(radius: number): Plot.Markish[] {
  const isWhole = radius === 1;
  // Near the middle, the impedance is 1 plus twice the reflection.
  const offsets = ticks(-2 * radius, 2 * radius, 5).filter((offset) => Math.abs(offset) < 1.7 * radius);
  const resistances = isWhole ? USUAL_GRID : offsets.map((offset) => 1 + offset);
  const reactances = isWhole ? [0, ...USUAL_GRID, ...USUAL_GRID.map((x) => -x)] : offsets;
  // Even steps of this angle, from -1 to 1, cover every impedance that is in view.
  const along = (from: number): number[] =>
    spaced(from, 1, GRID_POINTS).map((t) => (isWhole ? 1.5 * Math.tan(1.57 * t) : 3 * radius * t));
  const inView = (points: Complex[]): Complex[] => points.filter((z) => magnitude(z) <= radius * (1 + 1e-9));
  const circles = resistances.map((r) => inView(along(-1).map((x) => reflectionOf(r, x))));
  const arcs = reactances.map((x) => inView(along(isWhole ? 0 : -1).map((r) => reflectionOf(isWhole ? r : 1 + r, x))));
  const rim = spaced(0, 2 * Math.PI, GRID_POINTS).map((t): Complex => [radius * Math.cos(t), radius * Math.sin(t)]);
  const style = { fill: '#555555', fontSize: 11 };
  const labelled = reactances.flatMap((x, i) => (x === 0 || arcs[i].length === 0 ? [] : [{ x, end: arcs[i][0] }]));
  return [
    path(
      [...circles, ...arcs].flatMap((points) => [...points, undefined]),
      GRID,
    ),
    path(rim, RIM),
    Plot.text(
      resistances.map((r) => reflectionOf(r, 0)),
      { ...style, dy: 10, text: resistances.map((r) => rounded(r, 8)) },
    ),
    Plot.text(
      labelled.map(({ end }) => end.map((part) => 1.04 * part)),
      {
        ...style,
        ...(!isWhole && { textAnchor: 'end' }),
        ...(isWhole && { x: ([re]) => 1.05 * re, y: ([, im]) => 1.03 * im }),
        text: labelled.map(({ x }) => `${x < 0 ? '−' : '+'}j${rounded(Math.abs(x))}`),
      },
    ),
  ];
}

export function smithPanel({ frequencies_hz: frequencies, s11, s22 }: Sweep, width: number): Panel {
  const rising = range(frequencies.length).sort((i, j) => frequencies[i] - frequencies[j]);
  const stride = Math.ceil(rising.length / CURVE_POINTS);
  const shown = rising.filter((_, n) => n % stride === 0 || n === rising.length - 1);
  const [first, last] = [shown[0], shown[shown.length - 1]];
  const peak = largest([...s11, ...s22].map(magnitude));
  const radius = peak > WELL_MATCHED || peak < SMALLEST_RADIUS ? 1 : roundUp(CLEARANCE * peak);
  const room = width - 2 * BARE_MARGIN;
  const height = Math.min(DIAMETER, room * (radius === 1 ? 1 : 0.82));
  const reach = radius * (radius === 1 ? LABEL_ROOM : 1.04);
  const marks = (
    [
      [s22, S22],
      [s11, RESULT],
    ] as const
  ).flatMap(([s, key]) => [
    path(
      shown.map((i) => s[i]),
      key,
    ),
    Plot.dot([s[first]], { r: 4, stroke: key.colour, fill: 'white' }),
    Plot.dot([s[last]], { r: 4, fill: key.colour }),
  ]);
  const span =
    first === last
      ? `at ${hertz(frequencies[first])}`
      : `from ${hertz(frequencies[first])} (ring) to ${hertz(frequencies[last])} (dot)`;
  return {
    title: `Smith chart ${span}${radius < 1 ? `, enlarged: the rim is |S| = ${rounded(radius)}` : ''}`,
    keys: [{ ...RESULT, label: 'S11' }, S22],
    marks: [...gridMarks(radius), ...marks],
    x: { domain: [(-reach * room) / height, (reach * room) / height] },
    y: { domain: [-reach, reach] },
    height,
    isBare: true,
  };
}
