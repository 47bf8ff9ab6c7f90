/** nerdamer can be wrong without an error, so it sees no user's text, and the core confirms all that it returns. */
import { mapTree, name, nodesOf, unprimed, type Expr } from '../../input/expression.js';
import { lower } from '../algebra/normal-form.js';
import { parse } from '../../input/parser.js';
import type { Poly } from '../algebra/poly.js';
import { treeOf, treeOfTerm } from '../algebra/to-tree.js';
import { abs } from '../../input/rational.js';
import { unparse } from '../../input/unparse.js';
import { load } from '../../input/files.js';

/** What we rely on in a nerdamer expression. The object itself has all of nerdamer's methods. */
export interface NerdamerExpression {
  toString(): string;
  toTeX(): string;
  text(format?: string): string;
  evaluate(values?: Record<string, string | number>): NerdamerExpression;
}

const nerdamer = (text: string): NerdamerExpression => (load('nerdamer/all.min.js') as typeof nerdamer)(text);

/** A polynomial with whole coefficients, as a product if nerdamer finds a shorter one. Larger ones can hang it. */
export function factored(poly: Poly, write: (expr: Expr) => Expr): Expr | undefined {
  const generators = poly.generators();
  const terms = poly.terms();
  const isSmall = terms.every(
    ({ coefficient, powers }) => abs(coefficient.num) < 10n ** 6n && powers.every(([, n]) => n <= 8),
  );
  if (!isSmall || poly.size < 3 || poly.size > 8 || generators.length > 2) return undefined;
  const variables = ['x', 'y'];
  const plain = terms.map(({ coefficient, powers }) =>
    [
      `(${coefficient.num})`,
      ...powers.map(([generator, n]) => `${variables[generators.indexOf(generator)]}^${n}`),
    ].join('*'),
  );
  try {
    const found = parse(nerdamer(`factor(${plain.join('+')})`).toString());
    const restored = (change: (expr: Expr) => Expr): Expr =>
      mapTree(found, (node) => (node.kind === 'name' ? change(generators[variables.indexOf(node.name)].expr) : node));
    const isProduct = found.kind === 'product' || found.kind === 'power';
    const isShorter = nodesOf(found).length < nodesOf(parse(plain.join('+'))).length;
    if (
      !isProduct ||
      !isShorter ||
      !lower(
        poly.ring,
        restored((expr) => expr),
      ).equals(poly)
    )
      return undefined;
    return write(
      mapTree(
        restored((expr) => expr),
        (node) => (node.kind === 'sum' ? treeOf(lower(poly.ring, node)) : node),
      ),
    );
  } catch {
    return undefined;
  }
}

/** nerdamer has no undefined functions, so `a''` is the symbol `a_2`. A name that it reserves gets the suffix `_`. */
export function toNerdamer(poly: Poly): NerdamerExpression {
  const reserved = (load('nerdamer/all.min.js') as { reserved(asList: true): string[] }).reserved(true);
  const terms = poly.terms().map((term) =>
    unparse(treeOfTerm(term), {
      power: '^',
      special: (expr, write) => {
        const { base, primes } = unprimed(expr);
        if (base.kind !== 'name' || base.name === 'pi') return undefined;
        if (primes > 0) return write(name(`${base.name}_${primes}`));
        return [...reserved, 'e', 'i'].includes(base.name) ? `${base.name}_` : undefined;
      },
    }),
  );
  return nerdamer(terms.map((term) => `(${term})`).join('+') || '0');
}
