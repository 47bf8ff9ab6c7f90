/** From the pieces of a LaTeX formula to a tree. What could be read in two ways is refused. */
import { writtenOut } from '../definitions.js';
import { call, integer, name, negative, power, product, quotient, type Expr } from '../expression.js';
import { functionName, isFunctionName } from '../functions.js';
import { LIMITS } from '../limits.js';
import * as calculus from './calculus.js';
import { Cursor, refuse, splitAt, twoWays } from './cursor.js';
import { indexedSymbolOf, isLetter, letterName, type Vocabulary } from './names.js';
import { checkNumbers, takeNumber } from './numbers.js';
import { isSign, OPENING, type Piece } from './pieces.js';
import { Scripts } from './scripts.js';

const RECIPROCALS = new Map(
  Object.entries({ sec: 'cos', csc: 'sin', cot: 'tan', sech: 'cosh', csch: 'sinh', coth: 'tanh' }),
);

const isFunctionWord = (text: string): boolean =>
  isFunctionName(functionName(text)) || RECIPROCALS.has(text) || writtenOut(call(text, integer(0))) !== undefined;

const startsFactor = (piece: Piece): boolean =>
  piece.kind === 'sign' ? isSign(piece, ...OPENING, '∂', '∫', '.') : piece.kind !== 'end' && piece.kind !== 'scripts';

export class FormulaReader {
  private depth = 0;
  private readonly scripts: Scripts;

  constructor(
    private readonly source: string,
    private readonly vocabulary: Vocabulary,
  ) {
    this.scripts = new Scripts(vocabulary, (pieces, place) => this.value(pieces, place));
  }

  /** It may be an operator, such as `\partial_z^2 - T`. */
  formula(pieces: readonly Piece[], place: Piece): Expr {
    const cursor = new Cursor(pieces, place.at);
    const expr = this.sum(cursor);
    cursor.finish();
    return expr;
  }

  value(pieces: readonly Piece[], place: Piece): Expr {
    const expr = this.formula(pieces, place);
    return calculus.isOperator(expr) ? refuse('a derivative or an operator here acts on nothing', pieces[0]) : expr;
  }

  private sum(cursor: Cursor, inBars = false): Expr {
    const terms: Expr[] = [];
    do {
      let isNegative = false;
      while (isSign(cursor.peek(), '+', '-')) isNegative = isNegative !== (cursor.take().text === '-');
      const rest =
        isSign(cursor.peek(), '…') && !isSign(cursor.peek(1), '+', '-') && calculus.remainderAfter(terms.at(-1));
      if (rest) cursor.take();
      const term = rest || this.term(cursor, inBars);
      terms.push(isNegative ? negative(term) : term);
    } while (isSign(cursor.peek(), '+', '-'));
    return calculus.sumOfOperators(terms);
  }

  private term(cursor: Cursor, inBars: boolean): Expr {
    const depth = this.depth;
    let factors = [this.factor(cursor)];
    for (let isDivided = false; ;) {
      const next = cursor.peek();
      const isBar = isSign(next, '|') && !inBars;
      if (isBar && cursor.peek(1).parts[0]?.length && cursor.peek(1).kind === 'scripts') {
        this.deeper(cursor.take());
        factors = [this.scripts.after(product(factors), cursor)];
      } else if (cursor.accept('/')) {
        this.deeper(next);
        factors = [quotient(product(factors), this.signed(cursor))];
      } else if (cursor.accept('*')) factors.push(this.signed(cursor));
      else if (isBar || startsFactor(next)) {
        if (isDivided) twoWays('put brackets round the divisor, or use \\frac', next);
        checkNumbers(cursor);
        factors.push(this.factor(cursor));
      } else break;
      isDivided = isSign(next, '/');
    }
    this.depth = depth;
    return product(factors);
  }

  private deeper(place: Piece): void {
    if (++this.depth > LIMITS.depth) refuse(`the formula is nested too deeply: the limit is ${LIMITS.depth}`, place);
  }

  private signed(cursor: Cursor): Expr {
    return cursor.accept('-') ? negative(this.factor(cursor)) : this.factor(cursor);
  }

  private factor(cursor: Cursor): Expr {
    this.deeper(cursor.peek());
    const expr = this.scripts.after(this.atom(cursor), cursor);
    this.depth--;
    return expr;
  }

