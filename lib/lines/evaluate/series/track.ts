/** The steps along one smooth piece of line, each halved until it is good enough at the highest frequency. */
import { withinLimit } from '../../../input/limits.js';
import type { Kernel } from '../../../kernel/kernel.js';
import { largest } from '../../numeric/arrays.js';
import { magnitude, minus } from '../../numeric/complex.js';
import type { Piece } from '../../part/station.js';
import { chained, IDENTITY, type Matrix } from '../two-port.js';
import { Coefficients } from './coefficients.js';
import { integrate, NODES, strideOf, type Steps } from './magnus.js';

/** The error allowed in one step. Those of many steps mostly cancel. */
export const STEP_ERROR = 2e-11;
/** Halving a sixth-order step lowers its error this many times. */
const HALVING = 64;
/** Where the corrections have left only this much of `M`, that order has no meaning, and gives NaN. */
const COLLAPSE = 0.05;
/** A step that is still too coarse after so many halvings lies on a pole of `1/M`. */
const DEEPEST = 30;
/** A wave may decay by this many nepers in one step, so that no step overflows. */
const MOST_DECAY = 20;

export class Track {
  /** Where the steps start and end. */
  readonly edges: number[];
  readonly coefficients: Coefficients;
  private readonly data: number[][];

  /** `orders` start with 0, and each is called a level. The steps are fine enough for wavenumbers up to `highest`. */
  constructor(
    kernel: Kernel,
    orders: readonly number[],
    piece: Piece,
    private readonly highest: number,
  ) {
    this.coefficients = new Coefficients(kernel, orders, piece, highest);
    const { edges } = this.coefficients.fit;
    this.edges = [edges[0]];
    this.data = orders.map(() => []);
    edges.slice(1).forEach((to, i) => this.refine(edges[i], to, this.step(edges[i], to), 0));
    // A copy has no room to spare, which in a line of thousands of sections adds up.
    this.data = this.data.map((values) => values.slice());
  }

  private steps(level: number, data = this.data[level]): Steps {
    const { terms, leaks, resistance } = this.coefficients.layouts[level];
    return { data, terms, leaks, resistance };
  }

  /** The data of one step, for each level. */
  private step(from: number, to: number): number[][] {
    const { fit, layouts } = this.coefficients;
    const data = layouts.map((): number[] => []);
    for (const x of NODES) {
      const values = fit.at(from + x * (to - from));
      layouts.forEach((layout, level) => {
        data[level].push((to - from) * values[0], COLLAPSE * values[1]);
        for (let i = 0; i < strideOf(layout) - 2; i++) data[level].push(values[layout.from + i]);
      });
    }
    return data;
  }

  /** Holds a step against its two halves. */
  private refine(from: number, to: number, whole: number[][], depth: number): void {
    const middle = (from + to) / 2;
    const halves = [this.step(from, middle), this.step(middle, to)];
    const [, M, K] = this.coefficients.staticAt(0, middle);
    const scales = [1, Math.sqrt(M * K), 1 / Math.sqrt(M * K), 1];
    const errors = whole.map((data, level) => {
      const coarse = integrate(this.steps(level, data), this.highest);
      const fine = integrate(this.steps(level, [...halves[0][level], ...halves[1][level]]), this.highest);
      const size = Math.max(1, magnitude(fine[0]), magnitude(fine[3]));
      if (level === 0 && !(size < Math.exp(MOST_DECAY))) return Infinity;
      const apart = largest(scales.map((scale, i) => magnitude(minus(coarse[i], fine[i])) * scale)) / size;
      // Only a higher order can collapse, and then no step would mend it. At order 0 a NaN is an overflow.
      return Number.isNaN(apart) ? (level === 0 ? Infinity : 0) : apart;
    });
    const error = largest(errors);
    if (error > HALVING * STEP_ERROR && depth < DEEPEST) {
      this.refine(from, middle, halves[0], depth + 1);
      this.refine(middle, to, halves[1], depth + 1);
      return;
    }
    const kept = error > STEP_ERROR ? halves : [whole];
    for (const step of kept) step.forEach((values, level) => this.data[level].push(...values));
    this.edges.push(...(kept.length > 1 ? [middle, to] : [to]));
    withinLimit('steps', this.edges.length, 'the line is too many wavelengths long, and needs too many steps');
  }

  /** Over the steps numbered `from` up to `to`, or over them all. */
  transfer(level: number, k: number, from?: number, to?: number): Matrix {
    return integrate(this.steps(level), k, from, to);
  }

  /** From the start of the piece to each of `stops`, which rise. */
  transfersTo(level: number, k: number, stops: readonly number[]): Matrix[] {
    let [edge, soFar] = [0, IDENTITY];
    return stops.map((u) => {
      for (; this.edges[edge + 1] <= u; edge++) soFar = chained(soFar, this.transfer(level, k, edge, edge + 1));
      return chained(soFar, integrate(this.steps(level, this.step(this.edges[edge], u)[level]), k));
    });
  }

  /** `1/M` and `K/T` at 0 Hz, for a unit of the line file's `z`: the capacitance and inductance, without their constants. */
  densities(level: number, u: number): [number, number] {
    const [speed, M, K] = this.coefficients.staticAt(level, u);
    return [speed / M, speed * K];
  }
}
