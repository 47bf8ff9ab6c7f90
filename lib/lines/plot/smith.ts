/** The Smith chart of a sweep's two reflections. */
import * as Plot from '@observablehq/plot';
import { ticks } from 'd3-array';
import type { Sweep } from '../analysis/sweep.js';
import { largest, range, spaced } from '../numeric/arrays.js';
import { magnitude, over, scaled, type Complex } from '../numeric/complex.js';
import { hertz, rounded } from '../numeric/readable.js';
import { BARE_MARGIN, curve, RESULT, S22, type Key, type Panel } from './panel.js';

/** In pixels: the chart's largest diameter, and the room for labels beside and above the rim. */
const [DIAMETER, SIDE_ROOM, TOP_ROOM] = [380, 44, 14];
/** A match better than this would be a speck on the whole chart, so the middle is enlarged. */
const WELL_MATCHED = 0.16;
/** The chart is enlarged no further: below this there is nothing but numerical noise. */
const SMALLEST_RADIUS = 1e-6;
/** The rim lies at least this much further out than the curves, and its labels than the rim. */
const [CLEARANCE, LABEL_RING] = [1.15, 1.045];
/** Points on one line of the grid, and the most on a curve. */
const [GRID_POINTS, CURVE_POINTS] = [361, 4000];

const GRID: Key = { label: 'grid', colour: '#cfcfcf', width: 0.8 };
const RIM: Key = { label: 'rim', colour: '#999999', width: 1 };
const LABEL = { fill: '#555555', stroke: 'white', fontSize: 11 };

/** Resistances and reactances, over the port's impedance. */
interface Grid {
  /** Those that get a line. */
  readonly resistances: readonly number[];
  readonly reactances: readonly number[];
  /** Those at which the lines are sampled. */
  readonly everyResistance: readonly number[];
  readonly everyReactance: readonly number[];
}

function wholeGrid(): Grid {
  const usual = [0.2, 0.5, 1, 2, 5];
  const upToInfinity = (from: number): number[] => spaced(from, Math.PI / 2, GRID_POINTS).map(Math.tan);
  return {
    resistances: usual,
    reactances: [0, ...usual, ...usual.map((x) => -x)],
    everyResistance: upToInfinity(0),
    everyReactance: upToInfinity(-Math.PI / 2),
  };
}

/** Near the middle the impedance is 1 plus twice the reflection, so three times the radius covers the view. */
function middleGrid(radius: number): Grid {
  const offsets = ticks(-1.7 * radius, 1.7 * radius, 5);
  const every = spaced(-3 * radius, 3 * radius, GRID_POINTS);
  return {
    resistances: offsets.map((offset) => 1 + offset),
    reactances: offsets,
    everyResistance: every.map((offset) => 1 + offset),
    everyReactance: every,
  };
}

const reflectionOf = (r: number, x: number): Complex => over([r - 1, x], [r + 1, x]);

/** Several curves as one mark: Plot breaks a line at a NaN. */
function paths(lines: readonly (readonly Complex[])[], key: Key): Plot.Markish {
  const points = lines.flatMap((line, i): Complex[] => (i > 0 ? [[NaN, NaN], ...line] : [...line]));
  return curve(
    points.map(([re]) => re),
    points.map(([, im]) => im),
    key,
  );
}

/** The next of 1, 2, 5, 10 and so on. */
function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 2, 5].find((step) => step * decade >= value) ?? 10);
}

/** The lines of constant resistance and reactance inside `radius`, and their labels. */
function gridOf(radius: number): { lines: Plot.Markish[]; labels: Plot.Markish[] } {
  const { resistances, reactances, everyResistance, everyReactance } = radius < 1 ? middleGrid(radius) : wholeGrid();
  const isInView = (z: Complex): boolean => Math.fround(magnitude(z) / radius) <= 1;
  const circles = resistances.map((r) => everyReactance.map((x) => reflectionOf(r, x)).filter(isInView));
  const arcs = reactances.map((x) => everyResistance.map((r) => reflectionOf(r, x)).filter(isInView));
  const rim = spaced(0, 2 * Math.PI, GRID_POINTS).map((t): Complex => [radius * Math.cos(t), radius * Math.sin(t)]);
  const onAxis = resistances.filter((r) => isInView(reflectionOf(r, 0)));
  const onRim = reactances.flatMap((x, i) => {
    if (x === 0 || arcs[i].length === 0) return [];
    const place = scaled(arcs[i][0], LABEL_RING);
    const textAnchor = Math.abs(x) === 1 ? 'middle' : place[0] < 0 ? 'end' : 'start';
    return Plot.text([place], { ...LABEL, textAnchor, text: [`${x < 0 ? '−' : '+'}j${rounded(Math.abs(x))}`] });
  });
  return {
    lines: [paths([...circles, ...arcs], GRID), paths([rim], RIM)],
    labels: [
      Plot.text(
        onAxis.map((r) => reflectionOf(r, 0)),
        { ...LABEL, dy: 12, text: onAxis.map((r) => rounded(r, 8)) },
      ),
      ...onRim,
    ],
  };
}

export function smithPanel({ frequencies_hz: frequencies, s11, s22 }: Sweep, width: number): Panel {
  const rising = range(frequencies.length).sort((i, j) => frequencies[i] - frequencies[j]);
  const stride = Math.ceil(rising.length / CURVE_POINTS);
  const shown = rising.filter((_, n) => n % stride === 0 || n === rising.length - 1);
  const [first, last] = [shown[0], shown[shown.length - 1]];
  const locus = (s: readonly Complex[], key: Key): Plot.Markish[] => [
    paths([shown.map((i) => s[i])], key),
    Plot.dot([s[first]], { r: 4, stroke: key.colour, fill: 'white' }),
    Plot.dot([s[last]], { r: 4, fill: key.colour }),
  ];

  const peak = largest([...s11, ...s22].map(magnitude));
  const radius = peak > WELL_MATCHED || peak < SMALLEST_RADIUS ? 1 : roundUp(CLEARANCE * peak);
  const room = width - 2 * BARE_MARGIN;
  const diameter = Math.min(DIAMETER, room - 2 * SIDE_ROOM);
  const height = diameter + 2 * TOP_ROOM;
  const domainOf = (pixels: number): number[] => [-1, 1].map((sign) => (sign * radius * pixels) / diameter);
  const { lines, labels } = gridOf(radius);
  const [low, high] = [first, last].map((i) => hertz(frequencies[i]));
  const span = first === last ? `at ${low}` : `from ${low} (ring) to ${high} (dot)`;
  return {
    title: `Smith chart ${span}${radius < 1 ? `, enlarged: the rim is |S| = ${rounded(radius)}` : ''}`,
    keys: [{ ...RESULT, label: 'S11' }, S22],
    marks: [...lines, ...locus(s22, S22), ...labels, ...locus(s11, RESULT)],
    x: { domain: domainOf(room) },
    y: { domain: domainOf(height) },
    height,
    isBare: true,
  };
}
