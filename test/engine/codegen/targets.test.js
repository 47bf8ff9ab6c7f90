import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { emit } from '../../../lib/engine/codegen/emit.ts';
import { interfaceOf } from '../../../lib/engine/codegen/interface.ts';
import { sweep } from '../../../lib/index.ts';
import { Point } from '../../../lib/engine/verify/point.ts';
import { Reals } from '../../../lib/engine/verify/reals.ts';
import { derived } from '../../support/derivations.js';
import { near } from '../../support/expect.js';
import { folderWith, needing, onPath, outputOf, pythonWith, ROOT } from '../../support/programs.js';
import { lineOf } from '../../support/references.js';

/** Binary fractions of both signs, so that doubles hold them exactly. `values` gives the undifferentiated ones. */
const valueOf = (values, name, j) =>
  (j === 0 && values[name]) || ((-1) ** (j + name.length) * (5 + ((7 * j + name.charCodeAt(0)) % 11))) / 64;

function exactly(derivation, values, poly) {
  const reals = new Reals(120);
  const point = new (class extends Point {
    jet = (name, j) => (reals.one * BigInt(valueOf(values, name, j) * 2 ** 20)) >> 20n;
  })(reals);
  return Number((point.polynomial(poly.through(derivation.order)) * 10n ** 40n) / reals.one) / 1e40;
}

const C_FLAGS = ['-std=c99', '-Wall', '-Wextra', '-pedantic', '-Werror'];

/** For each target: how to print the results of one call, and how to run a kernel with such calls after it. */
const TARGETS = {
  c: {
    program: onPath('gcc'),
    list: (items) => `(const double[]){${items}}`,
    call: (f, args, outs) =>
      `{ double ${outs}; k_${f}(${args}, ${outs.map((o) => `&${o}`)}); ${outs.map((o) => `printf("%.17g\\n", ${o});`).join(' ')} }`,
    run(gcc, kernel, calls) {
      const folder = folderWith({
        'k.c': calls ? `${kernel}#include <stdio.h>\nint main(void) {\n${calls}\nreturn 0; }\n` : kernel,
      });
      outputOf(gcc, [...C_FLAGS, 'k.c', '-lm'], folder);
      return outputOf('./a.out', [], folder);
    },
  },
  fortran: {
    program: onPath('gfortran'),
    number: (x) => `${x}d0`,
    list: (items) => `[${items.join(', &\n')}]`,
    call: (f, args, outs) =>
      `call k_${f}(${[...args, ...outs.map((_, i) => `r(${i + 1})`)].join(', &\n')})\nprint '(es26.17e3)', r(1:${outs.length})`,
    run(gfortran, kernel, calls) {
      const folder = folderWith({
        'k.f90': calls
          ? `${kernel}program t\nuse k\nimplicit none\nreal(kind(1d0)) :: r(4)\n${calls}\nend program\n`
          : kernel,
      });
      outputOf(gfortran, ['-std=f2008', '-Wall', '-Werror', 'k.f90'], folder);
      return outputOf('./a.out', [], folder);
    },
  },
  python: {
    program: pythonWith('numpy'),
    list: (items) => `[${items.map((x) => `np.array([${x}, ${x}])`)}]`,
    call: (f, args) => `print(*[repr(float(np.ravel(r)[-1])) for r in k_${f}(${args})])`,
    run: (python, kernel, calls = '') =>
      outputOf(python, ['-W', 'error', 'k.py'], folderWith({ 'k.py': `${kernel}\n${calls}\n` })),
  },
  octave: {
    program: onPath('octave-cli'),
    list: (items) => `[${items}]`,
    call: (f, args, outs) => `[${outs}] = handles.${f}(${args}); printf("%.17g\\n", ${outs});`,
    run: (octave, kernel, calls) =>
      outputOf(
        octave,
        ['-q', calls ? 't.m' : 'k.m'],
        folderWith({ 'k.m': kernel, 't.m': `handles = k();\n${calls}\n` }),
      ),
  },
  ts: {
    program: process.execPath,
    list: (items) => `[${items}]`,
    call: (f, args) => `console.log(Object.values(k_${f}(${args})).join(' '));`,
    run(node, kernel, calls = '') {
      const folder = folderWith({ 'k.mts': `${kernel}\n${calls}\n` });
      outputOf(
        node,
        [
          join(ROOT, 'node_modules/typescript/bin/tsc'),
          '--strict',
          '--noUnusedLocals',
          '--skipLibCheck',
          '--module',
          'nodenext',
          'k.mts',
        ],
        folder,
      );
      return outputOf(node, ['k.mjs'], folder);
    },
  },
};

