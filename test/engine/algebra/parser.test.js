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

test('partial derivatives in their usual spellings', async () => {
  const pairs = {
    '∂A0/∂z': 'diff(A0, z)',
    "a'/a*∂²A0/∂z² - 1": "a'/a*diff(A0, z, 2) - 1",
    '∂^2 H2/∂x∂z': 'diff(diff(H2, x), z)',
    '∂(a*A0)/∂z*a': 'diff(a*A0, z)*a',
    '∂/∂z (a*∂A0/∂z)': 'diff(a*diff(A0, z), z)',
    '2∂_z² A0 + ∂_x(H2)': '2*diff(A0, z, 2) + diff(H2, x)',
    '∂z ∂t A0': 'diff(diff(A0, t), z)',
    '∂h/∂ρ': 'diff(h, rho)',
  };
  for (const [typed, plain] of Object.entries(pairs)) assert.is(unparse(parse(typed)), plain);
  await refused(() => parse('∂_z a*A0'), /two ways/);
  await refused(() => parse('∂²A0/∂z'), /orders above and below/);
  await refused(() => parse('∂A0'), /write a derivative as/);
  await refused(() => parse('∂'.repeat(5000)), /limit is 200/);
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
