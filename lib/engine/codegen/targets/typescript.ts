import { indent, namesOf, TAIL, type Procedure, type Target } from '../target.js';

const SUPPORT: Record<string, string> = {
  tail: `/** ${TAIL} */
function tail(first: number, step: number, x: number): number {
  let sum = 1;
  for (let i = 20 + Math.ceil(3 * Math.min(Math.abs(x), 300)); i > 0; i--) {
    const last = first + step * i;
    sum = 1 + (sum * x) / (step === 1 ? last : last * (last - 1));
  }
  return sum;
}`,
  erf: `function erf(x: number): number {
  if (Math.abs(x) > 6) return Math.sign(x);
  let sum = 1;
  for (let i = 120; i > 0; i--) sum = 1 + (sum * 2 * x * x) / (2 * i + 1);
  return (2 / Math.sqrt(Math.PI)) * x * Math.exp(-x * x) * sum;
}`,
};

function procedure({ name, parameters, assignments, results }: Procedure): string[] {
  const list = parameters.map(({ name, length }) => `${name}: ${length ? 'ArrayLike<number>' : 'number'}`);
  return [
    `export function ${name}(${list.join(', ')}): { ${results.map(([key]) => `${key}: number`).join('; ')} } {`,
    ...indent(assignments.map(([variable, value]) => `const ${variable} = ${value};`)),
    ...indent(['return {', ...indent(results.map(([key, value]) => `${key}: ${value},`)), '};']),
    '}',
  ];
}

export const typescript: Target & { support(called: ReadonlySet<string>): string[] } = {
  number: (literal) => literal.replace(/\.0$/, ''),
  call: (name, argument) => `${name === 'erf' ? '' : 'Math.'}${name}(${argument})`,
  pi: 'Math.PI',
  times: '*',
  over: '/',
  usage: () => 'A jet is an array: element j is the j-th derivative. Each function returns an object.',
  element: (array, index) => `${array}[${index}]`,
  support: (called) => Object.keys(SUPPORT).flatMap((name) => (called.has(name) ? [SUPPORT[name]] : [])),
  file: ({ header, procedures, called, example }) => [
    ...header.map((line) => `// ${line}`.trimEnd()),
    ...typescript.support(called).flatMap((code) => ['', code]),
    ...procedures.flatMap((each) => ['', ...procedure(each)]),
    ...(example
      ? [
          '',
          'function example(): void {',
          ...indent(
            example.variables.map(({ name, length }) =>
              length ? `const ${name}: number[] = [];` : `let ${name}: number;`,
            ),
          ),
          ...indent(example.body),
          '}',
          '',
          'example();',
        ]
      : []),
  ],
  assign: (variable, value) => `${variable} = ${value};`,
  repeat: (counter, times, body) => [
    `for (let ${counter} = 0; ${counter} < ${times}; ${counter}++) {`,
    ...indent(body),
    '}',
  ],
  invoke: (called) => {
    const { inputs, outputs } = namesOf(called);
    return [`({ ${outputs.join(', ')} } = ${called.name}(${inputs.join(', ')}));`];
  },
  print: (values) => `console.log([${values.join(', ')}].map((value) => value.toExponential(9)).join(' '));`,
};
