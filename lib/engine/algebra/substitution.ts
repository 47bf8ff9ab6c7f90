import { call } from '../../input/expression.js';
import type { Generator } from './generator.js';
import { applyFunction, logOfRatio, lower, ownScope } from './normal-form.js';
import type { Poly } from './poly.js';
import type { Ring } from './ring.js';
import { sameCall } from './sinusoid.js';
import { treeOf } from './to-tree.js';

export type Images = readonly (readonly [Generator, Poly])[];

/** For a generator such as `log(b/a)`, its `b` and `a`. */
function sidesOfRatio({ expr }: Generator, ring: Ring): Poly[] | undefined {
  const written = expr.kind === 'call' && expr.name === 'log' ? expr.args[0] : undefined;
  return written?.kind === 'quotient' ? written.args.map((side) => lower(ring, side, ownScope(ring))) : undefined;
}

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
  image(generator: Generator): Poly | undefined {
    if (!this.images.has(generator)) this.images.set(generator, this.findImage(generator));
    return this.images.get(generator);
  }

  private findImage(generator: Generator): Poly | undefined {
    if (generator.kind === 'symbol' || generator.kind === 'jet') return this.ofLeaf(generator);
    if (![...generator.leaves].some((leaf) => this.image(leaf))) return undefined;
    if (generator.kind === 'sum') return this.apply(generator.value);
    const sides = sidesOfRatio(generator, this.ring)?.map((side) => this.apply(side));
    const args = sides ?? generator.args.map((arg) => this.apply(arg));
    if (generator.name !== 'log') return sameCall(generator, args);
    const [top, bottom] = args;
    if (!sides) return this.withoutReplaced(sameCall(generator, args), args);
    const ratio = top.over(bottom);
    const isPlain = ratio.size === 1 && top.size > 1;
    return this.withoutReplaced(isPlain ? applyFunction(this.ring, 'log', [ratio]) : logOfRatio(top, bottom), args);
  }

  /** The normal form writes `log(b)` as `log(b/a) + log(a)`, which must not bring back an `a` that was just replaced. */
  private withoutReplaced(logarithm: Poly, args: readonly Poly[]): Poly {
    const { ring } = this;
    const isReplaced = (leaf: Generator): boolean => !args.some((arg) => arg.dependsOn(leaf)) && !!this.image(leaf);
    return logarithm.transform(
      (generator) => [...generator.leaves].some(isReplaced) && !!sidesOfRatio(generator, ring),
      (part) => {
        const [top, bottom] = part.flatMap(([ratio]) => sidesOfRatio(ratio, ring) ?? []);
        if (!top || !bottom) return ring.one;
        const plain = ring.generator({ kind: 'call', name: 'log', args: [top] }, call('log', treeOf(top)));
        return ring.variable(plain).minus(applyFunction(ring, 'log', [bottom]));
      },
    );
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
