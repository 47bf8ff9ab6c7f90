/**
 * Long integers, without the allocation that BigInt needs for every result.
 *
 * An integer is a list of limbs, which are its digits in base 2^24, lowest first. A limb is signed, and at most 2^23 in
 * size. Products are added up as in long multiplication on paper: in columns, one for each power of the base, with the
 * carries left until later. A column is a double that only ever holds an integer below 2^53, so nothing is rounded.
 */

const BASE = 0x1000000;

/**
 * How many products of two limbs a column can take before it must be carried. Each is at most 2^46, so 128 would reach
 * 2^53. The rest is left for the limb that the column starts with, and for the larger limbs that `divide` leaves.
 */
export const HEADROOM = 126;

/**
 * The same bound, counted more finely, since a product with a small limb fills a column less. The load on a column is
 * the sum of the sizes of one limb from each of its products. The other limb is taken to be as large as any can be.
 */
export const MOST_LOAD = HEADROOM * (BASE / 2);

/**
 * `divide` does not carry, so a limb of its quotient can exceed 2^23 by the fraction `1/divisor`. For a divisor of at
 * least this, the excess fits in what `HEADROOM` leaves.
 */
export const LEAST_DIVISOR = 256;

/** Long division is exact for a divisor below this, since a remainder times the base then stays below 2^53. */
const LARGEST_DIVISOR = 2 ** 28;

/** Denominators come from factorials and the like, so larger prime factors are too rare to search for. */
const LARGEST_PRIME = 1000;

export function limbsOf(value: bigint): number[] {
  const limbs: number[] = [];
  while (value !== 0n) {
    const limb = BigInt.asIntN(24, value);
    limbs.push(Number(limb) | 0);
    value = (value - limb) >> 24n;
  }
  return limbs;
}

/** The integer whose limbs start at `from` and end before `to`. */
export function valueOf(limbs: Int32Array, from: number, to: number): bigint {
  while (to > from && limbs[to - 1] === 0) to--;
  if (to - from <= 2) return BigInt(to === from ? 0 : limbs[from] + (to - from > 1 ? limbs[from + 1] * BASE : 0));
  let value = 0n;
  for (let at = to - 1; at >= from; at--) value = (value << 24n) + BigInt(limbs[at]);
  return value;
}

/** Carries from each column to the next, so that each holds one limb. Returns how many limbs the number needs. */
export function carry(columns: Float64Array, from: number, to: number): number {
  let end = from;
  let carried = 0;
  for (let at = from; at < to; at++) {
    const sum = columns[at] + carried;
    carried = Math.floor((sum + BASE / 2) * (1 / BASE));
    const limb = sum - carried * BASE;
    columns[at] = limb;
    if (limb !== 0) end = at + 1;
  }
  return end - from;
}

/** The remainder after division by a number below `LARGEST_DIVISOR`. It may be negative. */
export function remainder(limbs: Int32Array, from: number, to: number, divisor: number): number {
  // The reciprocal only guesses each digit of the quotient; the remainder is exact whatever the guess.
  const reciprocal = 1 / divisor;
  let rest = 0;
  for (let at = to - 1; at >= from; at--) {
    rest = rest * BASE + limbs[at];
    rest -= Math.floor(rest * reciprocal + 0.5) * divisor;
  }
  return rest;
}

/** Divides a multiple of `divisor` by it in place, and returns how many limbs the quotient needs. */
export function divide(limbs: Int32Array, from: number, to: number, divisor: number): number {
  const reciprocal = 1 / divisor;
  let rest = 0;
  let end = from;
  for (let at = to - 1; at >= from; at--) {
    rest = rest * BASE + limbs[at];
    const digit = Math.floor(rest * reciprocal + 0.5);
    rest -= digit * divisor;
    limbs[at] = digit;
    if (digit !== 0 && end === from) end = at + 1;
  }
  return end - from;
}

/**
 * Splits `n` into factors below `LARGEST_DIVISOR`, so that a number can be divided by `n` in steps. If a factor is left
 * that is too large and has no prime below `LARGEST_PRIME`, it is dropped.
 */
export function smallFactors(n: bigint): number[] {
  const factors: number[] = [];
  for (let prime = 2; n >= LARGEST_DIVISOR && prime < LARGEST_PRIME; prime++) {
    for (const big = BigInt(prime); n >= LARGEST_DIVISOR && n % big === 0n; n /= big) {
      if (factors[factors.length - 1] * prime < LARGEST_DIVISOR) factors[factors.length - 1] *= prime;
      else factors.push(prime);
    }
  }
  return n > 1n && n < LARGEST_DIVISOR ? [...factors, Number(n)] : factors;
}
