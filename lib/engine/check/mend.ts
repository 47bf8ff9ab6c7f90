/** Looks for one term of a claim that is out by one factor. */
import { mapTree, negative, nodesOf, product, quotient, type Expr, integer } from '../../input/expression.js';
import { InputError } from '../../input/input-error.js';
import type { Poly } from '../algebra/poly.js';
import { formulaOf, treeOf } from '../algebra/to-tree.js';
import { unparse } from '../../input/unparse.js';

export interface Sides {
  readonly left: Expr;
  readonly right: Expr;
}

export interface Mend extends Sides {
  /** Words and formulas. */
  readonly advice: readonly (string | Expr)[];
}

/** Inside a term, each try costs the whole term again. */
const NESTED_TRIES = 80;

const termsOf = (expr: Expr): readonly Expr[] => (expr.kind === 'sum' ? expr.args : [expr]);

function replaced(root: Expr, target: Expr, by: Expr): Expr {
  if (root === target) return by;
  return 'args' in root ? ({ ...root, args: root.args.map((arg) => replaced(arg, target, by)) } as Expr) : root;
}

function scaled(term: Expr, factor: Poly): Expr {
  const [own, given] = [term, treeOf(factor)].map((expr) => (expr.kind === 'negative' ? expr.args[0] : expr));
  const [top, bottom] = given.kind === 'quotient' ? given.args : [given];
  const factors = own.kind === 'product' ? own.args : [own];
  const upper = unparse(top) === '1' ? own : product(top.kind === 'number' ? [top, ...factors] : [...factors, top]);
  const size = bottom ? quotient(upper, bottom) : upper;
  return (term.kind === 'negative') === factor.numerators[0] < 0n ? size : negative(size);
}

/** Single terms that might be the ratio of two polynomials. */
function ratios(top: Poly, bottom: Poly): Poly[] {
  const { ring } = top;
  if (top.size === 0) return [ring.zero];
  const ends = [0, -1].map((end) =>
    [top, bottom]
      .map((poly) => poly.terms().slice(end)[0])
      .map(({ coefficient: { num, den }, powers }) => ring.number(num, den).times(ring.product(powers))),
  );
  return ends.map(([a, b]) => a.over(b)).filter((ratio) => ratio.size === 1 && ratio.times(bottom).equals(top));
}

function adviceFor(what: Mend['advice'], factor: Poly): Mend['advice'] {
  if (factor.size === 0) return ['leave out ', ...what];
  return formulaOf(factor) === '-1'
    ? ['change the sign of ', ...what]
    : ['multiply ', ...what, ' by the factor ', treeOf(factor)];
}

/** `difference` is the left side less the right, and `valueOf` gives the value of a formula. */
export function mendOf(sides: Sides, difference: Poly, valueOf: (expr: Expr) => Poly): Mend | undefined {
  const places = (['right', 'left'] as const).flatMap((side) =>
    termsOf(sides[side]).map((outer) => ({ side, outer, term: outer })),
  );
  const nested = places.flatMap((place) =>
    nodesOf(place.outer)
      .flatMap((node) => (node.kind === 'sum' ? node.args : []))
      .map((term) => ({ ...place, term })),
  );
  const whole = { side: 'right', outer: sides.right, term: sides.right } as const;
  const [onRight, onLeft] = ['right', 'left'].map((side) => places.filter((place) => place.side === side));
  // Scaling the only term on the left is the same as scaling the right side, and 0 = 0 would mend nothing.
  const tries = [whole, ...onRight, ...(onLeft.length > 1 ? onLeft : []), ...nested.slice(0, NESTED_TRIES)];
  for (const { side, outer, term } of tries) {
    try {
      const before = valueOf(outer);
      const change = (by: Expr): Poly => {
        const moved = valueOf(replaced(outer, term, by)).minus(before);
        return side === 'left' ? moved : moved.negated();
      };
      const share = change(product([integer(2), term]));
      if (share.isZero()) continue;
      const factor = ratios(share.minus(difference), share).find((each) =>
        difference.plus(change(scaled(term, each))).isZero(),
      );
      if (!factor || (factor.size === 0 && term === outer && outer === sides.right && onLeft.length === 1)) continue;
      const what = term === sides.right ? ['the right side'] : ['the term ', term];
      const by = factor.size === 0 ? integer(0) : scaled(term, factor);
      const mended = mapTree(replaced(sides[side], term, by), (node) =>
        node.kind === 'sum' && node.args.length > 1
          ? { ...node, args: node.args.filter((arg) => arg !== by || factor.size > 0) }
          : node,
      );
      return { ...sides, [side]: mended, advice: adviceFor(what, factor) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}
