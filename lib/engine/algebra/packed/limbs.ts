/**
 * Long integers as signed digits in base 2^24, called limbs, lowest first. The product of two limbs is at most 2^46, so
 * a double holds a sum of 127 of them exactly. Doubles are used only as whole numbers below 2^53: nothing is rounded.
 */

const BASE = 0x1000000;

/** How many products of two limbs a column can take before it must be carried. The 127th is spare. */
export const HEADROOM = 126;

/** A product with a small limb uses less of that. So a column is full when such limbs, unsigned, add up to this. */
export const MOST_WEIGHT = HEADROOM * (BASE / 2);

/**
 * Division leaves its digits uncarried, so one may pass 2^23 by one part in the divisor. From this divisor on, that is
 * within what HEADROOM leaves spare.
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

export function valueOf(limbs: Int32Array, from: number, to: number): bigint {
  while (to > from && limbs[to - 1] === 0) to--;
  if (to - from <= 2) return BigInt(to === from ? 0 : limbs[from] + (to - from > 1 ? limbs[from + 1] * BASE : 0));
  let value = 0n;
  for (let at = to - 1; at >= from; at--) value = (value << 24n) + BigInt(limbs[at]);
  return value;
}

/** Brings each column back to one limb, and returns how many limbs the number needs. */
export function carry(columns: Float64Array, from: number, to: number): number {
  let end = from;
  let over = 0;
  for (let at = from; at < to; at++) {
    const sum = columns[at] + over;
    over = Math.floor((sum + BASE / 2) * (1 / BASE));
    const limb = sum - over * BASE;
    columns[at] = limb;
    if (limb !== 0) end = at + 1;
  }
  return end - from;
}

/** What is left after division by a small number. It may be negative. */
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

/** Numbers that are small enough to divide by, whose product is `n`, less any large part with no small factor. */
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
