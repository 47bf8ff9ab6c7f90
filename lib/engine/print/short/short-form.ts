/**
 * The size of a result comes from the choice of variables. So the renamings that a sample of results suggests are tried on
 * it, those that shorten it are kept, and each result that is rewritten is confirmed by writing it out again.
 */
import { exactQuotient, freeProduct, primitive } from '../../algebra/gcd.js';
import { compareGenerators, type Generator } from '../../algebra/generator.js';
import type { Poly } from '../../algebra/poly.js';
import { formulaOf } from '../../algebra/to-tree.js';
import type { Derivation } from '../../derive/derivation.js';
import type { Arrangement } from '../arrangement.js';
import { lengthOf, shortest } from './length.js';
import { isJetOf, Renamings, type Jet, type Renaming } from './renamings.js';
import { WallBrackets } from './wall-brackets.js';

/** Names are tried on results of at most this many terms, which show the pattern and are quick to rewrite. */
const SAMPLED_TERMS = 400;
/** A result of more terms would fill pages in any variables. Beside one, only those of the sample's size are rewritten. */
const REWRITTEN_TERMS = 5000;
/** A name costs its definition, in letters, and the reader's attention: it must also save this share of the sample. */
const DEFINITION = 20;
const LEAST_SAVING = 0.1;
/** A coefficient that recurs gets a name if it has this many letters, about a line. */
const NAMED_COEFFICIENT = 30;

const totalLength = (polys: readonly Poly[]): number => polys.reduce((sum, poly) => sum + lengthOf(poly), 0);

export class ShortForm {
  private readonly renamings: Renamings;
  private readonly kept: Renaming[] = [];
  /** In the names that have been kept so far. */
  private sample: readonly Poly[];
  private readonly brackets?: WallBrackets;
  private readonly mostTerms: number;
  private readonly lowerWall?: Poly;
  private readonly rewritten = new Map<Poly, Poly>();
  /** The stand-in of each long coefficient that recurs in the results, by its text. */
  private readonly recurring = new Map<string, { standIn: Generator; value: Poly }>();

  constructor(
    private readonly derivation: Pick<Derivation, 'geometry' | 'frame' | 'expander' | 'special'>,
    private readonly arrange: Arrangement,
    results: readonly Poly[],
  ) {
    const { geometry, frame, expander, special } = derivation;
    const renamings = (this.renamings = new Renamings(frame, expander, arrange));
    const walls = geometry.walls.map((wall) => special.profiled(frame.lower(wall)));
    if (!expander.holdsEta(walls[0])) this.lowerWall = walls[0];
    const pair = walls.flatMap((wall) =>
      wall.generators().filter((f): f is Jet => f.kind === 'jet' && wall.equals(frame.ring.variable(f))),
    );
    const isPaired = (slope: Generator): boolean => pair.length === 2 && pair.some((wall) => isJetOf(slope, wall));

    this.mostTerms = results.some(({ size }) => size > REWRITTEN_TERMS) ? SAMPLED_TERMS : REWRITTEN_TERMS;
    this.sample = results.filter(({ size }) => size <= SAMPLED_TERMS);
    const held = (): Generator[] =>
      [...new Set(this.sample.flatMap((poly) => poly.generators()))].sort(compareGenerators);
    for (const log of held()) this.keepBest(renamings.fromOthers(log, held()), true);
    this.keepBest(renamings.ofSum(walls[1].minus(walls[0])));
    for (const sum of held()) if (sum.kind === 'sum') this.keepBest(renamings.ofSum(sum.value));
    for (const divisor of held().filter(arrange.isDivisor)) this.keepBest(renamings.ofRate(divisor));
    for (const slope of held()) if (!isPaired(slope)) this.keepBest(renamings.ofSlope(slope));
    const middle = walls[0].plus(walls[1]).over(frame.ring.number(2));
    const origin = this.kept.reduce((value, step) => this.ifShorter(value, step), middle);
    if (origin.size === 1 && walls[0].size > 0 && !expander.holdsEta(origin))
      this.kept.push(renamings.fromMiddle(origin));
    const byRate = this.kept.find(({ rate }) => rate);
    if (pair.length === 2) this.brackets = new WallBrackets(frame, arrange, pair, byRate);
    this.nameRecurring(results);
  }

