import type { Generator } from './generator.js';
import { InputError } from './input-error.js';
import { exponentOf, generatorOf, type Factor } from './monomials.js';
import type { Poly } from './poly.js';
import { raise } from './raise.js';
import type { Ring } from './ring.js';

/** A term that holds all of `needs` is multiplied by `factor`, which equals 1 and brings it nearer its normal form. */
interface Reduction {
  readonly needs: readonly Factor[];
  readonly factor: Poly;
}

interface Relation {
  readonly generator: Generator;
  readonly degree: number;
  readonly value: Poly;
  readonly above: Reduction;
  readonly below?: Reduction;
}

/**
 * Relations `g^degree = value`: `cos^2 = 1 - sin^2`, `sqrt(u)^2 = u`, and `g = b - a` for an inverted sum.
 * High powers of `g` are replaced. Beside a negative power, the leading term of `value` is, which is polynomial
 * division: `(b^2 - a^2)/g` comes out as `b + a` with no gcd.
 */
export class Relations {
  private readonly byGenerator = new Map<number, Relation>();

  constructor(private readonly ring: Ring) {}

  add(generator: Generator, degree: number, value: Poly): void {
    const { ring } = this;
    const whole = ring.variable(generator, degree);
    const above = { needs: [], factor: value.without(whole) };
    const terms = value.terms();
    let below: Reduction | undefined;
    if (terms.length === 1) below = { needs: [], factor: whole.without(value) };
    else if (terms.every(({ powers }) => powers.every(([, exponent]) => exponent > 0))) {
      const [{ coefficient, powers }] = terms;
      const leading = ring.unreduced([[ring.number(coefficient.num, coefficient.den), ring.product(powers)]]);
      const needs = powers.map(([{ id }, exponent]): Factor => [id, exponent]);
      below = { needs, factor: whole.minus(value).plus(leading).without(leading) };
    }
    this.byGenerator.set(generator.id, { generator, degree, value, above, below });
  }

  private reductionOf(m: number): Reduction | undefined {
    const { table } = this.ring;
    for (let i = table.start[m]; i < table.start[m + 1]; i++) {
      const relation = this.byGenerator.get(generatorOf(table.pool[i]));
      if (!relation) continue;
      const exponent = exponentOf(table.pool[i]);
      if (exponent >= relation.degree) return relation.above;
      if (exponent < 0 && relation.below?.needs.every(([id, least]) => table.exponent(m, id) >= least)) {
        return relation.below;
      }
    }
    return undefined;
  }

  private heldBy(poly: Poly): Relation[] {
    if (this.byGenerator.size === 0) return [];
    return poly.generators().flatMap(({ id }) => this.byGenerator.get(id) ?? []);
  }

  reduce(poly: Poly): Poly {
    if (this.heldBy(poly).length === 0) return poly;
    const { ring } = this;
    const done: Poly[] = [];
    for (let rest = poly; rest.size > 0;) {
      const groups = rest.groups((m) => this.reductionOf(m));
      done.push(groups.get(undefined) ?? ring.zero);
      rest = ring.unreduced([...groups].map(([reduction, group]) => [group, reduction?.factor ?? ring.zero]));
    }
    return ring.sum(done);
  }

  private lowestPower(poly: Poly, { id }: Generator): number {
    return poly.monomials.reduce((least, m) => Math.min(least, this.ring.table.exponent(m, id)), 0);
  }

  /** `poly` times enough of each related generator to leave no negative power of one. That form is unique. */
  withoutDenominators(poly: Poly): Poly {
    // A generator's value holds only older generators, so the newest goes first.
    const relation = this.heldBy(poly).findLast(({ generator }) => this.lowestPower(poly, generator) < 0);
    if (!relation) return poly;
    const cleared = poly.times(this.ring.variable(relation.generator, -this.lowestPower(poly, relation.generator)));
    return this.withoutDenominators(cleared);
  }

  inverse(poly: Poly): Poly {
    const { ring } = this;
    if (poly.isZero()) throw new InputError('division by zero');
    if (poly.size === 1) return this.reduce(ring.one.without(poly));
    const content = poly.content();
    const bare = poly.without(content);
    const rest = this.reduce(bare);
    const outside = this.reduce(ring.one.without(content));
    if (rest.minus(bare).size > 0) return outside.times(this.inverse(rest));

    for (const { generator, degree, value, below } of this.byGenerator.values()) {
      if (!below || value.size === 1) continue;
      const reciprocal = ring.variable(generator, -degree);
      const quotient = rest.times(reciprocal);
      if (this.lowestPower(quotient, generator) === 0 && !quotient.generators().includes(generator)) {
        return outside.times(reciprocal).times(this.inverse(quotient));
      }
    }
    const sign = ring.number(rest.terms()[0].coefficient.num < 0n ? -1 : 1);
    const value = rest.times(sign);
    const generator = ring.generator({ kind: 'sum', value }, raise(value));
    if (!this.byGenerator.has(generator.id)) this.add(generator, 1, value);
    return outside.times(sign).times(ring.variable(generator, -1));
  }
}
