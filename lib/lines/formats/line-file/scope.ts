/** What the names in a line file's formulas mean: its parameters, the units and the coordinate. */
import type { Entry } from '../../../input/entry.js';
import { namesIn } from '../../../input/expression.js';
import { functionName, isFunctionName } from '../../../input/functions.js';
import { InputError, unknown, type Place } from '../../../input/input-error.js';
import { parseFormula, type Formula } from '../../../input/parser.js';
import { plainName } from '../../../input/tokens.js';
import { formulaProfile, numberOf, type Profile } from '../../part/profile.js';
import { LENGTHS } from '../units.js';

/** Values to use in place of the file's: numbers in the file's unit, or formulas such as `0.8 mm`. */
export type Overrides = Readonly<Record<string, number | string>>;

const DEGREES = ['deg', 'degree', 'degrees'];
/** Units that are not lengths. A geometry may have one of these names for its coordinate. */
const OTHER_UNITS = new Map([...DEGREES.map((name) => [name, Math.PI / 180] as const), ['ohm', 1], ['ohms', 1]]);

/** A length or a width lies between these, in metres. */
const [SHORTEST, LONGEST] = [1e-12, 1e9];

export class Scope {
  readonly parameters = new Map<string, number>();
  /** In a line that names a geometry, the names that its formulas use for the coordinate. */
  readonly coordinates = new Map<string, Place>();
  readonly metresPerUnit: number;
  private readonly constants: Map<string, number>;

  constructor(
    readonly unit: string,
    private readonly namesGeometry: boolean,
  ) {
    this.metresPerUnit = LENGTHS.get(unit) ?? NaN;
    const lengths = [...LENGTHS].map(([name, size]) => [name, size / this.metresPerUnit] as const);
    this.constants = new Map([['pi', Math.PI], ...lengths, ...OTHER_UNITS]);
  }

  /** Each parameter may use those above it, and follows them when they are overridden. */
  declare(list: Entry | undefined, overrides: Overrides, file?: string): void {
    const declared = new Map<string, Entry>();
    for (const [typed, entry] of list?.pairs() ?? []) {
      const name = parameterName(typed, entry);
      if (declared.has(name)) entry.fail('this parameter is given twice');
      declared.set(name, entry);
    }
    const given = new Map(Object.entries(overrides).map(([name, value]) => [plainName(name), value]));
    for (const name of given.keys()) {
      if (declared.has(name)) continue;
      const hint = declared.size === 0 ? '; the file has no "parameters"' : '';
      throw new InputError(unknown('parameter', name, [...declared.keys()]) + hint, { file });
    }
    const valueOf = (formula: Formula): number => {
      const early = namesIn(formula.expr).find(({ name }) => declared.has(name) && !this.parameters.has(name));
      if (!early) return this.evaluate(formula);
      const reason = `"${early.name}" has no value yet; a parameter may use only those above it`;
      throw new InputError(reason, { ...formula.place, offset: early.at });
    };
    for (const [name, entry] of declared) {
      const [own, override] = [valueOf(this.formula(entry)), given.get(name)];
      const place = { file, key: name };
      const value = typeof override === 'string' ? valueOf(this.parse(override, place)) : (override ?? own);
      if (!Number.isFinite(value)) throw new InputError(`a parameter is a finite number, not ${String(value)}`, place);
      this.parameters.set(name, value);
    }
  }

  /** Spells out the signs for degrees and ohms. */
  private parse(text: string, place: Place): Formula {
    const degrees = DEGREES.find((name) => !this.parameters.has(name));
    const spelt = text
      .replace(/([\d.)]?)\s*[°º]/g, (_, before: string) => (before ? `${before} ${degrees}` : `*${degrees}`))
      .replace(/(?<=\d)\s*[\u03a9\u2126]$/, (sign) => (this.namesGeometry || this.parameters.has('Omega') ? sign : ''));
    return parseFormula(spelt, place);
  }

  private formula(entry: Entry): Formula {
    return /[°º\u03a9\u2126]/.test(entry.text()) ? this.parse(entry.text(), entry.place) : entry.formula();
  }

  private evaluate(formula: Formula): number {
    return numberOf(formula, { constants: this.constants, parameters: this.parameters });
  }

  /** A number that is no length, so that a unit in it would be a mistake. */
  plainNumber(entry: Entry): number {
    return numberOf(entry.formula(), { constants: new Map([['pi', Math.PI]]), parameters: this.parameters });
  }

  length(entry: Entry): number {
    return this.checkedLength(this.evaluate(this.formula(entry)), entry.place);
  }

  /** A length that may be 0. */
  tolerance(entry: Entry): number {
    const value = this.evaluate(this.formula(entry));
    return value >= 0 ? value : entry.fail(`this must be 0 or more, but it is ${value}`);
  }

  checkedLength(value: number, place: Place): number {
    if (!(value > 0)) throw new InputError(`this must be positive, but it is ${value}`, place);
    if (!(value * this.metresPerUnit > SHORTEST && value * this.metresPerUnit < LONGEST))
      throw new InputError('this must lie between 1e-12 m and 1e9 m', place);
    return value;
  }

  profile(entry: Entry, length: number): Profile {
    const { constants, parameters } = this;
    const formula = this.formula(entry);
    const variables = ['z', 'Z'].filter((name) => !parameters.has(name));
    for (const { name, at } of this.namesGeometry ? namesIn(formula.expr) : []) {
      const followsNumber = /[\d.)]\s*$/.test(formula.place.text?.slice(0, at) ?? '');
      const isUnit = OTHER_UNITS.has(name)
        ? followsNumber || /[°º]/.test(entry.text())
        : constants.has(name) && name !== 'm';
      if (variables.includes(name) || parameters.has(name) || isUnit) continue;
      variables.push(name);
      this.coordinates.set(name, { ...formula.place, offset: at });
    }
    return formulaProfile(formula, { variables, constants, parameters }, length);
  }
}

function parameterName(typed: string, entry: Entry): string {
  const name = typed.toLowerCase() === 'pi' ? 'pi' : plainName(typed);
  if (!/^[A-Za-z_]\w*$/.test(name)) entry.fail('a name is a letter, followed by letters, digits or "_"');
  if (name === 'z') entry.fail('"z" is the distance along the line; choose another name');
  if (isFunctionName(functionName(name))) entry.fail(`"${typed}" is a function; choose another name`);
  return name;
}
