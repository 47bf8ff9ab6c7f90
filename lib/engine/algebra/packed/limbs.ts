/**
 * Long integers as signed digits in base 2^24, lowest first. The product of two digits is below 2^46, so a double
 * holds a sum of 127 of them exactly. Doubles are used only as whole numbers below 2^53: nothing is ever rounded.
 */

const BASE = 0x1000000;

/** How many products of two limbs a column can take before it must be carried. */
export const HEADROOM = 126;

/** A limb times a divisor below this is still exact. */
const SMALL = 2 ** 28;

export function limbsOf(value: bigint): number[] {
  const limbs: number[] = [];
  while (value !== 0n) {
    const limb = BigInt.asIntN(24, value);
    limbs.push(Number(limb));
    value = (value - limb) >> 24n;
  }
  return limbs;
}

export function valueOf(limbs: ArrayLike<number>, from: number, to: number): bigint {
  if (to - from <= 2) return BigInt(to === from ? 0 : limbs[from] + (to - from > 1 ? limbs[from + 1] * BASE : 0));
  let value = 0n;
  for (let at = to - 1; at >= from; at--) value = (value << 24n) + BigInt(limbs[at]);
  return value;
}

/** Brings each column back to one limb, and returns where the last one that is not zero ends. */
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
  return end;
}

/** Long division by a small number. It returns the remainder, and with `isKept` leaves the quotient in place. */
export function divide(limbs: Float64Array, from: number, to: number, divisor: number, isKept: boolean): number {
  // The reciprocal only guesses each digit of the quotient; the remainder is exact whatever the guess.
  const reciprocal = 1 / divisor;
  let rest = 0;
  for (let at = to - 1; at >= from; at--) {
    rest = rest * BASE + limbs[at];
    const digit = Math.floor(rest * reciprocal + 0.5);
    rest -= digit * divisor;
    if (isKept) limbs[at] = digit;
  }
  return rest;
}

/** Small numbers whose product is `n`, less any large part that has no small factor. */
export function smallFactors(n: bigint): number[] {
  const factors: number[] = [];
  for (let prime = 2; n >= SMALL && prime < 1000; prime++) {
    for (const big = BigInt(prime); n >= SMALL && n % big === 0n; n /= big) {
      if (factors[factors.length - 1] * prime < SMALL) factors[factors.length - 1] *= prime;
      else factors.push(prime);
    }
  }
  return n > 1n && n < SMALL ? [...factors, Number(n)] : factors;
}
