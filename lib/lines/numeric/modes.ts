/** The modes of a cross-section, by Galerkin's method on Gauss points. It serves cosines and Bessel functions alike. */
import { range } from './arrays.js';

const POINTS = 24;

function legendre(x: number): { value: number; slope: number } {
  let [before, value] = [1, x];
  for (let n = 2; n <= POINTS; n++) [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n];
  return { value, slope: (POINTS * (x * value - before)) / (x * x - 1) };
}

let rule: { nodes: number[]; weights: number[]; differences: number[][] } | undefined;

/** Gauss's rule from 0 to 1, and the matrix that differentiates a polynomial given at its nodes. */
export function gaussRule(): NonNullable<typeof rule> {
  if (rule) return rule;
  const roots = range(POINTS).map((i) => {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (POINTS + 0.5));
    for (let step = 0; step < 5; step++) x -= legendre(x).value / legendre(x).slope;
    return x;
  });
  const slopes = roots.map((x) => legendre(x).slope);
  return (rule = {
    nodes: roots.map((x) => (x + 1) / 2),
    weights: roots.map((x, i) => 1 / ((1 - x * x) * slopes[i] ** 2)),
    differences: roots.map((x, i) =>
      roots.map((y, j) => 2 * (i === j ? x / (1 - x * x) : slopes[i] / slopes[j] / (x - y))),
    ),
  });
}

/** Jacobi's rotations. The matrix is left diagonal, and the rows of the result are its eigenvectors. */
function diagonalise(a: number[][]): number[][] {
  const size = a.length;
  const vectors = range(size).map((i) => range(size).map((j) => Number(i === j)));
  const rotate = (p: number[], q: number[], cos: number, sin: number): void => {
    for (let k = 0; k < size; k++) {
      const old = p[k];
      p[k] = cos * old - sin * q[k];
      q[k] = sin * old + cos * q[k];
    }
  };
  for (let sweep = 0, turned = true; turned && sweep < 30; sweep++) {
    turned = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const off = a[p][q];
        if (Math.abs(off) <= 1e-10 * (Math.abs(a[p][p]) + Math.abs(a[q][q]))) continue;
        turned = true;
        const tan = Math.tan(Math.atan((2 * off) / (a[q][q] - a[p][p])) / 2);
        const cos = 1 / Math.sqrt(1 + tan * tan);
        const [low, high] = [a[p][p] - tan * off, a[q][q] + tan * off];
        rotate(a[p], a[q], cos, tan * cos);
        rotate(vectors[p], vectors[q], cos, tan * cos);
        a[p][p] = low;
        a[q][q] = high;
        a[p][q] = a[q][p] = 0;
        for (let k = 0; k < size; k++) {
          a[k][p] = a[p][k];
          a[k][q] = a[q][k];
        }
      }
    }
  }
  return vectors;
}

export interface Mode {
  readonly eigenvalue: number;
  /** At the Gauss nodes, normalised under the weight `mass`. */
  readonly shape: readonly number[];
}

/** Solves `-(stiffness f')' + potential f = eigenvalue mass f` across a gap, with no flux through its ends. Lowest first. */
export function modesOf(
  gap: number,
  stiffness: readonly number[],
  mass: readonly number[],
  potential?: readonly number[],
): Mode[] {
  const { weights, differences } = gaussRule();
  const roots = mass.map((value, i) => Math.sqrt(value * weights[i] * gap));
  const matrix = roots.map((left, i) =>
    roots.map((right, j) => {
      let sum = i === j ? (potential?.[i] ?? 0) * weights[i] * gap : 0;
      for (let k = 0; k < POINTS; k++) sum += (weights[k] * stiffness[k] * differences[k][i] * differences[k][j]) / gap;
      return sum / (left * right);
    }),
  );
  return diagonalise(matrix)
    .map((vector, n) => ({ eigenvalue: matrix[n][n], shape: vector.map((value, i) => value / roots[i]) }))
    .sort((a, b) => a.eigenvalue - b.eigenvalue);
}
