import type { Generator } from './generator.js';
import { DivisionByZero } from './no-value.js';
import type { Poly } from './poly.js';
import { treeOf } from './to-tree.js';
import type { Product, Ring } from './ring.js';
import type { Factor, Terms } from './packed/index.js';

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

  /** The sum that a generator stands for, or the square of a call such as `cos`, if there is a relation for it. */
  rightSide({ id }: Generator): Poly | undefined {
    return this.byGenerator.get(id)?.value;
  }

  private reductionOf(store: Terms, t: number, held: readonly Relation[]): Reduction | undefined {
    for (const { generator, degree, above, below } of held) {
      const exponent = store.exponent(t, generator.id);
      if (exponent >= degree) return above;
      if (exponent < 0 && below?.needs.every(([id, least]) => store.exponent(t, id) >= least)) return below;
    }
    return undefined;
  }

  private heldBy(poly: Poly): Relation[] {
    if (this.byGenerator.size === 0) return [];
    return poly.generators().flatMap(({ id }) => this.byGenerator.get(id) ?? []);
  }

  reduce(poly: Poly): Poly {
    const { ring } = this;
    const done: Product[] = [];
    for (let rest = poly, held = this.heldBy(rest); ; held = this.heldBy(rest)) {
      const kept: number[] = [];
      const groups = new Map<Reduction, number[]>();
      for (let t = 0; t < rest.size && held.length > 0; t++) {
        const reduction = this.reductionOf(rest.store, t, held);
        if (reduction && !groups.has(reduction)) groups.set(reduction, []);
        ((reduction && groups.get(reduction)) ?? kept).push(t);
      }
      if (groups.size === 0) return done.length === 0 ? rest : ring.unreduced([...done, [rest, ring.one]]);
      done.push([rest.only(kept), ring.one]);
      const whole = rest;
      rest = ring.unreduced([...groups].map(([{ factor }, rows]) => [whole.only(rows), factor]));
    }
  }

  /** `poly` times enough of each related generator to leave no negative power of one. That form is unique. */
  withoutDenominators(poly: Poly): Poly {
    // A generator's value holds only older generators, so the newest goes first.
    const relation = this.heldBy(poly).findLast(({ generator }) => poly.lowestPower(generator) < 0);
    if (!relation) return poly;
    const cleared = poly.times(this.ring.variable(relation.generator, -poly.lowestPower(relation.generator)));
    return this.withoutDenominators(cleared);
  }

  inverse(poly: Poly): Poly {
    const { ring } = this;
    if (poly.isZero()) throw new DivisionByZero();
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
      if (!quotient.generators().includes(generator)) {
        return outside.times(reciprocal).times(this.inverse(quotient));
      }
    }
    const sign = ring.number(rest.terms()[0].coefficient.num < 0n ? -1 : 1);
    const value = rest.times(sign);
    const generator = ring.generator({ kind: 'sum', value }, treeOf(value));
    if (!this.byGenerator.has(generator.id)) this.add(generator, 1, value);
    return outside.times(sign).times(ring.variable(generator, -1));
  }
}