  private atom(cursor: Cursor): Expr {
    const piece = cursor.peek();
    if (piece.kind === 'digit' || isSign(piece, '.')) return takeNumber(cursor);
    if (isSign(piece, ...OPENING)) {
      const inner = this.formula(cursor.takeBracket(), piece);
      return calculus.isOperator(inner) ? this.acting(inner, cursor, calculus.orderIn(cursor.scripts().sup)) : inner;
    }
    if (!startsFactor(piece) && !isSign(piece, '|')) cursor.unexpected();
    const derivative = calculus.isDifferential(piece) ? this.derivative(cursor) : undefined;
    if (derivative) return derivative;
    cursor.take();
    const [first, second] = piece.parts;
    if (piece.kind === 'fraction') return this.fraction(piece, cursor);
    if (piece.kind === 'root') {
      const body = this.value(first, piece);
      return second.length === 0 ? call('sqrt', body) : power(body, quotient(integer(1), this.value(second, piece)));
    }
    if (piece.kind === 'dots') {
      const scripts = cursor.peek().kind === 'scripts' && cursor.peek().parts[0].length > 0 ? cursor.take() : undefined;
      const of = this.value(scripts ? [...first, { ...scripts, parts: [scripts.parts[0], []] }] : first, piece);
      const rate = calculus.differentiated(of, [['t', piece.text === '\\dot' ? 1 : 2]], piece);
      return this.scripts.raised(rate, scripts?.parts[1] ?? []);
    }
    if (piece.text === '∫') return this.integral(piece, cursor);
    if (piece.text === '|') {
      const inner = this.sum(cursor, true);
      return cursor.accept('|') ? call('abs', inner) : refuse('this bar is never closed', piece);
    }
    if (piece.kind !== 'letter' && isFunctionWord(piece.text) && !this.vocabulary.roleOf(piece.text))
      return this.function(piece, cursor);
    return this.named(piece, cursor);
  }

  /** An operator acts on the one factor after it, and with none it stays an operator. */
  private acting(operator: Expr, cursor: Cursor, times = 1): Expr {
    const place = cursor.peek();
    const opensBars = isSign(place, '|') && cursor.peek(1).kind !== 'scripts';
    let result = startsFactor(place) || opensBars ? this.factor(cursor) : name(calculus.OPERAND);
    const next = cursor.peek();
    // Only a space before a second derivative says that this one has ended, as in \partial_z a \, \partial_z A.
    const hasEnded = next.space > 0 && place.space <= 0 && calculus.isDifferential(next.parts[0]?.[0] ?? next);
    if ((startsFactor(next) && !hasEnded) || isSign(next, '/'))
      twoWays('put brackets round the derivative, or round all that it acts on', next);
    for (let i = 0; i < times; i++) result = calculus.applied(operator, result, place);
    return result;
  }

  private stepped(above: readonly Piece[], steps: readonly calculus.Step[], sign: Piece, cursor: Cursor): Expr {
    if (above.length === 0) return this.acting(calculus.differentiated(name(calculus.OPERAND), steps, sign), cursor);
    if (splitAt(above, '+', '-').length > 1) twoWays('put brackets round what is differentiated', sign);
    return calculus.differentiated(this.value(above, sign), steps, sign);
  }

  /** `\partial_z f`, `\partial f/\partial z` or `df/dz`. */
  private derivative(cursor: Cursor): Expr | undefined {
    const { vocabulary } = this;
    const [sign, scripts] = [cursor.peek(), cursor.peek(1)];
    if (isSign(sign, '∂') && scripts.kind === 'scripts' && scripts.parts[0].length > 0)
      return this.stepped([], calculus.subscriptSteps((cursor.take(), cursor), vocabulary), sign, cursor);
    const slash = cursor.find((piece) => isSign(piece, '/', '+', '-'));
    const isLeibniz =
      isSign(cursor.peek(slash), '/') &&
      calculus.isDifferentialOf(cursor.peek(slash + 1), cursor.peek(slash + 2), vocabulary);
    if (slash < 0 || !isLeibniz)
      return sign.kind === 'sign'
        ? refuse('write a derivative as \\frac{\\partial f}{\\partial z} or \\partial_z f', sign)
        : undefined;
    const top = new Cursor(cursor.takeMany(slash + 1).slice(1, -1), sign.at);
    const steps = calculus.denominatorSteps(cursor, calculus.orderIn(top.scripts().sup), vocabulary);
    return this.stepped(top.takeRest(), steps, sign, cursor);
  }

  private fraction(piece: Piece, cursor: Cursor): Expr {
    const [top, bottom] = piece.parts;
    if (!calculus.isDifferential(top[0]) || !calculus.isDifferentialOf(bottom[0], bottom[1], this.vocabulary))
      return quotient(this.value(top, piece), this.value(bottom, piece));
    const [above, below] = [top.slice(1), bottom].map((pieces) => new Cursor(pieces, piece.at));
    const { sub, sup } = above.scripts();
    if (sub.length > 0) refuse('this script cannot be read', sub[0]);
    const steps = calculus.denominatorSteps(below, calculus.orderIn(sup), this.vocabulary);
    below.finish();
    return this.stepped(above.takeRest(), steps, piece, cursor);
  }

  private integral(sign: Piece, cursor: Cursor): Expr {
    const { sub, sup } = cursor.scripts();
    const limits = sub.length + sup.length === 0 ? [] : [sub, sup].map((limit) => this.value(limit, sign));
    const [integrand, variable] = calculus.takeIntegrand(cursor, sign, this.vocabulary);
    if (cursor.peek().kind === 'scripts') cursor.unexpected();
    const by: Expr = { kind: 'name', name: letterName(variable, this.vocabulary), at: variable.at };
    return { ...call('integral', this.value(integrand, sign), by, ...limits), at: sign.at };
  }

