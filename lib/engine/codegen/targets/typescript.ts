import { indent, namesOf, supportFor, type Procedure, type Target, type Variable } from '../target.js';
import { SUPPORT } from './typescript-support.js';

const COMPLEX = ['export interface Complex {', '  readonly re: number;', '  readonly im: number;', '}'];

/** Wherever a complex number is taken, a real one will do. */
const typeOf = ({ isComplex }: Variable): string => (isComplex ? 'Complex | number' : 'number');

function procedure({ name, parameters, assignments, results, isComplex }: Procedure): string[] {
  const list = parameters.map((each) => `${each.name}: ${each.length ? `ArrayLike<${typeOf(each)}>` : typeOf(each)}`);
  const type = results.map(([key]) => `${key}: ${isComplex ? 'Complex' : 'number'}`).join('; ');
  const returned = results.map(([key, value]) => `${key}: ${isComplex ? `complex(${value})` : value},`);
  return [
    `export function ${name}(${list.join(', ')}): { ${type} } {`,
    ...indent(assignments.map(([variable, value]) => `const ${variable} = ${value};`)),
    ...indent(['return {', ...indent(returned), '};']),
    '}',
  ];
}

export const typescript: Target & { support(called: ReadonlySet<string>): string[] } = {
  number: (literal) => literal.replace(/\.0$/, ''),
  call: (name, args, isComplex) => {
    const own = isComplex ? `c${name}` : name in SUPPORT ? name : `Math.${name}`;
    return `${name === 'complex' ? '' : own}(${args.join(', ')})`;
  },
  choice: (distance, near, far) => `(${distance} < 1 ? ${near} : ${far})`,
  pi: 'Math.PI',
  imaginaryUnit: '{ re: 0, im: 1 }',
  times: '*',
  over: '/',
  lacksComplex: true,
  usage: () => 'A jet is an array: element j is the j-th derivative. Each function returns an object.',
  element: (array, index) => `${array}[${index}]`,
  support: (called) => supportFor(SUPPORT, called),
  file: ({ header, procedures, called, example }) => {
    const isComplex = procedures.some((each) => each.isComplex);
    const declared = example?.variables.map((each) =>
      each.length ? `const ${each.name}: Array<${typeOf(each)}> = [];` : `let ${each.name}: ${typeOf(each)};`,
    );
    return [
      ...header.map((line) => `// ${line}`.trimEnd()),
      ...(isComplex ? ['', ...COMPLEX] : []),
      ...supportFor(SUPPORT, isComplex ? new Set(called).add('complex') : called).flatMap((code) => ['', code]),
      ...procedures.flatMap((each) => ['', ...procedure(each)]),
      ...(example
        ? ['', 'function example(): void {', ...indent([...(declared ?? []), ...example.body]), '}', '', 'example();']
        : []),
    ];
  },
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
