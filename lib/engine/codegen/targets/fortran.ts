import { indent, LOG_TAIL, namesOf, supportFor, TAIL, type Procedure, type Target, type Variable } from '../target.js';

const typeOf = (isComplex: boolean): string => (isComplex ? 'complex(dp)' : 'real(dp)');

const tails = (mark: string, type: string): Record<string, string> => ({
  [`${mark}tail`]: `! ${TAIL}
pure function ${mark}tail(first, step, x) result(total)
  integer, intent(in) :: first, step
  ${type}, intent(in) :: x
  ${type} :: total
  real(dp) :: last
  integer :: i
  total = 1.0_dp
  do i = 20 + ceiling(3.0_dp*merge(abs(x), 300.0_dp, abs(x) < 300.0_dp)), 1, -1
    last = real(first + step*i, dp)
    total = 1.0_dp + total*x/merge(last, last*(last - 1.0_dp), step == 1)
  end do
end function ${mark}tail`,
  [`${mark}log_tail`]: `! ${LOG_TAIL}
pure function ${mark}log_tail(first, step, x) result(total)
  integer, intent(in) :: first, step
  ${type}, intent(in) :: x
  ${type} :: total, rest
  real(dp) :: c
  integer :: i
  rest = 1.0_dp
  do i = 19, 0, -1
    c = real(first, dp)/step + i
    rest = 1.0_dp - x*(i + 1)**2/((c + i + 1)*(c + i + 2)*rest)
    rest = 1.0_dp - x*c**2/((c + i)*(c + i + 1)*rest)
  end do
  total = 1.0_dp/rest
end function ${mark}log_tail`,
});

const SUPPORT = { ...tails('', typeOf(false)), ...tails('c', typeOf(true)) };

const WIDTH = 120;
const NAMES_IN_A_ROW = 12;

/** The standard allows 132 columns. No statement here is long enough to near its 255 continuation lines. */
function continued(line: string): string[] {
  if (line.length <= WIDTH || line.trimStart().startsWith('!')) return [line];
  const cut = Math.max(...[' ', '*', '('].map((sign) => line.lastIndexOf(sign, WIDTH - 3))) + 1;
  return [`${line.slice(0, cut)}&`, ...continued(`        ${line.slice(cut)}`)];
}

function declare(attributes: string, variables: readonly Variable[]): string[] {
  return [false, true].flatMap((wanted) => {
    const names = variables
      .filter(({ isComplex = false }) => isComplex === wanted)
      .map(({ name, length }) => (length ? `${name}(0:${length - 1})` : name));
    return Array.from({ length: Math.ceil(names.length / NAMES_IN_A_ROW) }, (_, row) => {
      const listed = names.slice(NAMES_IN_A_ROW * row, NAMES_IN_A_ROW * (row + 1));
      return `${typeOf(wanted)}${attributes} :: ${listed.join(', ')}`;
    });
  });
}

function procedure(each: Procedure): string[] {
  const { inputs, outputs } = namesOf(each);
  return [
    `pure subroutine ${each.name}(${[...inputs, ...outputs].join(', ')})`,
    ...indent([
      ...declare(', intent(in)', each.parameters),
      ...declare(
        ', intent(out)',
        outputs.map((name) => ({ name, isComplex: each.isComplex })),
      ),
      ...declare(
        '',
        each.assignments.map(([name, , isComplex]) => ({ name, isComplex })),
      ),
      ...each.unused.map((name) => `associate (unused => ${name}); end associate`),
      ...[...each.assignments, ...each.results].map(([variable, value]) => `${variable} = ${value}`),
    ]),
    `end subroutine ${each.name}`,
  ];
}

const KIND = ['use, intrinsic :: iso_fortran_env, only: dp => real64', 'implicit none'];

export const fortran: Target = {
  number: (literal) => `${literal}_dp`,
  call: (name, args, isComplex) => {
    if (name === 'complex') return `cmplx(${args[0]}, kind=dp)`;
    const own = isComplex && name.endsWith('tail') ? `c${name}` : name.replace('imag', 'aimag');
    return `${own}(${args.join(', ')})`;
  },
  choice: (distance, near, far) => `merge(${near}, ${far}, ${distance} < 1.0_dp)`,
  pi: '3.141592653589793_dp',
  imaginaryUnit: '(0.0_dp, 1.0_dp)',
  times: '*',
  over: '/',
  usage: ({ name }) =>
    `A jet is an array from 0: element j is the j-th derivative. Results follow the inputs. Use module ${name}.`,
  element: (array, index) => `${array}(${index})`,
  file: ({ name, header, procedures, called, example }) =>
    [
      ...header.map((line) => `! ${line}`.trimEnd()),
      `module ${name}`,
      ...indent([...KIND, 'private', ...procedures.map((each) => `public :: ${each.name}`)]),
      'contains',
      ...supportFor(SUPPORT, called).flatMap((code) => ['', ...indent(code.split('\n'))]),
      ...procedures.flatMap((each) => ['', ...indent(procedure(each))]),
      `end module ${name}`,
      ...(example
        ? [
            '',
            'program example',
            ...indent([`use ${name}`, ...KIND, 'integer :: point, step']),
            ...indent([...declare('', example.variables), ...example.body]),
            'end program example',
          ]
        : []),
    ].flatMap(continued),
  assign: (variable, value) => `${variable} = ${value}`,
  repeat: (counter, times, body) => [`do ${counter} = 1, ${times}`, ...indent(body), 'end do'],
  invoke: (called) => [`call ${called.name}(${Object.values(namesOf(called)).flat().join(', ')})`],
  print: (values) => `print '(${values.length}es18.9)', ${values.join(', ')}`,
};
