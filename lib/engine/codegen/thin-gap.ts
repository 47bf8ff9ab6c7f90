/**
 * Round an axis the results hold high powers of `1/L`, with `L = log(b/a)`, which cancel as the gap closes. Here they
 * are cancelled exactly, before any number is rounded: with `b = a exp(L)` and `s = a exp(t L)`, each coefficient is a
 * sum of terms `L^p exp(u L)`, and the Maclaurin terms that add up to zero are left out of every exponential.
 */
import { Derivative } from '../algebra/derivative.js';
import type { Generator } from '../algebra/generator.js';
import { applyFunction } from '../algebra/normal-form.js';
import type { Poly } from '../algebra/poly.js';
import { formulaOf } from '../algebra/to-tree.js';
import type { Ring } from '../algebra/ring.js';
import { Substitution } from '../algebra/substitution.js';
import type { Derivation } from '../derive/derivation.js';

/** `weight * L^power * exp(rate * L)`, where the weight and the rate may hold `t`. */
interface Exponential {
  readonly weight: Poly;
  readonly power: number;
  readonly rate: Poly;
}

const factorial = (n: number): bigint => (n < 2 ? 1n : BigInt(n) * factorial(n - 1));

/** No coefficient that the engine makes vanishes to a higher order than this, relative to its lowest term. */
const DEEPEST = 64;

export class ThinGap {
  private readonly ring: Ring;
  private readonly L: Generator;
  private readonly t: Generator;
  private readonly changes: Substitution[];
  /** By rate: the symbol that stands for it, and the symbols for its tails from depth 0 up. */
  private readonly tails = new Map<string, { rate: Poly; symbols: Generator[] }>();

  /** Nothing, unless the derivation divides by the logarithm of a ratio of two of its functions. */
  static of(derivation: Derivation, definitions: Map<Generator, Poly>): ThinGap | undefined {
    const bound = derivation.expander.boundFunctions();
    for (const ratio of derivation.M.at(0).generators()) {
      if (ratio.kind !== 'call' || ratio.name !== 'log' || ratio.args[0].size > 1) continue;
      const [{ coefficient, powers }] = ratio.args[0].terms();
      const [top, bottom] = [1, -1].map((sign) =>
        powers.find(([g, n]) => n === sign && g.kind === 'jet' && g.order === 0),
      );
      if (!top || !bottom || powers.length > 2 || coefficient.num !== coefficient.den) continue;
      const free = [top[0], bottom[0]].find((f) => !bound.includes(f));
      if (free) return new ThinGap(derivation, definitions, ratio, top[0], bottom[0], free);
    }
    return undefined;
  }

  private constructor(
    { frame, expander, section }: Derivation,
    private readonly definitions: Map<Generator, Poly>,
    ratio: Generator,
    top: Generator,
    bottom: Generator,
    free: Generator,
  ) {
    const ring = (this.ring = frame.ring);
    const of = (generator: Generator): Poly => ring.variable(generator);
    this.L = ring.jet('#L');
    this.t = ring.symbol('#t');
    const leadingSlope = (leaf: Generator): Poly => expander.of(frame.dz.of(of(leaf))).at(0);
    const dz = new Derivative(leadingSlope);

    // The derivatives of one of the two functions give way to those of L.
    const other = free === top ? bottom : top;
    const slopeOfL = of(ring.jet('#L', 1));
    const relative = leadingSlope(other)
      .over(of(other))
      .plus(free === top ? slopeOfL : slopeOfL.negated());
    const inL = new Derivative((leaf) => (leaf === free ? relative.times(of(free)) : leadingSlope(leaf)));
    const derivatives = new Substitution(ring, (leaf) => {
      if (leaf.kind !== 'jet' || leaf.name !== free.key || leaf.order === 0) return undefined;
      for (let j = 1; j <= leaf.order; j++) definitions.set(ring.jet('#L', j), dz.of(of(ratio), j));
      return inL.of(of(free), leaf.order);
    });

    const grown = (by: Poly): Poly => of(bottom).times(applyFunction(ring, 'exp', [by.times(of(this.L))]));
    const isRadius = section.walls[0].equals(of(bottom)) && section.walls[1].equals(of(top));
    const values = new Substitution(ring, (leaf) =>
      leaf === top ? grown(ring.one) : leaf === frame.s && isRadius ? grown(of(this.t)) : undefined,
    );
    const [logS, logBottom] = [frame.s, bottom].map((generator) => applyFunction(ring, 'log', [of(generator)]));
    definitions.set(this.L, of(ratio)).set(this.t, logS.minus(logBottom).over(of(ratio)));
    this.changes = [derivatives, values];
  }

