/** Least-squares splines, with as few knots as the precision of the data allows. */
import { intervalOf, range } from './arrays.js';
import { Piecewise } from './piecewise.js';
import * as t from './taylor.js';
import type { Taylor } from './taylor.js';

/** Rows of a table, by rising `z`. Each value is off by at most its `slack`. */
export interface Rows {
  readonly z: readonly number[];
  readonly values: readonly number[];
  readonly slack: readonly number[];
  /** The standard deviation of an error, as a share of its slack. */
  readonly spread: number;
}

export const sliceOf = ({ z, values, slack, spread }: Rows, from: number, to: number): Rows => ({
  z: z.slice(from, to),
  values: values.slice(from, to),
  slack: slack.slice(from, to),
  spread,
});

export const picked = ({ z, values, slack, spread }: Rows, kept: readonly number[]): Rows => ({
  z: kept.map((i) => z[i]),
  values: kept.map((i) => values[i]),
  slack: kept.map((i) => slack[i]),
  spread,
});

/** Order 6 needs five derivatives of a wall, and the joints one more. */
const DEGREE = 7;
/** A fit may miss a row by this many slacks, since it has an error of its own. */
const LARGEST_MISS = 1.4;

/** The B-splines of one degree on some edges. */
class Basis {
  private readonly knots: number[];

  constructor(
    private readonly degree: number,
    private readonly edges: readonly number[],
  ) {
    const repeat = (edge: number): number[] => range(degree).map(() => edge);
    this.knots = [...repeat(edges[0]), ...edges, ...repeat(edges[edges.length - 1])];
  }

  /** Those of a degree that are not zero on a span, by de Boor's recurrence. */
  private at(span: number, z: number, degree = this.degree): number[] {
    const { knots } = this;
    const last = span + this.degree;
    const values = [1];
    for (let k = 1; k <= degree; k++) {
      let carried = 0;
      for (let j = 0; j < k; j++) {
        const share = values[j] / (knots[last + j + 1] - knots[last + j + 1 - k]);
        values[j] = carried + (knots[last + j + 1] - z) * share;
        carried = (z - knots[last + j + 1 - k]) * share;
      }
      values.push(carried);
    }
    return values;
  }

  /** Givens rotations on the band, one row at a time. The first value is taken out, so that a constant is exact. */
  solve({ z, values, slack }: Rows): number[] {
    const width = this.degree + 1;
    const count = this.edges.length - 1 + this.degree;
    const band = range(count).map(() => t.constant(0, width + 1));
    z.forEach((at, i) => {
      const span = intervalOf(this.edges, at);
      const row = this.at(span, at);
      row.push(values[i] - values[0]);
      for (let j = 0; j <= width; j++) row[j] *= slack[0] / slack[i];
      for (let j = 0; j < width; j++) {
        const pivot = band[span + j];
        const size = Math.sqrt(pivot[0] * pivot[0] + row[j] * row[j]);
        if (size === 0) continue;
        const cos = pivot[0] / size;
        const sin = row[j] / size;
        for (let k = j; k <= width; k++) {
          const column = k === width ? width : k - j;
          const old = pivot[column];
          pivot[column] = cos * old + sin * row[k];
          row[k] = cos * row[k] - sin * old;
        }
      }
    });
    const solution = t.constant(0, count + width);
    for (let i = count - 1; i >= 0; i--) {
      let rest = band[i][width];
      for (let k = 1; k < width; k++) rest -= band[i][k] * solution[i + k];
      solution[i] = band[i][0] === 0 ? 0 : rest / band[i][0];
    }
    return solution.slice(0, count);
  }

  /** The Taylor series of a sum of B-splines about the start of a span. */
  series(coefficients: readonly number[], span: number): Taylor {
    const { degree, knots } = this;
    let local = coefficients.slice(span, span + degree + 1);
    return range(degree + 1).map((k) => {
      if (k > 0) {
        const width = (j: number): number => knots[span + j + degree + 1] - knots[span + j + k];
        local = local.slice(1).map((c, j) => (((degree - k + 1) / k) * (c - local[j])) / width(j));
      }
      return this.at(span, this.edges[span], degree - k).reduce((sum, value, j) => sum + value * local[j], 0);
    });
  }
}

function leastSquares(rows: Rows, degree: number, edges: readonly number[]): Piecewise {
  const basis = new Basis(degree, edges);
  const coefficients = basis.solve(rows);
  const pieces = range(edges.length - 1).map((span) => t.shift(basis.series(coefficients, span), rows.values[0]));
  return new Piecewise(edges, pieces);
}

