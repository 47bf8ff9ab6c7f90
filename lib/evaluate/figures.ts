/** Numbers as they are written in a message. */

export function figure(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

function prefixed(value: number, unit: string, prefixes: readonly (readonly [string, number])[]): string {
  const [prefix, size] = prefixes.find(([, size]) => Math.abs(value) >= size) ?? prefixes[prefixes.length - 1];
  return `${figure(value / size, 4)} ${prefix}${unit}`;
}

export const hertz = (value: number): string =>
  prefixed(value, 'Hz', [['T', 1e12], ['G', 1e9], ['M', 1e6], ['k', 1e3], ['', 1]]);

export const seconds = (value: number): string =>
  prefixed(value, 's', [['', 1], ['m', 1e-3], ['u', 1e-6], ['n', 1e-9], ['p', 1e-12]]);

/** The largest of many numbers; spreading them into `Math.max` would overflow the stack. */
export const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

export const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** `count` numbers from `from` to `to`, both included. */
export const spaced = (from: number, to: number, count: number): number[] =>
  range(count).map((i) => (i === count - 1 && count > 1 ? to : from + ((to - from) * i) / Math.max(1, count - 1)));
