/** Polynomials arranged as people write them: collected, with common factors outside, and names for what recurs. */
import {
  call,
  integer,
  integerOf,
  mapTree,
  name,
  negative,
  power,
  product,
  quotient,
  sum,
  type Call,
  type Expr,
} from '../../input/expression.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { treeOf } from '../algebra/to-tree.js';
import type { Series } from '../algebra/series.js';
import { unparse } from '../../input/unparse.js';
import type { Frame } from '../derive/frame.js';
import { equation, type Display } from './document.js';
import { nameBox } from './latex-formula.js';
import { factored } from './nerdamer.js';

/** A longer sum is split further, by the powers of the next kind of generator. */
const SHORT = 4;

const isOne = (expr: Expr): boolean => expr.kind === 'number' && expr.value.num === expr.value.den;

/** A flat product, with its sign in front. */
export function multiplied(...factors: Expr[]): Expr {
  const flips = factors.filter(({ kind }) => kind === 'negative').length;
  const sizes = factors.map((factor) => (factor.kind === 'negative' ? factor.args[0] : factor));
  const size = product(
    sizes.flatMap((factor) => (factor.kind === 'product' ? factor.args : isOne(factor) ? [] : [factor])),
  );
  return flips % 2 === 0 ? size : negative(size);
}

export const added = (terms: readonly Expr[]): Expr =>
  sum(terms.flatMap((term) => (term.kind === 'sum' ? term.args : [term])));

/** The normal form holds `z^n` as `exp(n*log(z))`, and `1/u` as `1/sqrt(u)^2`. */
function asPower(node: Expr): Expr {
  if (node.kind === 'power' && node.args[0].kind === 'call' && node.args[0].name === 'sqrt') {
    const [[base], n] = [node.args[0].args, integerOf(node.args[1]) ?? 1n];
    return n === 2n ? base : power(base, n % 2n === 0n ? integer(n / 2n) : quotient(integer(n), integer(2)));
  }
  if (node.kind !== 'call' || node.name !== 'exp') return node;
  const [signed] = node.args;
  const size = signed.kind === 'negative' ? signed.args[0] : signed;
  const [top, bottom] = size.kind === 'quotient' ? size.args : [size];
  const factors = top.kind === 'product' ? top.args : [top];
  const log = factors.find((factor): factor is Call => factor.kind === 'call' && factor.name === 'log');
  if (!log) return node;
  const rest = product(factors.filter((factor) => factor !== log));
  const exponent = bottom ? quotient(rest, bottom) : rest;
  return power(log.args[0], size === signed ? exponent : negative(exponent));
}

export class Arrangement {
  readonly symbols = new Map<string, string>();
  /** The definition of each short name used so far. */
  readonly abbreviations: Display[] = [];
  /** How many terms have been arranged. */
  shown = 0;
  private readonly short = new Map<string, Expr>();

  /** `tidy` lets nerdamer look for factors, which pays in a special case. */
  constructor(
    private readonly frame: Frame,
    private readonly tidy = false,
    /** Names that the document uses besides the geometry's. */
    private readonly taken: readonly string[] = [],
  ) {}

  /** One of the document's own symbols. If the geometry uses the letter, ours gets a hat. */
  symbol(letter: string, { up = '', down = '' }: { up?: string; down?: string | number } = {}): Expr {
    const clashes = [letter, `${letter}${up}${down}`].some(
      (each) => this.frame.names.has(each) || this.taken.includes(each),
    );
    const scripts = (text: string): string =>
      text
        .split(' ')
        .map((part) => nameBox(part).latex)
        .join(' ');
    const isNumbered = typeof down === 'number';
    const text = `${letter}${clashes ? '_hat' : ''}${up && `_${up}`}${isNumbered || down === '' ? down : `_${down.replaceAll(' ', down.length > 3 ? '_' : '')}`}`;
    const base = clashes ? `\\hat{${nameBox(letter).latex}}` : nameBox(letter).latex;
    this.symbols.set(text, base + (up && `^{${scripts(up)}}`) + (down === '' ? '' : `_{${scripts(String(down))}}`));
    return name(text);
  }

  private isAbbreviated = ({ kind, expr, leaves }: Generator): boolean =>
    !leaves.has(this.frame.eta) &&
    (kind === 'sum' || (expr.kind === 'call' && expr.name === 'log' && expr.args[0].kind === 'quotient'));

  private abbreviated(poly: Poly, expr: Expr): Expr {
    const wanted = new Set(
      poly
        .generators()
        .filter(this.isAbbreviated)
        .map(({ key }) => key),
    );
    if (wanted.size === 0) return expr;
    return mapTree(expr, (node) => {
      const key = node.kind === 'sum' || node.kind === 'call' ? unparse(node) : '';
      if (!wanted.has(key) || (node.kind === 'sum' && key.length < 12)) return node;
      let symbol = this.short.get(key);
      if (!symbol) {
        const count = this.abbreviations.filter(({ right }) => right.kind === node.kind).length;
        this.short.set(
          key,
          (symbol = this.symbol(node.kind === 'sum' ? 'D' : 'L', { down: count === 0 ? '' : count + 1 })),
        );
        this.abbreviations.push(equation(symbol, node));
      }
      return symbol;
    });
  }

