/**
 * Cancels what a numerator shares with the sums that it is divided by. The normal form does not, since that would slow
 * every product, so a result is passed through here once, before it is printed or compiled.
 */
import { exactQuotient, freeProduct, plainFactor, primitive, sharedFactor } from './gcd.js';
import type { Generator } from './generator.js';
import type { Poly } from './poly.js';
import type { Ring } from './ring.js';
import { Series } from './series.js';

/** A sum in a denominator, and its power. */
type Divisor = readonly [factor: Poly, exponent: number];

/** Another way to write a polynomial, in which other factors may show. */
type View = (poly: Poly) => Poly;

/** Up to this many fractions are reduced one by one, which is shorter. More are put over one denominator, which is quicker. */
const SEPARATE_FRACTIONS = 150;

/** A result of more terms is for a program and not for a reader, so its form matters less than the time. */
const LONG = 3000;

const squareOf = (generator: Generator, { ring }: Poly): Poly | undefined =>
  generator.kind === 'call' ? ring.relations.rightSide(generator) : undefined;

/** Uses `cos^2 = 1 - sin^2` or `sqrt(a)^2 = a` backwards, to remove `sin^2` or `a`, where `factor` is then free of them. */
function backwards(factor: Poly, numerator: Poly): View | undefined {
  const { ring } = factor;
  const steps = [...new Set([...factor.generators(), ...numerator.generators()])].flatMap((root): View[] => {
    const square = squareOf(root, factor);
    const [base, degree] = square?.terms()[0].powers[0] ?? [];
    if (!square || !base || !degree || degree < 0 || square.generators().length > 1) return [];
    const scale = square.coefficient(base, degree);
    const rest = square.minus(freeProduct(scale, ring.variable(base, degree)));
    const powers = factor.collect((generator) => generator === base).map((part) => part.powers[0]?.[1] ?? 0);
    if (!rest.constant || powers.some((exponent) => exponent % degree !== 0)) return [];
    const value = ring.variable(root, 2).minus(rest).without(scale);
    const image = (n: number): Poly => (n < degree ? ring.variable(base, n) : freeProduct(value, image(n - degree)));
    return [
      (poly) =>
        ring.unreduced(
          poly
            .collect((generator) => generator === base)
            .map(({ powers: part, coefficient }) => [coefficient, image(part[0]?.[1] ?? 0)]),
        ),
    ];
  });
  return steps.length > 0 ? (poly) => steps.reduce((value, step) => step(value), poly) : undefined;
}

/** Division by a sum that holds a root: both sides are multiplied by its conjugate until it holds none. */
function quotientByConjugates(top: Poly, bottom: Poly): Poly | undefined {
  const { ring } = top;
  const root = bottom.generators().findLast((generator) => squareOf(generator, bottom));
  if (!root) {
    const quotient = exactQuotient(top, bottom);
    // 1/(1 + cos) is (1 - cos)/sin^2, which is no simpler and has a new singularity.
    return quotient?.generators().every((generator) => quotient.lowestPower(generator) >= 0) ? quotient : undefined;
  }
  const conjugate = bottom.minus(freeProduct(bottom.coefficient(root, 1), ring.variable(root)).times(ring.number(2)));
  const norm = bottom.times(conjugate);
  if (norm.size === 0 || norm.generators().includes(root)) return undefined;
  return quotientByConjugates(top.times(conjugate), norm);
}

function viewsOf(factor: Poly, numerator: Poly): View[] {
  const reversed = backwards(factor, numerator);
  return [(same) => same, ...(reversed ? [reversed] : [])];
}

/** `top/bottom` if that leaves no remainder, also where `cos^2 = 1 - sin^2` or the like hides the factor. */
export const divided = (top: Poly, bottom: Poly): Poly | undefined => quotientOf(top, bottom, viewsOf(bottom, top));

/** The generators, and all that their relations hold. */
export function withRelated(ring: Ring, generators: readonly Generator[]): Set<Generator> {
  const related = new Set(generators);
  for (const generator of related) ring.relations.rightSide(generator)?.generators().forEach(related.add, related);
  return related;
}

function quotientOf(top: Poly, bottom: Poly, views: readonly View[]): Poly | undefined {
  for (const view of views) {
    const quotient = exactQuotient(view(top), view(bottom));
    if (quotient) return top.ring.relations.reduce(quotient);
  }
  return bottom.generators().some((g) => squareOf(g, bottom)) ? quotientByConjugates(top, bottom) : undefined;
}

/** `factor` as a product of two sums, found by itself or through what it shares with one of `others`. */
function split(factor: Poly, others: readonly Poly[], views: readonly View[]): Poly[] | undefined {
  for (const view of views) {
    const seen = view(factor);
    let part = plainFactor(seen);
    for (const other of others) part ??= sharedFactor(seen, view(other));
    const rest = part && exactQuotient(seen, part);
    if (part && rest) return [part, rest].map((each) => factor.ring.relations.reduce(each));
  }
  return undefined;
}

/** What is asked of one divisor again and again, for each fraction of a result. */
interface DivisorFacts {
  readonly factor: Poly;
  /** The single term that `factor` is of the divisor. */
  readonly share: Poly;
  readonly isIrreducible: boolean;
}

