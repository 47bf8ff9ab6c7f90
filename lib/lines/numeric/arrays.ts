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

/** The index of the interval of `edges` that holds `x`, or of the nearest one. */
export function intervalOf(edges: readonly number[], x: number): number {
  let [low, high] = [0, edges.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (edges[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Arrays under a quarter of this length are cut from one buffer, since making a buffer costs more than using it. */
const POOL = 4096;
let pool = new ArrayBuffer(0);
let used = POOL;

export function zeros(length: number): Float64Array {
  if (length > POOL / 4) return new Float64Array(length);
  if (used + length > POOL) [pool, used] = [new ArrayBuffer(POOL * Float64Array.BYTES_PER_ELEMENT), 0];
  used += length;
  return new Float64Array(pool, (used - length) * Float64Array.BYTES_PER_ELEMENT, length);
}

/** Writes `base + factor * other` to the start of `result`, which may be either of them. */
export function combine(result: Float64Array, base: Float64Array, factor: number, other: Float64Array): void {
  for (let i = 0; i < other.length; i++) result[i] = base[i] + factor * other[i];
}
