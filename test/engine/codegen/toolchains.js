/** Compiles and runs emitted files in each language. */
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { folderWith, onPath, outputOf, pythonWith, ROOT } from '../../support/programs.js';

const C_FLAGS = ['-std=c99', '-Wall', '-Wextra', '-pedantic', '-Werror'];
const TSC_FLAGS = ['--strict', '--noUnusedLocals', '--skipLibCheck', '--module', 'nodenext'];

const double = (x) => x.toExponential(17);

/**
 * For each target: how to write a number and a jet, how to print the real and imaginary parts of the results of one
 * call, and how to run a kernel with such calls after it.
 */
export const TOOLCHAINS = {
  c: {
    program: onPath('gcc'),
    complex: (re, im) => `(${re} + I*${im})`,
    list: (items, isComplex) => `(const double${isComplex ? ' complex' : ''}[]){${items}}`,
    call(f, args, outs, isComplex) {
      const shown = outs.map(
        (o) => `printf("%.17g %.17g\\n", ${isComplex ? `creal(${o}), cimag(${o})` : `${o}, 0.0`});`,
      );
      const list = [...args, ...outs.map((o) => `&${o}`)];
      return `{ double ${isComplex ? 'complex' : ''} ${outs}; k_${f}(${list}); ${shown.join(' ')} }`;
    },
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
    real: (x) => double(x).replace('e', 'd'),
    complex: (re, im) => `(${re}, ${im})`,
    list: (items) => `[${items.join(', &\n')}]`,
    call(f, args, outs, isComplex) {
      const results = outs.map((_, i) => `${isComplex ? 'c' : 'r'}(${i + 1})`);
      const shown = `${isComplex ? '' : 'c = r\n'}print '(2es26.17e3)', c(1:${outs.length})`;
      return `call k_${f}(${[...args, ...results].join(', &\n')})\n${shown}`;
    },
    run(gfortran, kernel, calls) {
      const declared = 'implicit none\nreal(kind(1d0)) :: r(4)\ncomplex(kind(1d0)) :: c(4)\nr = 0';
      const folder = folderWith({
        'k.f90': calls ? `${kernel}program t\nuse k\n${declared}\n${calls}\nend program\n` : kernel,
      });
      outputOf(gfortran, ['-std=f2008', '-Wall', '-Werror', 'k.f90'], folder);
      return outputOf('./a.out', [], folder);
    },
  },
  python: {
    program: pythonWith('numpy'),
    complex: (re, im) => `complex(${re}, ${im})`,
    list: (items) => `[${items.map((x) => `np.array([${x}, ${x}])`)}]`,
    call: (f, args) => `for r in k_${f}(${args}): print(float(np.ravel(r)[-1].real), float(np.ravel(r)[-1].imag))`,
    run: (python, kernel, calls = '') =>
      outputOf(python, ['-W', 'error', 'k.py'], folderWith({ 'k.py': `${kernel}\n${calls}\n` })),
  },
  octave: {
    program: onPath('octave-cli'),
    complex: (re, im) => `complex(${re}, ${im})`,
    list: (items) => `[${items}]`,
    call: (f, args, outs) =>
      `[${outs}] = handles.${f}(${args}); printf("%.17g\\n", ${outs.map((o) => `real(${o}), imag(${o})`)});`,
    run: (octave, kernel, calls) =>
      outputOf(
        octave,
        ['-q', calls ? 't.m' : 'k.m'],
        folderWith({ 'k.m': kernel, 't.m': `handles = k();\n${calls}\n` }),
      ),
  },
  ts: {
    program: process.execPath,
    complex: (re, im) => `{ re: ${re}, im: ${im} }`,
    list: (items) => `[${items}]`,
    call: (f, args, _, isComplex) =>
      `for (const r of Object.values(k_${f}(${args}))) console.log([${isComplex ? 'r.re, r.im' : 'r, 0'}].join(' '));`,
    /** The compiler is slow to start, so it checks the types only if asked. */
    run(node, kernel, calls = '', checksTypes = false) {
      const source = `${kernel}\n${calls}\n`;
      const folder = folderWith({ 'k.mts': source, 'k.mjs': transformSync(source, { loader: 'ts' }).code });
      const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
      if (checksTypes) outputOf(node, [tsc, ...TSC_FLAGS, '--noEmit', 'k.mts'], folder);
      return outputOf(node, ['k.mjs'], folder);
    },
  },
};

/** The statement that calls one function of a kernel. `valueOf(name, j)` gives a number or `[re, im]`. */
export function callOf({ real = double, complex, list, call }, { part, parameters, outputs }, isComplex, valueOf) {
  const args = parameters.map(({ source, length, isComplex: takesComplex }) => {
    const written = (j) => {
      const [re, im = 0] = [valueOf(source, j)].flat();
      return takesComplex ? complex(real(re), real(im)) : real(re);
    };
    const items = Array.from({ length: length ?? 1 }, (_, j) => written(j));
    return length ? list(items, takesComplex) : items[0];
  });
  return call(part, args, outputs, isComplex);
}

export const numbersIn = (text) => text.trim().split(/\s+/).map(Number);