  private plain(poly: Poly): Expr {
    return mapTree(this.abbreviated(poly, treeOf(poly)), asPower);
  }

  /** A sum of constants that divides every term, such as `d^2 - 1`, and the quotient. */
  private constantFactor(poly: Poly): [Poly, Poly] | undefined {
    const { ring, z, s } = this.frame;
    if (!this.tidy) return undefined;
    const groups = poly.collect(({ leaves }) =>
      [...leaves].some((leaf) => leaf.kind === 'jet' || leaf === z || leaf === s),
    );
    if (groups.length < 2 || groups[0].coefficient.size < 2) return undefined;
    const factor = groups[0].coefficient.without(groups[0].coefficient.content());
    const shares = groups.map(({ coefficient }) => {
      const size = coefficient.content();
      return [size, size.negated()].find((share) => share.times(factor).equals(coefficient)) ?? ring.zero;
    });
    if (shares.some(({ size }) => size === 0)) return undefined;
    return [factor, ring.sumOfProducts(groups.map(({ powers }, i) => [ring.product(powers), shares[i]]))];
  }

  private nested(poly: Poly, levels: readonly ((generator: Generator) => boolean)[]): Expr {
    if (poly.size < 2) return this.plain(poly);
    const outside = poly.numerators.every((c) => c < 0n) ? poly.content().negated() : poly.content();
    const rest = poly.without(outside);
    const constant = this.constantFactor(rest);
    if (constant) return multiplied(this.plain(outside), ...constant.map((factor) => this.nested(factor, levels)));
    const index = rest.size > SHORT ? levels.findIndex((level) => rest.generators().some(level)) : -1;
    const groups = index < 0 ? [] : this.sorted(rest, levels[index]);
    if (groups.length > 0 && groups.length < rest.size) {
      const terms = groups.map(([part, coefficient]) =>
        multiplied(this.nested(coefficient, levels.slice(index + 1)), this.plain(part)),
      );
      return multiplied(this.plain(outside), added(terms));
    }
    const tidied = this.tidy ? factored(rest, (expr) => this.abbreviated(rest, expr)) : undefined;
    const terms = tidied ?? this.plain(rest);
    const lead = terms.kind === 'sum' ? terms.args.findIndex(({ kind }) => kind !== 'negative') : 0;
    const led = terms.kind === 'sum' && lead > 0 ? sum([terms.args[lead], ...terms.args.toSpliced(lead, 1)]) : terms;
    return multiplied(this.plain(outside), led);
  }

  /** By the powers of the chosen generators, lowest first. */
  private sorted(poly: Poly, chosen: (generator: Generator) => boolean): [Poly, Poly][] {
    const groups = poly.collect(chosen);
    const order = [...new Set(groups.flatMap(({ powers }) => powers.map(([g]) => g)))].sort((a, b) =>
      a.key < b.key ? 1 : -1,
    );
    const degrees = groups.map(({ powers }) => order.map((g) => powers.find(([each]) => each === g)?.[1] ?? 0));
    const compare = (i: number, j: number): number =>
      degrees[i].map((n, k) => n - degrees[j][k]).find((apart) => apart !== 0) ?? 0;
    return [...groups.keys()].sort(compare).map((i) => [poly.ring.product(groups[i].powers), groups[i].coefficient]);
  }

  /** `poly` times `operand`, as one term for each power of `T`, and of any generator that `also` picks. */
  terms(poly: Poly, operand: Expr = integer(1), also: (generator: Generator) => boolean = () => false): Expr[] {
    this.shown += poly.size;
    const { s, T } = this.frame;
    const levels = [
      ({ leaves }: Generator): boolean => leaves.has(s),
      this.isAbbreviated,
      ({ kind }: Generator): boolean => kind === 'call',
    ];
    return this.sorted(poly, (g) => g === T || also(g)).map(([part, coefficient]) =>
      multiplied(this.nested(coefficient, levels), treeOf(part), operand),
    );
  }

  of(poly: Poly): Expr {
    return added(this.terms(poly));
  }

  /** The orders from the lowest through `last`, and the mark of what is left out. */
  series(series: Series, last: number): Expr {
    const eta = (n: number): Expr => (n === 0 ? integer(1) : n === 1 ? name('eta') : power(name('eta'), integer(n)));
    const terms: Expr[] = [];
    for (let n = series.lowest; n <= last; n++)
      if (!series.at(n).isZero()) terms.push(multiplied(eta(n), this.of(series.at(n))));
    const next = [last + 1, last + 2].find((n) => !series.at(n).isZero()) ?? last + 3;
    return added([...terms, call('O', eta(next))]);
  }
}
