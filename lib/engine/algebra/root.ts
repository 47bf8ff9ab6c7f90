import { abs, floorRoot } from '../../input/rational.js';
import { exactQuotient, freeProduct } from './gcd.js';
import { applyFunction } from './normal-form.js';
import type { Poly, Power, Term } from './poly.js';
import type { Ring } from './ring.js';
import { Series } from './series.js';

const wholeRoot = (n: bigint): bigint | undefined => (floorRoot(n) ** 2n === n ? floorRoot(n) : undefined);

/** The term whose square takes the even part of each power of `term`, and each whole number that is a square. */
function squarePart(ring: Ring, { coefficient: { num, den }, powers }: Term): Poly {
  const halves = powers.map(([generator, exponent]): Power => [generator, Math.floor(exponent / 2)]);
  const size = ring.number(wholeRoot(abs(num)) ?? 1n, wholeRoot(den) ?? 1n);
  return freeProduct(size, ring.product(halves.filter(([, exponent]) => exponent !== 0)));
}

/** A polynomial whose square is `poly`, if there is one. Each term of it follows from the first that is left over. */
export function exactRoot(poly: Poly): Poly | undefined {
  const { ring } = poly;
  if (poly.size === 0) return poly;
  const first = squarePart(ring, poly.terms()[0]);
  for (let root = first; root.size <= poly.size;) {
    const rest = poly.minus(freeProduct(root, root));
    if (rest.size === 0) return root;
    const [{ coefficient, powers }] = rest.terms();
    const next = freeProduct(ring.number(coefficient.num, 2n * coefficient.den), ring.product(powers)).without(first);
    if (exactQuotient(next, first)?.constant) return undefined;
    root = root.plus(next);
  }
  return undefined;
}

/** A square root of `poly`, with plain squares taken out of it. What is taken out may have either sign. */
export function rootOf(poly: Poly): Poly {
  const { ring } = poly;
  const outside = squarePart(ring, poly.content().terms()[0]);
  const inside = poly.without(freeProduct(outside, outside));
  return outside.times(exactRoot(inside) ?? applyFunction(ring, 'sqrt', [inside]));
}

/** The square root of a series that starts at order 0, given the root of its first coefficient. */
export function seriesRoot(square: Series, first: Poly): Series {
  const half = first.times(first.ring.number(2)).inverse();
  const rest: Series = Series.from(square.ring, 1, (n) => square.minus(rest.times(rest)).once(n).times(half));
  return Series.constant(first).plus(rest);
}
