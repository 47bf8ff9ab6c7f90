import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { lowestTerms } from '../../../lib/engine/algebra/lowest-terms.ts';
import { lower } from '../../../lib/engine/algebra/normal-form.ts';
import { builtInNames } from '../../../lib/engine/derive/catalogue.ts';
import { Arrangement } from '../../../lib/engine/print/arrangement.ts';
import { derivationDocument } from '../../../lib/engine/print/derivation.ts';
import { textOf } from '../../../lib/engine/print/text.ts';
import { parseEquation, parseFormula } from '../../../lib/input/parser.ts';
import { unparse } from '../../../lib/input/unparse.ts';
import { derived, upTo } from '../../support/derivations.js';
import { below } from '../../support/expect.js';

const printed = (derivation, form, equationsOnly) => textOf(derivationDocument(derivation, form, equationsOnly));

/** The displayed equations of a text, read back with the parser. */
const equationsIn = (text) =>
  [...text.matchAll(/^ {4}\S.*(?:\n {8}.*)*/gm)].map(([lines]) =>
    parseEquation(lines.replace(/\^\((\d+)\)/g, (_, primes) => "'".repeat(primes))),
  );

/** A reader that knows the geometry's names, and takes every other from the text. The amplitudes are free functions. */
function readerOf({ frame }, equations) {
  const { ring, dz } = frame;
  const read = (expr, bound = {}) =>
    lower(ring, expr, {
      name: ({ name }) => {
        if (bound[name]) return bound[name];
        if (frame.names.has(name)) return ring.variable(frame.names.get(name));
        if (/^A(?:_hat)?\d*$/.test(name)) return ring.variable(ring.jet(name.replace('_hat', '_')));
        const definition = equations.find(({ left }) => left.kind === 'name' && left.name === name);
        assert.ok(definition, `${name} is not defined`);
        return read(definition.right);
      },
      prime: (of) => dz.of(of),
      call: ({ name, args: [f, r, from, to] }) =>
        name === 'between' ? read(f, { [r.name]: read(to) }).minus(read(f, { [r.name]: read(from) })) : undefined,
    });
  return read;
}

/** Holds each printed result against the derivation, and counts them. */
function checkedResults(derivation, form, equationsOnly) {
  const { frame, P, Q, M, K, layers } = derivation;
  const { ring, dz } = frame;
  const equations = equationsIn(printed(derivation, form, equationsOnly));
  const read = readerOf(derivation, equations);
  const text = JSON.stringify(equations.map(({ place }) => place.text));
  const amplitude = (name) => ring.variable(ring.jet(frame.names.has('A') ? name.replace('A', 'A_') : name));
  const acting = ([f, g], n) => {
    const carriers = upTo(n).flatMap((k) => (new RegExp(`A(_hat)?${k}''`).test(text) ? [[n - k, `A${k}`]] : []));
    const terms = (form === 'hierarchy' ? carriers : [[n, 'A']]).map(([m, name]) => [m, amplitude(name)]);
    return ring.sum(terms.flatMap(([m, A]) => [f.at(m).times(A), g.at(m).times(dz.of(A))]));
  };
  const results = equations.flatMap(({ left, right, place }) => {
    const [, letter, n, primes] = /^\s*([PQMKHA]|alpha|beta)(?:_hat)?(\d+)('')? /.exec(place.text) ?? [];
    if (!letter || (letter === 'A' && !primes)) return [];
    const [alpha, beta] = layers[0].h;
    const [shown, wanted] =
      letter === 'A'
        ? [read(left).minus(read(right)), dz.of(amplitude(`A${n}`), 2).minus(acting([Q, P], +n))]
        : [read(right), letter === 'H' ? acting([alpha, beta], +n) : { P, Q, M, K, alpha, beta }[letter].at(+n)];
    assert.ok(shown.equals(wanted), `${derivation.geometry.name}: ${place.text}`);
    return place.text;
  });
  return results.length;
}

test('what a document prints for a built-in geometry reads back as the derived result', () => {
  for (const name of builtInNames()) {
    const derivation = derived(name, 2, { gauge: 'mean' });
    for (const form of ['hierarchy', 'telegrapher']) below(1, checkedResults(derivation, form, false), name);
  }
});

test('so does a fragment at order 4, where differences between the walls are multiplied', () => {
  assert.is(checkedResults(derived('coax', 4), 'hierarchy', true), 7);
  for (const name of ['coax', 'coax-graded', 'coax-spherical']) {
    assert.is(checkedResults(derived(name, 4, { gauge: 'mean' }), 'telegrapher', true), 6);
  }
});

test("and for other people's geometries, whose names may be ours too", () => {
  const NAMES = ['a', 'b', 'p', 'r', 'w', 'L', 'D', 'm', 'g', 'c', 'M', 'A', 'w1', 'e', 'n'];
  const shapes = (f, g, k) => [
    { walls: [f, g] },
    { walls: [f, g], symmetry: 'axial' },
    { walls: [f, g], symmetry: 'axial', field: 'scalar' },
    { walls: [f, `${k}*${f}`], symmetry: 'axial', permittivity: g },
    { walls: [0, f], permittivity: `1 + ${k}*x`, weight: g },
    { walls: [f, g], permittivity: `exp(${k}*x)` },
    { walls: [f, g], zero: ['lower'] },
    { walls: [0, f], map: { x: `eta*x/(2 - cos(z)) + ${k}*z`, z: 'z' } },
  ];
  const law = ([f, g, k], shape, form) => {
    const keys = { functions: [f, g], constants: [k], ...shapes(f, g, k)[shape] };
    return checkedResults(derived(keys, 2, { gauge: 'mean' }), form, true) > 1;
  };
  const names = fc.shuffledSubarray(NAMES, { minLength: 3, maxLength: 3 });
  const forms = fc.constantFrom('hierarchy', 'telegrapher');
  fc.assert(fc.property(names, fc.nat(7), forms, law), { seed: 1972, numRuns: 24 });
});