  /** A renaming that brings in the slope of an orthogonal wall, which is a series, would mix the orders. */
  private ifShorter(poly: Poly, renaming: Renaming): Poly {
    const renamed = renaming.apply(poly);
    return this.derivation.expander.holdsEta(renamed) ? poly : shortest([poly, renamed]);
  }

  /** Keeps the renaming that shortens the sample most, if it pays for its name. A ratio in a logarithm `isFree`. */
  private keepBest(proposed: readonly Renaming[], isFree = false): void {
    if (proposed.length === 0) return;
    const samples = proposed.map((renaming) => this.sample.map((poly) => this.ifShorter(poly, renaming)));
    const lengths = samples.map(totalLength);
    const best = lengths.indexOf(Math.min(...lengths));
    const before = totalLength(this.sample);
    if (lengths[best] >= (isFree ? before : before * (1 - LEAST_SAVING) - DEFINITION)) return;
    this.kept.push(proposed[best]);
    this.sample = samples[best];
  }

  /** Changes each coefficient of a power of `T`, and of whatever varies across the section. */
  private inGroups(poly: Poly, change: (coefficient: Poly) => Poly): Poly {
    const { ring, T, s } = this.derivation.frame;
    const groups = poly.collect((generator) => generator === T || generator.leaves.has(s));
    return ring.unreduced(groups.map(({ powers, coefficient }) => [change(coefficient), ring.product(powers)]));
  }

  private renamed(poly: Poly): Poly {
    const { lowerWall, brackets } = this;
    const logs = lowerWall ? poly.generators().flatMap((g) => this.renamings.fromWall(g, lowerWall)) : [];
    const steps = [...logs, ...this.kept];
    const renamed = steps.reduce((value, step) => this.ifShorter(value, step), poly);
    const short = brackets ? this.inGroups(renamed, (group) => brackets.apply(group)) : renamed;
    if (short === poly) return poly;
    const restored = steps.reduceRight((value, step) => step.undo(value), brackets?.undo(short) ?? short);
    return restored.equals(poly) ? short : poly;
  }

  private rewrite(poly: Poly): Poly {
    const short = this.rewritten.get(poly) ?? this.renamed(poly);
    this.rewritten.set(poly, short);
    return short;
  }

  private nameRecurring(results: readonly Poly[]): void {
    const { arrange } = this;
    const seen = new Map<string, Poly>();
    for (const result of results.filter((each) => this.rewrites(each))) {
      for (const { coefficient } of this.rewrite(result).collect((g) => g === this.derivation.frame.T)) {
        const value = primitive(coefficient);
        if (this.lengthOf(value) < NAMED_COEFFICIENT) continue;
        const key = formulaOf(value);
        const first = seen.get(key);
        if (!first) seen.set(key, coefficient);
        else if (!this.recurring.has(key)) {
          const standIn = arrange.standIn('constant', () => arrange.abbreviate('ck', arrange.of(first), true));
          this.recurring.set(key, { standIn, value: first });
        }
      }
    }
  }

  /** In letters, with what its brackets hold. */
  lengthOf(short: Poly): number {
    return this.brackets?.lengthOf(short) ?? lengthOf(short);
  }

  /** Whether a result is small enough to be rewritten. */
  rewrites({ size }: Poly): boolean {
    return size <= this.mostTerms;
  }

  /** The same value, with stand-ins that the arrangement knows how to write. */
  of(poly: Poly): Poly {
    if (!this.rewrites(poly)) return poly;
    return this.inGroups(this.rewrite(poly), (coefficient) => {
      const named = this.recurring.get(formulaOf(primitive(coefficient)));
      const share = named && exactQuotient(coefficient, named.value);
      return share ? freeProduct(share, poly.ring.variable(named.standIn)) : coefficient;
    });
  }
}
