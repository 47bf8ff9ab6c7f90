import { intervalOf } from './arrays.js';
import type { Taylor } from './taylor.js';

/** A polynomial between each two edges, held as its Taylor series about the first of them. */
export class Piecewise {
  constructor(
    readonly edges: readonly number[],
    readonly pieces: readonly Taylor[],
  ) {}

  /** Curves that follow one another, as one. */
  static joined(curves: readonly Piecewise[]): Piecewise {
    return new Piecewise(
      [curves[0].edges[0], ...curves.flatMap(({ edges }) => edges.slice(1))],
      curves.flatMap(({ pieces }) => pieces),
    );
  }

  /** The cubics with these values and slopes at the edges. */
  static hermite(edges: readonly number[], values: readonly number[], slopes: readonly number[]): Piecewise {
    const pieces = edges.slice(1).map((end, i) => {
      const width = end - edges[i];
      const chord = (values[i + 1] - values[i]) / width;
      const [first, last] = [slopes[i] - chord, slopes[i + 1] - chord];
      return [values[i], slopes[i], -(2 * first + last) / width, (first + last) / width ** 2];
    });
    return new Piecewise(edges, pieces);
  }

  get start(): number {
    return this.edges[0];
  }

  get end(): number {
    return this.edges[this.pieces.length];
  }

  value(z: number): number {
    const piece = intervalOf(this.edges, z);
    const [coefficients, offset] = [this.pieces[piece], z - this.edges[piece]];
    let sum = 0;
    for (let k = coefficients.length - 1; k >= 0; k--) sum = sum * offset + coefficients[k];
    return sum;
  }

  /** `piece` settles which side of an edge is meant. */
  taylor(z: number, length: number, piece = intervalOf(this.edges, z)): Taylor {
    const [series, offset] = [this.pieces[piece].slice(), z - this.edges[piece]];
    for (let done = 0; done < length; done++) {
      if (done >= series.length) series.push(0);
      for (let k = series.length - 2; k >= done; k--) series[k] += offset * series[k + 1];
    }
    series.length = length;
    return series;
  }

  /** The part from `from` to `to`. */
  between(from: number, to: number): Piecewise {
    const first = intervalOf(this.edges, from);
    let last = first;
    while (last + 1 < this.pieces.length && this.edges[last + 1] < to) last++;
    return new Piecewise(
      [from, ...this.edges.slice(first + 1, last + 1), to],
      [this.taylor(from, this.pieces[first].length), ...this.pieces.slice(first + 1, last + 1)],
    );
  }

  /** The sum with a curve over the same range. */
  plus(other: Piecewise, factor = 1): Piecewise {
    const edges = [...new Set([...this.edges, ...other.edges])].sort((a, b) => a - b);
    const pieces = edges.slice(0, -1).map((z) => {
      const length = Math.max(...[this, other].map((curve) => curve.pieces[intervalOf(curve.edges, z)].length));
      const added = other.taylor(z, length);
      return this.taylor(z, length).map((coefficient, k) => coefficient + factor * added[k]);
    });
    return new Piecewise(edges, pieces);
  }
}

export const straightLine = (from: number, to: number, first: number, last: number): Piecewise =>
  new Piecewise([from, to], [[first, (last - first) / (to - from)]]);
