/** The letters of one document: its own symbols, kept apart from the geometry's names, and its abbreviations. */
import { integer, name, type Expr, type Name } from '../../input/expression.js';
import { unparse } from '../../input/unparse.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { toThe, treeOf } from '../algebra/to-tree.js';
import type { Frame } from '../derive/frame.js';
import { equation, type Display } from './document.js';
import { nameBox } from './boxes.js';

/** A sum of fewer characters, such as `k^2 + 1`, is not worth a name. */
const NAMED_SUM = 12;

/** Choices for a symbol, best first: single letters in a row, or a list of names. */
type Letters = string | readonly string[];

interface Scripts {
  readonly up?: string;
  /** Several indices are parted by spaces. */
  readonly down?: string | number;
}

export abstract class Lettering {
  readonly symbols = new Map<string, string>();
  /** The definition of each short name used so far, after those of the names that it holds. */
  readonly abbreviations: Display[] = [];
  /** How to write a stand-in, a long sum or a logarithm, by its text. Each is asked when it is first printed. */
  private readonly spellings = new Map<string, () => Expr>();
  private readonly spelt = new Map<string, Expr>();
  /** The powers of each generator, as they are written. */
  private readonly powers = new Map<Generator, Expr[]>();
  /** The short name of each definition, so that none gets two. */
  private readonly defined = new Map<string, Expr>();
  private readonly counts = new Map<string, number>();
  /** The LaTeX of the names that are not ours to give. */
  private readonly taken: ReadonlySet<string>;

  constructor(
    protected readonly frame: Frame,
    /** Names that the document uses besides the geometry's. */
    others: readonly string[],
  ) {
    this.taken = new Set([...frame.names.keys(), ...others].map((each) => nameBox(each).latex));
    // Its entry tells the typesetter that this letter is not the base of an exponential.
    if (this.taken.has('e')) this.symbols.set('e', 'e');
  }

  /** One of the document's own symbols. If the geometry uses the letter, ours gets a hat. */
  symbol(letter: string, { up = '', down = '' }: Scripts = {}): Name {
    const script = (mark: string, text: string): string =>
      text && `${mark}{${text.replace(/[^ ,]+/g, (part) => nameBox(part).latex)}}`;
    const [base, scripts] = [nameBox(letter).latex, script('^', up) + script('_', String(down))];
    const isNumbered = typeof down === 'number' || down === '';
    const ending = `${up && `_${up.replace(',', '_')}`}${isNumbered ? down : `_${down.replaceAll(' ', down.length > 3 ? '_' : '').replace(',', '_')}`}`;
    const clashes = [base, base + scripts, nameBox(letter + ending).latex].some((latex) => this.taken.has(latex));
    const text = letter + (clashes ? '_hat' : '') + ending;
    this.symbols.set(text, (clashes ? `\\hat{${base}}` : base) + scripts);
    return { kind: 'name', name: text };
  }

  /** The first of the letters that the geometry leaves free. */
  free(letters: Letters): string {
    return [...letters].find((letter) => !this.taken.has(letter)) ?? letters[0];
  }

  /** Defines the next of `L`, `L2`, `L3`, or with `isIndexed` of `w1`, `w2`. */
  abbreviate(letters: Letters, definition: Expr, isIndexed = false): Expr {
    const key = `${letters[0]} ${unparse(definition)}`;
    const known = this.defined.get(key);
    if (known) return known;
    const count = (this.counts.get(letters[0]) ?? 0) + 1;
    this.counts.set(letters[0], count);
    const symbol = this.symbol(this.free(letters), { down: isIndexed || count > 1 ? count : '' });
    this.abbreviations.push(equation(symbol, definition));
    this.defined.set(key, symbol);
    return symbol;
  }

  /**
   * A new generator: a constant, a function of the line, or one that depends on what a polynomial does. It takes a letter
   * only if it is ever printed, which is when `spelling` is asked.
   */
  standIn(kind: 'constant' | 'function' | Poly, spelling: () => Expr): Generator {
    const { ring } = this.frame;
    const key = `#${ring.generators.length}`;
    this.spellings.set(key, spelling);
    if (typeof kind !== 'string') return ring.generator({ kind: 'call', name: key, args: [kind] }, name(key));
    return kind === 'function' ? ring.jet(key) : ring.symbol(key);
  }

  /** An inverted sum, or the logarithm of a ratio or a sum that is the same all across a section. */
  readonly isDivisor = ({ kind, expr, leaves }: Generator): boolean =>
    !leaves.has(this.frame.eta) &&
    (kind === 'sum' ||
      (!leaves.has(this.frame.s) &&
        expr.kind === 'call' &&
        expr.name === 'log' &&
        ['quotient', 'sum'].includes(expr.args[0].kind)));

  abstract of(poly: Poly): Expr;
  abstract termByTerm(poly: Poly): Expr;

  /** Gives a generator its letter now, if it deserves one. The phase of a mode gets one too. */
  protected introduce(generator: Generator): Expr[] {
    const { kind, key, expr } = generator;
    const known = this.powers.get(generator);
    if (known) return known;
    if (!this.spellings.has(key) && this.isDivisor(generator) && (kind !== 'sum' || key.length >= NAMED_SUM)) {
      this.spellings.set(key, () =>
        generator.kind === 'sum'
          ? this.abbreviate('D', this.termByTerm(generator.value))
          : this.abbreviate('L', this.writtenInside(expr)),
      );
    }
    if (generator.kind === 'call' && /^(?:sin|cos)$/.test(generator.name) && generator.args[0].size > 1) {
      const [phase] = generator.args;
      this.spellings.set(unparse(treeOf(phase)), () => this.abbreviate(['theta', 'phi'], this.of(phase)));
    }
    const powers = [integer(1), this.written(expr)];
    this.powers.set(generator, powers);
    return powers;
  }

  protected readonly power = (generator: Generator, exponent: number): Expr => {
    const powers = this.introduce(generator);
    return (powers[exponent] ??= toThe(powers[1], exponent));
  };

  private writtenInside(expr: Expr): Expr {
    return 'args' in expr ? ({ ...expr, args: expr.args.map(this.written) } as Expr) : expr;
  }

  /** With the document's letters in place of what they stand for. */
  readonly written = (expr: Expr): Expr => {
    const key = expr.kind === 'name' || expr.kind === 'sum' || expr.kind === 'call' ? unparse(expr) : '';
    const spelling = this.spelt.get(key) ?? this.spellings.get(key)?.();
    if (!spelling) return this.writtenInside(expr);
    this.spelt.set(key, spelling);
    return spelling;
  };
}
