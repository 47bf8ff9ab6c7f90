import { namesIn, unprimed, type Expr } from '../../input/expression.js';
import type { Generator } from '../algebra/generator.js';
import { InputError, unknown, within, type Place } from '../../input/input-error.js';
import { limitOf } from '../algebra/limit.js';
import { NoValue } from '../algebra/no-value.js';
import { lower } from '../algebra/normal-form.js';
import type { Equation } from '../../input/parser.js';
import type { Poly } from '../algebra/poly.js';
import { formulaOf } from '../algebra/to-tree.js';
import { Series } from '../algebra/series.js';
import { Substitution } from '../algebra/substitution.js';
import type { CrossSection } from './cross-section.js';
import type { Expander } from './expander.js';
import type { Frame } from './frame.js';
import { signOf } from './sign.js';

/** `target = value`, where the target is a constant, a function or one of its derivatives. */
export interface Setting {
  readonly target: Generator;
  readonly value: Poly;
  readonly place: Place;
}

/** New names are constants, except in the small part of a function's shift, such as `a = a + eta^2*alpha`. */
function declareNewNames(frame: Frame, equations: readonly Equation[]): void {
  for (const { left, right, place } of equations) {
    const names = namesIn(right);
    const isShift =
      names.some(({ name }) => name === 'eta') &&
      namesIn(left).some(({ name }) => frame.geometry.functions.includes(name));
    for (const { name, at } of names) {
      if (frame.names.has(name) || name === 'pi') continue;
      if (name === 'z') frame.names.set(name, frame.z);
      else if (name === 't') throw new InputError('a setting cannot depend on time', { ...place, offset: at });
      else frame.declare(name, isShift && onlyBesideEta(right, name) ? 'function' : 'constant');
    }
  }
}

function onlyBesideEta(expr: Expr, name: string): boolean {
  const holds = (wanted: string): boolean => namesIn(expr).some((node) => node.name === wanted);
  if (!holds(name)) return true;
  if (expr.kind === 'product' || expr.kind === 'quotient') {
    const small = (arg: Expr): boolean => arg.kind !== 'sum' && namesIn(arg).some((node) => node.name === 'eta');
    if (expr.args.some(small)) return true;
  }
  return 'args' in expr && expr.args.every((arg) => onlyBesideEta(arg, name));
}

export function readSettings(frame: Frame, equations: readonly Equation[]): Setting[] {
  const { ring, geometry } = frame;
  declareNewNames(frame, equations);
  const fixed = [frame.eta, frame.z, frame.s, geometry.unknown && ring.jet(geometry.unknown)];
  const settable = [...frame.names].filter(([, generator]) => !fixed.includes(generator)).map(([name]) => name);
  return equations.map(({ left, right, place }) =>
    within(place, () => {
      const { base, primes } = unprimed(left);
      if (base.kind !== 'name') throw new InputError('the left side must be one name, as in a = exp(z)');
      const named = settable.includes(base.name) ? frame.names.get(base.name) : undefined;
      if (!named) throw new InputError(unknown('function or constant', base.name, settable), { offset: base.at });
      const value = lower(ring, right, frame.scope([frame.s]));
      if (named.kind === 'symbol' && (primes > 0 || !frame.dz.of(value).isZero())) {
        throw new InputError(`${base.name} is a constant, and cannot vary along the line`);
      }
      return { target: named.kind === 'jet' ? ring.jet(base.name, primes) : named, value, place };
    }),
  );
}

/** Whether a setting gives one of the geometry's constants a value that could stand in its file. */
export const isPlainConstant = ({ T }: Frame, { target, value }: Setting): boolean =>
  target.kind === 'symbol' && target !== T && !value.dependsOn(target) && !value.dependsOn(T);

/** Whether `leaf` is the target of a setting, or a derivative of it. */
const covers = (target: Generator, leaf: Generator): boolean =>
  target === leaf ||
  (target.kind === 'jet' && leaf.kind === 'jet' && target.name === leaf.name && leaf.order > target.order);

/**
 * Profiles and relations put into a general result. They go in after the expansion, so `kappa = 0` works although
 * the map divides by kappa.
 */
export class SpecialCase {
  /** Settings such as `a = a + eta^2*alpha` act first and once. The others act on each other's values too. */
  private readonly shifts: Substitution[];
  private readonly profiles: Substitution;

  constructor(
    private readonly frame: Frame,
    private readonly expander: Expander,
    readonly settings: readonly Setting[],
    /** Walls that hold eta, each in place of a stand-in function. */
    private readonly walls: readonly Setting[],
  ) {
    const isShift = ({ target, value }: Setting): boolean => value.dependsOn(target);
    this.shifts = [walls, settings.filter(isShift)].map((group) => this.substitution(group, false));
    this.profiles = this.substitution(
      settings.filter((setting) => !isShift(setting)),
      true,
    );
  }

