import { namesIn, type Call, type Expr } from '../../input/expression.js';
import { CALLABLE_NAMES, writtenOut } from '../../input/definitions.js';
import { isFunctionName } from '../../input/functions.js';
import { InputError, unknown, within, type Place } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import type { Formula } from '../../input/parser.js';
import { toNumber } from '../../input/rational.js';
import { rounded } from '../numeric/readable.js';
import * as t from '../numeric/taylor.js';
import type { Taylor } from '../numeric/taylor.js';

/** One quantity along one section of a line, as a function of the distance from the section's start. */
export interface Profile {
  taylor(z: number, length: number): Taylor;
  /** Cuts from 0 to the section's length, between which nothing narrow can hide. */
  readonly breaks: readonly number[];
  readonly isConstant: boolean;
  /** How far the value may be off because the numbers behind it were rounded. */
  readonly rounding: number;
  readonly place: Place;
}

export const valueAt = (profile: Profile, z: number): number => profile.taylor(z, 1)[0];

/** Told of each argument, and of how far that may move before the function of it does something new. */
type Watch = (argument: Taylor, reach: number) => void;
type Compiled = (z: Taylor, watch?: Watch) => Taylor;

/** Stands in for anything larger, so that `1/cosh(1000)^2` and its derivatives are 0 and not NaN. */
const HUGE = 1e150;
const bounded = (a: Taylor): Taylor => (Math.abs(a[0]) >= HUGE ? t.constant(Math.sign(a[0]) * HUGE, a.length) : a);

/**
 * How far an argument may move within one cell: an angle or an exponent by a few units; that of a function that levels
 * off, such as `tanh`, by less, or else by a share of itself; and one with a singular point, by a share of the way there.
 */
const REACH = { angle: 3, levelling: 1.5, ofItself: 0.5, toSingular: 0.6 };
/** A power above this grows like an exponential, and is watched like one. */
const HIGH_POWER = 8;
/** A larger argument is too far from 0 to be watched; it may have been cut off at `HUGE`. */
const REMOTE = 1e18;

function watchSingular(argument: Taylor, watch?: Watch): Taylor {
  if (Math.abs(argument[0]) < REMOTE) watch?.(argument, REACH.toSingular * Math.abs(argument[0]));
  return argument;
}

const watchGrowth = (argument: Taylor, least: number, watch?: Watch): void =>
  watch?.(argument, Math.max(least, REACH.ofItself * Math.abs(argument[0])));

function compileCall({ name, at }: Call, inner: Compiled): Compiled {
  if (!isFunctionName(name)) throw new InputError(unknown('function', name, CALLABLE_NAMES), { offset: at });
  return (z, watch) => {
    const u = inner(z, watch);
    if (name === 'log' || name === 'sqrt') watchSingular(u, watch);
    else if (name === 'sin' || name === 'cos' || name === 'tan') watch?.(u, REACH.angle);
    else watchGrowth(u, name === 'exp' ? REACH.angle : REACH.levelling, watch);
    if (watch && name === 'tan') watchSingular(t.TAYLOR.cos(u), watch);
    return bounded(t.TAYLOR[name](u));
  };
}

function compilePower(base: Compiled, exponent: Compiled, isFixed: boolean): Compiled {
  const n = isFixed ? exponent([0])[0] : NaN;
  if (Number.isInteger(n)) withinLimit('exponent', Math.abs(n), 'an exponent is too large');
  return (z, watch) => {
    const u = base(z, watch);
    if (!Number.isInteger(n)) {
      const logarithm = t.multiply(exponent(z, watch), t.TAYLOR.log(watchSingular(u, watch)));
      watchGrowth(logarithm, REACH.angle, watch);
      return bounded(t.TAYLOR.exp(logarithm));
    }
    if (n < 0) watchSingular(u, watch);
    if (n > HIGH_POWER) watch?.(u, (REACH.ofItself * HIGH_POWER * Math.max(Math.abs(u[0]), 1)) / n);
    return n < 0 ? t.power(t.power(u, -1), -n) : bounded(t.power(u, n));
  };
}

