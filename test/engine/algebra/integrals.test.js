import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Derivative } from '../../../lib/engine/algebra/derivative.ts';
import { Integral } from '../../../lib/engine/algebra/integral.ts';
import { lower } from '../../../lib/engine/algebra/normal-form.ts';
import { distinctRules, parseRules } from '../../../lib/engine/algebra/rewriter.ts';
import { Ring } from '../../../lib/engine/algebra/ring.ts';
import { readRules, standardRules } from '../../../lib/engine/derive/catalogue.ts';
import { parseFormula } from '../../../lib/input/parser.ts';
import { refused } from '../../support/expect.js';

function isAntiderivative(text) {
  const ring = new Ring(standardRules());
  const s = ring.symbol('s');
  const integrand = lower(ring, parseFormula(text).expr);
  assert.ok(Derivative.by(s, ring.one).of(new Integral(ring, s).of(integrand)).equals(integrand), text);
}

const law = (integrands) => fc.assert(fc.property(integrands, isAntiderivative), { seed: 16, numRuns: 80 });
const whole = (min, max) => fc.integer({ min, max });

test('a rational function with linear and quadratic denominators is the derivative of its integral', () => {
  const base = fc.constantFrom(
    's',
    '1 + k*s',
    's + 2',
    '1 + k*s^2',
    's^2 + s + 1',
    's^2 - 4',
    '1 - k^2*s^2',
    's^2 - 2',
  );
  const divisors = fc.array(fc.tuple(base, whole(1, 2)), { minLength: 1, maxLength: 2 });
  law(fc.tuple(whole(0, 5), divisors).map(([n, all]) => `s^${n}${all.map(([f, m]) => `/(${f})^${m}`).join('')}`));
});

test('so is a power times a logarithm, an arctangent, a sine or another power', () => {
  const factor = fc.constantFrom(
    ...['log(1 + k*s^2)', 'atan(k*s)', 'log(s^2 + s + 1)', 'log(2 + s)^2/(2 + s)^3'],
    ...['s^c', 's^(2*c - 3)*log(s)^2', 's^(1/3)', 'log(s)/sqrt(s)', '(1 + k*s)^c', '1/sqrt(1 + k*s)'],
    ...['sin(k*s)', 'cos(k*s)^2', 'sin(s)^3*cos(s)', 'sin(s)^4'],
    ...['sinh(k*s)', 'cosh(k*s)', 'cosh(s)^2', 'sinh(s)^3', 'sinh(2*s)*cosh(2*s)', 'log(-s)', '(-s)^c'],
  );
  law(fc.tuple(whole(0, 4), factor).map(([n, f]) => `s^${n}*${f}`));
  ['atan(s)^2/(1 + s^2)', 's*log(1 + s^2)/(1 + s^2)', 'atan(s)/s^2'].forEach(isAntiderivative);
});

test('a rule name that is used twice is refused, in one file or across two', async () => {
  const twice = 'odd: sin(-u) -> -sin(u)\n\nodd: atan(-u) -> -atan(u)';
  await refused(
    () => parseRules(twice, 'my.rules'),
    /my.rules:3: the rule name "odd" is used twice, first at my.rules:1/,
  );
  await refused(() => distinctRules([...standardRules(), ...readRules('calculus')]), /used twice/);
});

test.run();
