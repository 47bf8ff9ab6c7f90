import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Derivative } from '../../../lib/engine/algebra/derivative.ts';
import { halvesOf } from '../../../lib/engine/algebra/packed/accumulator.ts';
import { Monomials } from '../../../lib/engine/algebra/packed/monomials.ts';
import { PrimeCodes, ProductCache } from '../../../lib/engine/algebra/packed/monomial-products.ts';
import { Ring } from '../../../lib/engine/algebra/ring.ts';
import { rational } from '../../../lib/input/rational.ts';

const holds = (law, ...inputs) => fc.assert(fc.property(...inputs, law), { seed: 1972, numRuns: 120 });

const ring = new Ring([]);
const generators = [ring.symbol('x'), ring.jet('a'), ring.jet('a', 1), ring.jet('a', 2), ring.jet('b', 1)];

/** The oracle: a polynomial is a list of `[exponents, numerator, denominator]`, and is added up with BigInt. */
function collected(terms) {
  const sums = new Map();
  for (const [exponents, num, den] of terms) {
    const sum = sums.get(exponents.join()) ?? { num: 0n, den: 1n };
    sums.set(exponents.join(), rational(sum.num * den + num * sum.den, sum.den * den));
  }
  return [...sums].flatMap(([key, { num, den }]) => (num === 0n ? [] : `${key}: ${num}/${den}`)).sort();
}
const times = (p, q) => p.flatMap(([e, a, b]) => q.map(([f, c, d]) => [e.map((n, i) => n + f[i]), a * c, b * d]));

const polyOf = (terms) =>
  ring.unreduced(
    terms.map(([exponents, num, den]) => [
      ring.number(num, den),
      ring.product(exponents.map((n, i) => [generators[i], n])),
    ]),
  );

function same(poly, expected) {
  const exponentsOf = (powers) => generators.map((generator) => new Map(powers).get(generator) ?? 0);
  const got = poly.terms().map(({ powers, coefficient: { num, den } }) => [exponentsOf(powers), num, den]);
  assert.equal(collected(got), collected(expected));
  assert.is(poly.size, collected(expected).length);
  const appears = (_, i) => got.some(([exponents]) => exponents[i] !== 0);
  assert.equal(poly.generators(), generators.filter(appears));
}

/** Every limb of this is the largest that a limb can be. */
const fullLimbs = (count) => -BigInt(`0x${'800000'.repeat(count)}`);

const terms = fc.array(
  fc.tuple(
    fc.array(fc.integer({ min: -1, max: 2 }), { minLength: generators.length, maxLength: generators.length }),
    fc.oneof(fc.bigInt(-3n, 3n), fc.bigInt(-(2n ** 200n), 2n ** 200n), fc.integer({ min: 1, max: 7 }).map(fullLimbs)),
    fc.constantFrom(1n, 2n, 257n, 720n, 2n ** 70n, 3n ** 40n * 1009n),
  ),
  { maxLength: 14, size: 'max' },
);

test('a sum of products has the terms that BigInt gives, whole or in halves', () => {
  holds(
    (pairs) => {
      const products = pairs.map((pair) => pair.map(polyOf));
      const expected = pairs.flatMap(([p, q]) => times(p, q));
      same(ring.unreduced(products), expected);
      same(ring.sum(halvesOf(products).map((half) => ring.unreduced(half))), expected);
    },
    fc.array(fc.tuple(terms, terms), { minLength: 1, maxLength: 3 }),
  );
});

test('what is added and taken away again leaves no trace', () => {
  holds((p, q) => same(polyOf(p).plus(polyOf(q)).minus(polyOf(q)), p), terms, terms);
});

test('thousands of the largest products on one term lose no digit', () => {
  for (const limbs of [1, 3, 7]) {
    // Cancelling 257 leaves uncarried digits, which are a little larger than those of any other number.
    const p = [[[1, 0, 1, 0, 0], 257n * fullLimbs(limbs), 1n]];
    const poly = polyOf(p).times(ring.number(1, 257));
    const expected = [[[2, 0, 2, 0, 0], 3000n * fullLimbs(limbs) ** 2n, 1n]];
    same(ring.unreduced(Array(3000).fill([poly, poly])), expected);
  }
});

test('a linear map gives each term the image of its own part, whichever generators are chosen', () => {
  holds(
    (p, chosen, images) => {
      const imageOf = (exponents) => images[Math.abs(exponents.reduce((sum, n) => 3 * sum + n)) % images.length];
      const split = (exponents, isChosen) => exponents.map((n, i) => (chosen.includes(i) === isChosen ? n : 0));
      const got = polyOf(p).transform(
        (generator) => chosen.includes(generators.indexOf(generator)),
        (part) => polyOf(imageOf(generators.map((generator) => new Map(part).get(generator) ?? 0))),
      );
      same(
        got,
        p.flatMap(([e, num, den]) => times([[split(e, false), num, den]], imageOf(split(e, true)))),
      );
    },
    terms,
    fc.oneof(fc.subarray([0, 1]), fc.subarray([0, 1, 2, 3, 4])),
    fc.array(
      fc.tuple(terms, fc.nat(3)).map(([list, count]) => list.slice(0, count)),
      { minLength: 1, maxLength: 4 },
    ),
  );
});

test('a partial derivative lowers one exponent of each term', () => {
  holds(
    (p, i) =>
      same(
        Derivative.by(generators[i], ring.one).of(polyOf(p)),
        p.map(([e, num, den]) => [e.with(i, e[i] - 1), num * BigInt(e[i]), den]),
      ),
    terms,
    fc.nat(generators.length - 1),
  );
});

test('both short cuts to a product of monomials agree with merging, on either side of 2^52', () => {
  const exponent = fc.oneof(fc.constantFrom(-1, 1, 2), fc.integer({ min: -60, max: 60 })).filter((n) => n !== 0);
  const factors = fc.uniqueArray(fc.tuple(fc.nat(5), exponent), { selector: ([id]) => id, maxLength: 3 });
  holds(
    (list) => {
      const monomials = new Monomials();
      const numbers = list.map((each) => monomials.idOf(each));
      for (const products of [new PrimeCodes(monomials), new ProductCache(monomials)]) {
        for (const a of [...numbers, ...numbers]) {
          for (const b of numbers) assert.is(products.times(a, b), monomials.multiply(a, b));
        }
      }
    },
    fc.array(factors, { maxLength: 20, size: 'max' }),
  );
});

test('a sum that is refused leaves nothing behind for the next', () => {
  const [x] = generators;
  const huge = ring.variable(x, 20_000).plus(ring.one);
  assert.throws(() => huge.times(huge), /past the limit/);
  const p = [
    [[1, 0, 0, 0, 0], 1n, 1n],
    [[0, 0, 0, 0, 0], 1n, 1n],
  ];
  same(polyOf(p).power(2), times(p, p));
});

test.run();
