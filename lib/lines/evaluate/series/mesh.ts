/** `I' = V/M`, `V' = K I` along one smooth piece, by sixth-order Magnus steps, each of determinant 1. */
import { withinLimit } from '../../../input/limits.js';
import type { Kernel } from '../../../kernel/kernel.js';
import { chained, IDENTITY, type Matrix } from '../two-port.js';
import { Chebyshev } from '../../numeric/chebyshev.js';
import { atT, lineCoefficients, type Piece } from '../../part/station.js';

const ROOT15 = Math.sqrt(15);
const GAUSS = [0.5 - ROOT15 / 10, 0.5, 0.5 + ROOT15 / 10];

/** The error allowed in one step. Those of many steps mostly cancel. */
const TOLERANCE = 2e-11;

/** Where the corrections have eaten this much of `M`, that order has no meaning, and gives NaN. */
const COLLAPSE = 0.05;

/** The Magnus product over the steps in `data`: at each of three nodes `h`, the least `M`, then `M` and `K/T` by power of `T`. */
function integrate(data: readonly number[], terms: number, k: number): Matrix {
  const T = -k * k;
  const stride = 2 + 2 * terms;
  let a = 1,
    b = 0,
    c = 0,
    d = 1;
  for (let at = 0; at < data.length;) {
    let p1 = 0,
      p2 = 0,
      p3 = 0,
      q1 = 0,
      q2 = 0,
      q3 = 0;
    for (let node = 0; node < 3; node++, at += stride) {
      let M = 0;
      let K = 0;
      for (let j = at + 1 + terms; j > at + 1; j--) {
        M = M * T + data[j];
        K = K * T + data[j + terms];
      }
      if (!(M > data[at + 1])) return [NaN, NaN, NaN, NaN];
      p1 = p2;
      p2 = p3;
      p3 = (k * data[at]) / M;
      q1 = q2;
      q2 = q3;
      q3 = -k * data[at] * K;
    }
    // The generator is [[0, p], [q, 0]]. Its mean, slope and curvature over the step, and their commutators:
    const dp = (ROOT15 / 3) * (p3 - p1);
    const dq = (ROOT15 / 3) * (q3 - q1);
    const ddp = (10 / 3) * (p3 - 2 * p2 + p1);
    const ddq = (10 / 3) * (q3 - 2 * q2 + q1);
    const twist = p2 * dq - q2 * dp;
    const leftP = -20 * p2 - ddp;
    const leftQ = -20 * q2 - ddq;
    const rightD = (q2 * ddp - p2 * ddq) * (1 / 30);
    const rightP = dp + p2 * twist * (1 / 30);
    const rightQ = dq - q2 * twist * (1 / 30);
    const diagonal = (leftP * rightQ - leftQ * rightP) * (1 / 240);
    const upper = p2 + ddp * (1 / 12) + (twist * rightP - leftP * rightD) * (1 / 120);
    const lower = q2 + ddq * (1 / 12) + (leftQ * rightD - twist * rightQ) * (1 / 120);
    const square = diagonal * diagonal + upper * lower;
    const angle = Math.sqrt(Math.abs(square));
    const even = square < 0 ? Math.cos(angle) : Math.cosh(angle);
    const odd = angle === 0 ? 1 : (square < 0 ? Math.sin(angle) : Math.sinh(angle)) / angle;
    const nextA = even * a + odd * (diagonal * a + upper * c);
    const nextB = even * b + odd * (diagonal * b + upper * d);
    c = even * c + odd * (lower * a - diagonal * c);
    d = even * d + odd * (lower * b - diagonal * d);
    a = nextA;
    b = nextB;
  }
  return [a, b, c, d];
}

/** The coefficients are found once, as Chebyshev series along the piece, and then serve every frequency. */
export class Mesh {
  /** Where the steps start and end. */
  readonly edges: number[];
  private readonly panels: Chebyshev;
  /** For each level, its count of powers of `T`, and where its coefficients start in a sample. */
  private readonly layout: { terms: number; from: number }[] = [];
  private readonly data: number[][];

