/** Rational functions of one variable, whose coefficients are any formulas that are free of it. */
import { exactQuotient, plainFactor, primitive } from './gcd.js';
import type { Generator } from './generator.js';
import { lowestTerms } from './lowest-terms.js';
import type { Poly } from './poly.js';
import { exactRoot, rootOf } from './root.js';

/** A polynomial in the variable, to a power. */
export type Factor = readonly [base: Poly, exponent: number];

/** `numerator/base^exponent`, where the base is linear or quadratic and the numerator is of lower degree. */
export interface SimpleFraction {
  readonly numerator: Poly;
  readonly base: Poly;
  readonly exponent: number;
}

export class PartialFractions {
  constructor(
    private readonly variable: Generator,
    /** Whether a formula is negative for all the values that matter. */
    private readonly isNegative: (poly: Poly) => boolean,
  ) {}

  degree(poly: Poly): number {
    return poly.highestPower(this.variable);
  }

  /** The coefficients of 1, the variable and its square. */
  coefficients(poly: Poly): Poly[] {
    return [0, 1, 2].map((n) => poly.coefficient(this.variable, n));
  }

  /** `b^2 - 4 a c` */
  discriminant(quadratic: Poly): Poly {
    const [c, b, a] = this.coefficients(quadratic);
    return b.times(b).minus(a.times(c).times(a.ring.number(4)));
  }

  private divide(top: Poly, bottom: Poly): { quotient: Poly; remainder: Poly } {
    const { ring } = top;
    const degree = this.degree(bottom);
    const leading = bottom.coefficient(this.variable, degree);
    const lower = bottom.minus(leading.times(ring.variable(this.variable, degree)));
    let [quotient, remainder] = [ring.zero, top];
    for (let n = this.degree(top); n >= degree; n--) {
      const coefficient = remainder.coefficient(this.variable, n);
      const part = lowestTerms(coefficient.over(leading)).times(ring.variable(this.variable, n - degree));
      quotient = quotient.plus(part);
      remainder = remainder.minus(coefficient.times(ring.variable(this.variable, n))).minus(part.times(lower));
    }
    return { quotient, remainder: lowestTerms(remainder) };
  }

  /** Linear factors, and quadratic ones with no real root. Nothing, if a factor of higher degree is left. */
  private factorsOf(poly: Poly): Poly[] | undefined {
    const degree = this.degree(poly);
    if (degree < 2) return degree === 1 ? [poly] : [];
    const part = plainFactor(poly);
    const rest = part && exactQuotient(poly, part);
    if (part && rest) {
      const [first, second] = [part, rest].map((each) => this.factorsOf(primitive(each)));
      return first && second && [...first, ...second];
    }
    if (degree > 2) return undefined;
    const discriminant = this.discriminant(poly);
    if (!exactRoot(discriminant) && !this.isNegative(discriminant.negated())) return [poly];
    const [, b, a] = this.coefficients(poly);
    const slope = a.times(poly.ring.variable(this.variable)).times(poly.ring.number(2)).plus(b);
    const root = discriminant.size === 0 ? discriminant : rootOf(discriminant);
    const withoutContent = (linear: Poly): Poly => poly.ring.relations.reduce(linear.times(this.lowestUnit(linear)));
    // With no linear term, dividing by the root gives 1 + sqrt(k) s, which has a value where k is 0.
    const scale = b.size === 0 && root.size === 1 ? root.inverse() : poly.ring.one;
    return [slope.minus(root), slope.plus(root)].map((linear) => withoutContent(linear.times(scale)));
  }

  /** The single term, free of the variable, that leaves `poly` with whole coefficients and no common factor. */
  private lowestUnit(poly: Poly): Poly {
    return poly
      .content()
      .inverse()
      .times(poly.ring.variable(this.variable, poly.lowestPower(this.variable)));
  }

  /** The reciprocal of `poly` modulo a linear or quadratic `base`: its conjugate over its norm. */
  private reciprocal(poly: Poly, base: Poly): Poly {
    const { remainder } = this.divide(poly, base);
    const [constant, linear] = this.coefficients(remainder);
    if (linear.size === 0) return constant.inverse();
    const [, b, a] = this.coefficients(base);
    const conjugate = constant.minus(linear.times(b.over(a).plus(poly.ring.variable(this.variable))));
    return conjugate.over(this.divide(remainder.times(conjugate), base).remainder);
  }

  /** `top` over the product of `divisors`, as a polynomial and simple fractions. */
  split(top: Poly, divisors: readonly Factor[]): { whole: Poly; fractions: SimpleFraction[] } | undefined {
    const powers = new Map<Poly, number>();
    let whole = top;
    for (const [divisor, exponent] of divisors) {
      const factors = this.factorsOf(divisor);
      if (!factors) return undefined;
      let unit = divisor;
      for (const factor of factors) {
        const isSame = (other: Poly): boolean =>
          this.degree(other) === this.degree(factor) && this.divide(factor, other).remainder.isZero();
        const base = [...powers.keys()].find(isSame) ?? factor;
        powers.set(base, (powers.get(base) ?? 0) + exponent);
        unit = this.divide(unit, base).quotient;
      }
      whole = whole.times(unit.power(-exponent));
    }
    // Each step takes away the highest power of one base, and leaves a numerator that the base divides.
    const fractions: SimpleFraction[] = [];
    for (const [base, highest] of powers) {
      powers.delete(base);
      const others = [...powers].reduce((all, [other, n]) => all.times(other.power(n)), top.ring.one);
      const reciprocal = this.reciprocal(others, base);
      for (let exponent = highest; exponent > 0; exponent--) {
        const numerator = this.divide(this.divide(whole, base).remainder.times(reciprocal), base).remainder;
        fractions.push({ numerator, base, exponent });
        whole = this.divide(whole.minus(numerator.times(others)), base).quotient;
      }
    }
    return { whole, fractions };
  }
}
