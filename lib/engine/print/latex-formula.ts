/** A formula as LaTeX. */
import { integer, integerOf, product, quotient, unprimed, type Call, type Expr } from '../../input/expression.js';
import { FUNCTIONS, isFunctionName } from '../../input/functions.js';
import { decimal } from '../../input/unparse.js';
import {
  bracketed,
  breakRows,
  joined,
  latexOfBoxes,
  nameBox,
  SCRIPT,
  SHORT_BRACKET,
  TIMES,
  widthOf,
  type Box,
} from './boxes.js';

/** In em. A fraction or a root cannot be broken, so a wider one is written in another way. */
const UNBROKEN = 21;
/** A sum of more terms reads better behind its fraction than above the bar. */
const SHORT_NUMERATOR = 4;

const MINUS: Box = { latex: '-', width: 0.78 };
const EQUALS: Box = { latex: '=', width: 0.78 };
/** What stands between two terms, and between two factors. */
const PLUS: Box = { latex: ' + ', width: 1.23, breaks: 'term' };
const LESS: Box = { ...PLUS, latex: ' - ' };
const SPACE: Box = { latex: ' ', width: 0, breaks: 'factor' };
const THIN_SPACE: Box = { ...SPACE, latex: '\\,', width: 0.17 };
const DOT: Box = { ...SPACE, latex: ' \\cdot ', width: 0.75 };

export class Typesetter {
  private readonly names = new Map<string, Box>();
  private readonly known = new Map<Expr, Box[]>();

  constructor(private readonly symbols: ReadonlyMap<string, string>) {}

  private name(name: string): Box {
    let box = this.names.get(name);
    if (!box) {
      const [plain, latex] = [nameBox(name), this.symbols.get(name)];
      this.names.set(name, (box = latex && latex !== plain.latex ? { latex, width: 2.2 } : plain));
    }
    return box;
  }

  private enclosed(expr: Expr, bare: readonly Expr['kind'][]): Box[] {
    return bare.includes(expr.kind) ? this.boxes(expr) : bracketed(this.boxes(expr));
  }

  private factor(expr: Expr): Box[] {
    return this.enclosed(expr, ['name', 'number', 'call', 'prime', 'power', 'product', 'quotient']);
  }

  private script(exponent: Expr): Box {
    const boxes = this.inline(exponent);
    return { latex: `^{${latexOfBoxes(boxes)}}`, width: SCRIPT * widthOf(boxes) + 0.05 };
  }

  /** For a script, an argument or a line of text, where a quotient reads better with a slash. */
  inline(expr: Expr): Box[] {
    if (expr.kind === 'negative' && expr.args[0].kind === 'quotient') return [MINUS, ...this.inline(expr.args[0])];
    if (expr.kind !== 'quotient') return this.boxes(expr);
    const [top, bottom] = expr.args;
    return [
      ...this.factor(top),
      { latex: '/', width: 0.5 },
      ...this.enclosed(bottom, ['name', 'number', 'prime', 'power']),
    ];
  }

