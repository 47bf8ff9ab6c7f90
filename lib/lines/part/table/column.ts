/** One column, cut at its steps, corners and vertices into stretches, each with a curve of its own. */
import { intervalOf, range } from '../../numeric/arrays.js';
import { straightLine, type Piecewise } from '../../numeric/piecewise.js';
import { explains, picked, polynomial, sliceOf, type Rows } from '../../numeric/spline.js';
import { verticesOf } from './chords.js';
import { cornersOf, type Corner } from './corners.js';
import type { Precision } from './precision.js';
import type { Join } from './reading.js';
import { runsBetweenSteps, type Run } from './steps.js';
import { fitStretch } from './stretch.js';
import { abruptRows, endsOfLongRuns, isFaceted } from './vertices.js';

export interface Stretch extends Run {
  readonly curve: Piecewise;
}

/** Fewer rows than this are the vertices of a drawing. */
const FEW_ROWS = 7;
/** A row of a drawing within this share of its slack of a straight line is no vertex. */
const IN_LINE = 0.9;

const isFlat = ({ values }: Rows): boolean => values.every((value) => value === values[0]);

function cutAt({ rows, followsStep }: Run, cuts: readonly number[]): Run[] {
  const edges = [...new Set([0, ...cuts, rows.z.length - 1])].sort((a, b) => a - b);
  return edges
    .slice(1)
    .map((to, i) => ({ rows: sliceOf(rows, edges[i], to + 1), followsStep: followsStep && i === 0 }));
}

/** A column as far as it can be cut without the others, and the corners that are still to be placed. */
export interface Outline {
  /** A wobble of this size in the rows may be noise, and makes no corner. */
  readonly wobble: number;
  readonly runs: readonly { readonly run: Run; readonly corners: readonly Corner[]; readonly isSettled: boolean }[];
}

const loosened = (rows: Rows, wobble: number): Rows => ({
  ...rows,
  slack: rows.slack.map((own) => Math.max(own, wobble)),
});

export function outlineOf(precision: Precision, join: Join): Outline {
  const { wobble } = precision;
  const settled = (run: Run): Outline['runs'][number] => ({ run, corners: [], isSettled: true });
  const runs = runsBetweenSteps(precision).flatMap((whole) => {
    const { rows } = whole;
    if (join === 'smooth' || isFlat(rows)) return [settled(whole)];
    if (join === 'auto' && rows.z.length >= FEW_ROWS) {
      return cutAt(whole, endsOfLongRuns(rows)).map((run, _, all) =>
        all.length > 1 && isFaceted(run.rows)
          ? settled(run)
          : { run, corners: cornersOf(loosened(run.rows, wobble)), isSettled: false },
      );
    }
    const vertices = verticesOf(rows, precision.noise > 0 ? 0 : IN_LINE);
    return cutAt({ ...whole, rows: picked(rows, vertices) }, range(vertices.length)).map(settled);
  });
  return { runs, wobble };
}

/** A corner within this share of its blur of a row lies on that row. */
const ON_ROW = 0.25;

/** Where a corner lies: on a row, if it may, and else where the surest of the columns that turn there puts it. */
function placeOf(corner: Corner, all: readonly Corner[], z: readonly number[]): number {
  const [surest] = all.filter((other) => Math.abs(other.z - corner.z) <= corner.blur).sort((a, b) => a.blur - b.blur);
  const row = intervalOf(z, surest.z);
  const nearest = z[surest.z - z[row] < z[row + 1] - surest.z ? row : row + 1];
  return Math.abs(nearest - surest.z) <= ON_ROW * surest.blur ? nearest : surest.z;
}

/** A corner between two rows becomes a row of its own. */
function cutAtCorners(run: Run, corners: readonly Corner[], all: readonly Corner[]): Run[] {
  const [z, values, slack] = [run.rows.z, run.rows.values, run.rows.slack].map((each) => [...each]);
  const places = corners.map((corner) => {
    const at = placeOf(corner, all, run.rows.z);
    const row = intervalOf(z, at);
    if (at > z[row] && at < z[row + 1]) {
      const [[before, slopeBefore], [after, slopeAfter]] = corner.sides.map((side) => side.taylor(at, 2));
      const doubt = Math.abs(after - before) + (corner.blur * Math.abs(slopeAfter - slopeBefore)) / 2;
      z.splice(row + 1, 0, at);
      values.splice(row + 1, 0, (before + after) / 2);
      slack.splice(row + 1, 0, slack[row] + doubt);
    }
    return at;
  });
  const cuts = places.map((at) => intervalOf(z, at));
  return cutAt({ ...run, rows: { ...run.rows, z, values, slack } }, cuts);
}

/** A large vertex hides a small one beside it, so the pieces are looked at again, this many times. */
const LOOKS = 3;

function cutAtVertices(run: Run, wobble: number, looks = LOOKS): Run[] {
  const cuts = looks > 0 ? abruptRows(loosened(run.rows, wobble)) : [];
  return cuts.length === 0 ? [run] : cutAt(run, cuts).flatMap((piece) => cutAtVertices(piece, wobble, looks - 1));
}

/** Runs that lie on one straight line are one run. */
function merged(runs: readonly Run[]): Run[] {
  const kept: Run[] = [];
  for (const run of runs) {
    const before = kept.at(-1);
    if (before && !run.followsStep) {
      const [z, values, slack] = (['z', 'values', 'slack'] as const).map((key) => [
        ...before.rows[key],
        ...run.rows[key].slice(1),
      ]);
      const rows = { ...run.rows, z, values, slack };
      if (explains(polynomial(rows, 1), { ...rows, slack: slack.map((each) => each / 2) })) {
        kept[kept.length - 1] = { ...before, rows };
        continue;
      }
    }
    kept.push(run);
  }
  return kept;
}

/** Tilts the curves, by no more than their slack, so that they meet wherever the column does not step. */
function madeToMeet(stretches: readonly Stretch[]): Stretch[] {
  // A flat stays flat, and a curve with many rows to each coefficient is the surer.
  const weightOf = ({ rows, curve }: Stretch): number => rows.z.length / (curve.pieces.length + curve.pieces[0].length);
  const shift = (own: Stretch, other: Stretch | undefined, at: number): number => {
    if (!other) return 0;
    const share = isFlat(other.rows) ? 1 : weightOf(other) / (weightOf(own) + weightOf(other));
    return share * (other.curve.value(at) - own.curve.value(at));
  };
  return stretches.map((stretch, i) => {
    const { curve } = stretch;
    const first = shift(stretch, stretch.followsStep ? undefined : stretches[i - 1], curve.start);
    const last = shift(stretch, stretches[i + 1]?.followsStep ? undefined : stretches[i + 1], curve.end);
    return isFlat(stretch.rows)
      ? stretch
      : { ...stretch, curve: curve.plus(straightLine(curve.start, curve.end, first, last)) };
  });
}

/** `corners` are those of all the table's columns. */
export function stretchesOf({ runs, wobble }: Outline, corners: readonly Corner[], negligible: number): Stretch[] {
  const cut = runs.flatMap(({ run, corners: own, isSettled }) =>
    isSettled ? [run] : cutAtCorners(run, own, corners).flatMap((piece) => cutAtVertices(piece, wobble)),
  );
  const all = runs.every(({ isSettled }) => isSettled) ? cut : merged(cut);
  return madeToMeet(all.map((run) => ({ ...run, curve: fitStretch(run.rows, negligible) })));
}
