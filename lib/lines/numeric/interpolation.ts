/** Many functions of one variable at once, from their values at the Chebyshev points of one interval. */
import { combine, range, zeros } from './arrays.js';

export const chebyshevPoints = (from: number, to: number, count: number): number[] =>
  range(count).map((i) => (from + to - (to - from) * Math.cos((Math.PI * (i + 0.5)) / count)) / 2);

/** Stands in for a distance of 0, so that the sample there outweighs all others. */
const ON_A_POINT = 1e-150;

export class Interpolant {
  private readonly points: readonly number[];
  private readonly weights: readonly number[];

  /** `samples` are taken at `chebyshevPoints`. */
  constructor(
    from: number,
    to: number,
    private readonly samples: readonly Float64Array[],
  ) {
    this.points = chebyshevPoints(from, to, samples.length);
    this.weights = samples.map((_, i) => (-1) ** i * Math.sin((Math.PI * (i + 0.5)) / samples.length));
  }

  private combined(factors: readonly number[]): Float64Array {
    const sum = zeros(this.samples[0].length);
    for (let i = 0; i < factors.length; i++) combine(sum, sum, factors[i], this.samples[i]);
    return sum;
  }

  /** The largest coefficient of the Chebyshev polynomial of this degree. Those of the top degrees measure the error. */
  coefficient(degree: number): number {
    const { length } = this.samples;
    const cosines = range(length).map((i) => (2 / length) * Math.cos((Math.PI * degree * (i + 0.5)) / length));
    return this.combined(cosines).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  }

  /** By the barycentric formula. The result may be written to an array that is given. */
  at(x: number, sum = zeros(this.samples[0].length)): Float64Array {
    const { points, weights, samples } = this;
    let total = 0;
    sum.fill(0);
    for (let i = 0; i < points.length; i++) {
      const factor = weights[i] / (x === points[i] ? ON_A_POINT : x - points[i]);
      total += factor;
      combine(sum, sum, factor, samples[i]);
    }
    for (let j = 0; j < sum.length; j++) sum[j] /= total;
    return sum;
  }
}
