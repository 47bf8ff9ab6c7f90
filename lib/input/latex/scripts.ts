/** What scripts do to the formula before them: primes, powers, derivatives, and values at a place or between two. */
import { call, name, power, primed, type Expr } from '../expression.js';
import { LIMITS } from '../limits.js';
import { unparse } from '../unparse.js';
import { differentiated, isOperator, orderIn, stepsOf } from './calculus.js';
import { countIn, refuse, splitAt, type Cursor } from './cursor.js';
import { isLetter, letterName, type Vocabulary } from './names.js';
import { isSign, type Piece } from './pieces.js';

export class Scripts {
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly value: (pieces: readonly Piece[], place: Piece) => Expr,
  ) {}

  /** With a superscript: primes, a power after them, or the `(4)` of a fourth derivative. */
  raised(base: Expr, sup: readonly Piece[]): Expr {
    const digits = sup.slice(1, -1);
    if (isSign(sup[0], '(') && isSign(sup.at(-1), ')') && countIn(digits) !== undefined)
      return primed(base, orderIn(digits));
    const others = sup.findIndex((piece) => !isSign(piece, "'"));
    const primes = others < 0 ? sup.length : others;
    if (primes > LIMITS.primes) refuse(`too many primes: the limit is ${LIMITS.primes}`, sup[0]);
    const marked = primed(base, primes);
    return others < 0 ? marked : power(marked, this.value(sup.slice(others), sup[others]));
  }

  /** `x = a`, or just `a`. */
  private place(pieces: readonly Piece[]): { variable?: Expr; value: Expr } {
    const sides = splitAt(pieces, '=').map((side) => this.value(side, pieces[0]));
    if (sides.length > 2) refuse('a place is written as x = a', pieces[0]);
    return sides.length === 2 ? { variable: sides[0], value: sides[1] } : { value: sides[0] };
  }

  private evaluated(base: Expr, sub: readonly Piece[], sup: readonly Piece[]): Expr {
    const { at } = sub[0];
    const letters = sub.map((piece) => (isLetter(piece) ? letterName(piece, this.vocabulary) : ''));
    if (sup.length === 0 && letters.every((each) => this.vocabulary.roleOf(each) === 'coordinate'))
      return differentiated(base, stepsOf(letters), sub[0]);
    const lower = this.place(sub);
    if (sup.length === 0 || isSign(sup[0], "'")) {
      if (!lower.variable) refuse('a subscript here is read only as a derivative, or as a place such as x = a', sub[0]);
      return this.raised({ ...call('at', base, lower.variable, lower.value), at }, sup);
    }
    const variable = lower.variable ?? name(this.vocabulary.across);
    const upper = this.place(sup);
    if (upper.variable && unparse(upper.variable) !== unparse(variable))
      refuse('the two limits name different variables', sup[0]);
    if (!upper.variable && lower.variable && countIn(sup) !== undefined && countIn(sub.slice(2)) === undefined)
      refuse('this could be read in two ways, as a limit or as a power; name the variable in both limits', sup[0]);
    return { ...call('between', base, variable, lower.value, upper.value), at };
  }

  /** Takes all the scripts that stand next. */
  after(base: Expr, cursor: Cursor): Expr {
    let expr = base;
    for (let count = 0; cursor.peek().kind === 'scripts'; count++) {
      if (count > LIMITS.primes || isOperator(expr)) cursor.unexpected();
      const { sub, sup } = cursor.scripts();
      expr = sub.length > 0 ? this.evaluated(expr, sub, sup) : this.raised(expr, sup);
    }
    return expr;
  }
}
