import { indent, namesOf, TAIL, type Procedure, type Target } from '../target.js';

const SUPPORT = `/* ${TAIL} */
static double tail(int first, int step, double x)
{
  double sum = 1.0;
  for (int i = 20 + (int)ceil(3.0*fmin(fabs(x), 300.0)); i > 0; i--) {
    const double last = first + step*i;
    sum = 1.0 + sum*x/(step == 1 ? last : last*(last - 1.0));
  }
  return sum;
}`;

function procedure({ name, parameters, assignments, results }: Procedure): string[] {
  const inputs = parameters.map(({ name, length }) => (length ? `const double ${name}[${length}]` : `double ${name}`));
  return [
    `void ${name}(${[...inputs, ...results.map(([key]) => `double *${key}`)].join(', ')})`,
    '{',
    ...indent(assignments.map(([variable, value]) => `const double ${variable} = ${value};`)),
    ...indent(results.map(([key, value]) => `*${key} = ${value};`)),
    '}',
  ];
}

export const c: Target = {
  number: (literal) => literal,
  call: (name, argument) => `${name}(${argument})`,
  pi: '3.141592653589793',
  times: '*',
  over: '/',
  usage: () => 'A jet is an array: element j is the j-th derivative. Results go through pointers. C99; link with -lm.',
  element: (array, index) => `${array}[${index}]`,
  file: ({ header, procedures, called, example }) => [
    '/*',
    ...header.map((line) => ` * ${line}`.trimEnd()),
    ' */',
    '#include <math.h>',
    ...(example ? ['#include <stdio.h>'] : []),
    ...(called.has('tail') ? ['', SUPPORT] : []),
    ...procedures.flatMap((each) => ['', ...procedure(each)]),
    ...(example
      ? [
          '',
          'int main(void)',
          '{',
          ...indent(example.variables.map(({ name, length }) => `double ${name}${length ? `[${length}]` : ''};`)),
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
