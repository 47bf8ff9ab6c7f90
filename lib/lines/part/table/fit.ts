/** From the columns of a table to smooth stretches of line, and to the other lines that its rows allow. */
import { median } from 'd3-array';
import { withinLimit } from '../../../input/limits.js';
import { intervalOf, largest, range, smallest } from '../../numeric/arrays.js';
import { Piecewise } from '../../numeric/piecewise.js';
import type { Rows } from '../../numeric/spline.js';
import type { Profile } from '../profile.js';
import { outlineOf, stretchesOf, type Stretch } from './column.js';
import { notesOn } from './notes.js';
import { isVaried } from './rounding.js';
import { precisionOf, statedPrecision, type Precision } from './precision.js';
import { isLength, isRadius, type Column, type Join, type Reading, type Table } from './reading.js';
import { departuresOf } from './rivals.js';
import { withThinParts } from './steps.js';

/** A length of line between two joints, with `from` measured from the first row. */
export interface TableStretch {
  readonly from: number;
  readonly length: number;
  readonly profiles: ReadonlyMap<string, Profile>;
}

export interface FitOptions {
  readonly join: Join;
  /** How far each length in the table may be off, if the line file says so. With 0, every column is exact. */
  readonly slack?: number;
  readonly unit: string;
}

export interface FittedTable {
  readonly stretches: readonly TableStretch[];
  /** Each gives another line that the rows allow, taken a `share` of the way from the fitted one. */
  readonly rivals: readonly ((share: number) => readonly TableStretch[])[];
  readonly reading: Reading;
  /** The largest miss of a row in a wall. */
  readonly scatter: number;
  readonly notes: readonly string[];
}

/** A change in a column by this share of its scale moves no S-parameter by as much as the default tolerance. */
const NEGLIGIBLE = 1e-5;
/** A rival that departs by less than this share of the scale is not worth a solve. */
const INDISTINCT = 1e-9;
/** Places closer than this share of the length are one place. */
const SAME_PLACE = 1e-10;

/** The change in a column that would change the line altogether. */
function scaleOf(name: string, columns: Table['columns']): number {
  const middle = (key: string): number => median(columns.get(key)?.values ?? []) ?? NaN;
  const values = columns.get(name)?.values ?? [];
  const gap = isRadius(name) ? middle('outer') - middle('inner') : middle('upper') - middle('lower');
  if (gap > 0 && ['inner', 'outer', 'lower', 'upper'].includes(name)) return gap;
  return largest(values.map(Math.abs)) * (isRadius(name) ? 0.5 : 1) || 1;
}

/** A wall of few values, such as 3.5 and 4, is known as well as the best of the lengths beside it. */
function digitsOf(name: string, column: Column, columns: Table['columns']): readonly number[] {
  if (!isLength(name) || isVaried(column)) return column.unpadded;
  const finest = smallest([...columns].flatMap(([key, { unpadded }]) => (isLength(key) ? largest(unpadded) : [])));
  return column.unpadded.map((slack) => Math.min(slack, finest));
}

export interface FittedColumn {
  readonly name: string;
  readonly precision: Precision;
  readonly scale: number;
  readonly stretches: readonly Stretch[];
  readonly curve: Piecewise;
  readonly departures: readonly Piecewise[];
  readonly ifSmooth: number;
  readonly misses: readonly number[];
  readonly worstMiss: number;
}

/** Each row less the curve. At a step, a row is held against its own side, and a row on the face misses nothing. */
function missesOf({ z, values }: Rows, curve: Piecewise): number[] {
  return z.map((at, i) => {
    if (z[i - 1] === at && z[i + 1] === at) return 0;
    const piece = intervalOf(curve.edges, at);
    const isBeforeStep = z[i + 1] === at && piece > 0 && curve.edges[piece] === at;
    return values[i] - curve.taylor(at, 1, isBeforeStep ? piece - 1 : piece)[0];
  });
}

