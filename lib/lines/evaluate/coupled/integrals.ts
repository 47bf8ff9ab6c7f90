/** The operator's integrals across one element: the matrices of `(M A' + G A)' = G^T A' + (K + T W) A`. */
import { zeros } from '../../numeric/arrays.js';
import { basisOf, productsOf } from '../../numeric/legendre.js';
import type { Slice } from '../../part/regions.js';

/** Where an element crosses one slice: its lower edge and its height, and the slopes of both. */
export interface Crossing {
  readonly slice: Slice;
  readonly layer: number;
  readonly lower: number;
  readonly height: number;
  readonly lowerSlope: number;
  readonly heightSlope: number;
}

/**
 * In free space. For each pair of shapes `j, k`, row by row, and for each crossing, it holds the entries of `M`, `G`, `K`
 * and `W`. `G[j][k]` multiplies `A_j' A_k`. `softening` multiplies the stiffness across.
 */
export function integralsAcross(crossings: readonly Crossing[], degree: number, softening = 1): Float64Array {
  const { nodes, weights } = basisOf(degree);
  const products = productsOf(degree);
  const [size, count] = [degree + 1, nodes.length];
  const integrals = zeros(4 * size * size * crossings.length);
  const weighted = zeros(4 * count);
  for (let n = 0; n < crossings.length; n++) {
    const { slice, lower, height, lowerSlope, heightSlope } = crossings[n];
    for (let node = 0; node < count; node++) {
      const { 0: zz, 1: zs, 2: ss, 3: mass } = slice.operator(lower + nodes[node] * height);
      const drift = lowerSlope + nodes[node] * heightSlope;
      weighted[4 * node] = weights[node] * zz * height;
      weighted[4 * node + 1] = weights[node] * (zs - zz * drift);
      weighted[4 * node + 2] = (weights[node] * (softening * ss - 2 * zs * drift + zz * drift * drift)) / height;
      weighted[4 * node + 3] = weights[node] * mass * height;
    }
    for (let pair = 0; pair < size * size; pair++) {
      let M = 0,
        G = 0,
        K = 0,
        W = 0;
      for (let i = 0, at = 4 * count * pair; i < 4 * count; i += 4, at += 4) {
        M += weighted[i] * products[at];
        G += weighted[i + 1] * products[at + 1];
        K += weighted[i + 2] * products[at + 3];
        W += weighted[i + 3] * products[at];
      }
      const at = 4 * (pair * crossings.length + n);
      integrals[at] = M;
      integrals[at + 1] = G;
      integrals[at + 2] = K;
      integrals[at + 3] = W;
    }
  }
  return integrals;
}