  private isExponential = (generator: Generator): boolean =>
    generator.kind === 'call' &&
    generator.name === 'exp' &&
    generator.leaves.has(this.L) &&
    [...generator.leaves].every((leaf) => leaf === this.L || leaf === this.t);

  /** The same value, in a form that loses no digits as the gap closes. */
  steady(poly: Poly): Poly {
    const { ring, L, t } = this;
    const changed = this.changes.reduce((value, change) => change.apply(value), poly);
    const groups = changed.collect((generator) => generator !== L && generator !== t && !this.isExponential(generator));
    return ring.sumOfProducts(
      groups.map(({ powers, coefficient }) => [ring.product(powers), this.cancelled(coefficient)]),
    );
  }

  private cancelled(coefficient: Poly): Poly {
    const { ring, L } = this;
    const terms = coefficient
      .collect((generator) => generator !== this.t)
      .map(({ powers, coefficient: weight }): Exponential => {
        const exponents = powers.map(([g, n]) => (g.kind === 'call' ? g.args[0].times(ring.number(n)) : ring.zero));
        const power = powers.find(([generator]) => generator === L)?.[1] ?? 0;
        return { weight, power, rate: ring.sum(exponents).without(ring.variable(L)) };
      });
    const maclaurin = (n: number): Poly =>
      ring.sumOfProducts(
        terms
          .filter(({ power }) => power <= n)
          .map(({ weight, power, rate }) => [
            weight.times(ring.number(1, factorial(n - power))),
            rate.power(n - power),
          ]),
      );
    const lowest = Math.min(...terms.map(({ power }) => power));
    let first = lowest;
    while (first < lowest + DEEPEST && maclaurin(first).size === 0) first++;
    return ring.sumOfProducts(
      terms.map(({ weight, power, rate }) => {
        const depth = Math.max(0, first - power);
        const rest = rate.size > 0 ? this.tail(rate, depth) : depth === 0 ? ring.one : ring.zero;
        return [weight.times(ring.variable(L, power + depth)), rest];
      }),
    );
  }

  /** `exp(rate L)` less its first `depth` terms, over `L^depth`. One series is summed, and the others follow from it. */
  private tail(rate: Poly, depth: number): Poly {
    const { ring, definitions } = this;
    const key = formulaOf(rate);
    const symbol = (name: string, value: Poly): Generator => {
      const generator = ring.symbol(`#${name}${this.tails.size}`);
      definitions.set(generator, value);
      return generator;
    };
    let family = this.tails.get(key);
    if (!family) {
      family = { rate: rate.constant ? rate : ring.variable(symbol('rate', rate)), symbols: [] };
      this.tails.set(key, family);
    }
    const { symbols } = family;
    const L = ring.variable(this.L);
    const leading = (j: number): Poly => family.rate.power(j).times(ring.number(1, factorial(j)));
    for (let j = symbols.length; j <= depth; j++) {
      symbols.push(ring.symbol(`#tail${[...this.tails.keys()].indexOf(key)}_${j}`));
      const series = applyFunction(ring, 'tail', [ring.number(j), ring.one, family.rate.times(L)]);
      definitions.set(symbols[j], leading(j).times(series));
      if (j > 0) definitions.set(symbols[j - 1], leading(j - 1).plus(L.times(ring.variable(symbols[j]))));
    }
    return ring.variable(symbols[depth]);
  }
}
