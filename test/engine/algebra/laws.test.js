import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, parseFormula } from '../../../lib/input/parser.ts';
import { formulaOf } from '../../../lib/engine/algebra/to-tree.ts';
import { unparse } from '../../../lib/input/unparse.ts';
import { derived } from '../../support/derivations.js';

const { frame } = derived('coax', 0);
const { ring, dz, ds } = frame;
const lower = (text) => frame.lower(parseFormula(text));
const holds = (law, ...inputs) => fc.assert(fc.property(...inputs, law), { seed: 1972, numRuns: 150 });

const ATOMS = [
  'a',
  "a'",
  "b''",
  'rho',
  '1/rho',
  'T',
  'log(b/a)',
  '1/log(b/a)',
  'sin(a)',
  'cos(a)',
  '1/(b - a)',
  'sqrt(1 + z^2)',
  'exp(z)',
];
const term = fc
  .tuple(
    fc.bigInt(-(10n ** 20n), 10n ** 20n),
    fc.integer({ min: 1, max: 12 }),
    fc.array(fc.constantFrom(...ATOMS), { maxLength: 4 }),
  )
  .map(([num, den, factors]) => [`(${num})/${den}`, ...factors].join('*'));
const poly = fc.array(term, { minLength: 1, maxLength: 5 }).map((terms) => lower(terms.join(' + ')));

test('the ring laws', () => {
  holds((p, q) => p.plus(q).equals(q.plus(p)) && p.times(q).equals(q.times(p)), poly, poly);
  holds(
    (p, q, r) =>
      p
        .times(q)
        .times(r)
        .equals(p.times(q.times(r))),
    poly,
    poly,
    poly,
  );
  holds((p, q, r) => p.times(q.plus(r)).equals(p.times(q).plus(p.times(r))), poly, poly, poly);
  holds((p) => p.minus(p).isZero() && !p.plus(ring.one).equals(p), poly);
});

test('the product rule, and derivatives that commute', () => {
  holds(
    (p, q) =>
      dz.of(p.times(q)).equals(
        dz
          .of(p)
          .times(q)
          .plus(p.times(dz.of(q))),
      ),
    poly,
    poly,
  );
  holds((p) => dz.of(ds.of(p)).equals(ds.of(dz.of(p))), poly);
});

test('a printed polynomial parses back to itself', () => {
  holds((p) => lower(formulaOf(p)).equals(p), poly);
});

test('a printed tree parses back to itself', () => {
  const { text } = fc.letrec((tie) => ({
    text: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', "a'", 'z', '2', '0.25'),
      fc.tuple(tie('text'), fc.constantFrom(...'+-*/'), tie('text')).map(([a, sign, b]) => `(${a})${sign}(${b})`),
      tie('text').chain((inner) => fc.constantFrom(`-(${inner})`, `(${inner})^2`, `(${inner})'`, `exp(${inner})`)),
    ),
  }));
  holds((typed) => unparse(parse(unparse(parse(typed)))) === unparse(parse(typed)), text);
});

test('a large product equals the sum of its rows, whatever the size of the coefficients', () => {
  const [p, q] = [
    "(a - 3*b + 7/5*a' + 1/rho + 123456789012345678901)^7",
    "(T - b/a + a'' - 98765432109876543210/11*rho)^8",
  ].map(lower);
  const rows = p
    .terms()
    .map(({ coefficient, powers }) =>
      q.times(ring.product(powers)).times(ring.number(coefficient.num, coefficient.den)),
    );
  assert.ok(p.times(q).equals(ring.sum(rows)));
});

test('products agree with BigInt at a point, for very long coefficients and very many generators', () => {
  const jets = Array.from({ length: 60 }, (_, j) => ring.jet('a', j));
  const long = fc
    .tuple(fc.bigInt(-99n, 99n), fc.nat(3500), fc.bigInt(-2n, 2n))
    .map(([top, bits, last]) => (top << BigInt(bits)) + last);
  const power = fc.tuple(fc.constantFrom(...jets), fc.nat(9));
  const terms = fc.array(
    fc.tuple(
      long,
      fc.constantFrom(1n, 6n, 2n ** 90n, 10n ** 30n + 57n),
      fc.uniqueArray(power, { selector: ([g]) => g }),
    ),
    { maxLength: 9 },
  );
  const polyOf = (list) =>
    ring.sumOfProducts(list.map(([num, den, powers]) => [ring.number(num, den), ring.product(powers)]));
  const valueOf = (list) =>
    list.reduce(
      ([top, bottom], [num, den, powers]) => {
        const value = powers.reduce((all, [{ order }, n]) => all * BigInt(2 * order + 3) ** BigInt(n), num);
        return [top * den + value * bottom, bottom * den];
      },
      [0n, 1n],
    );
  holds(
    (p, q) => {
      const got = polyOf(p)
        .times(polyOf(q))
        .terms()
        .map(({ coefficient: { num, den }, powers }) => [num, den, powers]);
      const [[a, b], [c, d], [e, f]] = [p, q, got].map(valueOf);
      return a * c * f === e * b * d;
    },
    terms,
    terms,
  );
});

test.run();
