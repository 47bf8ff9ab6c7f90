import { indent, namesOf, TAIL, type Procedure, type Target } from '../target.js';

const SUPPORT = `% ${TAIL}
function total = tail(first, step, x)
  total = 1;
  for i = 20 + ceil(3*min(max(abs(x(:))), 300)):-1:1
    last = first + step*i;
    total = 1 + total.*x/(last*(last - 1)^(step - 1));
  end
end`;

function signature(each: Procedure): string {
  const { inputs, outputs } = namesOf(each);
  return `[${outputs.join(', ')}] = ${each.name}(${inputs.join(', ')})`;
}

const procedure = (each: Procedure): string[] => [
  `function ${signature(each)}`,
  ...indent([
    ...each.parameters.flatMap(({ name, length }) =>
      length && length > 1 ? [`if iscolumn(${name}), ${name} = ${name}.'; end`] : [],
    ),
    ...[...each.assignments, ...each.results].map(([variable, value]) => `${variable} = ${value};`),
  ]),
  'end',
];

export const octave: Target = {
  number: (literal) => literal.replace(/\.0$/, ''),
  call: (name, argument) => `${name}(${argument})`,
  pi: 'pi',
  times: ' .* ',
  over: ' ./ ',
  usage: (name) =>
    'A jet is a row, or a matrix with a row for each point: column j + 1 is the j-th derivative. Without the ' +
    `example this is a function file, ${name}.m, and ${name}() returns a struct of handles named as the functions end.`,
  element: (array, index) => `${array}(:, ${index + 1})`,
  file: ({ name, header, procedures, called, example }) => [
    ...header.map((line) => `% ${line}`.trimEnd()),
    ...(example
      ? ['1; % a script, not a function file']
      : [
          `function kernel = ${name}()`,
          ...indent(procedures.map((each) => `kernel.${each.name.slice(name.length + 1)} = @${each.name};`)),
          'end',
        ]),
    ...(called.has('tail') ? ['', SUPPORT] : []),
    ...procedures.flatMap((each) => ['', ...procedure(each)]),
    ...(example
      ? [
          '',
          ...example.variables.flatMap(({ name, length }) => (length ? [`${name} = zeros(1, ${length});`] : [])),
          ...example.body,
        ]
      : []),
  ],
  assign: (variable, value) => `${variable} = ${value};`,
  repeat: (counter, times, body) => [`for ${counter} = 1:${times}`, ...indent(body), 'end'],
  invoke: (called) => [`${signature(called)};`],
  print: (values) => `fprintf('${values.map(() => '%.9e').join(' ')}\\n', ${values.join(', ')});`,
};
