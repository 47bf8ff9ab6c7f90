/** Numbers as they are written in a message. */

export function figure(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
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
  return `${figure(value / size, digits)} ${prefix}${unit}`;
}

export const hertz = (value: number, digits = 4): string => prefixed(value, digits, 'Hz', FREQUENCIES);
export const seconds = (value: number, digits = 4): string => prefixed(value, digits, 's', TIMES);

/** The largest of many numbers; spreading them into `Math.max` would overflow the stack. */
export const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

export const smallest = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

export function range(count: number): number[] {
  const indices: number[] = [];
  for (let i = 0; i < count; i++) indices.push(i);
  return indices;
}

/** `count` numbers from `from` to `to`, both included. */
export const spaced = (from: number, to: number, count: number): number[] =>
  range(count).map((i) => (i === count - 1 && count > 1 ? to : from + ((to - from) * i) / Math.max(1, count - 1)));
