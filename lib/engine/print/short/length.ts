import type { Poly, Power } from '../../algebra/poly.js';

/** A sign and a number take about as much room as two letters. */
const TERM = 2;

const lettersIn = ([{ kind, leaves }]: Power): number => (kind === 'call' || kind === 'sum' ? 1 + leaves.size : 1);

/** About how many letters a polynomial takes in print. Only comparisons of these matter. */
export const lengthOf = (poly: Poly): number =>
  poly.terms().reduce((sum, { powers }) => powers.reduce((all, power) => all + lettersIn(power), sum + TERM), 0);

/** Of equals, the first. */
export function shortest(ways: readonly Poly[], length = lengthOf): Poly {
  const lengths = ways.map(length);
  return ways[lengths.indexOf(Math.min(...lengths))];
}
