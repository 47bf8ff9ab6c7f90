/** Gauss's rule, and the polynomials of a finite element. Both run from 0 to 1. */
import { range } from './arrays.js';

/** Legendre's polynomials at `2t - 1`, through `degree`. */
function legendre(degree: number, t: number): number[] {
  const values = [1, 2 * t - 1];
  for (let n = 2; n <= degree; n++)
    values.push(((2 * n - 1) * (2 * t - 1) * values[n - 1] - (n - 1) * values[n - 2]) / n);
  return values;
}

export interface Rule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** From Tricomi's first guess, this many of Newton's steps fix every digit of a node. */
const NEWTON_STEPS = 5;

const rules: Rule[] = [];

export function gaussRule(points: number): Rule {
  if (rules[points]) return rules[points];
  const slope = (t: number): number => {
    const values = legendre(points, t);
    return (points * (values[points - 1] - (2 * t - 1) * values[points])) / (2 * t * (1 - t));
  };
  const nodes = range(points).map((i) => {
    let t = (1 - Math.cos((Math.PI * (i + 0.75)) / (points + 0.5))) / 2;
    for (let step = 0; step < NEWTON_STEPS; step++) t -= legendre(points, t)[points] / slope(t);
    return t;
  });
  return (rules[points] = { nodes, weights: nodes.map((t) => 1 / (t * (1 - t) * slope(t) ** 2)) });
}

export interface Shapes {
  readonly values: readonly number[];
  readonly slopes: readonly number[];
}

/**
 * `1 - t`, `t`, and then the integrals of Legendre's polynomials, which are zero at both ends. A higher degree only
 * adds to the list, so neighbours of different degrees share what they both have.
 */
export function shapesAt(degree: number, t: number): Shapes {
  const P = legendre(degree, t);
  const [values, slopes] = [
    [1 - t, t],
    [-1, 1],
  ];
  for (let n = 2; n <= degree; n++) {
    const norm = Math.sqrt(2 * n - 1);
    values.push((P[n] - P[n - 2]) / (2 * norm));
    slopes.push(norm * P[n - 1]);
  }
  return { values, slopes };
}

export interface Basis extends Rule {
  /** At each node. */
  readonly shapes: readonly Shapes[];
}

const bases: Basis[] = [];

/** The shapes through a degree, on a rule that has one node more than their products need, for a varying weight. */
export function basisOf(degree: number): Basis {
  const rule = gaussRule(degree + 2);
  return (bases[degree] ??= { ...rule, shapes: rule.nodes.map((t) => shapesAt(degree, t)) });
}

const products = new Map<number, Float64Array>();

/** For each pair of shapes `f, g` of `basisOf`, row by row, and for each of its nodes: `f g`, `f g'`, `f' g` and `f' g'`. */
export function productsOf(degree: number): Float64Array {
  let table = products.get(degree);
  if (table) return table;
  const { shapes } = basisOf(degree);
  table = new Float64Array(4 * shapes.length * (degree + 1) ** 2);
  for (let f = 0, at = 0; f <= degree; f++) {
    for (let g = 0; g <= degree; g++) {
      for (const { values, slopes } of shapes) {
        table[at++] = values[f] * values[g];
        table[at++] = values[f] * slopes[g];
        table[at++] = slopes[f] * values[g];
        table[at++] = slopes[f] * slopes[g];
      }
    }
  }
  products.set(degree, table);
  return table;
}