/** Names that the targets reserve or cannot tell apart, text that would close a comment, and a special function. */
const AWKWARD = {
  title: 'closes */ a "comment" \\\n"""\n%}\n-*- coding: nonsense -*- ??/',
  functions: ['lambda', 'int', 'end', 'A', 'a'],
  constants: ['np', 'real'],
  map: { x: 'eta*x*exp(np*z/8)', z: 'z' },
  walls: ['lambda - A*a', 'int + erf(end)/real'],
};

const CASES = [
  ['coax at order 6', 'coax', 6, { a: 0.75, b: 1.75, rho: 1.25 }],
  ['a coax of ratio 1.001 at order 4', 'coax', 4, { a: 1, b: 1 + 2 ** -10, rho: 1 + 2 ** -11 }],
  ['plate at order 16', 'plate', 16, { a: 0.75, x: 0.5 }],
  ['coax-toroidal at order 4', 'coax-toroidal', 4, { rho0: 4, s0: 0.5, s: -0.25 }],
  ['awkward names', AWKWARD, 2, { int: 2, real: 3 }],
];

const derivations = new Map();
const derivationOf = (geometry, order) =>
  derivations.get(geometry + order) ??
  derivations.set(geometry + order, derived(geometry, order, { gauge: 'mean' })).get(geometry + order);
const numbersIn = (text) =>
  text
    .split('\n')
    .filter((line) => !/^\s*[#%a-z]/i.test(line))
    .join(' ')
    .trim()
    .split(/\s+/)
    .map(Number);

for (const [target, { program, number = (x) => x.toFixed(20), list, call, run }] of Object.entries(TARGETS)) {
  const testing = needing(test, `the tool for ${target}`, program);
  for (const [what, geometry, order, values] of CASES) {
    testing(`${target}: ${what} agrees with exact evaluation`, (tool) => {
      const derivation = derivationOf(geometry, order);
      const { M, K, P, Q, layers } = derivation;
      const [{ h, Fz }] = layers;
      const calls = interfaceOf(derivation)
        .offers.slice(0, 3)
        .map(({ part, parameters, outputs }) => {
          const args = parameters.map(({ source, length }) =>
            length
              ? list(Array.from({ length }, (_, j) => number(valueOf(values, source, j))))
              : number(valueOf(values, source, 0)),
          );
          return call(part, args, outputs);
        });
      const got = numbersIn(
        run(tool, emit(derivation, { target, name: 'k', command: 'a */ test' }).source, calls.join('\n')),
      );
      [M, K, P, Q, ...h, ...Fz].forEach((series, i) => {
        const wanted = exactly(derivation, values, series);
        near(got[i], wanted, 1e-10 * Math.abs(wanted), `result ${i}`);
      });
    });
  }

  testing(`${target}: the example computes the S-parameters of its taper`, async (tool) => {
    const got = numbersIn(
      run(tool, emit(derivationOf('plate', 2), { target, name: 'k', example: true, command: '' }).source),
    );
    assert.is(got.length, 25);
    const line = await lineOf({
      geometry: 'plate',
      unit: 'm',
      length: 20,
      functions: { a: '1.25 - 0.25*cos(pi*z/20)' },
    });
    const { s11, s21 } = await sweep(line, { order: 2, frequencies: [(got[20] * 299792458) / (2 * Math.PI)] });
    [...s11[0], ...s21[0]].forEach((value, i) => near(got[21 + i], value, 2e-5));
    for (const geometry of ['coax', 'bend-warped']) {
      const [, ...parts] = numbersIn(
        run(tool, emit(derivationOf(geometry, 2), { target, name: 'k', example: true, command: '' }).source),
      );
      near(Math.hypot(...parts.slice(0, 4)), 1, 1e-6, geometry);
    }
  });
}

test.run();
