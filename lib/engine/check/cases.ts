import { integerOf } from '../../input/expression.js';
import { InputError, within } from '../../input/input-error.js';
import type { Equation } from '../../input/parser.js';
import { readRules, standardRules } from '../derive/catalogue.js';
import { derive } from '../derive/derivation.js';
import { Case } from './case.js';
import { geometryOf, symbolsOf, type Context } from './context.js';
import { Notation } from './notation.js';
import { amplitudeSetBy, type Result } from './symbols.js';

/** Through this order no geometry is known to run away, so one lazy derivation serves all. */
const LOW_ORDER = 6;

const isAboutEta = ({ left }: Equation): boolean => left.kind === 'name' && left.name === 'eta';

/** The settings that `derive` takes too. */
export const profilesOf = (set: readonly Equation[]): Equation[] =>
  set.filter((setting) => amplitudeSetBy(setting) === undefined && !isAboutEta(setting));

/** The order of `P` and `Q` that it needs. The field runs two orders ahead of them. */
const orderNeededBy = ({ quantity, order }: Result, depth: number): number =>
  (order ?? depth) - (['H', 'Ez', 'Es', 'alpha', 'beta'].includes(quantity) ? 2 : 0);

/** Shares one derivation among the claims that are about the same thing. */
export class Cases {
  private readonly rules = [...standardRules(), ...readRules('hankel')];
  private readonly known = new Map<string, Case>();

  constructor(private readonly deriving = derive) {}

  /** For a claim that names these results, and cuts whole series after `eta^depth`. */
  of(context: Context, results: readonly Result[], depth: number): Case {
    const { gauge, set } = context;
    const geometry = geometryOf(context);
    const waves = set
      .flatMap((setting) => [amplitudeSetBy(setting) ?? []].flat().map((order) => ({ ...setting, order })))
      .sort((a, b) => a.order - b.order);
    const scale = set.find(isAboutEta);
    if (scale && integerOf(scale.right) !== 1n)
      throw new InputError('eta can be set only to 1, for physical variables', scale.place);

    const amplitudes = results.filter(({ quantity }) => quantity === 'A').map(({ order }) => order);
    const namesWhole = amplitudes.length > 0 && amplitudes.every((order) => order === undefined);
    const isSingle = waves.length === 0 && (namesWhole || context.isTelegrapher);
    const convention = {
      odd: amplitudes.flatMap((order = 0) => (order % 2 === 1 ? [order] : [])).sort(),
      isPhysical: scale !== undefined,
      singleThrough: isSingle ? depth : undefined,
    };
    // The series are lazy, so the order matters only to the guards: on growth, and on settings of bound functions.
    const needed = results.reduce((most, result) => Math.max(most, orderNeededBy(result, depth)), 0);
    const order = needed > LOW_ORDER || set.length > 0 ? needed : 0;
    // An amplitude's formula may use abbreviations, so its case is not shared.
    const settings = set.map(({ place }) => (waves.length > 0 ? place : place.text));
    const key = JSON.stringify([
      geometry.file,
      geometry.functions,
      geometry.constants,
      gauge,
      order,
      convention,
      settings,
    ]);
    const known = this.known.get(key);
    if (known) return known;

    const derivation = this.deriving(geometry, { order, gauge, set: profilesOf(set), rules: this.rules });
    const subject = new Case(derivation, convention);
    for (const { order: n, right, place } of waves) {
      const notation = new Notation(subject, symbolsOf(context), context.abbreviations);
      within(place, () => subject.fixAmplitude(n, notation.value(right).poly));
    }
    this.known.set(key, subject);
    return subject;
  }
}
