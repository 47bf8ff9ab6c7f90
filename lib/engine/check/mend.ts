/** Looks for one term of a claim that is out by one factor. */
import { integer, mapTree, nodesOf, product, type Expr } from '../../input/expression.js';
import { InputError } from '../../input/input-error.js';
import type { Poly } from '../algebra/poly.js';
import { formulaOf, treeOf } from '../algebra/to-tree.js';
import type { Sides } from './comparison.js';
import { monomialOf, termsOf, treeOfMonomial } from './monomial.js';

export interface Mend extends Sides {
  /** Words and formulas. */
  readonly advice: readonly (string | Expr)[];
}

export interface Judge {
  valueOf(expr: Expr): Poly;
  /** Whether it is worth offering to multiply this term by this factor. */
  accepts(term: Expr, factor: Poly, mended: Sides): boolean;
}

/** Inside a term, each try costs the whole term again. */
const NESTED_TRIES = 80;

function replaced(root: Expr, target: Expr, by: Expr): Expr {
  if (root === target) return by;
  return 'args' in root ? ({ ...root, args: root.args.map((arg) => replaced(arg, target, by)) } as Expr) : root;
}

const scaled = (term: Expr, factor: Poly): Expr => treeOfMonomial(monomialOf(product([term, treeOf(factor)])));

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

/** `difference` is the left side less the right. */
export function mendOf(sides: Sides, difference: Poly, { valueOf, accepts }: Judge): Mend | undefined {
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
  // Scaling a sum of numbers gives only the ratio of the sides, and scaling an O means nothing.
  const isScalable =
    onRight.every(({ term }) => term.kind !== 'call' || term.name !== 'O') && !valueOf(sides.right).constant;
  const tries = [...(isScalable ? [whole] : []), ...onRight, ...onLeft, ...nested.slice(0, NESTED_TRIES)];
  const values = new Map<Expr, Poly>();
  for (const { side, outer, term } of tries) {
    try {
      const before = values.get(outer) ?? valueOf(outer);
      values.set(outer, before);
      const change = (by: Expr): Poly => {
        const moved = valueOf(replaced(outer, term, by)).minus(before);
        return side === 'left' ? moved : moved.negated();
      };
      const share = change(product([integer(2), term]));
      if (share.isZero()) continue;
      const factor = ratios(share.minus(difference), share).find((each) =>
        difference.plus(change(scaled(term, each))).isZero(),
      );
      // Leaving out a whole side mends nothing.
      if (!factor || (factor.size === 0 && term === sides[side])) continue;
      const what = term === sides[side] ? [`the ${side} side`] : ['the term ', term];
      const by = factor.size === 0 ? integer(0) : scaled(term, factor);
      const mended = mapTree(replaced(sides[side], term, by), (node) =>
        node.kind === 'sum' && node.args.length > 1
          ? { ...node, args: node.args.filter((arg) => arg !== by || factor.size > 0) }
          : node,
      );
      const mend = { left: sides.left, right: sides.right, [side]: mended, advice: adviceFor(what, factor) };
      if (accepts(term, factor, mend)) return mend;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}
