/** What an emitted kernel should return, worked out from the derivation with none of the code generator. */
import { Reals } from '../../lib/engine/verify/reals.ts';

/** Complex numbers to any precision, as pairs of fixed-point numbers. */
function complexOver(reals) {
  const real = (name, x) => reals.call(name, x);
  const times = ([a, b], [c, d]) => [reals.times(a, c) - reals.times(b, d), reals.times(a, d) + reals.times(b, c)];
  const norm = ([a, b]) => reals.times(a, a) + reals.times(b, b);
  const inverse = ([a, b]) =>
    b === 0n ? [reals.over(reals.one, a), 0n] : [a, -b].map((x) => reals.over(x, norm([a, b])));
  const power = (z, n) => (n < 0 ? power(inverse(z), -n) : n === 1 ? z : times(z, power(z, n - 1)));
  const calls = {
    exp: ([a, b]) => ['cos', 'sin'].map((name) => reals.times(real('exp', a), real(name, b))),
    log: ([a, b]) => {
      const square = norm([a, b]);
      return [real('log', square) / 2n, 2n * real('atan', reals.over(b, real('sqrt', square) + a))];
    },
  };
  return { times, power, call: (name, z) => (z[1] === 0n ? [real(name, z[0]), 0n] : calls[name](z)) };
}

/** `valueOf(name, j)` gives each `j`-th derivative, as a number or as `[re, im]`. Returns a pair for a polynomial. */
export function exactlyAt(valueOf, digits) {
  const reals = new Reals(digits);
  const complex = complexOver(reals);
  const fixed = (x) => (Number.isInteger(x) ? BigInt(x) * reals.one : fixed(x * 2 ** 32) >> 32n);
  const known = new Map();
  const generator = (each) => {
    if (each.kind === 'sum') return polynomial(each.value);
    if (each.kind === 'call') return complex.call(each.name, polynomial(each.args[0]));
    if (each.key === 'pi') return [reals.pi, 0n];
    const [re, im = 0] = [valueOf(each.name, each.order ?? 0)].flat();
    return [fixed(re), fixed(im)];
  };
  const power = (each, n) => {
    const key = `${each.id}^${n}`;
    if (!known.has(key)) known.set(key, n === 1 ? generator(each) : complex.power(power(each, 1), n));
    return known.get(key);
  };
  const polynomial = ({ ring, store, size, denominator }) => {
    const sum = [0n, 0n];
    for (let t = 0; t < size; t++) {
      const factors = store.factors(t).map(([id, n]) => power(ring.generators[id], n));
      factors.reduce(complex.times, [reals.one, 0n]).forEach((x, i) => (sum[i] += store.coefficient(t) * x));
    }
    return sum.map((x) => x / denominator);
  };
  return (poly) => polynomial(poly).map((x) => Number((x << 300n) / reals.one) / 2 ** 300);
}

/** `M, K, P, Q, alpha, beta, phi, chi`, with the field of one layer. */
export const resultsOf = ({ M, K, P, Q, layers, order }, layer = 0) =>
  [M, K, P, Q, ...layers[layer].h, ...layers[layer].Fz].map((series) => series.through(order));
