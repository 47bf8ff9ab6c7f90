import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { exactQuotient, freeProduct, gcdOf } from '../../../lib/engine/algebra/gcd.ts';
import { lowestTerms } from '../../../lib/engine/algebra/lowest-terms.ts';
import { formulaOf } from '../../../lib/engine/algebra/to-tree.ts';
import { parseFormula } from '../../../lib/input/parser.ts';
import { derived } from '../../support/derivations.js';

/** Each case gets a ring of its own, since what has been inverted before changes the normal form. */
function reader() {
  const { frame } = derived({ functions: ['a', 'b'], constants: ['k'] }, 0);
  return (text) => frame.lower(parseFormula(text));
}
const holds = (law, ...inputs) => fc.assert(fc.property(...inputs, law), { seed: 1972, numRuns: 120 });

const sumOf = (atoms) =>
  fc
    .array(fc.tuple(fc.constantFrom(-3, -2, -1, 1, 2, 5), fc.array(fc.constantFrom(...atoms), { maxLength: 2 })), {
      minLength: 2,
      maxLength: 3,
    })
    .map((terms) => `(${terms.map(([size, factors]) => [`(${size})`, ...factors].join('*')).join(' + ')})`);
const plain = sumOf(['a', 'b', 'k', "a'", 'exp(z)']);
const related = sumOf(['a', 'k', 'sin(z)', 'cos(z)', 'sqrt(1 + z^2)', 'z']);

test('a gcd divides both, and holds every common factor', () => {
  holds(
    (...texts) => {
      const [p, q, shared] = texts.map(reader());
      fc.pre([p, q, shared].every(({ size }) => size > 0));
      const products = [p, q].map((each) => freeProduct(each, shared));
      const common = gcdOf(...products);
      return products.every((each) => exactQuotient(each, common)) && exactQuotient(common, shared) !== undefined;
    },
    plain,
    plain,
    plain,
  );
});

test('a factor that is hidden in a numerator and its denominator cancels', () => {
  holds(
    (...texts) => {
      const [top, bottom, shared] = texts.map(reader());
      fc.pre([top, bottom, shared].every(({ size }) => size > 0));
      const reduced = lowestTerms(top.times(shared).over(bottom.times(shared))).times(bottom);
      return formulaOf(lowestTerms(reduced)) === formulaOf(top);
    },
    plain,
    plain,
    plain,
  );
});

test('the value stays, also among sines, cosines and roots', () => {
  holds(
    (...texts) => {
      const [p, q, r] = texts.map(reader());
      fc.pre(!q.isZero() && !r.isZero());
      const value = p.over(q).plus(q.over(r.times(q)));
      return lowestTerms(value).equals(value) && lowestTerms(value.minus(p.over(q)).minus(r.inverse())).size === 0;
    },
    related,
    related,
    related,
  );
});

test('results come in lowest terms', () => {
  const mean = (keys) => derived(keys, 2, { gauge: 'mean' });
  const ring = mean({ functions: ['a', 'b'], walls: ['a', 'b'], symmetry: 'axial', field: 'scalar' });
  assert.is(formulaOf(ring.K.at(2)), '0');
  assert.is(formulaOf(mean({ constants: ['k'], permittivity: 'exp(k*x)' }).K.at(0)), 'T*a');
  const divisor = '(cosh(z) - cos(eta*x))';
  const bipolar = mean({ map: { x: `sin(eta*x)/${divisor}`, z: `sinh(z)/${divisor}` }, walls: [0, 1] });
  assert.match(formulaOf(bipolar.M.at(0)), /^-?1$/);
  assert.is(formulaOf(bipolar.M.at(2)), '0');
});

test.run();
