import { indent, namesOf, TAIL, type Procedure, type Target } from '../target.js';

const SUPPORT = `def tail(first, step, x):
    """${TAIL}"""
    total = 1.0
    for i in range(20 + int(np.ceil(3.0*np.max(np.fmin(np.abs(x), 300.0), initial=0.0))), 0, -1):
        last = first + step*i
        total = 1.0 + total*x/(last if step == 1 else last*(last - 1))
    return total`;

function procedure(each: Procedure): string[] {
  const { inputs, outputs } = namesOf(each);
  // Products of integer arrays would overflow in silence.
  const floats = each.parameters.map(({ name, length }) =>
    length
      ? `${name} = [np.multiply(${name}[j], 1.0) for j in range(${length})]`
      : `${name} = np.multiply(${name}, 1.0)`,
  );
  const steps = [...each.assignments, ...each.results].map(([variable, value]) => `${variable} = ${value}`);
  const shaped = `return tuple(np.array(r)[()] for r in np.broadcast_arrays(${outputs.join(', ')}))`;
  return [`def ${each.name}(${inputs.join(', ')}):`, ...indent([...floats, ...steps, shaped], 4)];
}

export const python: Target = {
  number: (literal) => literal,
  call: (name, argument) => `${name === 'erf' ? 'erf' : `np.${name.replace('atan', 'arctan')}`}(${argument})`,
  pi: 'np.pi',
  times: '*',
  over: '/',
  usage: () =>
    'A jet is a sequence: item j is the j-th derivative, a number or an array. Each function returns a tuple.',
  element: (array, index) => `${array}[${index}]`,
  file: ({ header, procedures, called, example }) => [
    ...header.map((line) => `# ${line}`.trimEnd()),
    ...(called.has('erf') ? ['import math'] : []),
    'import numpy as np',
    ...(called.has('erf') ? ['', 'erf = np.vectorize(math.erf, otypes=[float])'] : []),
    ...(called.has('tail') ? ['', '', SUPPORT] : []),
    ...procedures.flatMap((each) => ['', '', ...procedure(each)]),
    ...(example
      ? [
          '',
          '',
          'if __name__ == "__main__":',
          ...indent(
            example.variables.flatMap(({ name, length }) => (length ? [`${name} = np.zeros(${length})`] : [])),
            4,
          ),
          ...indent(example.body, 4),
        ]
      : []),
  ],
  assign: (variable, value) => `${variable} = ${value}`,
  repeat: (counter, times, body) => [`for ${counter} in range(${times}):`, ...indent(body, 4)],
  invoke: (called) => {
    const { inputs, outputs } = namesOf(called);
    return [`(${outputs.join(', ')}${outputs.length === 1 ? ',' : ''}) = ${called.name}(${inputs.join(', ')})`];
  },
  print: (values) => `print(" ".join("%.9e" % value for value in (${values.join(', ')})))`,
};
