/** Corrections of a claim that differs. One that only says that a thing is itself is no correction. */
import { call, integer, name, namesIn, nodesOf, power, sum, type Expr } from '../../input/expression.js';
import { unparse } from '../../input/unparse.js';
import type { Poly } from '../algebra/poly.js';
import { formulaOf, treeOf } from '../algebra/to-tree.js';
import type { Comparison, Sides } from './comparison.js';
import { mendOf, type Mend } from './mend.js';
import { areSameTerms, monomialOf, termsOf } from './monomial.js';
import { isOperatorName } from './operators.js';

const shownTerms = (side: Expr): Expr[] => termsOf(side).filter((term) => term.kind !== 'call' || term.name !== 'O');

const isTautology = ({ left, right }: Sides): boolean => areSameTerms(shownTerms(left), shownTerms(right));

const hasNames = ({ left, right }: Sides): boolean => [left, right].flatMap(shownTerms).flatMap(namesIn).length > 0;

/** Whether the engine has something to work out: a result, an operator, a derivative, a series or an abbreviation. */
function isWorkedOut(expr: Expr, comparison: Comparison): boolean {
  const { symbols, abbreviations, through } = comparison;
  const isWork = (node: Expr): boolean => {
    if (node.kind === 'prime') return formulaOf(comparison.valueOf(node)) !== unparse(node);
    if (node.kind !== 'name' && node.kind !== 'call') return false;
    const isOperator =
      node.kind === 'call' && isOperatorName(node.name, symbols) && !['abs', 'hankel'].includes(node.name);
    return isOperator || symbols.isDerived(node.name) || abbreviations.some((each) => each.name === node.name);
  };
  return through !== undefined || nodesOf(expr).some(isWork);
}

/** The engine's own symbol means what it means, and a factor cannot hold the unknown amplitude. */
function mayScale(term: Expr, factor: Poly, comparison: Comparison): boolean {
  const { symbols, subject, sides } = comparison;
  const { powers } = monomialOf(term);
  const isOwnSymbol = ([base]: readonly [Expr, number]): boolean =>
    base.kind === 'name' && symbols.isDerived(base.name) && symbols.result(base.name)?.quantity !== 'A';
  if (powers.length === 1 && isOwnSymbol(powers[0])) return false;
  if (factor.generators().some((each) => subject.isAmplitude(each))) return false;
  // Between two plain formulas, the factor would be just their ratio.
  return factor.constant !== undefined || [sides.left, sides.right].some((side) => isWorkedOut(side, comparison));
}

export function mendFor(comparison: Comparison): Mend | undefined {
  const { sides, test } = comparison;
  if (test.difference.size === 0) return undefined;
  return mendOf(sides, test.difference, {
    valueOf: (expr) => comparison.valueOf(expr),
    accepts: (term, factor, mended) =>
      mayScale(term, factor, comparison) && !isTautology(mended) && hasNames(mended) === hasNames(sides),
  });
}

/** Such as `diff(A0, t, 2) = T*A0`, which only says what `T` means. */
const isMeaningOfT = (side: Expr, value: Poly): boolean =>
  side.kind === 'call' && side.name === 'diff' && unparse(side.args[1]) === 't' && value.size === 1;

/** Each side that the engine works out, set equal to its value. A series has its lowest order first. */
export function derivedForms(comparison: Comparison): Sides[] {
  const { sides, values, through, subject } = comparison;
  const { ring, eta } = subject.derivation.frame;
  const written = (value: Poly): Expr => {
    if (through === undefined) return treeOf(value);
    const orders = value
      .collect((generator) => generator === eta)
      .sort((a, b) => (a.powers[0]?.[1] ?? 0) - (b.powers[0]?.[1] ?? 0))
      .flatMap(({ powers, coefficient }) => termsOf(treeOf(coefficient.times(ring.product(powers)))));
    return sum([...orders, call('O', through === 0 ? name('eta') : power(name('eta'), integer(through + 1)))]);
  };
  return [sides.left, sides.right]
    .map((side, i) => ({ left: sum(shownTerms(side)), right: written(values[i]) }))
    .filter(
      (each, i) => isWorkedOut(each.left, comparison) && !isTautology(each) && !isMeaningOfT(each.left, values[i]),
    );
}