function fitColumns({ columns }: Table, { join, slack }: FitOptions): FittedColumn[] {
  const outlined = [...columns].map(([name, column]) => {
    const scale = scaleOf(name, columns);
    const found =
      slack === 0 || (slack && isLength(name))
        ? statedPrecision(column, slack)
        : precisionOf(column, digitsOf(name, column, columns), scale);
    const precision = withThinParts(found, isRadius(name));
    return { name, scale, precision, outline: outlineOf(precision, join) };
  });
  const corners = outlined.flatMap(({ outline }) => outline.runs.flatMap((run) => run.corners));
  return outlined.map(({ name, scale, precision, outline }, index) => {
    const negligible = NEGLIGIBLE * scale;
    withinLimit('sections', outline.runs.length, 'the table has too many corners');
    const stretches = stretchesOf(outline, corners, negligible);
    const { curves, ifSmooth } = departuresOf({ stretches, precision, join, negligible, index });
    const curve = Piecewise.joined(stretches.map((stretch) => stretch.curve));
    const misses = missesOf(precision.rows, curve);
    return {
      name,
      scale,
      precision,
      stretches,
      curve,
      departures: curves,
      ifSmooth,
      misses,
      worstMiss: largest(misses.map(Math.abs)),
    };
  });
}

function profileOf(whole: Piecewise, from: number, to: number, near: number, place: Profile['place']): Profile {
  // A joint of another column may lie a rounding error from this one's own.
  const curve = whole.between(from + near, to - near);
  const [value] = curve.pieces[0];
  const isConstant = curve.pieces.every((piece) => piece.every((c, k) => c === (k === 0 ? value : 0)));
  const inside = isConstant ? [] : curve.edges.slice(1, -1).map((edge) => edge - from);
  return {
    taylor: (z, size) => curve.taylor(from + z, size),
    breaks: [0, ...inside, to - from],
    isConstant,
    rounding: 0,
    place,
  };
}

export function fitTable(table: Table, options: FitOptions): FittedTable {
  const columns = fitColumns(table, options);
  const { start, end } = columns[0].curve;
  const near = SAME_PLACE * (end - start);
  const all = columns.flatMap(({ stretches }) => stretches.map(({ curve }) => curve.start)).sort((a, b) => a - b);
  const joints = [...all.filter((z, i) => i === 0 || (z - all[i - 1] > 4 * near && end - z > 4 * near)), end];
  withinLimit('sections', joints.length - 1, 'the table has too many corners');

  const stretchesWith = (curves: readonly Piecewise[]): TableStretch[] =>
    joints.slice(1).map((to, i) => ({
      from: joints[i] - start,
      length: to - joints[i],
      profiles: new Map(
        columns.map(({ name }, c) => [name, profileOf(curves[c], joints[i], to, near, { ...table.place, key: name })]),
      ),
    }));
  const matters = ({ edges, pieces }: Piecewise, scale: number): boolean =>
    pieces.some((piece, i) => piece.some((c, k) => Math.abs(c) * (edges[i + 1] - edges[i]) ** k > INDISTINCT * scale));
  const rivals = range(columns[0].departures.length)
    .filter((n) => columns.some(({ departures, scale }) => matters(departures[n], scale)))
    .map(
      (n) => (share: number) =>
        stretchesWith(
          columns.map(({ curve, departures, scale }) =>
            matters(departures[n], scale) ? curve.plus(departures[n], share) : curve,
          ),
        ),
    );
  const file = table.place.file ?? '';
  return {
    stretches: stretchesWith(columns.map(({ curve }) => curve)),
    rivals,
    reading: {
      file,
      columns: columns.map(({ name, curve, misses, precision: { rows } }) => ({
        name,
        z: rows.z,
        values: rows.values,
        misses,
        curve,
      })),
    },
    scatter: largest(columns.map(({ name, worstMiss }) => (isLength(name) ? worstMiss : 0))),
    notes: notesOn(columns, table, options),
  };
}
