import { indent, LOG_TAIL, namesOf, supportFor, TAIL, type Procedure, type Target, type Variable } from '../target.js';

const typeOf = (isComplex = false): string => (isComplex ? 'double complex' : 'double');

const tails = (mark: string, type: string, abs: string): Record<string, string> => ({
  [`${mark}tail`]: `/* ${TAIL} */
static ${type} ${mark}tail(int first, int step, ${type} x)
{
  ${type} sum = 1.0;
  for (int i = 20 + (int)ceil(3.0*fmin(${abs}(x), 300.0)); i > 0; i--) {
    const double last = first + step*i;
    sum = 1.0 + sum*x/(step == 1 ? last : last*(last - 1.0));
  }
  return sum;
}`,
  [`${mark}log_tail`]: `/* ${LOG_TAIL} */
static ${type} ${mark}log_tail(int first, int step, ${type} x)
{
  ${type} rest = 1.0;
  for (int i = 19; i >= 0; i--) {
    const double c = (double)first/step + i;
    rest = 1.0 - x*(i + 1)*(i + 1)/((c + i + 1)*(c + i + 2)*rest);
    rest = 1.0 - x*c*c/((c + i)*(c + i + 1)*rest);
  }
  return 1.0/rest;
}`,
});

const SUPPORT = { ...tails('', typeOf(false), 'fabs'), ...tails('c', typeOf(true), 'cabs') };

const declared = ({ name, length, isComplex }: Variable): string =>
  `${typeOf(isComplex)} ${name}${length ? `[${length}]` : ''}`;

function procedure({ name, parameters, unused, assignments, results, isComplex }: Procedure): string[] {
  const inputs = parameters.map((parameter) => (parameter.length ? 'const ' : '') + declared(parameter));
  return [
    `void ${name}(${[...inputs, ...results.map(([key]) => `${typeOf(isComplex)} *${key}`)].join(', ')})`,
    '{',
    ...indent(unused.map((parameter) => `(void)${parameter};`)),
    ...indent(assignments.map(([variable, value, isComplex]) => `const ${typeOf(isComplex)} ${variable} = ${value};`)),
    ...indent(results.map(([key, value]) => `*${key} = ${value};`)),
    '}',
  ];
}

export const c: Target = {
  number: (literal) => literal,
  call: (name, args, isComplex) => {
    const mark = isComplex ? 'c' : name === 'abs' || name === 'max' ? 'f' : '';
    return `${name === 'complex' ? '' : mark + name}(${args.join(', ')})`;
  },
  choice: (distance, near, far) => `(${distance} < 1.0 ? ${near} : ${far})`,
  pi: '3.141592653589793',
  imaginaryUnit: 'I',
  times: '*',
  over: '/',
  usage: () => 'A jet is an array: element j is the j-th derivative. Results go through pointers. C99; link with -lm.',
  element: (array, index) => `${array}[${index}]`,
  file: ({ header, procedures, called, example }) => [
    '/*',
    ...header.map((line) => ` * ${line}`.trimEnd()),
    ' */',
    ...(procedures.some(({ isComplex }) => isComplex) ? ['#include <complex.h>'] : []),
    '#include <math.h>',
    ...(example ? ['#include <stdio.h>'] : []),
    ...supportFor(SUPPORT, called).flatMap((code) => ['', code]),
    ...procedures.flatMap((each) => ['', ...procedure(each)]),
    ...(example
      ? [
          '',
          'int main(void)',
          '{',
          ...indent(example.variables.map((variable) => `${declared(variable)};`)),
          ...indent([...example.body, 'return 0;']),
          '}',
        ]
      : []),
  ],
  assign: (variable, value) => `${variable} = ${value};`,
  repeat: (counter, times, body) => [
    `for (int ${counter} = 0; ${counter} < ${times}; ${counter}++) {`,
    ...indent(body),
    '}',
  ],
  invoke: (called) => {
    const { inputs, outputs } = namesOf(called);
    return [`${called.name}(${[...inputs, ...outputs.map((name) => `&${name}`)].join(', ')});`];
  },
  print: (values) => `printf("${values.map(() => '%.9e').join(' ')}\\n", ${values.join(', ')});`,
};