  /** Without brackets a function takes one factor, or a number and one factor, as in `\sin 2\psi`. */
  private argument(cursor: Cursor): Expr {
    const first = cursor.peek();
    if (isSign(first, ...OPENING)) {
      const inner = this.value(cursor.takeBracket(), first);
      const [mark] = cursor.peek().kind === 'scripts' ? cursor.peek().parts[1] : [];
      return mark && !isSign(mark, "'") ? twoWays('write \\sin^2(u) or \\sin(u^2)', mark) : inner;
    }
    const isFunction = (next: Piece): boolean => next.kind === 'word' && isFunctionWord(next.text);
    const goesOn = (next: Piece): boolean => startsFactor(next) && !isFunction(next);
    const factors = [this.factor(cursor)];
    if (first.kind === 'digit' && goesOn(cursor.peek())) factors.push(this.factor(cursor));
    const isDivided = isSign(cursor.peek(), '/') && !isFunction(cursor.peek(1));
    if (goesOn(cursor.peek()) || isDivided) twoWays('put brackets round the argument', cursor.peek());
    return product(factors);
  }

  private function(head: Piece, cursor: Cursor): Expr {
    const { sub, sup, piece } = cursor.scripts();
    if (sub.length > 0 && head.text !== 'log') refuse('this script cannot be read', piece);
    if (isSign(sup[0], '-', "'", '(')) twoWays("write \\arcsin u, 1/\\sin u or (\\sin u)'", sup[0]);
    const reciprocal = RECIPROCALS.get(head.text);
    const value = { ...call(reciprocal ?? functionName(head.text), this.argument(cursor)), at: head.at };
    const divided = sub.length > 0 ? quotient(value, call('log', this.value(sub, piece))) : value;
    return this.scripts.raised(reciprocal ? quotient(integer(1), value) : divided, sup);
  }

  private named(letter: Piece, cursor: Cursor): Expr {
    const { vocabulary } = this;
    const { at } = letter;
    if (letter.kind === 'prose' && !vocabulary.roleOf(letter.text) && letter.text !== 'e')
      refuse(`the words "${letter.text}" cannot be read`, letter);
    const { sub, sup } = cursor.scripts();
    const isCalled = isSign(cursor.peek(), ...OPENING);
    if (letter.text === 'H' && sup.map(({ text }) => text).join('') === '(1)' && sub.length > 0 && isCalled)
      return { ...call('hankel', this.value(sub, letter), this.value(cursor.takeBracket(), letter)), at };
    const [symbol, above] = indexedSymbolOf(letter, sub, sup, vocabulary);
    const role = vocabulary.roleOf(symbol.name);
    if (symbol.name === 'e' && !role) return call('exp', above.length > 0 ? this.value(above, letter) : integer(1));
    if (role === 'operator' || (symbol.name === 'O' && !role && isCalled)) {
      if (!isCalled || above.length > 0)
        return this.acting({ ...call(symbol.name, name(calculus.OPERAND)), at }, cursor, calculus.orderIn(above));
      return { ...call(symbol.name, ...splitAt(cursor.takeBracket(), ',').map((arg) => this.value(arg, letter))), at };
    }
    if (role === 'series' && isSign(above[0], '('))
      twoWays('write an order as a subscript, and a derivative with primes', above[0]);
    if (isSign(cursor.peek(), '(') && role !== 'constant' && role !== 'coordinate') this.skipArguments(cursor);
    return this.scripts.raised(
      calculus.differentiated({ kind: 'name', name: symbol.name, at }, calculus.stepsOf(symbol.by), letter),
      above,
    );
  }

  /** `A(z, t)` is `A`, and `a(b + 1)` is a product. `a(0)` and `A(z - t)` might be either. */
  private skipArguments(cursor: Cursor): void {
    const [open, inside] = [cursor.peek(), cursor.inside()];
    const roles = inside.filter(isLetter).map((piece) => this.vocabulary.roleOf(letterName(piece, this.vocabulary)));
    const args = splitAt(inside, ',');
    if (
      args.every((arg) => arg.length === 1) &&
      roles.length === args.length &&
      roles.every((role) => role === 'coordinate')
    ) {
      cursor.takeBracket();
      return;
    }
    const isPlace =
      inside.length === 1 ||
      (roles.includes('coordinate') && roles.every((role) => role === 'coordinate' || role === 'constant'));
    const isTight =
      open.space <= 0 &&
      /[\w'}]/.test(this.source[open.at - 1] ?? '') &&
      !/\\(?:left|[bB]igg?l?)$/.test(this.source.slice(0, open.at));
    if (args.length > 1 || (isPlace && isTight)) twoWays('write \\cdot for a product, or f|_{x=a} for a value', open);
  }
}
