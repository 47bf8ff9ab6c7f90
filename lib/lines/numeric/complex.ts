export type Complex = readonly [re: number, im: number];

export const ZERO: Complex = [0, 0];
export const ONE: Complex = [1, 0];
export const J: Complex = [0, 1];

export const magnitude = (z: Complex): number => Math.sqrt(z[0] * z[0] + z[1] * z[1]);

export const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
export const scaled = (a: Complex, by: number): Complex => [a[0] * by, a[1] * by];
export const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];

export function over(a: Complex, b: Complex): Complex {
  const norm = b[0] * b[0] + b[1] * b[1];
  return [(a[0] * b[0] + a[1] * b[1]) / norm, (a[1] * b[0] - a[0] * b[1]) / norm];
}

/** The root whose real part is not negative. That of a negative number is `+j` times a positive one. */
export function squareRoot(z: Complex): Complex {
  const larger = Math.sqrt((magnitude(z) + Math.abs(z[0])) / 2);
  const other = larger === 0 ? 0 : z[1] / (2 * larger);
  return z[0] >= 0 ? [larger, other] : [Math.abs(other), z[1] < 0 ? -larger : larger];
}

export const exponential = ([re, im]: Complex): Complex => [Math.exp(re) * Math.cos(im), Math.exp(re) * Math.sin(im)];
