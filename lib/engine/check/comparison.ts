/** The two sides of a claim in normal form, and the domain over which they must agree. */
import type { Expr } from '../../input/expression.js';
import type { Inequality } from '../../input/inequality.js';
import { InputError, within } from '../../input/input-error.js';
import type { Poly } from '../algebra/poly.js';
import { formulaOf } from '../algebra/to-tree.js';
import { boundsOf } from './bounds.js';
import type { Case } from './case.js';
import type { Cases } from './cases.js';
import type { Value } from './conditions.js';
import { symbolsOf, type Abbreviation, type Context } from './context.js';
import { Domain } from './domain.js';
import { Notation, reach } from './notation.js';
import { tryAtPoints, type Outcome, type Test } from './numeric.js';
import { FRACTION, isOperatorName } from './operators.js';
import { namesOf } from './sample.js';
import { isLayered, type Symbols } from './symbols.js';
import { truncationOf, withoutRemainders, type Truncation } from './truncation.js';

export interface Sides {
  readonly left: Expr;
  readonly right: Expr;
}

/**
 * `leading` drops the higher orders that the slope of an orthogonal wall brings into a claim with no eta. `series`
 * compares through one order.
 */
export type Method = 'exact' | 'leading' | 'series' | 'numeric';

/** Deep enough for the lowest order of any whole series to show. */
const TRIAL_DEPTH = 2;

/** Finding points takes time, so the claims about one case share them. */
const domains = new WeakMap<Case, Map<string, Domain>>();

export class Comparison {
  readonly symbols: Symbols;
  readonly subject: Case;
  /** The names and abbreviations that the sides and the assumptions use. */
  readonly names: ReadonlySet<string>;
  readonly abbreviations: readonly Abbreviation[];
  /** Set if the claim names a field, and the geometry has several layers. */
  readonly layer?: number;
  readonly through?: number;
  readonly values: readonly [left: Poly, right: Poly];
  readonly test: Test;
  readonly outcome: Outcome;
  private readonly notation: Notation;
  private readonly isExact: boolean;
  private readonly isLeading: boolean;

  constructor(
    cases: Cases,
    private readonly context: Context,
    readonly sides: Sides,
    layer: number,
  ) {
    const roots = [sides.left, sides.right];
    const { names, used } = reach([...roots, ...context.assume.flatMap((each) => each.sides)], context.abbreviations);
    const symbols = (this.symbols = symbolsOf(context));
    const results = [...names].flatMap((name) => symbols.result(name) ?? []);
    const reading = (depth: number): [Case, Notation] => {
      const subject = cases.of(context, results, depth);
      return [subject, new Notation(subject, symbols, context.abbreviations, { layer, depth })];
    };
    const isSeries =
      results.some(({ order }) => order === undefined) || (names.has('O') && isOperatorName('O', symbols));
    const { through, depth }: Truncation = isSeries
      ? truncationOf(roots, used, results, ...reading(TRIAL_DEPTH))
      : { depth: 0 };
    [this.names, this.abbreviations, this.through] = [names, used, through];
    [this.subject, this.notation] = reading(depth);

    const { geometry, frame, expander, special } = this.subject.derivation;
    if (
      geometry.layers.length > 1 &&
      (context.layer || results.some((each) => isLayered(each) && each.layer === undefined))
    )
      this.layer = layer;
    const lowered = roots.map((side) => this.notation.value(side));
    const small = [frame.eta, ...(geometry.unknown ? [frame.ring.jet(geometry.unknown)] : [])];
    const polys = lowered.flatMap(({ poly, conditions }) => [poly, ...conditions.map(({ value }) => value)]);
    const holdsEta =
      this.subject.convention.isPhysical || polys.some((poly) => small.some((leaf) => poly.dependsOn(leaf)));
    this.isExact = through === undefined && holdsEta;
    this.isLeading =
      through === undefined && !holdsEta && polys.some((poly) => expander.holdsEta(special.profiled(poly)));

    const [left, right] = lowered.map(({ poly }) => this.finished(poly));
    const difference = left.minus(right);
    const conditionsOf = ({ conditions }: Value): Value['conditions'] =>
      conditions.map(({ value, of }) => ({ value: this.bound(value), of }));
    this.values = [left, right];
    this.test = {
      difference: difference.isZero() ? frame.ring.zero : difference,
      conditions: [conditionsOf(lowered[0]), conditionsOf(lowered[1])],
    };
    const isSettled = this.test.difference.size + this.test.conditions.flat().length + context.assume.length === 0;
    this.outcome = isSettled ? { holds: true, provided: [] } : tryAtPoints(this.test, this.domain());
  }

  get method(): Method {
    if (this.outcome.isUntried || (this.outcome.holds && this.test.difference.size > 0)) return 'numeric';
    return this.through !== undefined ? 'series' : this.isLeading ? 'leading' : 'exact';
  }

  private finished(poly: Poly): Poly {
    const { subject, through } = this;
    const { special } = subject.derivation;
    if (through !== undefined || this.isLeading) return subject.series(withoutRemainders(poly), through ?? 0);
    return special.profiled(subject.exact(special.profiled(poly)));
  }

  /** Something that must be positive. Where series are compared, that is as eta goes to 0. */
  private bound(poly: Poly): Poly {
    return this.through !== undefined || this.isLeading
      ? this.subject.leading(withoutRemainders(poly))
      : this.finished(poly);
  }

  valueOf(expr: Expr): Poly {
    return this.finished(this.notation.value(expr).poly);
  }

  /** An assumption takes for granted that its own sides have values. */
  boundsOf({ sides, relations, place }: Inequality): Poly[] {
    return within(place, () => {
      const values = sides.map((side) => this.notation.value(side));
      const gaps = relations.flatMap((relation, i) => {
        const gap = values[i].poly.minus(values[i + 1].poly);
        return relation === '!=' ? [] : [relation[0] === '>' ? gap : gap.negated()];
      });
      return [...values.flatMap(({ conditions }) => conditions.map(({ value }) => value)), ...gaps].map((poly) =>
        this.bound(poly),
      );
    });
  }

  /** With further assumptions, if any are given. */
  domain(further: readonly Inequality[] = []): Domain {
    const { subject, context, test } = this;
    const { ring } = subject.derivation.frame;
    const assumed = [...context.assume, ...further].flatMap((each) => this.boundsOf(each));
    const conditions = test.conditions.flat().map(({ value }) => value);
    const fractions = namesOf(conditions)
      .filter(({ key }) => key === FRACTION)
      .map((each) => ring.variable(each));
    const own = [...fractions.flatMap((fraction) => [fraction, ring.one.minus(fraction)]), ...assumed];
    const known = domains.get(subject) ?? new Map<string, Domain>();
    const key = JSON.stringify([this.isExact, this.layer, own.map(formulaOf)]);
    const domain = known.get(key) ?? new Domain([...boundsOf(subject, context, this.isExact, this.layer), ...own]);
    domains.set(subject, known.set(key, domain));
    if (further.length === 0 && assumed.length > 0 && domain.isEmpty())
      throw new InputError(
        'no values were found that meet both the geometry and these assumptions',
        context.assume[0].place,
      );
    return domain;
  }
}
