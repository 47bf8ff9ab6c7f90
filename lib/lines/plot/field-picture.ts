/** The real outline of a line, with the field inside it. */
import * as Plot from '@observablehq/plot';
import { contours } from 'd3-contour';
import type { Field } from '../analysis/field.js';
import { largest, range, smallest, spaced } from '../numeric/arrays.js';
import { hertz } from '../numeric/readable.js';
import type { Line } from '../part/line.js';
import { COLOURS, curve, MARGIN, type Key, type Panel } from './panel.js';

type Point = readonly [z: number, x: number];
type Unit = Pick<Line, 'unit' | 'metresPerUnit'>;

const WALL: Key = { label: 'walls', colour: '#111111', width: 2.2 };
const FRONT: Key = { label: 'wavefronts', colour: COLOURS.red, dash: '4 2', width: 1.4 };
const ELECTRIC: Key = { label: 'lines of E at t = 0', colour: COLOURS.blue, width: 1 };

/** The curves on which `values`, given on the grid, equals one of `levels`. */
function isolines(
  points: readonly Point[],
  [along, across]: readonly number[],
  values: number[],
  levels: readonly number[],
): Point[][] {
  const placed = ([column, row]: number[]): Point => {
    const [j, i] = [Math.min(across - 2, Math.floor(column)), Math.min(along - 2, Math.floor(row))];
    const weights = [
      (j + 1 - column) * (i + 1 - row),
      (column - j) * (i + 1 - row),
      (j + 1 - column) * (row - i),
      (column - j) * (row - i),
    ];
    const mixed = (axis: 0 | 1): number =>
      [0, 1, across, across + 1].reduce((sum, step, n) => sum + weights[n] * points[i * across + j + step][axis], 0);
    return [mixed(0), mixed(1)];
  };
  const rings = levels.flatMap((level) => contours().size([across, along]).contour(values, level).coordinates.flat());
  // A ring closes round the outside of the grid, and that part is no contour.
  return rings.flatMap((ring) => {
    const runs: Point[][] = [[]];
    for (const [column, row] of ring.map((point) => point.map((value) => value - 0.5))) {
      if (column >= 0 && column <= across - 1 && row >= 0 && row <= along - 1)
        runs[runs.length - 1].push(placed([column, row]));
      else runs.push([]);
    }
    return runs.filter((run) => run.length > 1);
  });
}

function unwrapped({ H }: Field, across: number): number[] {
  const phases: number[] = [];
  H.forEach(([re, im], i) => {
    const [angle, beside] = [Math.atan2(im, re), phases[i % across === 0 ? i - across : i - 1] ?? 0];
    phases.push(angle + 2 * Math.PI * Math.round((beside - angle) / (2 * Math.PI)));
  });
  return phases;
}

const extent = (values: readonly number[]): number[] => [smallest(values), largest(values)];

const drawn = (lines: readonly (readonly Point[])[], key: Key): Plot.Markish => {
  const joined = lines.flatMap((line) => [...line, [NaN, NaN]]);
  return joined.length > 0
    ? curve(
        joined.map(([z]) => z),
        joined.map(([, x]) => x),
        key,
      )
    : null;
};

function framed(
  field: Field,
  { unit, metresPerUnit }: Unit,
  width: number,
  mayStretch: boolean,
): { points: Point[]; panel: Panel; stretch: number } {
  const [along, across] = field.grid ?? [0, 0];
  const points = field.z_m.map((z, i): Point => [z / metresPerUnit, field.x_m[i] / metresPerUnit]);
  const [lower, upper] = [0, across - 1].map((j) => range(along).map((i) => points[i * across + j]));
  const isAxial = field.symmetry === 'axial';
  const [[z0, z1], [x0, x1]] = [
    extent(points.map(([z]) => z)),
    extent([...points.map(([, x]) => x), ...(isAxial ? [0] : [])]),
  ];
  const room = width - MARGIN.left - MARGIN.right;
  const scale = Math.min(room / (1.04 * (z1 - z0)), 520 / (1.1 * (x1 - x0)));
  const natural = 1.1 * (x1 - x0) * scale;
  const stretch = mayStretch && natural < 70 ? Math.ceil(130 / natural) : 1;
  const height = Math.max(70, natural * stretch);
  const around = (from: number, to: number, span: number): number[] => [(from + to - span) / 2, (from + to + span) / 2];
  const panel = {
    title: 'Outline, to scale',
    keys: [WALL],
    marks: [
      Plot.line([...lower, ...upper.toReversed()], { fill: '#eef3f8', curve: 'linear-closed' }),
      drawn([lower, upper], WALL),
    ],
    x: { label: `z (${unit})`, domain: around(z0, z1, room / scale) },
    y: { label: `${isAxial ? 'radius' : 'x'} (${unit})`, domain: around(x0, x1, height / (scale * stretch)) },
    height,
  };
  return { points, panel, stretch };
}

export const outlinePanel = (field: Field, unit: Unit, width: number): Panel => framed(field, unit, width, false).panel;

/** E runs along the contours of `h`, which is H, or round an axis the radius times H. */
export function fieldPanel(field: Field, unit: Unit, width: number): Panel {
  const { points, panel, stretch } = framed(field, unit, width, true);
  const grid = field.grid ?? [0, 0];
  const h = field.H.map(([re], i) => re * (field.symmetry === 'axial' ? field.x_m[i] : 1));
  const phases = unwrapped(field, grid[1]);
  const [[low, high], [late, early]] = [extent(h), extent(phases)];
  const fitting = width / 45;
  const degrees =
    [1, 2, 5, 15, 30, 45, 90, 180].find((step) => ((early - late) * 180) / Math.PI / step < fitting) ??
    360 * Math.ceil((early - late) / (2 * Math.PI) / fitting);
  const step = (degrees * Math.PI) / 180;
  const fronts = range(Math.floor(early / step) - Math.ceil(late / step) + 1).map(
    (n) => (Math.ceil(late / step) + n) * step,
  );
  const count = Math.max(2, Math.round(width / 14 / Math.max(1, (early - late) / Math.PI)));
  const isStatic = early - late < 1e-9;
  const [fill, walls] = panel.marks;
  const lines = isStatic
    ? [
        drawn(
          spaced(0, grid[0] - 1, 25).map((i) => points.slice(Math.round(i) * grid[1], (Math.round(i) + 1) * grid[1])),
          ELECTRIC,
        ),
      ]
    : [
        drawn(
          isolines(
            points,
            grid,
            h,
            range(count).map((n) => low + ((n + 0.5) * (high - low)) / count),
          ),
          ELECTRIC,
        ),
        drawn(isolines(points, grid, phases, fronts), FRONT),
      ];
  return {
    ...panel,
    title: `Field at ${hertz(field.frequency_hz)}, ${stretch > 1 ? `heights stretched ${stretch} times` : 'to scale'}`,
    keys: isStatic
      ? [WALL, { ...ELECTRIC, label: 'sections' }]
      : [WALL, ELECTRIC, { ...FRONT, label: `wavefronts, ${degrees} degrees apart` }],
    marks: [fill, ...lines, walls],
  };
}