  private substitution(settings: readonly Setting[], repeated: boolean): Substitution {
    const { ring, dz } = this.frame;
    settings.forEach(({ target, place }, i) => {
      if (settings.slice(0, i).some((other) => covers(other.target, target) || covers(target, other.target))) {
        throw new InputError(`${target.key.replaceAll("'", '')} is set twice`, place);
      }
    });
    const underWay = new Set<Generator>();
    const substitution: Substitution = new Substitution(ring, (leaf) => {
      const setting = settings.find(({ target }) => covers(target, leaf));
      if (!setting) return undefined;
      if (underWay.has(leaf) || underWay.size > 200) {
        throw new InputError(`the settings define ${setting.target.key} through itself`, setting.place);
      }
      underWay.add(leaf);
      const value =
        leaf.kind === 'jet' && leaf !== setting.target
          ? dz.of(substitution.apply(ring.variable(ring.jet(leaf.name, leaf.order - 1))))
          : setting.value;
      const image = repeated ? substitution.apply(value) : value;
      underWay.delete(leaf);
      return image;
    });
    return substitution;
  }

  /** Where a formula has no value as it stands, its limit is taken. */
  private guarded(substitution: Substitution, poly: Poly): Poly {
    try {
      return substitution.apply(poly);
    } catch (error) {
      const limit = error instanceof NoValue && limitOf(poly, substitution);
      if (limit) return limit;
      if (!(error instanceof InputError) || error.place.key !== undefined || this.settings.length === 0) throw error;
      throw new InputError(
        `the result has no value in this special case, and no limit was found: ${error.reason}`,
        this.settings[0].place,
      );
    }
  }

  /** For a formula that still holds eta. */
  exact(poly: Poly): Poly {
    return [...this.shifts, this.profiles].reduce((value, next) => this.guarded(next, value), poly);
  }

  /** The profiles alone: a shifted wall keeps its unshifted meaning. */
  profiled(poly: Poly): Poly {
    return this.guarded(this.profiles, poly);
  }

  private expanded(image: Poly): Series {
    const series = this.expander.of(image);
    if ((series.valuation() ?? 0) < 0) throw new InputError('the gap, or a divisor, must not vanish with eta');
    return series;
  }

  /** A profile may hold eta, or bring back a slope that is a series, so the two steps alternate. */
  withProfiles(series: Series): Series {
    return series.flatMap((coefficient) => {
      const image = this.profiled(coefficient);
      if (!this.expander.holdsEta(image)) return Series.constant(image.isZero() ? image.ring.zero : image);
      return this.withProfiles(this.expanded(image));
    });
  }

  of(general: Series): Series {
    if (this.settings.length + this.walls.length === 0) return general;
    const shifted = this.shifts.reduce(
      (series, shift) =>
        series.flatMap((coefficient) => {
          const image = this.guarded(shift, coefficient);
          return image === coefficient ? Series.constant(image) : this.expanded(image);
        }),
      general,
    );
    return this.withProfiles(shifted);
  }

  /** The general result took these powers to vanish on a wall. With a negative exponent it would stand for a divergent integral. */
  checkConvergence({ vanishingPowers, extent }: CrossSection): void {
    if (this.settings.length === 0) return;
    for (const exponent of vanishingPowers.values()) {
      const given = this.exact(exponent);
      if (given.equals(exponent) || signOf(this.frame, given, extent) !== -1) continue;
      throw new InputError(
        `an integral across the section diverges at a wall: it needs ${formulaOf(exponent)} > 0, ` +
          `but in this special case that is ${formulaOf(given)}`,
        this.settings[0].place,
      );
    }
  }

  /** A function with a rule, or an orthogonal wall, cannot be set freely. */
  checkAgainstRules(order: number): void {
    const { ring, dz } = this.frame;
    const bound = this.expander.boundFunctions();
    for (const { target, place } of this.settings) {
      const ruled = bound.find((leaf) => covers(target, leaf) || covers(leaf, target));
      if (!ruled) continue;
      const own = Series.constant(ring.variable(ruled));
      const required = this.of(this.expander.dz(own));
      const isDerivative = target !== ruled && covers(ruled, target);
      const given = isDerivative
        ? this.of(this.expander.of(this.exact(ring.variable(ring.jet(ruled.key, 1)))))
        : this.of(own).flatMap((c) =>
            this.expander.of(dz.of(c)).flatMap((d) => this.expander.of(this.profiles.apply(d))),
          );
      for (let n = 0; n <= order + 2; n++) {
        if (given.at(n).equals(required.at(n))) continue;
        throw new InputError(
          `the geometry requires ${ruled.key}' = ${formulaOf(required.at(n))} at order ${n} in eta, but this setting ` +
            `gives ${formulaOf(given.at(n))}. Set the functions that ${ruled.key}' depends on to match`,
          place,
        );
      }
    }
  }
}
