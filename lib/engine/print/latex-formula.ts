/** A formula as LaTeX, with an estimate of its width, so that it can be broken into lines that fit. */
import { integer, integerOf, product, quotient, unprimed, type Call, type Expr } from '../../input/expression.js';
import { FUNCTIONS, isFunctionName } from '../../input/functions.js';
import { GREEK } from '../../input/tokens.js';
import { decimal } from '../../input/unparse.js';

/** Widths are in em, and err on the wide side. A line may break before a term, or at a pinch before a factor. */
export interface Box {
  readonly latex: string;
  readonly width: number;
  readonly breaks?: 'term' | 'factor';
  readonly tall?: boolean;
  /** 1 for a bracket that opens, and -1 for one that closes. */
  readonly nests?: number;
}

/** A fraction or a root cannot be broken, so a wider one is written as a power. */
const UNBROKEN = 21;
/** A narrower bracket is not broken either. */
const SHORT_BRACKET = 18;
/** The size of a script, against that of its base. */
const SCRIPT = 0.8;
const MINUS: Box = { latex: '-', width: 0.78 };
const EQUALS: Box = { latex: '=', width: 0.78 };
const TIMES: Box = { latex: '\\times ', width: 1.2 };
const CAPITALS = 'Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega'.split(' ');
const LETTERS = [...GREEK, ...'varepsilon vartheta varpi varrho varphi ell hbar'.split(' ')];

const widthOf = (boxes: readonly Box[]): number => boxes.reduce((sum, { width }) => sum + width, 0);
export const latexOfBoxes = (boxes: readonly Box[]): string => boxes.map(({ latex }) => latex).join('');

function word(text: string): Box {
  if (text === 'eps' || text === 'epsilon') return { latex: '\\varepsilon', width: 0.5 };
  if (CAPITALS.includes(text)) return { latex: `\\${text}`, width: 0.85 };
  if (LETTERS.includes(text) && text !== 'omicron') return { latex: `\\${text}`, width: 0.69 };
  const width = [...text].reduce((sum, letter) => sum + (/[A-Zmw]/.test(letter) ? 1 : 0.55), 0);
  return { latex: /^(?:.|\d*)$/.test(text) ? text : `\\mathit{${text.replaceAll('_', '\\_')}}`, width };
}

/** `rho0`, `s_a` and `sa` all have a subscript. */
export function nameBox(name: string): Box {
  const plain = name.replace(/^#/, '');
  const short = GREEK.includes(plain) || CAPITALS.includes(plain) ? null : /^([A-Za-z])([a-z])$/.exec(plain);
  const [, stem = plain, index] = /^([A-Za-z]+)(?:_|(?=\d))(\w+)$/.exec(plain) ?? short ?? [];
  if (index === undefined) return word(stem);
  const [base, script] = [word(stem), word(index)];
  return { latex: `${base.latex}_{${script.latex}}`, width: base.width + SCRIPT * script.width + 0.05 };
}

function bracketed(boxes: readonly Box[], [open, close] = '()'): Box[] {
  const tall = boxes.some((box) => box.tall);
  const size = tall ? '\\bigg' : boxes.some(({ latex }) => /[\^(']/.test(latex)) ? '\\big' : '';
  const [left, right] = size ? [`${size}l${open}`, `${size}r${close}`] : [open, close];
  const [width, inside] = [tall ? 0.75 : 0.46, widthOf(boxes)];
  if (inside < SHORT_BRACKET) return [{ latex: left + latexOfBoxes(boxes) + right, width: inside + 2 * width, tall }];
  return [{ latex: left, width, tall, nests: 1 }, ...boxes, { latex: right, width, tall, nests: -1 }];
}

export class Typesetter {
  private readonly names = new Map<string, Box>();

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
    const gap: Box = { latex: ' ', width: 0, breaks: 'factor' };
    return [...this.factor(top), gap, ...bracketed(below), { latex: '^{-1}', width: 1.1 }];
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
        return this.call(expr);
      case 'prime': {
        const { base, primes } = unprimed(expr);
        const mark =
          primes > 3
            ? { latex: `^{(${primes})}`, width: primes > 9 ? 1.5 : 1.1 }
            : { latex: "'".repeat(primes), width: 0.23 * primes + 0.06 };
        const isPlain = base.kind === 'name' && !this.name(base.name).latex.includes('^');
        return [...this.enclosed(base, isPlain ? ['name'] : []), mark];
      }
      case 'power': {
        const [base, exponent] = expr.args;
        const script = this.script(exponent);
        const isTrigonometric = base.kind === 'call' && /^(?:sin|cos|tan)h?$|^log$/.test(base.name);
        if (isTrigonometric && (integerOf(exponent) ?? 0n) > 0n) return this.call(base, script);
        const boxes = this.boxes(base);
        const { base: root, primes } = unprimed(base);
        const isPlain =
          (root.kind === 'name' || root.kind === 'number') && primes <= 3 && !latexOfBoxes(boxes).includes('^');
        return [...(isPlain ? boxes : bracketed(boxes)), script];
      }
      case 'negative':
        return [MINUS, ...this.factor(expr.args[0])];
      case 'quotient':
        return this.fraction(...expr.args);
      case 'product':
        return expr.args.flatMap((factor, i) => {
          const boxes = this.factor(factor);
          const gap = /^\d/.test(boxes[0].latex) ? { latex: ' \\cdot ', width: 0.75 } : { latex: ' ', width: 0 };
          const isWord = boxes[0].latex.startsWith('\\mathit');
          return i === 0
            ? boxes
            : [{ ...(isWord ? { latex: '\\,', width: 0.17 } : gap), breaks: 'factor' as const }, ...boxes];
        });
      case 'sum':
        return expr.args.flatMap((term, i) => {
          if (i === 0) return this.boxes(term);
          const sign: Box = { latex: term.kind === 'negative' ? ' - ' : ' + ', width: 1.23, breaks: 'term' };
          return [sign, ...this.factor(term.kind === 'negative' ? term.args[0] : term)];
        });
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

/** Where to end a row that has grown too wide: before the least nested term of its second half, if it has one. */
function cutOf(row: readonly Box[], room: number): number {
  let [cut, least, depth, used] = [0, Infinity, 0, 0];
  row.forEach(({ breaks, nests = 0, width }, i) => {
    if (breaks === 'term' && depth <= least) [cut, least] = [i, used > room / 2 ? depth : Infinity];
    depth += nests;
    used += width;
  });
  return cut > 0 ? cut : row.findLastIndex(({ breaks }) => breaks === 'factor');
}

function breakRows(boxes: readonly Box[], room: number): Box[][] {
  const rows: Box[][] = [];
  let [row, used]: [Box[], number] = [[], 0];
  for (const box of boxes) {
    row.push(box);
    used += box.width;
    for (let cut; used > room && (cut = cutOf(row, room)) > 0;) {
      rows.push(row.slice(0, cut));
      row = row.slice(cut);
      used = widthOf(row) + (row[0].breaks === 'factor' ? TIMES.width : 0);
    }
  }
  return [...rows, row];
}
