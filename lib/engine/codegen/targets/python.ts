import {
  indent,
  LOG_TAIL,
  namesOf,
  supportFor,
  TAIL,
  withoutComplexMark,
  type Procedure,
  type Target,
} from '../target.js';

const SUPPORT = {
  erf: 'erf = np.vectorize(math.erf, otypes=[float])',
  tail: `def tail(first, step, x):
    """${TAIL}"""
    total = 1.0
    for i in range(20 + int(np.ceil(3.0*np.max(np.fmin(np.abs(x), 300.0), initial=0.0))), 0, -1):
        last = first + step*i
        total = 1.0 + total*x/(last if step == 1 else last*(last - 1))
    return total`,
  log_tail: `def log_tail(first, step, x):
    """${LOG_TAIL}"""
    rest = 1.0
    for i in range(19, -1, -1):
        c = first/step + i
        rest = 1.0 - x*(i + 1)**2/((c + i + 1)*(c + i + 2)*rest)
        rest = 1.0 - x*c**2/((c + i)*(c + i + 1)*rest)
    return 1.0/rest`,
};

const NUMPY_NAMES: Readonly<Record<string, string>> = { atan: 'arctan', max: 'maximum' };

function procedure(each: Procedure, chooses: boolean): string[] {
  const { inputs, outputs } = namesOf(each);
  // Products of integer arrays would overflow in silence.
  const floats = each.parameters.map(({ name, length, isComplex }) => {
    const one = isComplex ? '1.0 + 0j' : '1.0';
    return length
      ? `${name} = [np.multiply(${name}[j], ${one}) for j in range(${length})]`
      : `${name} = np.multiply(${name}, ${one})`;
  });
  const steps = [...each.assignments, ...each.results].map(([variable, value]) => `${variable} = ${value}`);
  const shaped = `return tuple(np.array(r)[()] for r in np.broadcast_arrays(${outputs.join(', ')}))`;
  return [
    ...(chooses ? ['@np.errstate(all="ignore")  # np.where also works out the form that it does not take'] : []),
    `def ${each.name}(${inputs.join(', ')}):`,
    ...indent([...floats, ...steps, shaped], 4),
  ];
}

export const python: Target = {
  number: (literal) => literal,
  call: (name, args) => {
    if (name === 'complex') return `(${args[0]} + 0j)`;
    return `${name in SUPPORT ? name : `np.${NUMPY_NAMES[name] ?? name}`}(${args.join(', ')})`;
  },
  choice: (distance, near, far) => `np.where(${distance} < 1.0, ${near}, ${far})`,
  pi: 'np.pi',
  imaginaryUnit: '1j',
  times: '*',
  over: '/',
  usage: () =>
    'A jet is a sequence: item j is the j-th derivative, a number or an array. Each function returns a tuple.',
  element: (array, index) => `${array}[${index}]`,
  file: ({ header, procedures, called, example }) => [
    ...header.map((line) => `# ${line}`.trimEnd()),
    ...(called.has('erf') ? ['import math'] : []),
    'import numpy as np',
    ...supportFor(SUPPORT, withoutComplexMark(called)).flatMap((code) => ['', '', code]),
    ...procedures.flatMap((each) => ['', '', ...procedure(each, called.has('choice'))]),
    ...(example
      ? [
          '',
          '',
          'if __name__ == "__main__":',
          ...indent(
            example.variables.flatMap(({ name, length }) => (length ? [`${name} = [0.0]*${length}`] : [])),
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
