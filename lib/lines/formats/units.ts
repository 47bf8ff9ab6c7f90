import { InputError, unknown } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import { spaced } from '../numeric/arrays.js';

/** Metres in each unit of length. */
export const LENGTHS = new Map(Object.entries({ m: 1, cm: 1e-2, mm: 1e-3, um: 1e-6, in: 0.0254, mil: 2.54e-5 }));

const SPELT_OUT: [RegExp, string][] = [
  [/^(?:µ|μ|micro)(?:m|n|ns)$|^micromet(?:er|re)s?$/, 'um'],
  [/^millimet(?:er|re)s?$/, 'mm'],
  [/^centimet(?:er|re)s?$/, 'cm'],
  [/^met(?:er|re)s?$/, 'm'],
  [/^inch(?:es)?$|^"$/, 'in'],
  [/^mils$|^thou$/, 'mil'],
];

/** The short name of a unit of length, however it was spelt. */
export function lengthUnit(typed: string): string {
  const lower = typed.trim().toLowerCase();
  const name = SPELT_OUT.find(([pattern]) => pattern.test(lower))?.[1] ?? lower;
  if (!LENGTHS.has(name)) throw new InputError(unknown('unit', typed, [...LENGTHS.keys()]));
  return name;
}

const QUANTITIES = {
  frequency: { example: '20GHz or 2e10', units: { hz: 0, khz: 3, mhz: 6, ghz: 9, thz: 12, k: 3, g: 9 } },
  time: { example: '40ps or 4e-11', units: { s: 0, ms: -3, us: -6, µs: -6, μs: -6, ns: -9, ps: -12, fs: -15 } },
  impedance: { example: '50', units: { ohm: 0, ohms: 0, ω: 0, kohm: 3 } },
  'return loss': { example: '30dB or 30', units: { db: 0 } },
  tolerance: { example: '1e-4', units: {} },
};

/** A number with an optional unit, in SI. */
export function quantity(typed: string, kind: keyof typeof QUANTITIES): number {
  const { example, units } = QUANTITIES[kind];
  const [, digits, exponent = '0', unit] =
    /^\s*([-+]?(?:\d+\.?\d*|\.\d+))(?:e([-+]?\d+))?\s*(\D*?)\s*$/.exec(typed.toLowerCase().replaceAll('−', '-')) ?? [];
  const shift = unit === '' ? 0 : new Map(Object.entries<number>(units)).get(unit);
  // The exponents are added as text, so that 0.1 GHz is exactly 1e8.
  const value = Number(`${digits}e${Number(exponent) + (shift ?? NaN)}`);
  if (!Number.isFinite(value))
    throw new InputError(
      `cannot read "${typed.trim()}" as ${kind === 'impedance' ? 'an' : 'a'} ${kind}; write it as ${example}`,
    );
  return value;
}

/** `50` for both ports, or `50,75` for each its own, in ohms. */
export function portImpedances(typed: string): number | [number, number] {
  const ohms = typed.split(/[,;]/).map((part) => quantity(part, 'impedance'));
  if (ohms.length > 2) throw new InputError(`"${typed}" has too many values; give one, or one for each port: 50,75`);
  return ohms.length === 1 ? ohms[0] : [ohms[0], ohms[1]];
}

/** Inner frequencies of a logarithmic sweep are rounded to this many digits, so that a decade is exact. */
const LOG_DIGITS = 13;

/** `count` frequencies with one ratio between neighbours. */
export function logSpaced(from: number, to: number, count: number): number[] {
  if (!(from > 0)) throw new InputError('a logarithmic sweep must start above 0 Hz, as in 10MHz:18GHz:201');
  return spaced(0, 1, count).map((share) =>
    share === 0 ? from : share === 1 ? to : Number((from * (to / from) ** share).toPrecision(LOG_DIGITS)),
  );
}

/** `0:20GHz:201`, `1GHz,2.5e9`, or both together. */
export function frequencyList(typed: string, isLog = false): number[] {
  let total = 0;
  if (/(?:^|[:,])\s*[1-9]\d{0,2},\d+\s*[a-z]*hz/i.test(typed)) {
    throw new InputError(
      `"${typed}" may hold a decimal comma; write decimals with a point, and a unit on each frequency`,
    );
  }
  return typed.split(/[,;]/).flatMap((item) => {
    const parts = item.split(':');
    if (parts.length === 1) return [quantity(item, 'frequency')];
    if (parts.length !== 3 || !/^\s*\d+\s*$/.test(parts[2]) || Number(parts[2]) < 1) {
      throw new InputError(`cannot read "${item.trim()}"; a range is START:STOP:COUNT, as in 0:20GHz:201`);
    }
    const [from, to] = parts.slice(0, 2).map((part) => quantity(part, 'frequency'));
    // As in 1:18GHz, where a start of 1 Hz is hardly meant.
    if (from > 0 && from < 1000 && to >= 1e6 && /^[\s\d.]+$/.test(parts[0])) {
      throw new InputError(`in "${item.trim()}" the start has no unit; write one, even if it is Hz`);
    }
    if (to < from) throw new InputError(`in "${item.trim()}" the stop lies below the start`);
    withinLimit('frequencies', (total += Number(parts[2])), 'there are too many frequencies');
    return (isLog ? logSpaced : spaced)(from, to, Number(parts[2]));
  });
}

/** Each of `typed` is `NAME=VALUE`, or several of those parted by commas or semicolons. The values stay formulas. */
export function parameterValues(typed: readonly string[]): Record<string, string> {
  const values = new Map<string, string>();
  for (const setting of typed.flatMap((text) => text.split(/[;,](?=[^;,=]*=)/))) {
    const [, name, value] = /^\s*([^=\s]+)\s*=\s*([^=\s][^=]*)$/.exec(setting) ?? [];
    if (!name) throw new InputError(`cannot read "${setting}"; write NAME=VALUE, as in pin=1.3`);
    if (values.has(name)) throw new InputError(`"${name}" is set twice`);
    values.set(name, value);
  }
  return Object.fromEntries(values);
}

/** Each of `typed` is `NAME=LOW:HIGH`, or several of those. The bounds stay formulas. */
export function parameterBounds(typed: readonly string[]): Record<string, [string, string]> {
  const bounds = new Map<string, [string, string]>();
  for (const setting of typed.flatMap((text) => text.split(/[;,](?=[^;,=]*=)/))) {
    const [, name, low, high] = /^\s*([^=\s]+)\s*=\s*([^=:\s][^=:]*):\s*([^=:\s][^=:]*)$/.exec(setting) ?? [];
    if (!name) throw new InputError(`cannot read "${setting}"; write NAME=LOW:HIGH, as in pin=1:1.5`);
    if (bounds.has(name)) throw new InputError(`"${name}" is varied twice`);
    bounds.set(name, [low, high]);
  }
  return Object.fromEntries(bounds);
}

/** A radius without a unit is in metres, like any number in SI. One this large was surely meant in another unit. */
const LARGEST_BARE_RADIUS = 0.1;

/** `3.5mm`, with the short name of its unit if it has one. */
export function radiusIn(typed: string): { metres: number; unit?: string } {
  const [, digits, name] = /^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(\D*?)\s*$/i.exec(typed) ?? [];
  if (!digits) throw new InputError(`cannot read "${typed.trim()}" as a length; write it as 3.5mm`);
  if (name === '' && Number(digits) >= LARGEST_BARE_RADIUS)
    throw new InputError(`"${digits}" has no unit; write one, as in ${digits}mm`);
  const unit = name === '' ? undefined : lengthUnit(name);
  return { metres: Number(digits) * (LENGTHS.get(unit ?? 'm') ?? NaN), unit };
}

/** `121x11` */
export function gridSize(typed: string): [number, number] {
  const [, along, across] = /^\s*(\d+)\s*[x×,]\s*(\d+)\s*$/i.exec(typed) ?? [];
  if (!along) throw new InputError(`cannot read "${typed}"; a grid is ALONGxACROSS, as in 121x11`);
  return [Number(along), Number(across)];
}

/** `15,2` or `15mm,2mm`, in metres. */
export function pointIn(typed: string, metresPerUnit: number): [number, number] {
  const parts = typed
    .split(',')
    .map((part) => /^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(\D*)$/i.exec(part.replaceAll('−', '-')));
  if (parts.length !== 2 || parts.includes(null))
    throw new InputError(`cannot read "${typed}"; a point is Z,X, as in 15,2`);
  const [z, x] = parts.map(
    (part) => Number(part?.[1]) * (part?.[2] ? (LENGTHS.get(lengthUnit(part[2])) ?? NaN) : metresPerUnit),
  );
  return [z, x];
}