const divisorFacts = new WeakMap<Poly, DivisorFacts>();

function factsOf(divisor: Poly): DivisorFacts {
  let facts = divisorFacts.get(divisor);
  if (!facts) {
    const factor = primitive(divisor);
    // Of the first degree in some generator, it could only have a factor that lacks that one, which is a plain one.
    const isIrreducible = factor.generators().some((g) => factor.highestPower(g) === 1) && !plainFactor(factor);
    facts = { factor, share: exactQuotient(factor, divisor) ?? divisor.ring.one, isIrreducible };
    divisorFacts.set(divisor, facts);
  }
  return facts;
}

/** `poly` as `numerator * outside / divisors`, where `outside` is one term and the numerator has no negative power. */
function overOneDenominator(poly: Poly): { numerator: Poly; outside: Poly; divisors: Divisor[] } {
  const { ring } = poly;
  const divisors: Divisor[] = [];
  let [numerator, outside] = [poly, ring.one];
  for (;;) {
    const below = numerator.generators().findLast((generator) => numerator.lowestPower(generator) < 0);
    if (!below) return { numerator, outside, divisors };
    const exponent = -numerator.lowestPower(below);
    if (below.kind === 'sum') divisors.push([below.value, exponent]);
    else outside = freeProduct(outside, ring.variable(below, -exponent));
    numerator = numerator.times(ring.variable(below, exponent));
  }
}

function cancelled(poly: Poly): Poly {
  const { ring } = poly;
  if (poly.size < 2 && !poly.generators().some((g) => squareOf(g, poly))) return poly;
  const fraction = overOneDenominator(poly);
  const waiting = fraction.divisors;
  let { numerator, outside } = fraction;
  if (numerator.size === 0) return numerator;
  const kept: Divisor[] = [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { factor, share, isIrreducible } = factsOf(next[0]);
    let exponent = next[1];
    outside = freeProduct(outside, share.power(exponent));
    const views = viewsOf(factor, numerator);
    for (let quotient; exponent > 0 && (quotient = quotientOf(numerator, factor, views)); exponent--) {
      numerator = quotient;
    }
    if (exponent === 0) continue;
    const others = [...[...kept, ...waiting].map(([other]) => other), numerator];
    const parts = isIrreducible && views.length === 1 ? undefined : split(factor, others, views);
    if (parts) waiting.push(...parts.map((part): Divisor => [part, exponent]));
    else kept.push([factor, exponent]);
  }
  const reciprocal = kept.reduce((all, [factor, exponent]) => all.times(factor.power(-exponent)), outside);
  // Long division hides the symmetry of a fraction, as in b - a + a^2/(a + b), so it must halve the length to be worth it.
  const whole = freeProduct(numerator, reciprocal);
  const reduced = ring.relations.reduce(whole);
  const hasHighPower = whole.generators().some((g) => squareOf(g, whole) && whole.highestPower(g) > 1);
  return hasHighPower || 2 * reduced.size <= whole.size ? reduced : whole;
}

/**
 * A quick way for a long result with one inverted sum. Whatever the whole numerator shares with the sum, the numerator of
 * its highest pole shares too, so no common denominator is needed. Nothing, if only a part of the sum cancels.
 */
function withLowestPole(poly: Poly, sum: Extract<Generator, { kind: 'sum' }>): Poly | undefined {
  const { ring } = poly;
  const exponent = poly.lowestPower(sum);
  if (exponent >= 0) return poly;
  const top = poly.coefficient(sum, exponent);
  const quotient = exactQuotient(top, sum.value);
  if (!quotient) return !factsOf(sum.value).isIrreducible && sharedFactor(sum.value, top) ? undefined : poly;
  const lowered = ring.unreduced([
    [poly, ring.one],
    [top.negated(), ring.variable(sum, exponent)],
    [quotient, ring.variable(sum, exponent + 1)],
  ]);
  return withLowestPole(lowered, sum);
}

/** The same value, in which no sum in a denominator shares a factor with its numerator. Zero comes out with no terms. */
export function lowestTerms(poly: Poly): Poly {
  const { ring } = poly;
  const sums = poly.generators().filter((generator) => generator.kind === 'sum');
  const roots = poly.generators().filter((generator) => squareOf(generator, poly));
  if (sums.length === 0) return roots.some((root) => poly.lowestPower(root) < 0) && poly.isZero() ? ring.zero : poly;
  const [sum] = sums;
  const quick = poly.size > LONG && sums.length === 1 && roots.length === 0 && withLowestPole(poly, sum);
  if (quick) return quick;
  // A generator that is in no denominator and no relation can take no part in a cancellation.
  const related = withRelated(ring, [...sums, ...roots]);
  const fractions = poly.collect((generator) => !related.has(generator));
  if (fractions.length <= SEPARATE_FRACTIONS) {
    return ring.unreduced(fractions.map(({ powers, coefficient }) => [cancelled(coefficient), ring.product(powers)]));
  }
  const whole = cancelled(poly);
  return whole.size > poly.size && sums.every((g) => whole.lowestPower(g) === poly.lowestPower(g)) ? poly : whole;
}

export const inLowestTerms = (series: Series): Series =>
  Series.from(series.ring, series.lowest, (n) => lowestTerms(series.at(n)));
