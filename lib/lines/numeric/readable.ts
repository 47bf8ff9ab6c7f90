/** Numbers as they are written in a message. */

export function rounded(value: number, digits = 3): string {
  const near = Number(value.toPrecision(digits));
  return near !== 0 && Math.abs(near) < 1e-3 ? near.toExponential() : String(near);
}

/** Of a number that is not negative, for a bound that must still hold once it is written. */
export function roundedDown(value: number, digits: number): number {
  const [mantissa, exponent] = value.toExponential(14).split('e');
  return Number(`${mantissa.slice(0, digits + 1)}e${exponent}`);
}

type Prefixes = Readonly<Record<string, number>>;

export const FREQUENCIES: Prefixes = { T: 1e12, G: 1e9, M: 1e6, k: 1e3, '': 1 };
export const TIMES: Prefixes = { '': 1, m: 1e-3, u: 1e-6, n: 1e-9, p: 1e-12, f: 1e-15 };

export function prefixFor(value: number, prefixes: Prefixes): [string, number] {
  const entries = Object.entries(prefixes);
  return (
    entries.find(([, size]) => Math.abs(value) >= size || (value === 0 && size === 1)) ?? entries[entries.length - 1]
  );
}

function prefixed(value: number, digits: number, unit: string, prefixes: Prefixes): string {
  const [prefix, size] = prefixFor(value, prefixes);
  return `${rounded(value / size, digits)} ${prefix}${unit}`;
}

export const hertz = (value: number, digits = 4): string => prefixed(value, digits, 'Hz', FREQUENCIES);
export const seconds = (value: number, digits = 4): string => prefixed(value, digits, 's', TIMES);
