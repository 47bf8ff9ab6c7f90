/** The real outline of a line, with the field inside it. */
import * as Plot from '@observablehq/plot';
import { contours } from 'd3-contour';
import type { Drawing, Point } from '../analysis/drawing.js';
import { largest, range, smallest, spaced } from '../numeric/arrays.js';
import type { Complex } from '../numeric/complex.js';
import { hertz, rounded } from '../numeric/readable.js';
import type { Line } from '../part/line.js';
import { COLOURS, curve, MARGIN, type Key, type Panel } from './panel.js';

type Unit = Pick<Line, 'unit' | 'metresPerUnit'>;

const WALL: Key = { label: 'walls', colour: '#111111', width: 1.6 };
const METAL: Key = { label: 'metal', colour: '#b9b9b9', width: 9 };
const AIR = '#ffffff';
/** Pale, so that the lines of the field show on them. */
const DIELECTRICS = ['#f6e8b1', '#cfe8cf', '#f3d3dc', '#d9d4f0', '#f7d9b5'];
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

function unwrapped(values: readonly Complex[], across: number): number[] {
  const phases: number[] = [];
  values.forEach((_, i) => {
    // A guide's field is zero on its walls, where it takes the phase of the point beside it.
    const column = i % across;
    const [re, im] = values[i - column + (across > 2 ? Math.min(across - 2, Math.max(1, column)) : column)];
    const [angle, beside] = [Math.atan2(im, re), phases[column === 0 ? i - across : i - 1] ?? 0];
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

const filled = (outline: readonly Point[], fill: string): Plot.Markish =>
  Plot.line(outline, { fill, stroke: fill, strokeWidth: 0.5, curve: 'linear-closed', clip: 'frame' });

/** One colour for each permittivity but that of air. If there are more than the colours, they are all drawn alike. */
function dielectricMarks({ dielectrics }: Drawing): { marks: Plot.Markish[]; keys: Key[] } {
  const labelOf = (values: readonly number[]): string =>
    [...new Set(extent(values).map((value) => rounded(value)))].join(' to ');
  const solid = dielectrics.filter(({ permittivities }) => labelOf(permittivities) !== '1');
  const own = solid.map(({ permittivities }) => labelOf(permittivities));
  const areMany = new Set(own).size > DIELECTRICS.length;
  const labels = areMany ? own.fill(labelOf(solid.flatMap(({ permittivities }) => permittivities))) : own;
  const distinct = [...new Set(labels)];
  return {
    marks: solid.map(({ outline }, i) => filled(outline, DIELECTRICS[distinct.indexOf(labels[i])])),
    keys: distinct.map((label, i) => ({ ...METAL, label: `permittivity ${label}`, colour: DIELECTRICS[i] })),
  };
}

// In pixels: the tallest picture, the lowest, and the height to which a lower one is stretched.
const [TALLEST, LOWEST, STRETCHED] = [520, 70, 130];
/** The picture is this many times as high as the line. */
const ROOM = 1.2;
/** A bent wall is drawn as a band of metal of this many pixels. */
const BAND = 12;

function framed(
  drawing: Drawing,
  { unit, metresPerUnit }: Unit,
  width: number,
  mayStretch: boolean,
): { points: Point[]; panel: Panel; stretch: number } {
  const [along, across] = drawing.grid ?? [0, 0];
  const points = drawing.z_m.map((z, i): Point => [z / metresPerUnit, drawing.x_m[i] / metresPerUnit]);
  const [lower, upper] = [0, across - 1].map((j) => range(along).map((i) => points[i * across + j]));
  const isAxial = drawing.symmetry === 'axial';
  const [[z0, z1], [x0, x1]] = [
    extent(points.map(([z]) => z)),
    extent([...points.map(([, x]) => x), ...(isAxial ? [0] : [])]),
  ];
  const room = width - MARGIN.left - MARGIN.right;
  const scale = Math.min(room / (1.04 * (z1 - z0)), TALLEST / (ROOM * (x1 - x0)));
  const natural = ROOM * (x1 - x0) * scale;
  const stretch = mayStretch && natural < LOWEST ? Math.ceil(STRETCHED / natural) : 1;
  const height = Math.max(LOWEST, natural * stretch);
  const around = (from: number, to: number, span: number): number[] => [(from + to - span) / 2, (from + to + span) / 2];

  const isStraight = lower.every(([z], i) => Math.abs(z - upper[i][0]) < 1e-9 * (z1 - z0));
  const rim = ((ROOM - 1) / 2.5) * (x1 - x0);
  const [floor, ceiling] = [isAxial ? 0 : x0 - rim, x1 + rim];
  const metal = isStraight
    ? [
        filled(
          [
            [z0, floor],
            [z1, floor],
            [z1, ceiling],
            [z0, ceiling],
          ],
          METAL.colour,
        ),
      ]
    : [drawn([lower, upper], { ...METAL, width: BAND })];
  const dielectrics = dielectricMarks(drawing);
  const panel = {
    title: 'Outline, to scale',
    keys: [METAL, ...dielectrics.keys],
    marks: [
      ...metal,
      filled([...lower, ...upper.toReversed()], AIR),
      ...dielectrics.marks,
      drawn([lower, upper], WALL),
    ],
    x: { label: `z (${unit})`, domain: around(z0, z1, room / scale) },
    y: { label: `${isAxial ? 'radius' : 'x'} (${unit})`, domain: around(x0, x1, height / (scale * stretch)) },
    height,
  };
  return { points, panel, stretch };
}

export const outlinePanel = (drawing: Drawing, unit: Unit, width: number): Panel =>
  framed(drawing, unit, width, false).panel;

/** The least distance in pixels between wavefronts, and between lines of the field. */
const [FRONT_SPACING, LINE_SPACING] = [45, 14];

/** The field in the plane runs along the contours of `h`: which is H, or the radius times H, or a guide's E. */
export function fieldPanel(drawing: Drawing, unit: Unit, width: number): Panel {
  const { points, panel, stretch } = framed(drawing, unit, width, true);
  const [along, across] = drawing.grid ?? [0, 0];
  const values = drawing.E ?? drawing.H;
  const h = values.map(
    ([re], i) => re * (drawing.symmetry === 'axial' ? drawing.x_m[i] : 1) * drawing.widths[Math.floor(i / across)],
  );
  const phases = unwrapped(values, across);
  const [[low, high], [late, early]] = [extent(h), extent(phases)];
  const fitting = width / FRONT_SPACING;
  const degrees =
    [1, 2, 5, 15, 30, 45, 90, 180].find((step) => ((early - late) * 180) / Math.PI / step < fitting) ??
    360 * Math.ceil((early - late) / (2 * Math.PI) / fitting);
  const step = (degrees * Math.PI) / 180;
  const fronts = range(Math.floor(early / step) - Math.ceil(late / step) + 1).map(
    (n) => (Math.ceil(late / step) + n) * step,
  );
  const count = Math.max(
    2,
    Math.round(width / LINE_SPACING / Math.max(1, (early - late) / Math.PI) / (drawing.E ? 2 : 1)),
  );
  const contoursOf = (grid: number[], levels: readonly number[]): Point[][] =>
    drawing.stretches.flatMap((first, i) => {
      const last = drawing.stretches[i + 1] ?? along;
      const own = <T>(all: T[]): T[] => all.slice(first * across, last * across);
      return isolines(own(points), [last - first, across], own(grid), levels);
    });
  const inPlane = drawing.E ? { ...ELECTRIC, label: 'lines of H at t = 0' } : ELECTRIC;
  const isStatic = !drawing.E && early - late < 1e-9;
  const sections = spaced(0, along - 1, 25).map((i) =>
    points.slice(Math.round(i) * across, (Math.round(i) + 1) * across),
  );
  const lines = isStatic
    ? [drawn(sections, ELECTRIC)]
    : [
        drawn(
          contoursOf(
            h,
            range(count).map((n) => low + ((n + 0.5) * (high - low)) / count),
          ),
          inPlane,
        ),
        drawn(contoursOf(phases, fronts), FRONT),
      ];
  const keys = isStatic
    ? [{ ...ELECTRIC, label: 'sections' }]
    : [inPlane, { ...FRONT, label: `wavefronts, ${degrees} degrees apart` }];
  return {
    ...panel,
    title: `Field at ${hertz(drawing.frequency_hz)}, ${stretch > 1 ? `heights stretched ${stretch} times` : 'to scale'}`,
    keys: [...panel.keys, ...keys],
    marks: [...panel.marks.slice(0, -1), ...lines, ...panel.marks.slice(-1)],
  };
}
