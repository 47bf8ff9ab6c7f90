import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../../lib/input/parser.ts';
import { unparse } from '../../../lib/input/unparse.ts';
import { derived, same } from '../../support/derivations.js';
import { refused } from '../../support/expect.js';

test('precedence and exact numbers', () => {
  const plate = derived('plate', 0);
  const pairs = {
    '2^-1*4': '2',
    '-a^2 + a*a': '0',
    '2**3^2': '512',
    '1e-17*10^17': '1',
    '0.1 + 0.2': '3/10',
    'ln(a)': 'log(a)',
  };
  for (const [text, value] of Object.entries(pairs))
    same(plate, plate.frame.lower({ expr: parse(text), place: {} }), value, text);
});

test('formulas as people paste them', () => {
  const pairs = {
    '2z': '2*z',
    '2(a+b)': '2*(a + b)',
    '−a′ × π': "-a'*pi",
    'ψ″': "psi''",
    'ρ₀²': 'rho0^2',
    '5 µm': '5*um',
    'SIN(z)': 'sin(z)',
  };
  for (const [typed, plain] of Object.entries(pairs)) assert.is(unparse(parse(typed)), plain);
});

test('a fault is underlined', async () => {
  await refused(() => parse('1 + * 2'), /before "\*"\n {4}1 \+ \* 2\n {8}\^/);
  await refused(() => parse('sin(z'), /never closed/);
  await refused(() => parse('1/2z'), /two ways/);
  await refused(() => parse('1,5'), /decimals take a point/);
  await refused(() => parse('('.repeat(5000) + 'z'), /limit is 200/);
  await refused(() => parse('1e99999'), /too many digits/);
});

test.run();
