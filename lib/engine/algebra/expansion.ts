import { argumentOf, outerDerivative } from './derivative.js';
import type { Generator } from './generator.js';
import { InputError } from '../../input/input-error.js';
import { applyFunction } from './normal-form.js';
import type { Poly } from './poly.js';
import { exponentOf, isLogarithmOf } from './power-law.js';
import type { Ring } from './ring.js';
import { seriesRoot } from './root.js';
import { Series } from './series.js';
import { sameCall } from './sinusoid.js';

/** A call has a branch point where the parameter is zero. */
export class NoSeries extends InputError {}

/** Turns exact formulas into series in a small parameter. */
export class Expansion {
  private readonly powers = new Map<string, Series>();

  constructor(
    private readonly ring: Ring,
    private readonly parameter: Generator,
    /** For a symbol or jet that is itself a series, how to get that series. */
    private readonly seriesOfLeaf: (leaf: Generator) => (() => Series) | undefined = () => undefined,
    /** Lets the parameter's own logarithm, and its symbolic powers, stand in the coefficients. */
    private readonly keepsLogarithm = false,
  ) {}

  varies = (generator: Generator): boolean =>
    [...generator.leaves].some((leaf) => leaf === this.parameter || this.seriesOfLeaf(leaf)) &&
    !(this.keepsLogarithm && (isLogarithmOf(generator, this.parameter) || exponentOf(generator, this.parameter)));

  of(poly: Poly): Series {
    const parts = poly.collect(this.varies).map(({ powers, coefficient }) => {
      const factors = powers.filter(([generator]) => generator !== this.parameter);
      const shift = powers.find(([generator]) => generator === this.parameter)?.[1] ?? 0;
      const whole = factors.reduce(
        (all, [generator, exponent]) => all.times(this.ofPower(generator, exponent)),
        Series.constant(coefficient),
      );
      return whole.shifted(shift);
    });
    return Series.sum(this.ring, parts);
  }

  private ofPower(generator: Generator, exponent: number): Series {
    const key = `${generator.id}^${exponent}`;
    let series = this.powers.get(key);
    if (!series) {
      if (exponent === 1) series = this.ofGenerator(generator);
      else if (exponent === -1) series = this.ofPower(generator, 1).power(-1);
      else series = this.ofPower(generator, Math.sign(exponent)).power(Math.abs(exponent));
      this.powers.set(key, series);
    }
    return series;
  }

  /** A call obeys `f(u)' = f'(u) u'`, which gives each Maclaurin coefficient from the earlier ones. */
  private ofGenerator(generator: Generator): Series {
    const { ring } = this;
    if (generator.kind === 'sum') return this.of(generator.value);
    if (generator.kind !== 'call') return this.seriesOfLeaf(generator)?.() ?? Series.constant(ring.variable(generator));
    const inner = this.of(argumentOf(generator));
    const first = inner.valuation() ?? 1;
    if (generator.name === 'sqrt' && first !== 0 && first % 2 === 0) {
      const root = applyFunction(ring, 'sqrt', [inner.at(first)]);
      return seriesRoot(inner.shifted(-first), root).shifted(first / 2);
    }
    if (first < 0 || (first > 0 && (generator.name === 'log' || generator.name === 'sqrt'))) {
      throw new NoSeries(`${generator.key} has no power series in ${this.parameter.key}`);
    }
    const rate = Series.from(ring, 1, (n) => inner.at(n).times(ring.number(n)));
    let slope: Series | undefined;
    return Series.from(ring, 0, (n) => {
      if (n === 0) return sameCall(generator, [...generator.args.slice(0, -1), inner.at(0)]);
      slope ??= this.of(outerDerivative(generator)).times(rate);
      return slope.once(n).times(ring.number(1, n));
    });
  }
}
