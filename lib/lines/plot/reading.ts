/** The rows of a table beside the curves that were fitted to them. */
import { baseName } from '../../input/input-error.js';
import * as Plot from '@observablehq/plot';
import { largest, range, spaced } from '../numeric/arrays.js';
import type { Piecewise } from '../numeric/piecewise.js';
import { rounded } from '../numeric/readable.js';
import { isLength, isRadius, NO_MISS, type ColumnReading, type Reading } from '../part/table/reading.js';
import { COLOURS, curve, type Key, type Panel } from './panel.js';

/** More dots than this would only make the page heavy. */
const MOST_DOTS = 400;
const CURVE_POINTS = 500;
const HEIGHT = { values: 130, misses: 80 };

const ROWS: Key = { label: 'rows', colour: COLOURS.red, dash: '3 5', width: 3.5 };
const FIT: Key = { label: 'fit', colour: COLOURS.blue };

/** Both ends of every piece are drawn, so that corners and steps stay sharp. */
function traced(fitted: Piecewise): Plot.Markish {
  const points = range(fitted.pieces.length).flatMap((piece) => {
    const [from, to] = fitted.edges.slice(piece, piece + 2);
    const count = 2 + Math.floor((CURVE_POINTS * (to - from)) / (fitted.end - fitted.start));
    return spaced(from, to, count).map((z) => [z, fitted.taylor(z, 1, piece)[0]]);
  });
  return curve(
    points.map(([z]) => z),
    points.map(([, value]) => value),
    FIT,
  );
}

/** All the rows, or of each few the one that is missed most. */
function shownRows({ misses }: ColumnReading): number[] {
  const size = Math.ceil(misses.length / MOST_DOTS);
  return range(Math.ceil(misses.length / size)).map((group) => {
    const own = misses.slice(group * size, (group + 1) * size).map(Math.abs);
    return group * size + own.indexOf(largest(own));
  });
}

function panelsOf(column: ColumnReading, file: string, unit: string): Panel[] {
  const { name, z, values, misses } = column;
  const rows = shownRows(column);
  const dots = (ys: readonly number[]): Plot.Markish =>
    Plot.dot(
      rows.map((i) => [z[i], ys[i]]),
      { fill: ROWS.colour, r: rows.length > MOST_DOTS / 4 ? 1.5 : 2.5 },
    );
  const units: Record<string, string> = { curvature: ` (1/${unit})`, impedance: ' (ohm)' };
  const inUnit = isLength(name) ? ` (${unit})` : (units[name] ?? '');
  const what = isRadius(name) ? `${name} radius` : name.replace('_', ' ');
  const x = { label: `z in the table (${unit})`, domain: [z[0], z[z.length - 1]] };
  const some = rows.length < z.length ? ` (${rows.length} of ${z.length} rows)` : '';
  const fit: Panel = {
    title: `${file}: ${what}${some}`,
    keys: [ROWS, FIT],
    marks: [traced(column.curve), dots(values)],
    x,
    y: { label: what + inUnit, inset: 8 },
    height: HEIGHT.values,
  };
  if (largest(misses.map(Math.abs)) <= NO_MISS * largest(values.map(Math.abs))) return [fit];
  const marks = [Plot.ruleY([0], { stroke: FIT.colour }), dots(misses)];
  const tickFormat = (miss: number): string => (miss < 0 ? '−' : '') + rounded(Math.abs(miss), 2);
  const y = { label: `row − fit${inUnit}`, inset: 6, ticks: 3, tickFormat };
  return [fit, { title: 'How far each row lies from the fit', keys: [], marks, x, y, height: HEIGHT.misses }];
}

/** A column that never changes has nothing to show, unless no other has. */
export function readingPanels({ file, columns }: Reading, unit: string): Panel[] {
  const changing = columns.filter(({ values }) => values.some((value) => value !== values[0]));
  const name = baseName(file);
  return (changing.length > 0 ? changing : columns).flatMap((column) => panelsOf(column, name, unit));
}
