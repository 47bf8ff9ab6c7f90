/** Antiderivatives of a rational function times powers of logarithms and arctangents, by partial fractions and by parts. */
import { argumentOf, Derivative } from './derivative.js';
import type { Generator } from './generator.js';
import { lowestTerms } from './lowest-terms.js';
import { applyFunction } from './normal-form.js';
import { PartialFractions, type Factor, type SimpleFraction } from './partial-fractions.js';
import type { Poly, Power } from './poly.js';
import type { Ring } from './ring.js';
import { rootOf } from './root.js';

/** Why an integral does not close: a denominator that is not split, a dilogarithm or its kin, or some other function. */
export type Obstacle = 'degree' | 'dilogarithm' | 'function';

/** An antiderivative as its rational part and the rest, which is logarithms and arctangents. */
type Parts = readonly [rational: Poly, transcendental: Poly];

export class RationalIntegral {
  private readonly fractions: PartialFractions;
  private readonly slope: Derivative;

  constructor(
    private readonly ring: Ring,
    private readonly variable: Generator,
    private readonly isNegative: (poly: Poly) => boolean,
    /** The integral of anything simpler. */
    private readonly integral: (poly: Poly) => Poly,
  ) {
    this.fractions = new PartialFractions(variable, isNegative);
    this.slope = Derivative.by(variable, ring.one);
  }

  private isRational = (generator: Generator): boolean =>
    generator === this.variable ||
    (generator.kind === 'sum' && generator.value.generators().every((g) => g === this.variable || this.isConstant(g)));

  private isConstant = (generator: Generator): boolean => !generator.leaves.has(this.variable);

  /** Whether it is a call whose derivative is rational. */
  private isLogarithmic = (generator: Generator): boolean =>
    generator.kind === 'call' &&
    (generator.name === 'log' || generator.name === 'atan') &&
    argumentOf(generator)
      .generators()
      .every((g) => this.isConstant(g) || this.isRational(g));

  of(powers: readonly Power[]): Poly | Obstacle {
    const { ring, variable } = this;
    const calls = powers.filter(([generator]) => !this.isRational(generator));
    if (!calls.every(([generator, exponent]) => this.isLogarithmic(generator) && exponent > 0)) return 'function';
    const divisors = powers.flatMap(([generator, exponent]): Factor[] =>
      exponent < 0 ? [[generator.kind === 'sum' ? generator.value : ring.variable(generator), -exponent]] : [],
    );
    const top = ring.product(powers.filter(([generator, exponent]) => generator === variable && exponent > 0));
    const split = this.fractions.split(top, divisors);
    if (!split) return 'degree';
    const parts = split.fractions.map((fraction) => this.ofFraction(fraction));
    const rational = ring.sum([this.integral(split.whole), ...parts.map((part) => part[0])]);
    const transcendental = ring.sum(parts.map((part) => part[1]));
    if (calls.length === 0) return rational.plus(transcendental);

    // By parts, the rational part lowers a power of the calls. The rest closes only as the derivative of the one call.
    let closed = ring.zero;
    if (!transcendental.isZero()) {
      if (calls.length > 1) return 'dilogarithm';
      const [[call, exponent]] = calls;
      const ratio = lowestTerms(this.slope.of(transcendental).over(this.slope.of(ring.variable(call))));
      if (ratio.dependsOn(variable)) return 'dilogarithm';
      closed = ratio.times(ring.variable(call).power(exponent + 1)).times(ring.number(1, exponent + 1));
    }
    const factor = ring.product(calls);
    return ring.sum([closed, rational.times(factor), this.integral(rational.times(this.slope.of(factor))).negated()]);
  }

  /** The integral of `base'/base^exponent`. */
  private ofPower(base: Poly, exponent: number): Parts {
    const { ring } = this;
    if (exponent > 1) return [base.power(1 - exponent).times(ring.number(-1, exponent - 1)), ring.zero];
    return [ring.zero, applyFunction(ring, 'log', [this.isNegative(base) ? base.negated() : base])];
  }

  /** The integral of `1/quadratic^exponent`, by lowering the exponent until an arctangent is left. */
  private ofReciprocal(quadratic: Poly, exponent: number): Parts {
    const { ring, fractions } = this;
    const slope = this.slope.of(quadratic);
    const size = fractions.discriminant(quadratic).negated();
    if (exponent === 1) {
      const perRoot = rootOf(size).inverse();
      return [
        ring.zero,
        applyFunction(ring, 'atan', [lowestTerms(slope.times(perRoot))])
          .times(perRoot)
          .times(ring.number(2)),
      ];
    }
    const scale = size.times(ring.number(exponent - 1)).inverse();
    const factor = fractions.coefficients(quadratic)[2].times(ring.number(4 * exponent - 6));
    const [rational, transcendental] = this.ofReciprocal(quadratic, exponent - 1).map((part) => part.times(factor));
    return [
      slope
        .times(quadratic.power(1 - exponent))
        .plus(rational)
        .times(scale),
      transcendental.times(scale),
    ];
  }

  private ofFraction({ numerator, base, exponent }: SimpleFraction): Parts {
    const { ring, fractions } = this;
    const slope = this.slope.of(base);
    const top = fractions.degree(base) - 1;
    // The numerator is a multiple of the base's derivative, and a constant.
    const multiple = fractions.coefficients(numerator)[top].over(fractions.coefficients(slope)[top]);
    const constant = fractions.coefficients(numerator.minus(multiple.times(slope)))[0];
    const scaled = (by: Poly, parts: () => Parts): Poly[] =>
      by.isZero() ? [ring.zero, ring.zero] : parts().map((part) => part.times(by));
    const first = scaled(multiple, () => this.ofPower(base, exponent));
    const second = scaled(constant, () => this.ofReciprocal(base, exponent));
    return [first[0].plus(second[0]), first[1].plus(second[1])];
  }
}
