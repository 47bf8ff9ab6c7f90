/** Changes of variables that may shorten a result. Each is proposed from what the result holds, for any geometry. */
import { call, integer, primed, quotient, type Expr } from '../../../input/expression.js';
import { freeProduct } from '../../algebra/gcd.js';
import { compareGenerators, type Generator } from '../../algebra/generator.js';
import { lowestTerms } from '../../algebra/lowest-terms.js';
import { NoValue } from '../../algebra/no-value.js';
import type { Poly, Power } from '../../algebra/poly.js';
import { Substitution } from '../../algebra/substitution.js';
import { treeOf } from '../../algebra/to-tree.js';
import type { Expander } from '../../derive/expander.js';
import type { Frame } from '../../derive/frame.js';
import type { Arrangement } from '../arrangement.js';
import { shortest } from './length.js';

export type Jet = Extract<Generator, { kind: 'jet' }>;

type Logarithm = Extract<Generator, { kind: 'call' }>;

export interface Renaming {
  apply(poly: Poly): Poly;
  /** Writes the new names out again. */
  undo(poly: Poly): Poly;
  /** For a rate: its name, and the generator whose logarithmic derivative that is. */
  readonly rate?: { readonly name: Jet; readonly of: Generator };
}

export const isJetOf = (generator: Generator, f: Jet): generator is Jet =>
  generator.kind === 'jet' && generator.name === f.name;

/** One that is not yet that of a ratio. */
const isLogarithm = (g: Generator): g is Logarithm =>
  g.kind === 'call' && g.name === 'log' && g.expr.kind === 'call' && g.expr.args[0].kind !== 'quotient';

/** Puts a value in for the powers of one generator, but not inside a call or a sum. */
const swap = (from: Generator, to: Poly) => (poly: Poly) =>
  lowestTerms(
    poly.transform(
      (generator) => generator === from,
      (part) => to.power(part[0]?.[1] ?? 0),
    ),
  );

export class Renamings {
  constructor(
    private readonly frame: Frame,
    private readonly expander: Expander,
    private readonly arrange: Arrangement,
  ) {}

  /** A function of the geometry that no rule or wall condition binds, or its derivative of this order. */
  private isFree(generator: Generator, order: number): generator is Jet {
    if (generator.kind !== 'jet' || generator.order !== order || !this.frame.names.has(generator.name)) return false;
    return !this.expander.boundFunctions().some((bound) => isJetOf(bound, generator));
  }

  private named(spelling: () => Expr): Jet {
    return this.arrange.standIn('function', spelling) as Jet;
  }

  /** Puts a value in for each jet, and its derivatives for the higher ones. A call such as `log(b/a)` stays as it is. */
  private replacing(...pairs: (readonly [Jet, Poly])[]): (poly: Poly) => Poly {
    const { ring, dz } = this.frame;
    const pairOf = (g: Generator): (typeof pairs)[0] | undefined =>
      pairs.find(([jet]) => isJetOf(g, jet) && g.order >= jet.order);
    const changes = (g: Generator): boolean => (g.kind === 'sum' ? g.value.generators().some(changes) : !!pairOf(g));
    const imageOf = (g: Generator): Poly => {
      if (g.kind === 'sum') return replace(g.value);
      const [jet, value] = pairOf(g) ?? [g, ring.variable(g)];
      return g === jet || g.kind !== 'jet'
        ? value
        : replace(dz.of(replace(ring.variable(ring.jet(g.name, g.order - 1)))));
    };
    const [images, known] = [new Map<Generator, Poly>(), new Map<string, Poly>()];
    const times = (all: Poly, [g, exponent]: Power): Poly => {
      const image = images.get(g) ?? imageOf(g);
      images.set(g, image);
      return all.times(image.power(exponent));
    };
    const replace = (poly: Poly): Poly => poly.transform(changes, (part) => part.reduce(times, ring.one), known);
    return (poly) => lowestTerms(replace(poly));
  }

  /** Solves `name = value` for each free jet of one order in which the value is linear. */
  private solutions(name: Jet, value: Poly, order: number): [Jet, Poly][] {
    const { ring } = this.frame;
    return value.generators().flatMap((jet): [Jet, Poly][] => {
      if (!this.isFree(jet, order)) return [];
      const slope = value.coefficient(jet, 1);
      const rest = value.minus(freeProduct(slope, ring.variable(jet)));
      if (slope.size !== 1 || slope.dependsOn(jet) || rest.dependsOn(jet)) return [];
      return [[jet, ring.variable(name).minus(rest).over(slope)]];
    });
  }

  /** A sum takes the place of a function in it. The gap `b - a` may also bring the middle `(a + b)/2`. */
  ofSum(sum: Poly): Renaming[] {
    const { frame, arrange } = this;
    const { ring } = frame;
    if (sum.size < 2 || sum.dependsOn(frame.s)) return [];
    const gap = this.named(() => arrange.abbreviate('D', arrange.termByTerm(sum)));
    const solutions = this.solutions(gap, sum, 0);
    const ways = solutions.map((pair) => ({ apply: this.replacing(pair), undo: this.replacing([gap, sum]) }));
    if (solutions.length !== 2) return ways;
    const [upper, lower] = solutions.map(([f]) => f).sort((f) => (sum.coefficient(f, 1).equals(ring.one) ? -1 : 1));
    if (!sum.equals(ring.variable(upper).minus(ring.variable(lower)))) return ways;
    const total = ring.variable(upper).plus(ring.variable(lower));
    const middle = this.named(() => arrange.abbreviate(['m', 'mu'], quotient(treeOf(total), integer(2))));
    const [m, half] = [ring.variable(middle), ring.variable(gap).over(ring.number(2))];
    const apply = this.replacing([lower, m.minus(half)], [upper, m.plus(half)]);
    return [...ways, { apply, undo: this.replacing([gap, sum], [middle, total.over(ring.number(2))]) }];
  }

