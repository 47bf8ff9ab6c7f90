import { indent, namesOf, TAIL, type Procedure, type Target, type Variable } from '../target.js';

const SUPPORT = `! ${TAIL}
pure function tail(first, step, x) result(total)
  integer, intent(in) :: first, step
  real(dp), intent(in) :: x
  real(dp) :: total, last
  integer :: i
  total = 1.0_dp
  do i = 20 + ceiling(3.0_dp*min(abs(x), 300.0_dp)), 1, -1
    last = real(first + step*i, dp)
    total = 1.0_dp + total*x/merge(last, last*(last - 1.0_dp), step == 1)
  end do
end function tail`.split('\n');

const WIDTH = 120;

/** The standard allows 132 columns. No statement here is long enough to near its 255 continuation lines. */
function continued(line: string): string[] {
  if (line.length <= WIDTH || line.trimStart().startsWith('!')) return [line];
  const cut = Math.max(...[' ', '*', '('].map((sign) => line.lastIndexOf(sign, WIDTH - 3))) + 1;
  return [`${line.slice(0, cut)}&`, ...continued(`        ${line.slice(cut)}`)];
}

const shaped = ({ name, length }: Variable): string => (length ? `${name}(0:${length - 1})` : name);

function declare(attributes: string, names: readonly string[]): string[] {
  const rows = Array.from({ length: Math.ceil(names.length / 12) }, (_, row) => names.slice(12 * row, 12 * row + 12));
  return rows.map((row) => `real(dp)${attributes} :: ${row.join(', ')}`);
}

function procedure(each: Procedure): string[] {
  const { inputs, outputs } = namesOf(each);
  return [
    `pure subroutine ${each.name}(${[...inputs, ...outputs].join(', ')})`,
    ...indent([
      ...declare(', intent(in)', each.parameters.map(shaped)),
      ...declare(', intent(out)', outputs),
      ...declare(
        '',
        each.assignments.map(([variable]) => variable),
      ),
      ...[...each.assignments, ...each.results].map(([variable, value]) => `${variable} = ${value}`),
    ]),
    `end subroutine ${each.name}`,
  ];
}

const KIND = ['use, intrinsic :: iso_fortran_env, only: dp => real64', 'implicit none'];

export const fortran: Target = {
  number: (literal) => `${literal}_dp`,
  call: (name, argument) => `${name}(${argument})`,
  pi: '3.141592653589793_dp',
  times: '*',
  over: '/',
  usage: (name) =>
    `A jet is an array from 0: element j is the j-th derivative. Results follow the inputs. Use module ${name}.`,
  element: (array, index) => `${array}(${index})`,
  file: ({ name, header, procedures, called, example }) =>
    [
      ...header.map((line) => `! ${line}`.trimEnd()),
      `module ${name}`,
      ...indent([...KIND, 'private', ...procedures.map((each) => `public :: ${each.name}`)]),
      'contains',
      ...(called.has('tail') ? ['', ...indent(SUPPORT)] : []),
      ...procedures.flatMap((each) => ['', ...indent(procedure(each))]),
      `end module ${name}`,
      ...(example
        ? [
            '',
            'program example',
            ...indent([`use ${name}`, ...KIND, 'integer :: point, step']),
            ...indent([...declare('', example.variables.map(shaped)), ...example.body]),
            'end program example',
          ]
        : []),
    ].flatMap(continued),
  assign: (variable, value) => `${variable} = ${value}`,
  repeat: (counter, times, body) => [`do ${counter} = 1, ${times}`, ...indent(body), 'end do'],
  invoke: (called) => [`call ${called.name}(${Object.values(namesOf(called)).flat().join(', ')})`],
  print: (values) => `print '(${values.length}es18.9)', ${values.join(', ')}`,
};
