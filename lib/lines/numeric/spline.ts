/** Least-squares splines, with as few knots as the rounding of the data allows. */
import { largest, range } from './arrays.js';
import { intervalOf } from './arrays.js';
import * as t from './taylor.js';
import type { Taylor } from './taylor.js';

/** Rows of a table, by rising `z`. Each value is off by at most its `slack`. */
export interface Rows {
  readonly z: readonly number[];
  readonly values: readonly number[];
  readonly slack: readonly number[];
}

export const sliceOf = ({ z, values, slack }: Rows, from: number, to: number): Rows => ({
  z: z.slice(from, to),
  values: values.slice(from, to),
  slack: slack.slice(from, to),
});

/** Order 6 needs five derivatives of a wall, and the joints one more. */
const DEGREE = 7;

export class Spline {
  private readonly knots: number[];
  private readonly coefficients: number[];
  /** For each row, the fit less the value. */
  readonly residuals: number[];

  constructor(
    rows: Rows,
    readonly degree: number,
    readonly edges: readonly number[],
  ) {
    const repeat = (edge: number): number[] => range(degree).map(() => edge);
    this.knots = [...repeat(edges[0]), ...edges, ...repeat(edges[edges.length - 1])];
    this.coefficients = this.solve(rows);
    this.residuals = rows.z.map((z, i) => this.value(z) - rows.values[i]);
  }

  /** The B-splines of a degree that are not zero on a span, by de Boor's recurrence. */
  private basis(span: number, z: number, degree = this.degree): number[] {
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
  private solve({ z, values, slack }: Rows): number[] {
    const width = this.degree + 1;
    const count = this.edges.length - 1 + this.degree;
    const band = range(count).map(() => t.constant(0, width + 1));
    z.forEach((at, i) => {
      const span = intervalOf(this.edges, at);
      const row = this.basis(span, at);
      row.push(values[i] - values[0]);
      for (let j = 0; j <= width; j++) row[j] /= slack[i];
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
    return solution.slice(0, count).map((value) => value + values[0]);
  }

  value(z: number): number {
    const span = intervalOf(this.edges, z);
    return this.basis(span, z).reduce((sum, value, j) => sum + value * this.coefficients[span + j], 0);
  }

  taylor(z: number, length: number): Taylor {
    const { degree, knots } = this;
    const span = intervalOf(this.edges, z);
    let local = this.coefficients.slice(span, span + degree + 1);
    return range(length).map((k) => {
      if (k > degree) return 0;
      if (k > 0) {
        const width = (j: number): number => knots[span + j + degree + 1] - knots[span + j + k];
        local = local.slice(1).map((c, j) => (((degree - k + 1) / k) * (c - local[j])) / width(j));
      }
      return this.basis(span, z, degree - k).reduce((sum, value, j) => sum + value * local[j], 0);
    });
  }

  /** Whether the rows from `from` to `to` are met as closely as rounding explains, with no drift to one side. */
  explains({ slack }: Rows, from = 0, to = slack.length): boolean {
    const scaled = this.residuals.slice(from, to).map((residual, i) => residual / slack[from + i]);
    const meanSquare = scaled.reduce((sum, value) => sum + value * value, 0) / scaled.length;
    return largest(scaled.map(Math.abs)) <= 1.4 && meanSquare <= (1 / 3) * (1.25 + 2 / Math.sqrt(scaled.length));
  }
}

export const polynomial = (rows: Rows, degree: number): Spline =>
  new Spline(rows, degree, [rows.z[0], rows.z[rows.z.length - 1]]);

/** The plainest curve that meets the rows: a polynomial of low degree, or a spline whose failing spans are halved. */
export function fitSpline(rows: Rows): Spline {
  const count = rows.z.length;
  let spline = polynomial(rows, 1);
  for (let degree = 2; !spline.explains(rows) && degree <= Math.min(DEGREE, count - 1); degree++)
    spline = polynomial(rows, degree);
  if (spline.degree < DEGREE) return spline;
  // Knots lie on rows, and keep clear of the ends, so that no coefficient is left without data.
  const margin = (DEGREE + 1) / 2;
  for (let cuts = [0, count - 1]; ;) {
    const fails = cuts.slice(1).map((to, i) => !spline.explains(rows, cuts[i], to + 1));
    const middle = (i: number): number[] => {
      const row = Math.min(Math.max((cuts[i] + cuts[i + 1]) >> 1, margin), count - 1 - margin);
      return row > cuts[i] && row < cuts[i + 1] && row >= margin ? [row] : [];
    };
    const nearest = (i: number): number[] =>
      [0, -1, 1, -2, 2, -3, 3].flatMap((by) => (fails[i + by] === undefined ? [] : middle(i + by))).slice(0, 1);
    const added = new Set(fails.flatMap((failing, i) => (failing ? nearest(i) : [])));
    if (added.size === 0) return spline;
    cuts = [...cuts, ...added].sort((a, b) => a - b);
    spline = new Spline(
      rows,
      DEGREE,
      cuts.map((row) => rows.z[row]),
    );
  }
}
