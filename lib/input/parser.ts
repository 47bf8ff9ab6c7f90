import { call, integer, integerOf, negative, power, primed, product, quotient, sum, type Expr } from './expression.js';
import { functionName, isFunctionName } from './functions.js';
import { InputError, within, type Place } from './input-error.js';
import { LIMITS } from './limits.js';
import { rational } from './rational.js';
import { tokenise, type Token } from './tokens.js';

/** A parsed formula that remembers where it was written. */
export interface Formula {
  readonly expr: Expr;
  readonly place: Place;
}

export interface Equation {
  readonly left: Expr;
  readonly right: Expr;
  readonly place: Place;
}

class Parser {
  private readonly tokens: Token[];
  private index = 0;
  private depth = 0;

  constructor(private readonly text: string) {
    this.tokens = tokenise(text);
  }

  private get next(): Token {
    return this.tokens[this.index];
  }

  private fail(reason: string, token = this.next): never {
    throw new InputError(reason, { text: this.text, offset: token.at });
  }

  private accept(sign: string): boolean {
    const found = this.next.kind === 'sign' && this.next.text === sign;
    if (found) this.index++;
    return found;
  }

  /** Takes `sign`, where the empty sign is the end of the text. */
  expect(sign: string, missing: string): void {
    if (sign === '' ? this.next.kind === 'end' : this.accept(sign)) return;
    const { kind, text } = this.next;
    if (kind === 'end') this.fail(missing);
    if (text === ',') this.fail('unexpected ","; decimals take a point');
    this.fail(kind === 'sign' && text !== '(' ? `unexpected "${text}"` : `an operator is missing before "${text}"`);
  }

  private deeper(): void {
    if (++this.depth > LIMITS.depth) this.fail(`the formula is nested too deeply: the limit is ${LIMITS.depth}`);
  }

  sum(): Expr {
    const terms = [this.term()];
    for (;;) {
      if (this.accept('+')) terms.push(this.term());
      else if (this.accept('-')) terms.push(negative(this.term()));
      else return sum(terms);
    }
  }

  private term(): Expr {
    const depth = this.depth;
    const negated = this.accept('-');
    let factors = [this.signed()];
    for (let divided = false; ;) {
      if (this.accept('/')) {
        this.deeper();
        factors = [quotient(product(factors), this.signed())];
        divided = true;
      } else if (this.accept('*') || this.impliesProduct(factors[factors.length - 1], divided)) {
        factors.push(this.signed());
        divided = false;
      } else break;
    }
    this.depth = depth;
    return negated ? negative(product(factors)) : product(factors);
  }

  /** `2z`, `2(a+b)`, `2πz` and `(a+b)(a-b)` are products. After `/` or `^` they could be read in two ways. */
  private impliesProduct(last: Expr, divided: boolean): boolean {
    const before = this.tokens[this.index - 1];
    const closes = before.kind === 'number' || before.text === ')' || before.text === 'pi';
    if (!closes || (this.next.kind !== 'name' && !['(', '∂'].includes(this.next.text))) return false;
    if (divided || (last.kind === 'power' && !before.isRaised)) {
      this.fail(`this could be read in two ways after "${divided ? '/' : '^'}"; write "*" or add brackets`);
    }
    return true;
  }

  private signed(): Expr {
    this.deeper();
    const value = this.accept('-') ? negative(this.signed()) : this.accept('+') ? this.signed() : this.power();
    this.depth--;
    return value;
  }

  private power(): Expr {
    const atom = this.atom();
    let primes = 0;
    while (this.accept("'")) if (++primes > LIMITS.primes) this.fail(`too many primes: the limit is ${LIMITS.primes}`);
    const base = primed(atom, primes);
    return this.accept('^') ? power(base, this.signed()) : base;
  }

  private atom(): Expr {
    const token = this.next;
    if (token.kind === 'end') this.fail(this.index === 0 ? 'the formula is empty' : 'the formula ends too early');
    this.index++;
    if (token.kind === 'number') return this.number(token);
    if (token.kind === 'name') return this.nameOrCall(token);
    if (token.text === '∂') return this.partial(token);
    if (token.text !== '(') this.fail(`expected a number, a name or "(" before "${token.text}"`, token);
    const inner = this.sum();
    if (this.next.kind === 'end') this.fail('this bracket is never closed', token);
    this.expect(')', '');
    return inner;
  }

