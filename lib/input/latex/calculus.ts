/** The spellings of derivatives and integrals, and operators that wait for something to act on. */
import {
  call,
  integer,
  integerOf,
  mapTree,
  name,
  negative,
  nodesOf,
  power,
  product,
  sum,
  type Expr,
} from '../expression.js';
import { LIMITS } from '../limits.js';
import { countIn, Cursor, refuse } from './cursor.js';
import { isLetter, letterName, symbolOf, type Vocabulary } from './names.js';
import { isSign, type Piece } from './pieces.js';

/** Stands where an operator such as `\partial_z^2 - T` will get its operand. */
export const OPERAND = '#operand';

/** Each use of an operator copies its operand, so nested ones grow quickly. */
const MOST_NODES = 20_000;

const isOperand = (node: Expr): boolean => node.kind === 'name' && node.name === OPERAND;
export const isOperator = (expr: Expr): boolean => nodesOf(expr).some(isOperand);

/** In a sum with an operator, a plain term multiplies the operand. */
export function sumOfOperators(terms: readonly Expr[]): Expr {
  if (terms.length === 1 || !terms.some(isOperator)) return sum(terms);
  const multiplier = (term: Expr): Expr =>
    term.kind === 'negative' ? negative(multiplier(term.args[0])) : product([term, name(OPERAND)]);
  return sum(terms.map((term) => (isOperator(term) ? term : multiplier(term))));
}

export function applied(operator: Expr, operand: Expr, place: Piece): Expr {
  if (nodesOf(operator).filter(isOperand).length * nodesOf(operand).length > MOST_NODES)
    refuse('these operators are nested too deeply', place);
  return mapTree(operator, (node) => (isOperand(node) ? operand : node));
}

/** The power of eta that is written as a factor of a term. */
function orderOf(term: Expr): number {
  if (term.kind === 'name') return Number(term.name === 'eta');
  if (term.kind === 'power') return orderOf(term.args[0]) * Number(integerOf(term.args[1]) ?? 0);
  if (term.kind === 'quotient') return orderOf(term.args[0]) - orderOf(term.args[1]);
  return term.kind === 'product' || term.kind === 'negative' ? term.args.map(orderOf).reduce((a, b) => a + b) : 0;
}

/** What dots stand for after this term, if it holds a power of eta: all higher orders. */
export function remainderAfter(term?: Expr): Expr | undefined {
  const order = term ? orderOf(term) : 0;
  return order > 0 && order < LIMITS.order ? call('O', power(name('eta'), integer(order + 1))) : undefined;
}

/** A variable, and how many times the derivative by it is taken. */
export type Step = readonly [variable: string, count: number];

export const differentiated = (of: Expr, steps: readonly Step[], { at }: Piece): Expr =>
  steps.reduce(
    (inner, [variable, count]) => ({
      ...call('diff', inner, { kind: 'name', name: variable, at }, ...(count === 1 ? [] : [integer(count)])),
      at,
    }),
    of,
  );

export function stepsOf(variables: readonly string[]): Step[] {
  const distinct = [...new Set(variables)];
  return distinct.map((variable) => [variable, variables.filter((each) => each === variable).length]);
}

export function orderIn(sup: readonly Piece[]): number {
  const order = sup.length === 0 ? 1 : (countIn(sup) ?? 0);
  if (order < 1 || order > LIMITS.primes)
    refuse(`this order must be a whole number from 1 to ${LIMITS.primes}`, sup[0]);
  return order;
}

export const isDifferential = (piece: Piece | undefined): boolean =>
  piece !== undefined && (isSign(piece, '∂') || (isLetter(piece) && piece.text === 'd'));

/** After `\partial`: the scripts of `\partial_z^2`, `\partial_{zz}` or `\partial^2_{xz}`. */
export function subscriptSteps(cursor: Cursor, vocabulary: Vocabulary): Step[] {
  const { sub, sup, piece } = cursor.scripts();
  const order = orderIn(sup);
  const letters = new Cursor(
    sub.filter((each) => !isSign(each, ',')),
    piece.at,
  );
  const variables: string[] = [];
  while (letters.peek().kind !== 'end') {
    const letter = isLetter(letters.peek()) ? letters.take() : letters.unexpected();
    const own = letters.scripts();
    variables.push(...Array<string>(orderIn(own.sup)).fill(symbolOf(letter, own.sub, vocabulary).name));
  }
  if (variables.length === 1) return [[variables[0], order]];
  if (order !== 1 && order !== variables.length) refuse('the order and the variables of this derivative differ', piece);
  return stepsOf(variables);
}

/** The `\partial x \partial z^2` below a derivative of this order. */
export function denominatorSteps(cursor: Cursor, order: number, vocabulary: Vocabulary): Step[] {
  const first = cursor.peek();
  const steps: Step[] = [];
  let left = order;
  while (left > 0 && isDifferential(cursor.peek())) {
    cursor.take();
    const letter = isLetter(cursor.peek()) ? cursor.take() : cursor.unexpected();
    const { sub, sup } = cursor.scripts();
    steps.push([symbolOf(letter, sub, vocabulary).name, orderIn(sup)]);
    left -= orderIn(sup);
  }
  if (left !== 0) refuse('the orders above and below this derivative differ', first);
  return steps;
}

/** Whether `sign` and `next` are the `dz` of a derivative or an integral. An italic `d` may also be a name. */
export function isDifferentialOf(sign: Piece | undefined, next: Piece | undefined, vocabulary: Vocabulary): boolean {
  if (!sign || !next || !isDifferential(sign) || !isLetter(next)) return false;
  return (
    sign.kind !== 'letter' ||
    !vocabulary.roleOf('d') ||
    vocabulary.roleOf(letterName(next, vocabulary)) === 'coordinate'
  );
}

/** After `\int` and its limits: the integrand, and the variable. The `dx` may stand on top of a fraction. */
export function takeIntegrand(cursor: Cursor, sign: Piece, vocabulary: Vocabulary): [Piece[], Piece] {
  const endsInDifferential = ({ kind, parts: [top, bottom] }: Piece): boolean =>
    kind === 'fraction' && !isDifferential(bottom[0]) && isDifferentialOf(top.at(-2), top.at(-1), vocabulary);
  let open = 1;
  const ahead = cursor.find((piece, i) => {
    if (isSign(piece, '∫')) open++;
    const isLast = piece.text === 'd' && isDifferentialOf(piece, cursor.peek(i + 1), vocabulary);
    return (isLast || endsInDifferential(piece)) && --open === 0;
  });
  if (ahead < 0) refuse('an integral ends with its differential, as in \\int_0^a f \\, dx', sign);
  const one: Piece = { ...sign, kind: 'digit', text: '1' };
  const before = cursor.takeMany(ahead);
  const last = cursor.take();
  const variable = last.kind === 'fraction' ? last.parts[0][last.parts[0].length - 1] : cursor.take();
  // With the differential first, the integrand is the rest of the term.
  const end = ahead === 0 ? cursor.find((piece) => isSign(piece, '+', '-', '|')) : 0;
  const after = end < 0 ? cursor.takeRest() : cursor.takeMany(end);
  if (last.kind !== 'fraction') return [ahead + after.length === 0 ? [one] : [...before, ...after], variable];
  const [top, bottom] = last.parts;
  return [[...before, { ...last, parts: [top.length > 2 ? top.slice(0, -2) : [one], bottom] }, ...after], variable];
}