  private call(expr: Call, exponent?: Box): Box[] {
    const { name, args } = expr;
    const [argument, variable, count] = args;
    if (name === 'diff' && variable) {
      const by = this.boxes(variable);
      const operator = { latex: `\\partial_{${latexOfBoxes(by)}}`, width: 0.6 + SCRIPT * widthOf(by) };
      const operand = this.enclosed(argument, ['name', 'call', 'prime']);
      return [operator, ...(count ? [this.script(count)] : []), { latex: ' ', width: 0 }, ...operand];
    }
    if (name === 'integral' && variable) {
      const limits = args.slice(2).map((limit) => this.inline(limit));
      const marks = limits.map((limit, i) => `${i === 0 ? '_' : '^'}{${latexOfBoxes(limit)}}`).join('');
      const sign = { latex: `\\int${marks} `, width: 1.4 + SCRIPT * Math.max(0, ...limits.map(widthOf)), tall: true };
      return [
        sign,
        ...this.factor(argument),
        { latex: '\\,d', width: 0.7 },
        { latex: ' ', width: 0 },
        ...this.boxes(variable),
      ];
    }
    if (name === 'hankel' && variable) {
      return [
        { latex: `H^{(1)}_{${latexOfBoxes(this.inline(argument))}}`, width: 2.2 },
        ...bracketed(this.inline(variable)),
      ];
    }
    if (name === 'at' && count) {
      const place = [...this.inline(variable), EQUALS, ...this.inline(count)];
      return [
        ...bracketed(this.boxes(argument)),
        { latex: `_{${latexOfBoxes(place)}}`, width: SCRIPT * widthOf(place) },
      ];
    }
    if (name === 'between' && args.length === 4) {
      const [lower, upper] = args.slice(2).map((wall) => [...this.inline(variable), EQUALS, ...this.inline(wall)]);
      const latex = `_{${latexOfBoxes(lower)}}^{${latexOfBoxes(upper)}}`;
      return [
        ...bracketed(this.boxes(argument), '[]'),
        { latex, width: SCRIPT * Math.max(widthOf(lower), widthOf(upper)) },
      ];
    }
    const inside = args.flatMap((arg, i) => [...(i > 0 ? [{ latex: ',', width: 0.45 }] : []), ...this.inline(arg)]);
    if (name === 'sqrt' || name === 'exp') {
      const width = widthOf(inside);
      if (name === 'exp' && width < 8 && !this.symbols.has('e'))
        return [{ latex: 'e', width: 0.47 }, this.script(argument)];
      if (name === 'sqrt' && width < UNBROKEN) return [{ latex: `\\sqrt{${latexOfBoxes(inside)}}`, width: width + 1 }];
      if (name === 'sqrt') return [...bracketed(inside), { latex: '^{1/2}', width: 1.3 }];
    }
    const head = isFunctionName(name)
      ? { latex: FUNCTIONS[name].latex, width: name === 'atan' ? 3.2 : 0.5 * name.length + 0.3 }
      : this.name(name);
    return [head, ...(exponent ? [exponent] : []), ...bracketed(inside)];
  }

  /** A bracket between walls, or a numerator too wide for one line, stands behind the fraction. */
  private fraction(top: Expr, bottom: Expr): Box[] {
    const factors = top.kind === 'product' ? top.args : [top];
    const brackets = factors.filter((factor) => factor.kind === 'call' && factor.name === 'between');
    if (brackets.length > 0) {
      const rest = product(factors.filter((factor) => !brackets.includes(factor)));
      return this.boxes(product([quotient(rest, bottom), ...brackets]));
    }
    const [above, below] = [this.boxes(top), this.boxes(bottom)];
    const width = Math.max(widthOf(above), widthOf(below));
    if (width < UNBROKEN) {
      return [{ latex: `\\frac{${latexOfBoxes(above)}}{${latexOfBoxes(below)}}`, width: width + 0.3, tall: true }];
    }
    if (widthOf(below) < UNBROKEN) return this.boxes(product([quotient(integer(1), bottom), top]));
    return [...this.factor(top), SPACE, ...bracketed(below), { latex: '^{-1}', width: 1.1 }];
  }

  /** A short sum goes above the bar of the reciprocal before it. */
  private withShortNumerator(factors: readonly Expr[]): readonly Expr[] {
    const [first, second] = factors;
    if (first.kind !== 'quotient' || second?.kind !== 'sum' || integerOf(first.args[0]) !== 1n) return factors;
    if (second.args.length > SHORT_NUMERATOR) return factors;
    const boxes = this.boxes(second);
    const fits = widthOf(boxes) < UNBROKEN / 2 && !boxes.some(({ tall }) => tall);
    return fits ? [quotient(second, first.args[1]), ...factors.slice(2)] : factors;
  }