/** What the names in a line's formula mean. */
export interface Vocabulary {
  readonly variables: readonly string[];
  /** Built in, and read in any letter case. */
  readonly constants: ReadonlyMap<string, number>;
  /** Declared by the file. They win over the constants. */
  readonly parameters?: ReadonlyMap<string, number>;
}

/** A function such as `asin` is written out in `z`, and then given its argument, which is so evaluated only once. */
function compileDefined(call: Call, words: Vocabulary): Compiled | undefined {
  const definition = writtenOut({ ...call, args: call.args.map(() => ({ kind: 'name', name: 'z', at: call.at })) });
  if (!definition) return undefined;
  const outer = compile(definition, { variables: ['z'], constants: new Map([['pi', Math.PI]]) });
  const inner = compile(call.args[0], words);
  return (z, watch) => outer(inner(z, watch), watch);
}

function compile(expr: Expr, words: Vocabulary): Compiled {
  const { variables, constants, parameters = new Map<string, number>() } = words;
  const valueOf = (name: string): number | undefined => parameters.get(name) ?? constants.get(name.toLowerCase());
  if (expr.kind === 'name' && variables.includes(expr.name)) return (z) => z;
  if (expr.kind === 'name' || expr.kind === 'number') {
    const value = expr.kind === 'number' ? toNumber(expr.value) : valueOf(expr.name);
    if (value !== undefined) return (z) => t.constant(value, z.length);
    const { name = '', at = 0 } = expr.kind === 'name' ? expr : {};
    const known = [...variables.slice(0, 1), ...parameters.keys(), ...constants.keys()];
    throw new InputError(unknown('name', name, known), { offset: at });
  }
  if (expr.kind === 'call' && (variables.includes(expr.name) || parameters.has(expr.name)))
    throw new InputError(`an operator is missing after "${expr.name}"`, { offset: expr.at });
  const defined = expr.kind === 'call' && compileDefined(expr, words);
  if (defined) return defined;
  const parts = expr.args.map((arg) => compile(arg, words));
  const [first, second] = parts;
  switch (expr.kind) {
    case 'call':
      return compileCall(expr, first);
    case 'power':
      return compilePower(first, second, !namesIn(expr.args[1]).some(({ name }) => variables.includes(name)));
    case 'negative':
      return (z, watch) => t.scale(first(z, watch), -1);
    case 'prime':
      return (z, watch) => t.derivative(first(t.variable(z[0], z.length + 1), watch));
    case 'quotient':
      return (z, watch) => t.divide(first(z, watch), watchSingular(second(z, watch), watch));
    case 'sum':
      return (z, watch) => parts.map((part) => part(z, watch)).reduce((a, b) => t.add(a, b));
    case 'product':
      return (z, watch) => parts.map((part) => part(z, watch)).reduce((a, b) => bounded(t.multiply(a, b)));
  }
}

/** The value of a formula that may not vary, such as a length. */
export function numberOf({ expr, place }: Formula, words: Omit<Vocabulary, 'variables'>): number {
  const [value] = within(place, () => compile(expr, { ...words, variables: [] }))([0]);
  if (!(Math.abs(value) < HUGE)) throw new InputError('this has no finite value', place);
  return value;
}

/** The terms of the Taylor series by which a cell is judged. */
const TERMS = 9;
/** A solver takes about this many steps in each cell. */
const STEPS_PER_CELL = 20;
/** A cell this short, as a share of the section, holds a singular point; its place is given to the second share. */
const [SHORTEST_CELL, PLACE_SHOWN] = [1e-11, 1e-7];

/**
 * Halves the section until, in every cell, each argument in the formula stays within its reach. Samples of the value
 * alone could step over a narrow bump or a pole; the argument that makes one is a slow function, and cannot hide.
 */
