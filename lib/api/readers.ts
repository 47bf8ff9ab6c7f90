/**
 * The library may be called from plain JavaScript, so each argument is checked at the door. A value that has one clear
 * meaning is converted, such as a typed array or a number in a string; any other is an `InputError`.
 */
import { InputError, unknown, within } from '../input/input-error.js';
import { checkedOrder } from '../input/limits.js';
import { oneOf } from './choices.js';

/** Turns any value into a `T`, or refuses it. */
export type Reader<T> = (value: unknown) => T;

/** A reader for each option. A new option does not compile until it has one. */
export type Readers<Options> = { readonly [Key in keyof Options]-?: Reader<NonNullable<Options[Key]>> };

/** The most characters of a wrong value that a message quotes. */
const QUOTED = 40;
/** An iterable may have no end, so a list that has no limit of its own has this one. */
const LONGEST_LIST = 100_000;

function inWords(value: unknown): string {
  if (typeof value === 'string') return `"${value.length > QUOTED ? `${value.slice(0, QUOTED)}...` : value}"`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (ArrayBuffer.isView(value)) return 'a buffer';
  if (value instanceof Promise) return 'a promise; await it first';
  return isObject(value) ? 'an object' : String(value);
}

export function refuse(wanted: string, value: unknown): never {
  throw new InputError(`expected ${wanted}, but got ${inWords(value)}`);
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export const isList = (value: unknown): value is Iterable<unknown> => isObject(value) && Symbol.iterator in value;

export const isRecord = (value: unknown): value is Readonly<Record<string, unknown>> =>
  isObject(value) && !isList(value) && !(value instanceof Promise || value instanceof ArrayBuffer);

export const text: Reader<string> = (value) => (typeof value === 'string' ? value : refuse('a string', value));

export const word =
  <Word extends string>(what: string, words: readonly Word[]): Reader<Word> =>
  (value) =>
    oneOf(what, text(value), words);

export const callback = <Callback>(value: unknown): Callback =>
  typeof value === 'function' ? (value as Callback) : refuse('a function', value);

/** What a word such as "yes" or "off" says, if it is one of those. */
export function truthOf(typed: string): boolean | undefined {
  if (/^\s*(?:true|yes|y|on|1)\s*$/i.test(typed)) return true;
  return /^\s*(?:false|no|n|off|0)\s*$/i.test(typed) ? false : undefined;
}

export const flag: Reader<boolean> = (value) => (typeof value === 'string' ? truthOf(value) : undefined) ?? !!value;

/** A finite number. `parse` reads one that comes as a string. */
export const number =
  (parse: (typed: string) => number = Number): Reader<number> =>
  (value) => {
    const isText = typeof value === 'string' && value.trim() !== '';
    const read = isText ? parse(value) : typeof value === 'bigint' || value instanceof Number ? Number(value) : value;
    return typeof read === 'number' && Number.isFinite(read) ? read : refuse('a finite number', value);
  };

export const between =
  (reader: Reader<number>, low: number, high: number, unit = ''): Reader<number> =>
  (value) => {
    const read = reader(value);
    if (read >= low && read <= high) return read;
    const shown = (each: number): string => (Math.abs(each) >= 1e6 ? each.toExponential() : String(each));
    throw new InputError(`this must lie between ${shown(low)} and ${shown(high)}${unit}, but it is ${shown(read)}`);
  };

export const order: Reader<number> = (value) => checkedOrder(number()(value));

/** An array, a typed array or any other iterable, up to `most` items. A lone value counts as a list of one. */
export const listOf =
  <T>(item: Reader<T>, most = LONGEST_LIST): Reader<T[]> =>
  (value) => {
    if (!isList(value)) return [item(value)];
    const items: T[] = [];
    for (const each of value) {
      if (items.push(item(each)) > most)
        throw new InputError(`the list is too long: the limit is ${most.toLocaleString('en-US')}`);
    }
    return items;
  };

export const pairOf =
  <T>(item: Reader<T>, wanted: string): Reader<[T, T]> =>
  (value) => {
    const list = Array.isArray(value) || ArrayBuffer.isView(value) ? (value as ArrayLike<unknown>) : [];
    return list.length === 2 ? [item(list[0]), item(list[1])] : refuse(wanted, value);
  };

/** An object or a `Map`, from names to values. */
export const recordOf =
  <T>(item: Reader<T>): Reader<Record<string, T>> =>
  (value) => {
    const pairs: [unknown, unknown][] =
      value instanceof Map ? [...value] : isRecord(value) ? Object.entries(value) : refuse('names with values', value);
    return Object.fromEntries(pairs.map(([name, each]) => [text(name), named(text(name), item, each)]));
  };

/** Reads one argument, under its name in any message. */
export const named = <T>(key: string, reader: Reader<T>, value: unknown): T => within({ key }, () => reader(value));

/** An option that is null counts as absent. One that is not known is ignored, with a warning. */
export function readOptions<Options>(
  given: unknown,
  readers: Readers<Options>,
  needed: readonly (keyof Options & string)[] = [],
): { options: Options; warnings: string[] } {
  const known = Object.keys(readers) as (keyof Options & string)[];
  const record = isRecord(given) ? given : {};
  const strays = Object.keys(record).filter((key) => !Object.hasOwn(readers, key) && record[key] !== undefined);
  const warnings = strays.map((key) => `ignored the ${unknown('option', key, known)}`);
  if (!isRecord(given) && given !== undefined && given !== null)
    warnings.push(`ignored ${inWords(given)}: the options must be an object`);

  const present = known.filter((key) => record[key] !== undefined && record[key] !== null);
  const missing = needed.find((key) => !present.includes(key));
  if (missing) throw new InputError([`"${missing}" is needed`, ...warnings].join('; '));
  const options = Object.fromEntries(present.map((key) => [key, named(key, readers[key], record[key])]));
  return { options: options as Options, warnings };
}

export const withWarnings = <Result extends { readonly warnings: readonly string[] }>(
  result: Result,
  warnings: readonly string[],
): Result => ({ ...result, warnings: [...warnings, ...result.warnings] });

/** For a result that has no list of warnings of its own. */
export function warnAloud(warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (typeof process === 'object' && typeof process.emitWarning === 'function')
      process.emitWarning(warning, 'WarplineWarning');
    else console.warn(`warpline: ${warning}`);
  }
}
