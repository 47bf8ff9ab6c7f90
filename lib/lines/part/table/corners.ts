/** Tells the real corners in a table from rounding, and from a curve that is merely coarsely sampled. */
import { largest, range } from '../../numeric/arrays.js';
import { polynomial, sliceOf, type Rows, type Spline } from '../../numeric/spline.js';

const slopeOf = ({ z, values }: Rows, i: number): number => (values[i + 1] - values[i]) / (z[i + 1] - z[i]);

/** A list of vertices, as CAD gives for cones and flats: very few rows, or turns that do not vary smoothly. */
export function isVertexList(columns: readonly Rows[]): boolean {
  const count = columns[0].z.length;
  if (count < 7) return true;
  let [turning, abrupt] = [0, 0];
  for (const rows of columns) {
    const { z, slack } = rows;
    const turns = range(count - 2).map((i) => (slopeOf(rows, i + 1) - slopeOf(rows, i)) / (z[i + 2] - z[i]));
    turns.forEach((turn, i) => {
      if (Math.abs(turn) <= (8 * slack[i + 1]) / ((z[i + 1] - z[i]) * (z[i + 2] - z[i + 1]))) return;
      turning++;
      const isFlat = [i, i + 1].some((j) => slopeOf(rows, j) === 0);
      const isAlone = ![turns[i - 1], turns[i + 1]].some((other) => other / turn > 0.1);
      if (isFlat || isAlone) abrupt++;
    });
  }
  return turning > count / 2 && abrupt > 0.7 * turning;
}

interface Run {
  readonly from: number;
  readonly to: number;
  readonly curve: Spline;
}

/** The plainest polynomial, up to a quintic, that meets these rows with some rows to spare. */
function runOver(rows: Rows, from: number, to: number): Run | undefined {
  const part = sliceOf(rows, from, to);
  for (const degree of [1, 3, 5].filter((each) => each === 1 || 2 * each < to - from)) {
    const curve = polynomial(part, degree);
    if (curve.explains(part)) return { from, to, curve };
  }
  return undefined;
}

/** The longest run that starts at row `edge`, or with `direction` -1 ends just before it. */
function longestRun(rows: Rows, edge: number, direction: 1 | -1, most: number): Run | undefined {
  const attempt = (size: number): Run | undefined =>
    direction > 0 ? runOver(rows, edge, edge + size) : runOver(rows, edge - size, edge);
  if (most < 2) return undefined;
  let [good, bad] = [2, most + 1];
  let best = attempt(good);
  // A short run allows only a low degree, so a failure there does not end the search.
  for (let size = 3; good < most && size < 2 * most; size = size < 11 ? size + 4 : 2 * size) {
    const run = attempt(Math.min(size, most));
    if (run) [good, bad, best] = [Math.min(size, most), most + 1, run];
    else bad = Math.min(bad, size);
    if (!run && size >= 11) break;
  }
  while (bad - good > 1) {
    const size = (good + bad) >> 1;
    const run = attempt(size);
    if (run) [good, best] = [size, run];
    else bad = size;
  }
  return best;
}

/** Where the curves on the two sides of row `edge` cross at an angle that neither rounding nor curvature explains. */
function cornerAt(rows: Rows, edge: number, back: number, ahead: number): number | undefined {
  const { z, slack } = rows;
  // A run overshoots a corner by the few rows that rounding hides, so the rows just before its end are left out.
  for (const skipped of [0, 1, 3].filter((count) => back - count >= 2)) {
    const left = longestRun(rows, edge - skipped, -1, back - skipped);
    const right = longestRun(rows, edge, 1, ahead);
    if (!left || !right) return undefined;
    const apart = (at: number): number[] => left.curve.taylor(at, 3).map((c, k) => right.curve.taylor(at, 3)[k] - c);
    let at = (z[left.to - 1] + z[edge]) / 2;
    for (let i = 0; i < 8; i++) at -= apart(at)[0] / apart(at)[1];
    const spacing = z[edge] - z[edge - 1];
    const jump = Math.abs(apart(at)[1]);
    const noise = [left, right].reduce(
      (sum, { from, to, curve }) => sum + (2 * (curve.degree + 1) ** 2 * slack[edge]) / (z[to - 1] - z[from]),
      0,
    );
    const blur = (2 * slack[edge]) / jump + 1e-9 * spacing;
    if (!(jump > 2 * noise && at >= z[left.to - 1] - blur && at <= z[edge] + blur)) continue;
    // On a smooth curve the chords beside this place turn about as much as those across it.
    const turn = (i: number): number =>
      i < 1 || i > z.length - 2 ? 0 : Math.abs(slopeOf(rows, i) - slopeOf(rows, i - 1));
    const isLong = (run: Run): boolean => run.to - run.from >= 4 * (run.curve.degree + 1);
    const beside = [isLong(left) ? 0 : turn(left.to - 2), isLong(right) ? 0 : turn(edge + 1)];
    if (jump > 6 * largest(beside) && left.to - left.from + right.to - right.from > 5) return at;
  }
  return undefined;
}

/** The places where one column has a corner. */
export function cornersOf(rows: Rows): number[] {
  const count = rows.z.length;
  const corners: number[] = [];
  for (let [start, edge] = [0, 0]; ;) {
    const run = longestRun(rows, edge, 1, count - edge);
    if (!run || run.to > count - 2) return corners;
    edge = run.to;
    const corner = cornerAt(rows, edge, edge - start, count - edge);
    if (corner !== undefined) {
      corners.push(corner);
      start = edge;
    }
  }
}