  /** The terms of `poly` sorted by their degree in each function, in which a derivative counts like the function. */
  private byDegrees(poly: Poly, functions: readonly Jet[]): Poly[] {
    const { ring } = this.frame;
    const groups = new Map<string, [Poly, Poly][]>();
    for (const { powers, coefficient } of poly.collect((g) => functions.some((f) => isJetOf(g, f)))) {
      const key = functions.map((f) => powers.reduce((sum, [g, n]) => sum + (isJetOf(g, f) ? n : 0), 0)).join();
      groups.set(key, [...(groups.get(key) ?? []), [coefficient, ring.product(powers)]]);
    }
    return [...groups.values()].map((products) => ring.unreduced(products));
  }

  /**
   * The rate `L'/L` of a divisor takes the place of a slope: of `a'` among the terms in `b` alone, and of `b'` among those
   * in `a`. Where `L'` is a series in eta, its leading term serves.
   */
  ofRate(divisor: Generator): Renaming[] {
    const { frame, expander, arrange } = this;
    const { ring, dz } = frame;
    if (divisor.leaves.has(frame.s)) return [];
    const slope = dz.of(ring.variable(divisor));
    const isSeries = expander.holdsEta(slope);
    const value = isSeries ? expander.of(slope).at(0) : freeProduct(slope, ring.variable(divisor, -1));
    const name = this.named(() => {
      const own = arrange.of(ring.variable(divisor));
      return arrange.abbreviate('pq', isSeries ? arrange.of(value) : quotient(primed(own), own));
    });
    const solutions = this.solutions(name, value, 1);
    if (solutions.length === 0) return [];
    const [slopes, ways] = [solutions.map(([jet]) => jet), solutions.map((pair) => this.replacing(pair))];
    const apply = (poly: Poly): Poly =>
      ring.sum(this.byDegrees(poly, slopes).map((group) => shortest([group, ...ways.map((way) => way(group))])));
    return [{ apply, undo: this.replacing([name, value]), rate: isSeries ? undefined : { name, of: divisor } }];
  }

  /** The logarithmic derivative `f'/f` takes the place of the slope `f'`. */
  ofSlope(slope: Generator): Renaming[] {
    const { ring } = this.frame;
    if (!this.isFree(slope, 1)) return [];
    const f = ring.jet(slope.name);
    const name = this.named(() => this.arrange.abbreviate('gf', quotient(slope.expr, f.expr)));
    const value = ring.variable(slope).over(ring.variable(f));
    return [{ apply: this.replacing(...this.solutions(name, value, 1)), undo: this.replacing([name, value]) }];
  }

  /** `log(u/v)` takes the place of `log(u)`, where `start` is the value of `log(v)`. */
  private measured(log: Logarithm, v: Poly, start: Poly): Renaming {
    const { ring } = this.frame;
    const [u] = log.args;
    const expr = call('log', quotient(treeOf(u), treeOf(v)));
    const ratio = ring.generator({ kind: 'call', name: 'log', args: [u.over(v)] }, expr);
    return { apply: swap(log, ring.variable(ratio).plus(start)), undo: swap(ratio, ring.variable(log).minus(start)) };
  }

  /** A logarithm that varies across the section is measured from a wall: `log(rho/a)` for `log(rho)`. */
  fromWall(log: Generator, wall: Poly): Renaming[] {
    const { ring, s } = this.frame;
    if (!isLogarithm(log) || !log.leaves.has(s)) return [];
    try {
      const [v, start] = [log.args[0], ring.variable(log)].map((poly) => Substitution.of(s, wall).apply(poly));
      return start.size > 0 ? [this.measured(log, v, start)] : [];
    } catch (error) {
      if (error instanceof NoValue) return [];
      throw error;
    }
  }

  /** The coordinate across is measured from the middle of the section: `x - m` for `x`. */
  fromMiddle(middle: Poly): Renaming {
    const { ring, s } = this.frame;
    const distance = ring.variable(s).minus(middle);
    const standIn = this.arrange.standIn(distance, () => this.arrange.termByTerm(distance));
    const apply = swap(s, ring.variable(standIn).plus(middle));
    return { apply: (poly) => (poly.lowestPower(s) < 0 ? poly : apply(poly)), undo: swap(standIn, distance) };
  }

  /** A logarithm is measured from another: `log(b/a)` for `log(b)`. */
  fromOthers(log: Generator, others: readonly Generator[]): Renaming[] {
    if (!isLogarithm(log)) return [];
    const earlier = others.filter(isLogarithm).filter((other) => compareGenerators(other, log) < 0);
    return earlier.map((other) => this.measured(log, other.args[0], this.frame.ring.variable(other)));
  }
}
