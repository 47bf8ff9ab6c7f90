import type { Inequality } from '../../input/inequality.js';
import { InputError, within } from '../../input/input-error.js';
import type { Equation } from '../../input/parser.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import type { Frame } from '../derive/frame.js';
import type { Gauge } from '../derive/solve.js';
import { assumptionFor, positivityOf } from './assumption.js';
import { unlessRefused } from './attempt.js';
import { Cases } from './cases.js';
import type { Claim } from './claims-file.js';
import { Comparison, type Method, type Sides } from './comparison.js';
import type { Condition } from './conditions.js';
import { geometryOf, type Abbreviation, type Context } from './context.js';
import { derivedForms, mendFor } from './correction.js';
import type { Mend } from './mend.js';
import { FRACTION } from './operators.js';
import { readingAt, type Reading } from './precise.js';
import { PrintedNames, type Printer } from './printed.js';
import { namesOf } from './sample.js';

/** A point at which a claim fails. */
export interface Failure {
  readonly point: readonly (readonly [name: Generator, value: number])[];
  /** The left side less the right, if both have a value there. */
  readonly difference?: Reading;
  readonly lacking?: { readonly side: 'left' | 'right'; readonly cause: Condition['of'] };
}

export interface Finding {
  readonly geometry: string;
  readonly gauge: Gauge;
  readonly frame: Frame;
  /** Counted from 1. It is the first layer in which the claim fails, or the one that the claim names. */
  readonly layer?: number;
  readonly method: Method;
  /** The last order in eta that was compared, if the comparison stopped at one. */
  readonly through?: number;
  readonly abbreviations: readonly Abbreviation[];
  /** The engine's value of the left side. */
  readonly derived: Poly;
  /** Where these fail neither side has a value, so the claim says nothing. */
  readonly provided: readonly Inequality[];
}

/** What more is found of a claim that differs. */
export interface Fault {
  /** The left side less the right, unless the sides differ only in where they have a value. */
  readonly difference?: Poly;
  readonly failure?: Failure;
  /** Further assumptions, or the other gauge, under which it holds. */
  readonly holdsIf?: readonly Inequality[];
  readonly holdsInGauge?: Gauge;
  readonly advice?: Mend['advice'];
  /** A form that the engine has confirmed. */
  readonly corrected?: Sides;
  /** Set if the file's own correction does not hold either. */
  readonly correctionFails?: boolean;
}

export interface Verdict {
  readonly claim: Claim;
  readonly verdict: 'holds' | 'differs' | 'definition' | 'unreadable';
  readonly finding?: Finding;
  readonly fault?: Fault;
}

function failureOf({ outcome: { counterexample }, test, subject }: Comparison): Failure | undefined {
  if (!counterexample) return undefined;
  const { sample, lacking } = counterexample;
  const names = namesOf([lacking?.condition.value ?? test.difference]).filter(({ key }) => key !== FRACTION);
  const point = names.map((name) => [name, sample.of(name)] as const);
  if (lacking) return { point, lacking: { side: lacking.side, cause: lacking.condition.of } };
  // Hankel functions, and d_t beside its square, were given values as if they were free, so no true point is known.
  const { T } = subject.derivation.frame;
  const isTied =
    names.some(({ kind }) => kind === 'call') ||
    (subject.rate !== T && names.includes(T) && names.includes(subject.rate));
  return isTied || point.length === 0 ? undefined : { point, difference: readingAt(test.difference, sample) };
}

export class Checker {
  /** Of the geometry files that were read. */
  readonly warnings = new Set<string>();
  private readonly cases = new Cases();
  private readonly printed: PrintedNames;

  /** Documents are made in a layer above this one, so `print` is handed in. */
  constructor(print: Printer = () => []) {
    this.printed = new PrintedNames(print);
  }

  /** A claim about the fields that names no layer must hold in each. */
  private compare(declared: Context, sides: Sides): Comparison {
    const context = this.printed.addedTo(declared, sides);
    const count = geometryOf(context).layers.length;
    const { number = 1, place } = context.layer ?? {};
    if (!Number.isInteger(number) || number < 1 || number > count)
      throw new InputError(
        count === 1 ? 'this geometry has only one layer' : `the layers are numbered from 1 to ${count}`,
        place,
      );
    let comparison = new Comparison(this.cases, context, sides, number - 1);
    for (
      let layer = 1;
      layer < count && !context.layer && comparison.layer !== undefined && comparison.outcome.holds;
      layer++
    )
      comparison = new Comparison(this.cases, context, sides, layer);
    return comparison;
  }

  private holds(context: Context, sides: Sides): boolean {
    return unlessRefused(() => this.compare(context, sides)).some(({ outcome }) => outcome.holds);
  }

  private faultOf(comparison: Comparison, context: Context, offered?: Equation): Fault {
    const { sides, test, subject, names, symbols } = comparison;
    const other = subject.derivation.gauge === 'axis' ? 'mean' : 'axis';
    const isGauged = [...names].some(
      (name) => symbols.isDerived(name) && !['X', 'Z', 'J'].includes(name) && !name.startsWith('g_'),
    );
    const correctionFails = offered && !within(offered.place, () => this.compare(context, offered)).outcome.holds;
    // A correction that holds in this gauge shows that its writer meant this one.
    const mayMeanOther = isGauged && correctionFails !== false;
    const holdsInGauge = mayMeanOther && this.holds({ ...context, gauge: other }, sides) ? other : undefined;
    const further = assumptionFor(comparison);
    const holdsIf =
      further && this.holds({ ...context, assume: [...context.assume, ...further] }, sides) ? further : undefined;
    const found = {
      difference: test.difference.size > 0 ? test.difference : undefined,
      failure: failureOf(comparison),
      holdsIf,
      holdsInGauge,
    } as const;

    if (offered && !correctionFails) return { ...found, corrected: offered };
    if (holdsIf) return { ...found, correctionFails };
    const mend = mendFor(comparison);
    // In a layered line a correction is one of the layer in which the claim fails.
    const where =
      comparison.layer === undefined ? context : { ...context, layer: { number: comparison.layer + 1, place: {} } };
    const corrected = [...(mend ? [mend] : []), ...derivedForms(comparison)].find((each) => this.holds(where, each));
    return { ...found, advice: corrected === mend ? mend?.advice : undefined, corrected, correctionFails };
  }

  check(claim: Claim): Verdict {
    if (claim.kind !== 'claim') return { claim, verdict: claim.kind };
    const { context, equation, withDerivatives, corrected } = claim;
    if (withDerivatives && !this.holds(context, equation) && this.holds(context, withDerivatives))
      return this.check({ ...claim, equation: withDerivatives, withDerivatives: undefined });
    return within(equation.place, (): Verdict => {
      const comparison = this.compare(context, equation);
      const { subject, outcome, layer, method, through, abbreviations, values } = comparison;
      const { geometry, gauge, frame } = subject.derivation;
      for (const warning of geometry.warnings) this.warnings.add(warning);
      const finding = {
        geometry: geometry.name,
        gauge,
        frame,
        layer: layer === undefined || (outcome.holds && !context.layer) ? undefined : layer + 1,
        method,
        through,
        abbreviations,
        derived: values[0],
        provided: outcome.provided.map(({ value }) => positivityOf(value, comparison.domain())),
      };
      if (outcome.holds) return { claim, verdict: 'holds', finding };
      return { claim, verdict: 'differs', finding, fault: this.faultOf(comparison, context, corrected) };
    });
  }
}
