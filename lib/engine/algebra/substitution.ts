import type { Generator } from './generator.js';
import { applyFunction, logOfRatio, lower, ownScope } from './normal-form.js';
import type { Poly } from './poly.js';
import type { Ring } from './ring.js';
import { sameCall } from './sinusoid.js';

export type Images = readonly (readonly [Generator, Poly])[];

/** Puts polynomials in for symbols and jets, all at once, also inside calls and inverted sums. */
export class Substitution {
  private readonly images: Map<Generator, Poly | undefined>;
  private readonly parts = new Map<string, Poly>();

  constructor(
    private readonly ring: Ring,
    private readonly ofLeaf: (leaf: Generator) => Poly | undefined,
    /** Calls whose images the caller knows, where the rules might not find them. */
    known: Images = [],
  ) {
    this.images = new Map(known);
  }

  static of(variable: Generator, value: Poly, known?: Images): Substitution {
    return new Substitution(value.ring, (leaf) => (leaf === variable ? value : undefined), known);
  }

  /** Nothing, if the generator stays as it is. */
  private image(generator: Generator): Poly | undefined {
    if (!this.images.has(generator)) this.images.set(generator, this.findImage(generator));
    return this.images.get(generator);
  }

  private findImage(generator: Generator): Poly | undefined {
    if (generator.kind === 'symbol' || generator.kind === 'jet') return this.ofLeaf(generator);
    if (![...generator.leaves].some((leaf) => this.image(leaf))) return undefined;
    if (generator.kind === 'sum') return this.apply(generator.value);
    const [written] = 'args' in generator.expr ? generator.expr.args : [];
    if (generator.name === 'log' && written.kind === 'quotient') {
      const [top, bottom] = written.args.map((side) => this.apply(lower(this.ring, side, ownScope(this.ring))));
      const ratio = top.over(bottom);
      return ratio.size === 1 && top.size > 1 ? applyFunction(this.ring, 'log', [ratio]) : logOfRatio(top, bottom);
    }
    const args = generator.args.map((arg) => this.apply(arg));
    return sameCall(generator, args);
  }

  apply(poly: Poly): Poly {
    const changed = new Set(poly.generators().filter((generator) => this.image(generator)));
    if (changed.size === 0) return poly;
    return poly.transform(
      (generator) => changed.has(generator),
      (part) =>
        part.reduce(
          (all, [generator, exponent]) => all.times(this.image(generator)?.power(exponent) ?? this.ring.one),
          this.ring.one,
        ),
      this.parts,
    );
  }
}
