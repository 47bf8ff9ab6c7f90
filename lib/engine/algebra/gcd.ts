/**
 * Exact division and greatest common divisors. Here the generators are independent variables, so no relation is applied,
 * and a single term counts as a unit, since powers may be negative.
 */
import type { Generator } from './generator.js';
import type { Poly } from './poly.js';

/** The product, with no relation applied. */
export const freeProduct = (a: Poly, b: Poly): Poly => a.ring.unreduced([[a, b]]);

/** With whole coefficients, no factor that is a single term, and a positive first term. */
export function primitive(poly: Poly): Poly {
  const bare = poly.without(poly.content());
  return bare.size > 0 && bare.terms()[0].coefficient.num < 0n ? bare.negated() : bare;
}

/** The coefficient of each power of `x`, highest power first. */
function byPower(poly: Poly, x: Generator): { degree: number; coefficient: Poly }[] {
  return poly
    .collect((generator) => generator === x)
    .map(({ powers, coefficient }) => ({ degree: powers[0]?.[1] ?? 0, coefficient }))
    .sort((a, b) => b.degree - a.degree);
}

/** The generator of lowest degree, in which a division takes the fewest steps. */
function mainVariable(poly: Poly): Generator {
  const degrees = poly.generators().map((x) => poly.highestPower(x));
  return poly.generators()[degrees.indexOf(Math.min(...degrees))];
}

/** `top/bottom`, if that leaves no remainder. */
export function exactQuotient(top: Poly, bottom: Poly): Poly | undefined {
  const { ring } = top;
  if (bottom.size === 1 || top.size === 0) return top.without(bottom);
  const unit = bottom.content();
  const divisor = bottom.without(unit);
  const x = mainVariable(divisor);
  const [leading] = byPower(divisor, x);
  const lowest = top.lowestPower(x);
  const parts: Poly[] = [];
  for (let rest = top; rest.size > 0;) {
    const [{ degree, coefficient }] = byPower(rest, x);
    const factor = degree - leading.degree >= lowest && exactQuotient(coefficient, leading.coefficient);
    if (!factor) return undefined;
    const part = freeProduct(factor, ring.variable(x, degree - leading.degree));
    parts.push(part);
    rest = rest.minus(freeProduct(part, divisor));
  }
  return ring.sum(parts).without(unit);
}

/** A prime so large that an unlucky point is very rare. Bad luck costs time, and never changes an answer. */
const PRIME = 2n ** 61n - 1n;

/** The coefficients of `x` modulo the prime, highest first, with a fixed number for every other generator. */
function imageIn(poly: Poly, x: Generator): bigint[] {
  const valueOf = ({ id }: Generator): bigint => BigInt(id + 1_000_003) ** 7n % PRIME;
  const rising: (bigint | undefined)[] = [];
  for (const { coefficient, powers } of poly.terms()) {
    let [degree, value] = [0, coefficient.num];
    for (const [generator, exponent] of powers) {
      if (generator === x) degree = exponent;
      else value = (value * valueOf(generator) ** BigInt(exponent)) % PRIME;
    }
    rising[degree] = ((rising[degree] ?? 0n) + value) % PRIME;
  }
  return Array.from(rising, (value) => value ?? 0n).reverse();
}

/** A quick proof that no common factor of two primitive polynomials holds `x`: their images in `x` alone have none. */
function areCoprimeIn(a: Poly, b: Poly, x: Generator): boolean {
  let [f, g] = [imageIn(a, x), imageIn(b, x)];
  if (f[0] === 0n || g[0] === 0n) return false;
  while (g.length > 1) {
    while (f.length >= g.length) {
      const [lead, divisor] = [f[0], g];
      f = f.map((c, i) => (c * divisor[0] - lead * (divisor[i] ?? 0n)) % PRIME);
      while (f[0] === 0n) f.shift();
    }
    [f, g] = [g, f];
  }
  return g.length === 1;
}

/** The greatest common divisor of a list, smallest first, since the answer is mostly 1 after a step or two. */
function gcdOfAll(polys: readonly Poly[]): Poly {
  return polys.toSorted((a, b) => a.size - b.size).reduce((common, next) => gcdOf(common, next));
}

const coefficientsIn = (poly: Poly, x: Generator): Poly[] => byPower(poly, x).map(({ coefficient }) => coefficient);

/** `poly` without the factors that are free of `x`. */
const primitiveIn = (poly: Poly, x: Generator): Poly =>
  primitive(exactQuotient(poly, gcdOfAll(coefficientsIn(poly, x))) ?? poly);

/** The remainder in `x` of `top`, times as many factors of the divisor's leading coefficient as avoid a fraction. */
function pseudoRemainder(top: Poly, divisor: Poly, x: Generator): Poly {
  const { ring } = top;
  const [leading] = byPower(divisor, x);
  let rest = top;
  while (rest.size > 0) {
    const [{ degree, coefficient }] = byPower(rest, x);
    if (degree < leading.degree) break;
    rest = ring.unreduced([
      [rest, leading.coefficient],
      [freeProduct(coefficient, ring.variable(x, degree - leading.degree)), divisor.negated()],
    ]);
  }
  return rest;
}

/** The greatest common divisor of two polynomials that are not zero, as a primitive polynomial. */
export function gcdOf(first: Poly, second: Poly): Poly {
  if (first.size < 2 || second.size < 2) return first.ring.one;
  const [a, b] = [first, second].map((poly) => poly.without(poly.content())).sort((p, q) => q.size - p.size);
  // A common factor holds only generators that both hold, so it divides each coefficient of the others.
  const isOwn = (generator: Generator): boolean => ![a, b].every((poly) => poly.generators().includes(generator));
  if ([a, b].some((poly) => poly.generators().some(isOwn))) {
    return gcdOfAll([a, b].flatMap((poly) => poly.collect(isOwn).map(({ coefficient }) => coefficient)));
  }
  const x = mainVariable(b);
  const freeOfX = (): Poly => gcdOfAll([...coefficientsIn(a, x), ...coefficientsIn(b, x)]);
  if (areCoprimeIn(a, b, x)) return freeOfX();
  // Euclid's algorithm in x, with each remainder made primitive to keep it small.
  let divisor = primitiveIn(b, x);
  for (let rest = pseudoRemainder(a, divisor, x); rest.size > 0;) {
    const next = primitiveIn(rest, x);
    rest = pseudoRemainder(divisor, next, x);
    divisor = next;
  }
  return primitive(freeProduct(divisor, freeOfX()));
}

/** The factor that `poly` shares with `other`, unless it is 1 or the whole of `poly`. */
export function sharedFactor(poly: Poly, other: Poly): Poly | undefined {
  const common = gcdOf(poly, other);
  return common.size > 1 && exactQuotient(poly, common)?.size !== 1 ? common : undefined;
}

/** A factor that is repeated, or that lacks one of the generators. Either divides a partial derivative too. */
export function plainFactor(poly: Poly): Poly | undefined {
  const { ring } = poly;
  const bare = poly.without(poly.content());
  for (const x of bare.generators()) {
    const slope = ring.unreduced(
      byPower(bare, x).map(({ degree, coefficient }) => [
        coefficient,
        freeProduct(ring.number(degree), ring.variable(x, degree)),
      ]),
    );
    const factor = sharedFactor(bare, slope);
    if (factor) return factor;
  }
  return undefined;
}
