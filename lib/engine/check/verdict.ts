import { dirname } from 'node:path';
import { integerOf, type Expr } from '../../input/expression.js';
import { InputError, within } from '../../input/input-error.js';
import type { Equation } from '../../input/parser.js';
import type { Poly } from '../algebra/poly.js';
import { treeOf } from '../algebra/to-tree.js';
import { loadGeometry, readRules, standardRules } from '../derive/catalogue.js';
import { derive } from '../derive/derivation.js';
import type { Frame } from '../derive/frame.js';
import type { Geometry } from '../derive/geometry.js';
import { Case, ORDERED } from './case.js';
import type { Abbreviation, Claim, Context } from './claims-file.js';
import { mendOf, type Mend, type Sides } from './mend.js';
import { Notation, reach } from './notation.js';
import { vanishesAtSamples } from './numeric.js';

/** `leading` drops the higher orders that the slope of an orthogonal wall brings into a claim with no eta. */
export type Method = 'exact' | 'leading' | 'numeric';

export interface Finding {
  readonly geometry: string;
  readonly frame: Frame;
  readonly method: Method;
  readonly abbreviations: readonly Abbreviation[];
  /** The engine's value of the left side. */
  readonly derived: Poly;
  /** For a claim that differs: the left side less the right, and a form that the engine has confirmed. */
  readonly difference?: Poly;
  readonly advice?: Mend['advice'];
  readonly corrected?: Sides;
  /** Set if the file's own correction does not hold either. */
  readonly correctionFails?: boolean;
}

export interface Verdict {
  readonly claim: Claim;
  readonly verdict: 'holds' | 'differs' | 'definition' | 'unreadable';
  readonly finding?: Finding;
}

const LOW_ORDER = 6;

const amplitudeIn = ({ left }: Equation): number =>
  left.kind === 'name' ? Number(/^A_?(\d+)$/.exec(left.name)?.[1] ?? NaN) : NaN;
const isAboutEta = ({ left }: Equation): boolean => left.kind === 'name' && left.name === 'eta';

/** Decides claims, sharing one derivation among those that are about the same thing. */
export class Checker {
  private readonly rules = [...standardRules(), ...readRules('hankel')];
  private readonly geometries = new Map<string, Geometry>();
  private readonly cases = new Map<string, Case>();

  private geometryOf({ geometry: entry, functions, constants }: Context): Geometry {
    const [name = '', folder] = [entry?.text(), dirname(entry?.place.file ?? '')];
    const geometry = this.geometries.get(name + folder) ?? within(entry?.place ?? {}, () => loadGeometry(name, folder));
    this.geometries.set(name + folder, geometry);
    const taken = [
      geometry.along,
      geometry.across,
      geometry.unknown,
      'eta',
      'T',
      'pi',
      ...geometry.functions,
      ...geometry.constants,
    ];
    const fresh = (names: readonly string[]): string[] =>
      [...new Set(names)].filter((each) => !taken.includes(each) && taken.push(each));
    return {
      ...geometry,
      functions: [...geometry.functions, ...fresh(functions)],
      constants: [...geometry.constants, ...fresh(constants)],
    };
  }

  private caseFor(context: Context, names: ReadonlySet<string>): Case {
    const { gauge, set, abbreviations } = context;
    const geometry = this.geometryOf(context);
    const own = [...geometry.functions, ...geometry.constants, ...abbreviations.keys()];
    const ordered = [...names].filter((name) => !own.includes(name)).map((name) => ORDERED.exec(name) ?? []);
    const odd = ordered.flatMap(([, letter, n]) => (letter === 'A' && Number(n) % 2 === 1 ? [Number(n)] : [])).sort();
    const order = Math.max(
      0,
      ...ordered.map(([, letter, n = 0]) => Number(n) - (/^(?:H|E.|alpha|beta)$/.test(letter ?? '') ? 2 : 0)),
    );
    const waves = set.filter((equation) => amplitudeIn(equation) >= 0).sort((a, b) => amplitudeIn(a) - amplitudeIn(b));
    const scale = set.find(isAboutEta);
    if (scale && integerOf(scale.right) !== 1n)
      throw new InputError('eta can be set only to 1, for physical variables', scale.place);

    // The series are lazy, so the order matters only to the guards: on growth, and on settings of bound functions.
    const guarded = order > LOW_ORDER || set.length > 0 ? order : 0;
    // An amplitude's formula may use abbreviations, so its case is not shared.
    const key = JSON.stringify([
      geometry.file,
      geometry.functions,
      geometry.constants,
      gauge,
      guarded,
      odd,
      set.map(({ place }) => (waves.length > 0 ? place : place.text)),
    ]);
    let subject = this.cases.get(key);
    if (subject) return subject;
    const profiles = set.filter((equation) => !waves.includes(equation) && !isAboutEta(equation));
    const made = (subject = new Case(
      derive(geometry, { order: guarded, gauge, set: profiles, rules: this.rules }),
      new Set(odd),
      scale !== undefined,
    ));
    for (const wave of waves)
      within(wave.place, () =>
        made.fixAmplitude(amplitudeIn(wave), new Notation(made, abbreviations).lower(wave.right)),
      );
    this.cases.set(key, subject);
    return subject;
  }

  private compare(
    context: Context,
    { left, right }: Sides,
  ): Finding & { difference: Poly; holds: boolean; valueOf(expr: Expr): Poly } {
    const { names, used } = reach([left, right], context.abbreviations);
    const subject = this.caseFor(context, names);
    const { geometry, frame, expander, special } = subject.derivation;
    const notation = new Notation(subject, context.abbreviations);
    const lowered = [left, right].map((side) => notation.lower(side));
    const small = [frame.eta, ...(geometry.unknown ? [frame.ring.jet(geometry.unknown)] : [])];
    const isExact = subject.isPhysical || lowered.some((side) => small.some((leaf) => side.dependsOn(leaf)));
    const isLeading = !isExact && lowered.some((side) => expander.holdsEta(special.profiled(side)));
    const finished = (poly: Poly): Poly =>
      isLeading ? subject.series(poly, 0) : special.profiled(subject.exact(special.profiled(poly)));
    const [derived, claimed] = lowered.map(finished);
    const difference = derived.minus(claimed);
    const isZero = difference.isZero();
    const isSampled = !isZero && vanishesAtSamples(difference);
    return {
      geometry: geometry.name,
      frame,
      method: isSampled ? 'numeric' : isLeading ? 'leading' : 'exact',
      abbreviations: used,
      derived,
      difference,
      holds: isZero || isSampled,
      valueOf: (expr) => finished(notation.lower(expr)),
    };
  }

  check(claim: Claim): Verdict {
    if (claim.kind !== 'claim') return { claim, verdict: claim.kind };
    const { context, equation, corrected: offered } = claim;
    const { holds, difference, valueOf, ...finding } = within(equation.place, () => this.compare(context, equation));
    if (holds) return { claim, verdict: 'holds', finding };

    const correctionFails = offered && !within(offered.place, () => this.compare(context, offered)).holds;
    const mend = offered && !correctionFails ? undefined : mendOf(equation, difference, valueOf);
    const isConfirmed = (sides?: Sides): boolean => {
      try {
        return sides !== undefined && this.compare(context, sides).holds;
      } catch (error) {
        if (error instanceof InputError) return false;
        throw error;
      }
    };
    const corrected =
      offered && !correctionFails
        ? offered
        : [mend, { left: equation.left, right: treeOf(finding.derived) }].find(isConfirmed);
    return {
      claim,
      verdict: 'differs',
      finding: { ...finding, difference, advice: mend?.advice, corrected, correctionFails },
    };
  }
}
