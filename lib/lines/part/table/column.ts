/** One column, cut at its steps, corners and vertices into stretches, each with a curve of its own. */
import { intervalOf, range } from '../../numeric/arrays.js';
import { straightLine, type Piecewise } from '../../numeric/piecewise.js';
import { explains, polynomial, sliceOf, type Rows } from '../../numeric/spline.js';
import { verticesOf } from './chords.js';
import { cornersOf, type Corner } from './corners.js';
import type { Precision } from './precision.js';
import type { Join } from './reading.js';
import { fitStretch } from './stretch.js';
import { abruptRows, endsOfLongRuns } from './vertices.js';

/** Rows that one smooth curve goes through. Two that meet share a row, unless the column steps there. */
export interface Run {
  readonly rows: Rows;
  readonly followsStep: boolean;
}

export interface Stretch extends Run {
  readonly curve: Piecewise;
}

/** Fewer rows than this are the vertices of a drawing. */
const FEW_ROWS = 7;

function cutAt({ rows, followsStep }: Run, cuts: readonly number[]): Run[] {
  const edges = [...new Set([0, ...cuts, rows.z.length - 1])].sort((a, b) => a - b);
  return edges
    .slice(1)
    .map((to, i) => ({ rows: sliceOf(rows, edges[i], to + 1), followsStep: followsStep && i === 0 }));
}

const picked = ({ z, values, slack, spread }: Rows, kept: readonly number[]): Rows => ({
  z: kept.map((i) => z[i]),
  values: kept.map((i) => values[i]),
  slack: kept.map((i) => slack[i]),
  spread,
});

/** The runs between repeated values of `z`. Where only noise or the rounding of `z` parts two such rows, they are one. */
function blocksOf({ rows, mayCollide, noise }: Precision): Run[] {
  const { z, values, slack } = rows;
  const blocks: { kept: number[]; followsStep: boolean }[] = [{ kept: [0], followsStep: false }];
  for (let i = 1; i < z.length; i++) {
    const { kept } = blocks[blocks.length - 1];
    if (z[i] > z[i - 1]) kept.push(i);
    else if (z[i + 1] !== z[i]) {
      const last = kept[kept.length - 1];
      const jump = Math.abs(values[i] - values[last]);
      const isBlurred = (mayCollide || (noise > 0 && jump > 0)) && jump <= slack[i] + slack[last];
      if (!isBlurred) blocks.push({ kept: [i], followsStep: jump > 0 });
    }
  }
  return blocks
    .filter(({ kept }) => kept.length > 1)
    .map(({ kept, followsStep }) => ({ rows: picked(rows, kept), followsStep }));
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
  const runs = blocksOf(precision).flatMap((block) => {
    const { rows } = block;
    if (join === 'smooth' || rows.values.every((value) => value === rows.values[0])) return [settled(block)];
    if (join === 'auto' && rows.z.length >= FEW_ROWS)
      return cutAt(block, endsOfLongRuns(rows)).map((run) => ({
        run,
        corners: cornersOf(loosened(run.rows, wobble)),
        isSettled: false,
      }));
    const vertices = verticesOf(rows, precision.noise > 0 ? 0 : 0.9);
    return cutAt({ ...block, rows: picked(rows, vertices) }, range(vertices.length)).map(settled);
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
      const [before, after] = corner.sides.map((side) => side.value(at));
      z.splice(row + 1, 0, at);
      values.splice(row + 1, 0, (before + after) / 2);
      slack.splice(
        row + 1,
        0,
        slack[row] +
          Math.abs(after - before) +
          (corner.blur * Math.abs(corner.sides[1].taylor(at, 2)[1] - corner.sides[0].taylor(at, 2)[1])) / 2,
      );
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
  const weightOf = ({ rows, curve }: Stretch): number =>
    rows.values.every((value) => value === rows.values[0])
      ? 1e30
      : rows.z.length / (curve.pieces.length + curve.pieces[0].length);
  const shift = (own: Stretch, other: Stretch | undefined, at: number): number =>
    other ? ((other.curve.value(at) - own.curve.value(at)) * weightOf(other)) / (weightOf(own) + weightOf(other)) : 0;
  return stretches.map((stretch, i) => {
    const { curve } = stretch;
    const first = shift(stretch, stretch.followsStep ? undefined : stretches[i - 1], curve.start);
    const last = shift(stretch, stretches[i + 1]?.followsStep ? undefined : stretches[i + 1], curve.end);
    const isFlat = weightOf(stretch) === 1e30;
    return isFlat ? stretch : { ...stretch, curve: curve.plus(straightLine(curve.start, curve.end, first, last)) };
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