  // These two see every term of a long result, where loops are several times quicker than flatMap.
  private product(factors: readonly Expr[]): Box[] {
    const all: Box[] = [];
    for (const factor of this.withShortNumerator(factors)) {
      const boxes = this.factor(factor);
      const [{ latex }] = boxes;
      if (all.length > 0) all.push(/^\d/.test(latex) ? DOT : latex.startsWith('\\mathit') ? THIN_SPACE : SPACE);
      for (const box of boxes) all.push(box);
    }
    return widthOf(all) < SHORT_BRACKET ? [joined(all)] : all;
  }

  private sum([first, ...rest]: readonly Expr[]): Box[] {
    const all = [...this.boxes(first)];
    for (const term of rest) {
      const isNegative = term.kind === 'negative';
      all.push(isNegative ? LESS : PLUS);
      for (const box of this.factor(isNegative ? term.args[0] : term)) all.push(box);
    }
    return all;
  }

  private primed(expr: Expr): Box[] {
    const { base, primes } = unprimed(expr);
    const mark =
      primes > 3
        ? { latex: `^{(${primes})}`, width: primes > 9 ? 1.5 : 1.1 }
        : { latex: "'".repeat(primes), width: 0.23 * primes + 0.06 };
    const isPlain = base.kind === 'name' && !this.name(base.name).latex.includes('^');
    return [...this.enclosed(base, isPlain ? ['name'] : []), mark];
  }

  private power(base: Expr, exponent: Expr): Box[] {
    const script = this.script(exponent);
    const isTrigonometric = base.kind === 'call' && /^(?:sin|cos|tan)h?$|^log$/.test(base.name);
    if (isTrigonometric && (integerOf(exponent) ?? 0n) > 0n) return this.call(base, script);
    const boxes = this.boxes(base);
    const { base: root, primes } = unprimed(base);
    const isPlain =
      (root.kind === 'name' || root.kind === 'number') && primes <= 3 && !latexOfBoxes(boxes).includes('^');
    return [...(isPlain ? boxes : bracketed(boxes)), script];
  }

  /** The terms of a polynomial share their factors, so each is set once. */
  private once(expr: Expr, set: () => Box[]): Box[] {
    let boxes = this.known.get(expr);
    if (!boxes) this.known.set(expr, (boxes = set()));
    return boxes;
  }

  boxes(expr: Expr): Box[] {
    switch (expr.kind) {
      case 'number': {
        const digits = decimal(expr.value);
        return [{ latex: digits, width: 0.5 * digits.length }];
      }
      case 'name':
        return [this.name(expr.name)];
      case 'call':
        return this.once(expr, () => this.call(expr));
      case 'prime':
        return this.once(expr, () => this.primed(expr));
      case 'power':
        return this.once(expr, () => this.power(...expr.args));
      case 'negative':
        return [MINUS, ...this.factor(expr.args[0])];
      case 'quotient':
        return this.fraction(...expr.args);
      case 'product':
        return this.product(expr.args);
      case 'sum':
        return this.sum(expr.args);
    }
  }

  /** The rows of an aligned equation, none wider than `width`. */
  rows(left: Expr, right: Expr, width: number): string[] {
    const head = this.boxes(left);
    const rest = [{ latex: ' = ', width: 1.35, breaks: 'term' as const }, ...this.boxes(right)];
    // Rows line up after a short left side; a long one is broken like the rest.
    const isShort = widthOf(head) < 6 || widthOf(head) + widthOf(rest) < width;
    const room = width - 1 - (isShort ? widthOf(head) : 0);
    const rows = breakRows(isShort ? rest : [...head, ...rest], widthOf(head) + widthOf(rest) < width ? width : room);
    return rows.map((row, i) => {
      const lead = row[0].breaks === 'factor' ? TIMES.latex : '';
      return i === 0
        ? `${isShort ? latexOfBoxes(head) + ' ' : ''}&${latexOfBoxes(row).trim()}`
        : `&\\quad ${lead}${latexOfBoxes(row).trim()}`;
    });
  }
}
