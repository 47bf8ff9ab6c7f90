import {
  indent,
  LOG_TAIL,
  namesOf,
  supportFor,
  TAIL,
  withoutComplexMark,
  type Example,
  type Procedure,
  type Target,
} from '../target.js';

const SUPPORT = {
  tail: `% ${TAIL}
function total = tail(first, step, x)
  total = 1;
  for i = 20 + ceil(3*min(max(abs(x(:))), 300)):-1:1
    last = first + step*i;
    total = 1 + total.*x/(last*(last - 1)^(step - 1));
  end
end`,
  log_tail: `% ${LOG_TAIL}
function total = log_tail(first, step, x)
  rest = 1;
  for i = 19:-1:0
    c = first/step + i;
    rest = 1 - x*(i + 1)^2 ./ ((c + i + 1)*(c + i + 2)*rest);
    rest = 1 - x*c^2 ./ ((c + i)*(c + i + 1)*rest);
  end
  total = 1 ./ rest;
end`,
  choice: `% At each point, near if the distance is below 1, and otherwise far.
function value = choice(distance, near, far)
  blank = zeros(size(distance + near + far));
  close = distance + blank < 1;
  near = near + blank;
  value = far + blank;
  value(close) = near(close);
end`,
};

/** MATLAB's `namelengthmax`. */
const LONGEST_NAME = 63;

/** The keywords, and the functions that a file of that name would hide from the code here. */
const TAKEN = new Set([
  ...'break case catch classdef continue do else elseif end for function global if otherwise parfor'.split(' '),
  ...'persistent return spmd switch try until while abs ceil iscolumn max min pi size zeros tail log_tail choice'.split(
    ' ',
  ),
]);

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

/** MATLAB wants a script's functions at its end, and Octave wants them defined before their use. This suits both. */
const script = ({ variables, body }: Example): string[] => [
  '% Octave knows a function only once it has passed it, so there the script first runs with the example left out.',
  "if exist('OCTAVE_VERSION', 'builtin') && ~exist('only_defining', 'var')",
  ...indent(['only_defining = true;', "source(mfilename('fullpathext'));", 'clear only_defining;']),
  'end',
  "if ~exist('only_defining', 'var')",
  ...indent(variables.flatMap(({ name, length }) => (length ? [`${name} = zeros(1, ${length});`] : []))),
  ...indent(body),
  'end',
];

export const octave: Target = {
  number: (literal) => literal.replace(/\.0$/, ''),
  call: (name, args) => `${name === 'complex' ? '' : name}(${args.join(', ')})`,
  choice: (distance, near, far) => `choice(${distance}, ${near}, ${far})`,
  pi: 'pi',
  imaginaryUnit: '1i',
  times: ' .* ',
  over: ' ./ ',
  usage: ({ stem }) =>
    'A jet is a row, or a matrix with a row for each point: column j + 1 is the j-th derivative. Without the ' +
    `example this is a function file, ${stem}.m, and ${stem}() returns a struct of handles named as the functions end.`,
  objectionTo: (stem, inUse) => {
    if (!/^[A-Za-z]\w*$/.test(stem) || stem.length > LONGEST_NAME)
      return 'a function is named by a letter and then letters, digits or underscores';
    return TAKEN.has(stem) || inUse.includes(stem)
      ? 'the language, or this code, has another use for that name'
      : undefined;
  },
  element: (array, index) => `${array}(:, ${index + 1})`,
  file: ({ name, stem, header, procedures, called, example }) => [
    ...header.map((line) => `% ${line}`.trimEnd()),
    ...(example
      ? script(example)
      : [
          `function kernel = ${stem}()`,
          ...indent(procedures.map((each) => `kernel.${each.name.slice(name.length + 1)} = @${each.name};`)),
          'end',
        ]),
    ...supportFor(SUPPORT, withoutComplexMark(called)).flatMap((code) => ['', code]),
    ...procedures.flatMap((each) => ['', ...procedure(each)]),
  ],
  assign: (variable, value) => `${variable} = ${value};`,
  repeat: (counter, times, body) => [`for ${counter} = 1:${times}`, ...indent(body), 'end'],
  invoke: (called) => [`${signature(called)};`],
  print: (values) => `fprintf('${values.map(() => '%.9e').join(' ')}\\n', ${values.join(', ')});`,
};
