/** From the normal form back to a tree. */
import {
  call,
  integer,
  integerOf,
  mapTree,
  negative,
  power,
  product,
  quotient,
  sum,
  type Expr,
} from '../../input/expression.js';
import type { Generator } from './generator.js';
import type { Poly, Term } from './poly.js';
import { abs } from '../../input/rational.js';
import { unparse } from '../../input/unparse.js';

export const toThe = (base: Expr, exponent: number): Expr => (exponent === 1 ? base : power(base, integer(exponent)));

const unlessOne = (n: bigint): Expr[] => (n === 1n ? [] : [integer(n)]);

/** How a positive power of a generator is to be written, such as with abbreviations. */
type Spelling = (generator: Generator, exponent: number) => Expr;

const asItIs: Spelling = ({ expr }, exponent) => toThe(expr, exponent);

/** A term as people write it, with one fraction bar, and with the powers of `exp` as one exponential. */
export function treeOfTerm({ coefficient: { num, den }, powers }: Term, spell = asItIs): Expr {
  const [top, bottom] = [unlessOne(abs(num)), unlessOne(den)];
  let growth: Poly | undefined;
  for (const [generator, exponent] of powers) {
    if (generator.kind === 'call' && generator.name === 'exp') {
      const [rate] = generator.args;
      growth = rate.times(rate.ring.number(exponent)).plus(growth ?? rate.ring.zero);
    } else (exponent > 0 ? top : bottom).push(spell(generator, Math.abs(exponent)));
  }
  if (growth) top.push(call('exp', speltTreeOf(growth, spell)));
  const size = bottom.length === 0 ? product(top) : quotient(product(top), product(bottom));
  return num < 0n ? negative(size) : size;
}

export const speltTreeOf = (poly: Poly, spell: Spelling): Expr =>
  sum(poly.terms().map((term) => treeOfTerm(term, spell)));

export const treeOf = (poly: Poly): Expr => speltTreeOf(poly, asItIs);

/** The shape that rules are matched against: a sum of signed products of powers, with no quotient. */
export function flatTreeOf(poly: Poly): Expr {
  return sum(
    poly.terms().map(({ coefficient: { num, den }, powers }) => {
      const size = product([
        ...unlessOne(abs(num)),
        ...unlessOne(den).map((divisor) => toThe(divisor, -1)),
        ...powers.map(([{ expr }, exponent]) => toThe(expr, exponent)),
      ]);
      return num < 0n ? negative(size) : size;
    }),
  );
}

/** The power that `exp` of this term is, if the term is a multiple of a logarithm. */
function powerFrom(term: Expr): Expr | undefined {
  const size = term.kind === 'negative' ? term.args[0] : term;
  const [top, bottom] = size.kind === 'quotient' ? size.args : [size];
  const factors = top.kind === 'product' ? top.args : [top];
  const log = factors.find((factor) => factor.kind === 'call' && factor.name === 'log');
  if (log?.kind !== 'call') return undefined;
  const rest = product(factors.filter((factor) => factor !== log));
  const exponent = bottom ? quotient(rest, bottom) : rest;
  return power(log.args[0], size === term ? exponent : negative(exponent));
}

function asPower(node: Expr): Expr {
  if (node.kind === 'power' && node.args[0].kind === 'call' && node.args[0].name === 'sqrt') {
    const [[base], n] = [node.args[0].args, integerOf(node.args[1]) ?? 1n];
    return n === 2n ? base : power(base, n % 2n === 0n ? integer(n / 2n) : quotient(integer(n), integer(2)));
  }
  if (node.kind === 'product') return product(node.args.flatMap((arg) => (arg.kind === 'product' ? arg.args : arg)));
  if (node.kind !== 'call' || node.name !== 'exp') return node;
  const terms = node.args[0].kind === 'sum' ? node.args[0].args : node.args;
  const rest = terms.filter((term) => !powerFrom(term));
  return product([
    ...terms.flatMap((term) => powerFrom(term) ?? []),
    ...(rest.length > 0 ? [call('exp', sum(rest))] : []),
  ]);
}

/** The normal form holds `z^n` as `exp(n*log(z))`, and `1/u` as `1/sqrt(u)^2`. This undoes both in the trees of `poly`. */
export const withPowers = (poly: Poly): ((tree: Expr) => Expr) =>
  poly.generators().some(({ key }) => /exp\(|sqrt\(/.test(key)) ? (tree) => mapTree(tree, asPower) : (tree) => tree;

/** In the syntax that the parser reads. Term by term, so that a huge result is never held as one tree. */
export function formulaOf(poly: Poly): string {
  const readable = withPowers(poly);
  const terms = poly.terms().map((term, i) => {
    const text = unparse(readable(treeOfTerm(term)));
    return i === 0 ? text : text[0] === '-' ? ` - ${text.slice(1)}` : ` + ${text}`;
  });
  return terms.join('') || '0';
}