test('the results are short', () => {
  const lengthOf = (text) => text.match(/^ .*/gm).join('').replace(/\s/g, '').length;
  const length = (geometry) => lengthOf(printed(derived(geometry, 4, { gauge: 'mean' }), 'telegrapher', true));
  below(length('coax'), 1200);
  below(length('coax-graded'), 1900);
  below(lengthOf(printed(derived('coax-layered', 2), 'hierarchy', false)), 6500);
  below(length({ functions: ['f', 'h'], walls: ['f', 'h'], symmetry: 'axial' }), 1200);
  below(length({ functions: ['f', 'h'], walls: ['f', 'h'] }), 400);
});

test('a higher order is written with the coefficients that have been stated', () => {
  const coax = derived('coax', 4);
  assert.match(printed(coax, 'hierarchy', false), /alpha4 = rho\^2\*Q2\/4/);
  below(7, checkedResults(coax, 'hierarchy', false));
  const layered = derived('coax-layered', 2);
  assert.match(printed(layered, 'hierarchy', true), /P2 = [^=]*P0''[^=]*\(e2 - e1\)/);
  assert.is(checkedResults(layered, 'hierarchy', true), 6);
});

test('sums are shown positive and as factors, and logarithms as those of ratios', () => {
  const text = (keys, equationsOnly = true) =>
    printed(derived(keys, 2, { gauge: 'mean' }), 'telegrapher', equationsOnly);
  assert.match(text({ map: { x: 'eta*x/(2 - cos(z))', z: 'z' }, walls: [0, 1] }), 'M0 = 1/(2 - cos(z))\n');
  const ring = text({ functions: ['a', 'b'], walls: ['a', 'b'], symmetry: 'axial', field: 'scalar' });
  assert.match(ring, /\(a\*b' - a'\*b\)\^2[^]*K2 = 0\n[^]*L = log\(b\/a\)/);
  const divisor = '(cosh(z) - cos(eta*x))';
  const bipolar = text({ map: { x: `sin(eta*x)/${divisor}`, z: `sinh(z)/${divisor}` } }, false);
  assert.match(bipolar, /E_x0, t\) = -?\(cosh\(z\) - 1\)\^2\*A'/);
  assert.not.match(bipolar, /g_zx = O/);
  below(bipolar.split('\n').length, 200);
});

test('a sum gets one name, and a gap the sign of upper minus lower', () => {
  const keys = { functions: ['a', 'b'], constants: ['e1', 'e2', 'k'] };
  const layers = derived({ ...keys, walls: [0, 'a', 'b'], permittivity: ['e1', 'e2'] }, 2);
  assert.is(printed(layers, 'hierarchy', true).match(/= e1\*b \+ e2\*a - e1\*a$/gm).length, 1);
  assert.match(printed(derived({ ...keys, walls: ['k*b', 'a + e1'] }, 0), 'hierarchy', true), 'a - k*b + e1');
});

test('any formula keeps its value when it is arranged', () => {
  const term = fc.tuple(
    fc.constantFrom(-3, -1, 1, 2),
    fc.array(fc.constantFrom('a', 'b', "a'", 'k', 'n', 'x', 'T', 'cos(z)', 'exp(k*a)', 'sqrt(a)'), { maxLength: 2 }),
  );
  const sums = fc
    .array(term, { minLength: 1, maxLength: 3 })
    .map((terms) => `(${terms.map(([size, factors]) => [`(${size})`, ...factors].join('*')).join(' + ')})`);
  const divisors = fc.constantFrom('(2 - cos(z))', '(b - a)', '(1 - exp(k*a))', '(-1 - k^2)', '(n - k)', 'a');
  const law = (p, q, r, d, n) => {
    const derivation = derived({ functions: ['a', 'b'], constants: ['k', 'n'] }, 0);
    const arrange = new Arrangement(derivation.frame);
    return [`${r}/${d}^${n}`, `${p}*${q}^2`, `${p}*${q}*${d}^${n}`, `${p}*(n - k)*${r} + ${q}/${d}`].every((text) => {
      const value = lowestTerms(derivation.frame.lower(parseFormula(text)));
      const shown = arrange.of(value);
      return readerOf(derivation, arrange.abbreviations)(parseFormula(unparse(shown)).expr).equals(value);
    });
  };
  fc.assert(fc.property(sums, sums, sums, divisors, fc.integer({ min: 1, max: 3 }), law), { seed: 1972, numRuns: 80 });
});

test('no sum is multiplied back into a bracket, and no short bracket is broken', () => {
  const skew = derived({ constants: ['k'], map: { x: 'eta*x + k*z', z: 'z' } }, 4, { gauge: 'mean' });
  assert.not.match(printed(skew, 'telegrapher', false), /1 - \(k\^2 \+ 1\)|\(k\^2 \+ 1\) - 1\b/);
  assert.not.match(printed(derived('coax-conical', 4), 'hierarchy', false), /\([^()\n]{0,15}\n {8}[^()\n]{0,15}\)/);
});

test.run();
