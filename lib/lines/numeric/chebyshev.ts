import { InputError } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import { intervalOf, range } from './arrays.js';

const SIZE = 16;
const NODES = range(SIZE).map((i) => Math.cos((Math.PI * (i + 0.5)) / SIZE));
const COSINES = range(SIZE).map((k) => range(SIZE).map((i) => Math.cos((Math.PI * k * (i + 0.5)) / SIZE)));
const DEEPEST = 24;
/** A smooth function needs a few panels between two breaks, and some dozens near a pole. This many follow only noise. */
const MOST_PANELS = 400;
/** Rounding may leave this many times the allowance, and still do no harm. */
const HARMLESS = 1e5;

/** Functions that are not finite, or too noisy to fit, near a place. */
export class Unfittable extends InputError {
  constructor(readonly at: number) {
    super('a quantity along the line has lost its digits, or has no finite value');
  }
}

/** Several smooth functions of one variable, as piecewise Chebyshev series. */
export class Chebyshev {
  private constructor(
    readonly edges: readonly number[],
    /** By panel, then function, then degree. */
    private readonly series: readonly (readonly number[][])[],
  ) {}

  /** Halves each interval of `breaks` until every function is within its allowance, which may depend on the values. */
  static fit(
    sample: (x: number) => readonly number[],
    breaks: readonly number[],
    allowance: (values: readonly number[]) => readonly number[],
  ): Chebyshev {
    const edges = [breaks[0]];
    const series: number[][][] = [];
    let limit = 0;
    const split = (from: number, to: number, depth: number, before: number): void => {
      const samples = NODES.map((x) => sample((from + to + x * (to - from)) / 2));
      const fitted = samples[0].map((_, f) =>
        COSINES.map((cosines, k) => {
          let sum = 0;
          for (let i = 0; i < SIZE; i++) sum += samples[i][f] * cosines[i];
          return ((k === 0 ? 1 : 2) * sum) / SIZE;
        }),
      );
      const allowed = allowance(samples[SIZE / 2]);
      const excess = Math.max(...fitted.map((c, f) => (Math.abs(c[SIZE - 1]) + Math.abs(c[SIZE - 2])) / allowed[f]));
      if (Number.isNaN(excess) || series.length > limit) throw new Unfittable(from);
      // A small error that halving does not lower is rounding noise.
      const isNoise = excess < HARMLESS && excess > before / 2;
      if (excess > 1 && depth < DEEPEST && !isNoise) {
        split(from, (from + to) / 2, depth + 1, excess);
        split((from + to) / 2, to, depth + 1, excess);
      } else {
        withinLimit('steps', 4 * series.push(fitted), 'the line varies too fast; it needs too many steps');
        edges.push(to);
      }
    };
    for (let i = 1; i < breaks.length; i++) {
      limit = series.length + MOST_PANELS;
      split(breaks[i - 1], breaks[i], 0, Infinity);
    }
    return new Chebyshev(edges, series);
  }

  at(x: number): number[] {
    const panel = intervalOf(this.edges, x);
    const y = (2 * (2 * x - this.edges[panel] - this.edges[panel + 1])) / (this.edges[panel + 1] - this.edges[panel]);
    const values: number[] = [];
    for (const c of this.series[panel]) {
      let next = 0;
      let after = 0;
      for (let k = c.length - 1; k > 0; k--) {
        const here = c[k] + y * next - after;
        after = next;
        next = here;
      }
      values.push(c[0] + (y / 2) * next - after);
    }
    return values;
  }

  /** The integrals from the first edge, plus `start`. */
  integral(start: readonly number[]): Chebyshev {
    const running = [...start];
    const series = this.series.map((functions, panel) =>
      functions.map((c, f) => {
        const half = (this.edges[panel + 1] - this.edges[panel]) / 2;
        const at = (k: number): number => (k === 0 ? 2 * c[0] : (c[k] ?? 0));
        const raised = range(c.length + 1).map((k) => (k === 0 ? 0 : (half * (at(k - 1) - at(k + 1))) / (2 * k)));
        raised[0] = running[f] - raised.reduce((sum, value, k) => sum + (k % 2 ? -value : value), 0);
        running[f] = raised.reduce((sum, value) => sum + value, 0);
        return raised;
      }),
    );
    return new Chebyshev(this.edges, series);
  }
}
