/** The modes of a cross-section, by Galerkin's method. It serves cosines and Bessel functions alike. */
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix, inverse } from 'ml-matrix';
import { gaussRule, type Rule } from './legendre.js';

export interface Mode {
  readonly eigenvalue: number;
  /** Normalised under the weight `mass`. */
  readonly shape: readonly number[];
}

/** Solves `stiffness f = eigenvalue mass f`, for symmetric matrices and a positive `mass`. Lowest first. */
export function modesOfMatrices(stiffness: number[][], mass: number[][]): Mode[] {
  // The factorisation wants a symmetry that is exact to the last bit.
  const symmetric = mass.map((row, i) => row.map((value, j) => (j > i ? mass[j][i] : value)));
  const scaling = inverse(new CholeskyDecomposition(symmetric).lowerTriangularMatrix);
  const scaled = scaling.mmul(new Matrix(stiffness)).mmul(scaling.transpose());
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, { assumeSymmetric: true });
  const shapes = eigenvectorMatrix.transpose().mmul(scaling);
  return realEigenvalues.map((eigenvalue, n) => ({ eigenvalue, shape: shapes.getRow(n) }));
}

/** Enough points across a gap for its higher modes, even beside a thin wire. */
export const modeRule = (): Rule => gaussRule(24);

const differences: number[][][] = [];

/** The matrix that differentiates a polynomial given at the nodes of a Gauss rule. */
function differentiation({ nodes, weights }: Rule): number[][] {
  const barycentric = nodes.map((t, i) => (-1) ** i * Math.sqrt(t * (1 - t) * weights[i]));
  return nodes.map((t, i) =>
    nodes.map((other, j) => (i === j ? (t - 0.5) / (t * (1 - t)) : barycentric[j] / barycentric[i] / (t - other))),
  );
}

/**
 * Solves `-(stiffness f')' + potential f = eigenvalue mass f` across a gap, with no flux through its ends. The weights
 * and the shapes are at the nodes of a Gauss rule. There are as many modes as nodes, the lowest first.
 */
export function modesOf(
  gap: number,
  stiffness: readonly number[],
  mass: readonly number[],
  potential?: readonly number[],
): Mode[] {
  const rule = gaussRule(mass.length);
  const { weights } = rule;
  const D = (differences[mass.length] ??= differentiation(rule));
  const roots = mass.map((value, i) => Math.sqrt(value * weights[i] * gap));
  const matrix = roots.map((left, i) =>
    roots.map((right, j) => {
      let sum = i === j ? (potential?.[i] ?? 0) * weights[i] * gap : 0;
      for (let k = 0; k < D.length; k++) sum += (weights[k] * stiffness[k] * D[k][i] * D[k][j]) / gap;
      return sum / (left * right);
    }),
  );
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return realEigenvalues.map((eigenvalue, n) => ({
    eigenvalue,
    shape: eigenvectorMatrix.getColumn(n).map((value, i) => value / roots[i]),
  }));
}