export const polynomial = (rows: Rows, degree: number): Piecewise =>
  leastSquares(rows, degree, [rows.z[0], rows.z[rows.z.length - 1]]);

/** For each row, how many rows in a row have its value. Rounding gives them all much the same error. */
export function repeatsOf(values: readonly number[]): number[] {
  const repeats: number[] = [];
  for (let from = 0, to = 1; from < values.length; to++) {
    if (values[to] === values[from]) continue;
    for (const count = to - from; from < to; from++) repeats.push(count);
  }
  return repeats;
}

/** The rows that a curve misses: by more than their slack, or with their neighbours, all to one side. */
function missedRows(curve: Piecewise, { z, values, slack, spread }: Rows): number[] {
  const repeats = repeatsOf(values);
  const missed: number[] = [];
  const [sums, variances, counts] = [[0], [0], [0]];
  z.forEach((at, i) => {
    const miss = (curve.value(at) - values[i]) / slack[i];
    if (!(Math.abs(miss) <= LARGEST_MISS)) missed.push(i);
    sums.push(sums[i] + miss);
    variances.push(variances[i] + repeats[i] * spread ** 2);
    counts.push(missed.length);
  });
  // The largest of n normal deviates is about sqrt(2 log n); one more makes a false alarm rare.
  const deviations = Math.sqrt(2 * Math.log(z.length)) + 1;
  for (let size = 4; size <= z.length; size *= 2) {
    for (let start = 0; start + size / 2 < z.length; start += size / 2) {
      const from = Math.min(start, z.length - size);
      const to = from + size;
      const drifts = Math.abs(sums[to] - sums[from]) > deviations * Math.sqrt(variances[to] - variances[from]);
      if (drifts && counts[to] === counts[from]) missed.push(from + size / 2);
    }
  }
  return missed;
}

export const explains = (curve: Piecewise, rows: Rows): boolean => missedRows(curve, rows).length === 0;

/** Where a span that misses has no row left for a knot, the nearest of these neighbours takes it. */
const NEIGHBOURS = [0, -1, 1, -2, 2, -3, 3];

/** A finer fit is better if it takes this much from chi-squared, on one span. Noise gives about 1 to each coefficient. */
const BETTER = 12;

/** The spans of a curve on which a finer one finds more than noise. */
function outdone(curve: Piecewise, finer: Piecewise, { z, values, slack, spread }: Rows): number[] {
  const gains = curve.pieces.map(() => 0);
  repeatsOf(values).forEach((repeats, i) => {
    const change = (finer.value(z[i]) - curve.value(z[i])) / (spread * slack[i]);
    gains[intervalOf(curve.edges, z[i])] += change ** 2 / repeats;
  });
  return range(gains.length).filter((span) => gains[span] > BETTER);
}

/** The plainest curve that meets the rows: a polynomial of low degree, or a spline whose failing spans are halved. */
export function fitSpline(rows: Rows): Piecewise {
  const count = rows.z.length;
  for (let degree = 1; degree < DEGREE; degree++) {
    const curve = polynomial(rows, degree);
    if (degree === count - 1) return curve;
    if (explains(curve, rows) && outdone(curve, polynomial(rows, Math.min(degree + 3, count - 1)), rows).length === 0)
      return curve;
  }
  // Knots lie on rows, and keep clear of the ends, so that no coefficient is left without data.
  const margin = (DEGREE + 1) / 2;
  const middleOf = (cuts: readonly number[], span: number): number[] => {
    const row = Math.min(Math.max((cuts[span] + cuts[span + 1]) >> 1, margin), count - 1 - margin);
    return row > cuts[span] && row < cuts[span + 1] && row >= margin ? [row] : [];
  };
  const halved = (cuts: readonly number[], spans: readonly number[]): number[] => {
    const added = spans.flatMap((span) => NEIGHBOURS.flatMap((by) => middleOf(cuts, span + by)).slice(0, 1));
    return [...new Set([...cuts, ...added])].sort((a, b) => a - b);
  };
  const allHalved = (cuts: readonly number[]): number[] => halved(cuts, range(cuts.length - 1));
  const splineOn = (cuts: readonly number[]): Piecewise =>
    leastSquares(
      rows,
      DEGREE,
      cuts.map((row) => rows.z[row]),
    );
  for (let cuts = [0, count - 1]; ;) {
    const curve = splineOn(cuts);
    const missed = [...new Set(missedRows(curve, rows).map((row) => intervalOf(cuts, row)))];
    const next = halved(cuts, missed.length > 0 ? missed : outdone(curve, splineOn(allHalved(allHalved(cuts))), rows));
    if (next.length === cuts.length) return curve;
    cuts = next;
  }
}
