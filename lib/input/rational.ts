/** A fraction in lowest terms, with a positive denominator. */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
}

export const abs = (n: bigint): bigint => (n < 0n ? -n : n);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

export const lcm = (a: bigint, b: bigint): bigint => (a / gcd(a, b)) * b;

export function rational(num: bigint, den = 1n): Rational {
  if (den === 1n) return { num, den };
  const common = den < 0n ? -gcd(num, den) : gcd(num, den);
  return { num: num / common, den: den / common };
}

/** The square root of a number that is not negative, rounded down. */
export function floorRoot(n: bigint): bigint {
  if (n < 2n) return n;
  let root = 1n << BigInt(2 * n.toString(16).length);
  for (let next = (root + n / root) / 2n; next < root; next = (root + n / root) / 2n) root = next;
  return root;
}

/** The nearest double, also where the numerator or denominator alone would overflow. */
export function toNumber({ num, den }: Rational): number {
  const [top, bottom] = [Number(num), Number(den)];
  if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) return top / bottom;
  const shift = 25 - abs(num).toString().length + den.toString().length;
  const scale = 10n ** BigInt(Math.abs(shift));
  return Number(`${shift > 0 ? (num * scale) / den : num / (den * scale)}e${-shift}`);
}
