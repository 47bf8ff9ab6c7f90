/** What each name in a claim stands for. A name that a file declares wins over the engine's. */
import { namesIn } from '../../input/expression.js';
import type { Role, Vocabulary } from '../../input/latex/names.js';
import type { Equation } from '../../input/parser.js';
import type { Geometry } from '../derive/geometry.js';

const FIELDS = ['A', 'H', 'Phi', 'Sigma', 'Fz', 'Fs', 'Ez', 'Es'] as const;
const COEFFICIENTS = ['P', 'Q', 'M', 'K', 'alpha', 'beta', 'W', 'C', 'S', 'R', 'V'] as const;
const EXACT = ['X', 'Z', 'J', 'g_zz', 'g_zs', 'g_ss', 'd_t', 'source', 'reflected', 'transmitted'] as const;

/** What is linear in the amplitude. */
export type Field = (typeof FIELDS)[number];
export type Coefficient = (typeof COEFFICIENTS)[number];
/** What has one value, and no orders. */
export type ExactName = (typeof EXACT)[number];

/** One order of a series in eta, or with no order the whole series. */
export interface Result {
  readonly quantity: Field | Coefficient;
  readonly order?: number;
  /** Counted from 0, if the name has the mark of one, as `H_II2` has. */
  readonly layer?: number;
}

export const isField = (quantity: Result['quantity']): quantity is Field => FIELDS.includes(quantity as Field);

export const isLayered = ({ quantity }: Result): boolean =>
  ['H', 'Fz', 'Fs', 'Ez', 'Es', 'alpha', 'beta', 'C', 'R', 'V'].includes(quantity);

function fromRoman(mark: string): number {
  const values = [...mark].map((letter) => (letter === 'X' ? 10 : letter === 'V' ? 5 : 1));
  return values.reduce((sum, value, i) => sum + (value < values[i + 1] ? -value : value), 0);
}

/** The order of the amplitude to which a setting gives a formula, if it is such a setting. */
export function amplitudeSetBy({ left }: Equation): number | undefined {
  const order = left.kind === 'name' ? /^A_?(\d+)$/.exec(left.name)?.[1] : undefined;
  return order === undefined ? undefined : Number(order);
}

/** What the geometry declares, and the names that every formula has. */
export const geometryRoles = ({ along, across, unknown, functions, constants }: Geometry): Map<string, Role> =>
  new Map([
    ...['eta', 'T', 'pi', ...constants].map((name) => [name, 'constant'] as const),
    ...[along, across].map((name) => [name, 'coordinate'] as const),
    ...[...functions, ...(unknown ? [unknown] : [])].map((name) => [name, 'function'] as const),
  ]);

export class Symbols implements Vocabulary {
  readonly across: string;
  private readonly layers: number;
  private readonly declared: Map<string, Role>;
  private readonly stems: (readonly [string, Result['quantity']])[];
  private readonly exactNames: Map<string, ExactName>;

  constructor(
    geometry: Geometry,
    settings: readonly Equation[] = [],
    abbreviations: Iterable<{ readonly name: string; readonly parameters: readonly string[] }> = [],
  ) {
    const { along, across } = geometry;
    this.across = across;
    this.layers = geometry.layers.length;
    this.declared = geometryRoles(geometry);
    for (const setting of settings.filter((each) => amplitudeSetBy(each) === undefined)) {
      const names = namesIn(setting.right).map(({ name }) => name);
      for (const name of names.filter((each) => !this.declared.has(each)))
        this.declared.set(name, name === 'z' ? 'coordinate' : names.includes('eta') ? 'function' : 'constant');
    }
    for (const { name, parameters } of abbreviations)
      this.declared.set(name, parameters.length > 0 ? 'operator' : 'function');
    this.stems = [
      ...(['E', 'F'] as const).flatMap((letter) => [
        [`${letter}_${along}`, `${letter}z`] as const,
        [`${letter}_${across}`, `${letter}s`] as const,
      ]),
      ...[...FIELDS, ...COEFFICIENTS].map((quantity) => [quantity, quantity] as const),
      ['h', 'H'],
    ];
    // A component of the metric may also be written with the geometry's own letters.
    const components = (['zz', 'zs', 'ss', 'sz'] as const).map((indices): [string, ExactName] => {
      const own = [...indices].map((letter) => (letter === 'z' ? along : across));
      return [`g_${own.join(own.join('').length > 2 ? '_' : '')}`, `g_${indices === 'sz' ? 'zs' : indices}`];
    });
    this.exactNames = new Map([...EXACT.map((name): [string, ExactName] => [name, name]), ...components]);
  }

  isDeclared(name: string): boolean {
    return this.declared.has(name);
  }

  /** A document puts a hat on a letter of its own that the geometry uses too. */
  private engineSpelling(name: string): string {
    if (this.declared.has(name)) return '';
    const [letter, rest = ''] = name.split('_hat');
    return [letter, letter + rest, letter + rest.slice(1)].some((each) => this.declared.has(each))
      ? letter + rest
      : name;
  }

  result(typed: string): Result | undefined {
    const name = this.engineSpelling(typed);
    for (const [stem, quantity] of this.stems) {
      const [isMatch, mark, digits] =
        (name.startsWith(stem) && /^(?:_([IVX]+))?(?:_?(\d+))?$/.exec(name.slice(stem.length))) || [];
      if (isMatch === undefined) continue;
      const result = { quantity, order: digits === undefined ? undefined : Number(digits) };
      if (mark === undefined) return result;
      if (isLayered(result) && this.layers > 1 && fromRoman(mark) <= this.layers)
        return { ...result, layer: fromRoman(mark) - 1 };
    }
    return undefined;
  }

  exact(typed: string): ExactName | undefined {
    return this.exactNames.get(this.engineSpelling(typed));
  }

  /** Whether its value comes from the derivation. */
  isDerived(name: string): boolean {
    return this.result(name) !== undefined || ![undefined, 'd_t'].includes(this.exact(name));
  }

  roleOf(name: string): Role | undefined {
    const result = this.result(name);
    if (result) return result.order === undefined ? 'series' : 'function';
    return this.declared.get(name) ?? (name === 't' ? 'coordinate' : this.exact(name) && 'function');
  }

  /** For a message: the names that are likely to have been meant by one that ends in these digits. */
  choices(digits: string): string[] {
    const ordered = ['A', 'H', 'P', 'Q', 'M', 'K'].map((letter) => letter + digits);
    return [...new Set([...ordered, 'A2', 'H2', ...this.declared.keys(), ...EXACT])];
  }
}