  /** The power on a `∂` or on its variable. */
  private count(): number {
    if (!this.accept('^')) return 1;
    const token = this.next;
    const count = integerOf(this.atom()) ?? 0n;
    if (count < 1n || count > LIMITS.primes) this.fail(`a derivative's order runs from 1 to ${LIMITS.primes}`, token);
    return Number(count);
  }

  private variable(): Expr {
    const { kind, text, at } = this.next;
    if (kind !== 'name') this.fail('expected the variable of a derivative, as in ∂f/∂z or ∂_z f');
    this.index++;
    return { kind: 'name', name: text.replace(/^_/, ''), at };
  }

  /** What an operator such as `∂/∂z` acts on. A product after it might be inside the derivative or outside. */
  private operand(): Expr {
    const operand = this.signed();
    const { kind, text } = this.next;
    if (kind === 'name' || ['*', '/', '('].includes(text))
      this.fail(
        'this could be read in two ways after "∂"; put brackets round the derivative, or round all that it acts on',
      );
    return operand;
  }

  /** `∂²f/∂z²`, `∂²f/∂x∂z`, `∂/∂z f` and `∂_z² f`. */
  private partial(sign: Token): Expr {
    const diff = (of: Expr, by: Expr, count: number): Expr => ({
      ...call('diff', of, by, ...(count === 1 ? [] : [integer(count)])),
      at: sign.at,
    });
    const order = this.count();
    const [first, second] = this.tokens.slice(this.index, this.index + 2);
    const isShort =
      first.kind === 'name' && (first.text[0] === '_' || second.kind === 'name' || /[∂^]/.test(second.text));
    if (isShort) {
      const [by, count] = [this.variable(), this.count()];
      return diff(this.operand(), by, order * count);
    }
    this.deeper();
    const above = first.text === '/' ? undefined : this.power();
    this.depth--;
    if (!this.accept('/') || this.next.text !== '∂') this.fail('write a derivative as ∂f/∂z or ∂_z f', sign);
    const steps: [Expr, number][] = [];
    const taken = (): number => steps.reduce((all, [, count]) => all + count, 0);
    while (taken() < order && this.accept('∂')) steps.push([this.variable(), this.count()]);
    if (taken() !== order) this.fail('the orders above and below this derivative differ', sign);
    return steps.reduce((of, [by, count]) => diff(of, by, count), above ?? this.operand());
  }

  private nameOrCall(token: Token): Expr {
    const { text, at } = token;
    if (text.toLowerCase() === 'pi') return { kind: 'name', name: 'pi', at };
    const known = functionName(text);
    const bracket = this.next;
    if (!this.accept('(')) {
      if (isFunctionName(text)) this.fail(`${text} needs its argument in brackets`, token);
      return { kind: 'name', name: text, at };
    }
    const args = [this.sum()];
    while (this.accept(',')) args.push(this.sum());
    if (this.next.kind === 'end') this.fail('this bracket is never closed', bracket);
    this.expect(')', '');
    if (isFunctionName(known) && args.length > 1)
      this.fail(`${known} takes one argument; decimals take a point`, token);
    return { kind: 'call', name: known, args, at };
  }

  private number(token: Token): Expr {
    const [mantissa, exponent = '0'] = token.text.toLowerCase().split('e');
    const [whole, fraction = ''] = mantissa.split('.');
    if (mantissa.length + Math.abs(Number(exponent)) > LIMITS.digits) {
      this.fail(`this number has too many digits: the limit is ${LIMITS.digits}`, token);
    }
    const shift = Number(exponent) - fraction.length;
    const [digits, scale] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(shift))];
    return { kind: 'number', value: shift < 0 ? rational(digits, scale) : rational(digits * scale) };
  }
}

export function parse(text: string): Expr {
  const parser = new Parser(text);
  const expr = parser.sum();
  parser.expect('', '');
  return expr;
}

export function parseFormula(text: string, place: Place = {}): Formula {
  return { expr: within(place, () => parse(text)), place: { ...place, text } };
}

export function parseEquation(text: string, place: Place = {}): Equation {
  return within(place, () => {
    const parser = new Parser(text);
    const left = parser.sum();
    parser.expect('=', 'expected an equation, with "=" between two formulas');
    const right = parser.sum();
    parser.expect('', '');
    return { left, right, place: { ...place, text } };
  });
}
