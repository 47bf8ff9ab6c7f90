/** Numbers in a LaTeX formula, where each digit is a piece of its own. */
import type { Expr } from '../expression.js';
import { InputError } from '../input-error.js';
import { parse } from '../parser.js';
import { countIn, refuse, twoWays, type Cursor } from './cursor.js';
import { isSign } from './pieces.js';

/** A thin space may group the digits in threes. */
export function takeNumber(cursor: Cursor): Expr {
  const first = cursor.peek();
  const isDigit = (ahead: number): boolean => cursor.peek(ahead).kind === 'digit';
  const groups = (): boolean =>
    (isDigit(1) && isDigit(2) && !isDigit(3)) || (cursor.peek(3).space > 0 && isDigit(1) && isDigit(2));
  let text = '';
  while (isDigit(0) ? text === '' || cursor.peek().space <= 0 || groups() : isSign(cursor.peek(), '.') && isDigit(1))
    text += cursor.take().text;
  try {
    return text === '' ? cursor.unexpected() : parse(text);
  } catch (error) {
    if (error instanceof InputError) refuse(error.reason, first);
    throw error;
  }
}

/** `a2`, `a^10` and `2\frac{1}{2}` are seldom meant as products. */
export function checkNumbers(cursor: Cursor): void {
  const [last, next] = [cursor.peek(-1), cursor.peek()];
  if (next.kind === 'digit' && last.kind !== 'sign' && last.kind !== 'fraction')
    twoWays('write \\cdot before a number, or put the whole of a script in braces', next);
  if (last.kind === 'digit' && next.kind === 'fraction' && next.parts.every((part) => countIn(part) !== undefined))
    twoWays('write + or \\cdot between a number and a fraction', next);
}
