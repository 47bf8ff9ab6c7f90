/**
 * The storage and arithmetic behind `Poly`. It knows a generator only by its id, and has one operation: the exact sum
 * of products `a1*b1 + a2*b2 + ...`. The rest of the engine imports this file alone.
 *
 * A ring calls some generators major (the derivatives, such as `a'`) and the others minor (such as `x` and `a`). So
 * each monomial is a major part times a minor part. The terms that share a major part are stored together, as a run:
 *
 *     (3 x^2 a' - a^2 a' + 5 x a'') / 6
 *
 *     run   major part   term   minor part   coefficient      denominator 6
 *     0     a'           0      x^2           3
 *                        1      a^2          -1
 *     1     a''          2      x             5
 *
 * When one run is multiplied by another, all the products have the same major part. So a sum is computed one run of the
 * result at a time, and only products within that run need to be matched with each other.
 *
 * A good order in which to read the files:
 *
 *     terms, limbs, monomials        how a polynomial, a coefficient and a monomial are stored
 *     operand                        what can be multiplied
 *     accumulator                    the sum of products, which calls the next four
 *     multipliers, schedule          preparing the work, and sorting it by the run that it adds to
 *     run-sum, result-builder        the inner loop, and collecting its terms
 *     groups                         derivatives, integrals and substitutions as sums of products
 *
 * The other files are containers and caches for these.
 */
export { Accumulator, halvesOf, isZero, needsSplitting } from './accumulator.js';
export { byPart, timesByFactor, timesByPart } from './groups.js';
export type { Factor } from './monomials.js';
export { Operand, PiecewiseFactor, type Product } from './operand.js';
export { MonomialTables, Terms } from './terms.js';