  /** `levels` are orders in eta, from 0 up. The steps are fine enough for wavenumbers up to `highest`. */
  constructor(
    kernel: Kernel,
    levels: readonly number[],
    piece: Piece,
    private readonly highest: number,
  ) {
    const sample = (u: number): number[] => {
      const station = piece.station(u);
      const values = [station.speed];
      lineCoefficients(kernel, levels, station).forEach((pair, level) => {
        const { terms } = (this.layout[level] ??= {
          terms: Math.max(pair[0].length, pair[1].length),
          from: values.length,
        });
        for (const series of pair) for (let j = 0; j < terms; j++) values.push(series[j] ?? 0);
      });
      return values;
    };
    const allowance = (values: readonly number[]): number[] => [
      1e-10,
      ...this.layout.flatMap(({ terms, from }, level) =>
        Array.from({ length: 2 * terms }, (_, i) => {
          const leading = values[i < terms ? 1 : 1 + this.layout[0].terms] / highest ** (2 * (i % terms));
          return (level === 0 ? 1e-9 : 1e-7) * (Math.abs(leading) + Math.abs(values[from + i]));
        }),
      ),
    ];
    this.panels = Chebyshev.fit(sample, piece.breaks, allowance);
    this.edges = [piece.breaks[0]];
    this.data = levels.map(() => []);
    this.panels.edges
      .slice(1)
      .forEach((to, i) => this.refine(this.panels.edges[i], to, this.step(this.panels.edges[i], to), 0));
  }

  /** The data of one step, for each level. */
  private step(from: number, to: number): number[][] {
    const data = this.layout.map((): number[] => []);
    for (const x of GAUSS) {
      const values = this.panels.at(from + x * (to - from));
      this.layout.forEach(({ terms, from: first }, level) => {
        data[level].push((to - from) * values[0], COLLAPSE * values[1]);
        for (let i = 0; i < 2 * terms; i++) data[level].push(values[first + i]);
      });
    }
    return data;
  }

  /** Holds a step against its two halves. A halving lowers the error 64 times. */
  private refine(from: number, to: number, whole: number[][], depth: number): void {
    const middle = (from + to) / 2;
    const halves = [this.step(from, middle), this.step(middle, to)];
    const impedance = Math.sqrt(whole[0][2] * whole[0][2 + this.layout[0].terms]);
    const scales = [1, impedance, 1 / impedance, 1];
    let error = 0;
    this.layout.forEach(({ terms }, level) => {
      const coarse = integrate(whole[level], terms, this.highest);
      const fine = integrate([...halves[0][level], ...halves[1][level]], terms, this.highest);
      const size = Math.max(1, Math.abs(fine[0]), Math.abs(fine[3]));
      const apart = Math.max(...scales.map((scale, i) => (Math.abs(coarse[i] - fine[i]) * scale) / size));
      // Order 0 never collapses, so there a NaN is a step that has overflowed.
      if (!Number.isNaN(apart)) error = Math.max(error, apart);
      else if (level === 0) error = Infinity;
    });
    if (error > 64 * TOLERANCE && depth < 30) {
      this.refine(from, middle, halves[0], depth + 1);
      this.refine(middle, to, halves[1], depth + 1);
      return;
    }
    const kept = error > TOLERANCE ? halves : [whole];
    for (const step of kept) step.forEach((values, level) => this.data[level].push(...values));
    this.edges.push(...(kept.length > 1 ? [middle, to] : [to]));
    withinLimit('steps', this.edges.length, 'the line is too many wavelengths long, and needs too many steps');
  }

  transfer(level: number, k: number): Matrix {
    return integrate(this.data[level], this.layout[level].terms, k);
  }

  /** From the start of the piece to each of `stops`, which rise. */
  transfersTo(level: number, k: number, stops: readonly number[]): Matrix[] {
    const across = (from: number, to: number): Matrix =>
      integrate(this.step(from, to)[level], this.layout[level].terms, k);
    let [edge, soFar] = [0, IDENTITY];
    return stops.map((u) => {
      for (; this.edges[edge + 1] <= u; edge++) soFar = chained(soFar, across(this.edges[edge], this.edges[edge + 1]));
      return chained(soFar, across(this.edges[edge], u));
    });
  }

  /** `1/M` and `K/T` for a unit of the line file's `z`: the capacitance and inductance, without their constants. */
  densities(level: number, k: number, u: number): [number, number] {
    const values = this.panels.at(u);
    const { terms, from } = this.layout[level];
    const [M, K] = [from, from + terms].map((start) => atT(values.slice(start, start + terms), -k * k));
    return [values[0] / M, values[0] * K];
  }

  /** Places that show every feature of the piece, `count` to a panel. */
  samples(count: number): number[] {
    const { edges } = this.panels;
    const inside = edges
      .slice(1)
      .flatMap((to, i) => Array.from({ length: count }, (_, j) => edges[i] + ((to - edges[i]) * j) / count));
    return [...inside, edges[edges.length - 1]];
  }
}