function resolve(run: Compiled, length: number): number[] {
  const breaks = [0];
  const split = (from: number, to: number): void => {
    const [middle, radius] = [(from + to) / 2, (to - from) / 2];
    let calm = true;
    const value = run(t.variable(middle, TERMS), (argument, reach) => {
      const swing = argument.reduceRight((sum, c, k) => (k > 0 ? (sum + Math.abs(c)) * radius : sum), 0);
      calm &&= swing <= reach;
    });
    const finite = value.every((c) => Math.abs(c) < HUGE);
    if (calm && finite)
      return withinLimit(
        'steps',
        STEPS_PER_CELL * breaks.push(to),
        'the formula varies too fast; it needs too many steps',
      );
    if (radius < SHORTEST_CELL * length) {
      const cause = finite ? 'has a pole or a sharp point' : 'has no finite value';
      const z = rounded(Math.round(middle / (PLACE_SHOWN * length)) * PLACE_SHOWN * length, 6);
      throw new InputError(`the formula ${cause} at z = ${z}${finite ? '; a corner needs "sections"' : ''}`);
    }
    split(from, middle);
    split(middle, to);
  };
  split(0, length);
  return breaks;
}

/** Half a unit in the last place of the most coarsely typed number with two decimals or more. */
function roundingOf(text = ''): number {
  const places = [...text.matchAll(/\.(\d{2,})(?:[eE]([-+]?\d+))?/g)].map(
    ([, digits, e = 0]) => digits.length - Number(e),
  );
  return places.length > 0 ? 0.5 * 10 ** -places.reduce((a, b) => Math.min(a, b)) : 0;
}

/** A formula that is upright at an end is used from this share of the section on. A circle then misses by 5e-5 of its radius. */
const INSET = 1e-9;
/** Such a formula has all but reached its limit there: from 100 insets away it moves by less than this share of its range. */
const SETTLED = 1e-2;

/** A radiused edge has a root at an end of its section, where its slope is infinite. A pole is left to be refused. */
function insideRoots(run: Compiled, length: number): Compiled {
  const [near, far] = [0, 1].map((end) => {
    const at = (share: number, terms = 1): Taylor => run(t.variable(Math.abs(end - share) * length, terms));
    const [[value], [nearby], [middle]] = [INSET, 100 * INSET, 0.5].map((share) => at(share));
    const isVertical = Math.abs(at(INSET, 2)[1]) > 2 * Math.abs(at(100 * INSET, 2)[1]);
    return isVertical && Math.abs(nearby - value) < SETTLED * Math.abs(middle - value) ? INSET : 0;
  });
  return near + far === 0 ? run : (z, watch) => run(t.shift(t.scale(z, 1 - near - far), near * length), watch);
}

export function formulaProfile({ expr, place }: Formula, words: Vocabulary, length: number): Profile {
  return within(place, () => {
    const run = insideRoots(compile(expr, words), length);
    const breaks = resolve(run, length);
    const isConstant = !namesIn(expr).some(({ name }) => words.variables.includes(name));
    const [value] = run([0]);
    const taylor = (z: number, size: number): Taylor =>
      isConstant ? t.constant(value, size) : run(t.variable(z, size));
    return { taylor, breaks, isConstant, rounding: roundingOf(place.text), place };
  });
}

/** The part of a profile that starts at `from`, with its own `z` from 0. */
export function partOf(whole: Profile, from: number, length: number): Profile {
  const breaks = [0, ...whole.breaks.map((z) => z - from).filter((z) => z > 0 && z < length), length];
  return { ...whole, breaks, taylor: (z, size) => whole.taylor(from + z, size) };
}

export const scaled = (profile: Profile, factor: number): Profile => ({
  ...profile,
  taylor: (z, size) => t.scale(profile.taylor(z, size), factor),
  rounding: profile.rounding * Math.abs(factor),
});

export const constantProfile = (value: number, length: number, place: Place = {}): Profile => ({
  taylor: (_, size) => t.constant(value, size),
  breaks: [0, length],
  isConstant: true,
  rounding: 0,
  place,
});
