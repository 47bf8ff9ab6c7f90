import type { Expr } from './expression.js';
import type { Rational } from './rational.js';

/** How one infix language differs from another. */
export interface Syntax {
  readonly power: string;
  /** The spelling of a node that this language writes in its own way, such as a call or a derivative. */
  special?(expr: Expr, write: (inner: Expr) => string): string | undefined;
}

const BINDING = { sum: 1, negative: 2, product: 3, quotient: 3, power: 4, prime: 5, call: 6, name: 6, number: 6 };

/** A number as a decimal, which is how every fraction that the parser makes was written. */
export function decimal({ num, den }: Rational): string {
  if (den === 1n) return num.toString();
  const places = den.toString(2).length;
  const scaled = num * 10n ** BigInt(places);
  if (scaled % den !== 0n) return `(${num}/${den})`;
  const digits = (scaled / den).toString().padStart(places + 1, '0');
  return `${digits.slice(0, -places)}.${digits.slice(-places).replace(/0+$/, '')}`;
}

/** Writes a tree with the fewest brackets that keep its value. */
export function unparse(root: Expr, syntax: Syntax = { power: '^' }): string {
  const tight = (expr: Expr, least: number): string => (BINDING[expr.kind] < least ? `(${write(expr)})` : write(expr));
  const write = (expr: Expr): string => {
    const special = syntax.special?.(expr, write);
    if (special !== undefined) return special;
    switch (expr.kind) {
      case 'number':
        return decimal(expr.value);
      case 'name':
        return expr.name;
      case 'call':
        return `${expr.name}(${expr.args.map(write).join(', ')})`;
      case 'prime':
        return `${tight(expr.args[0], 5)}'`;
      case 'negative':
        return `-${tight(expr.args[0], 3)}`;
      case 'power':
        return tight(expr.args[0], 5) + syntax.power + tight(expr.args[1], 5);
      case 'quotient':
        return `${tight(expr.args[0], 3)}/${tight(expr.args[1], 4)}`;
      case 'product':
        return expr.args.map((factor, i) => tight(factor, i === 0 ? 3 : 4)).join('*');
      case 'sum':
        return expr.args
          .map((term, i) => {
            if (i === 0) return tight(term, 2);
            return term.kind === 'negative' ? ` - ${tight(term.args[0], 3)}` : ` + ${tight(term, 2)}`;
          })
          .join('');
    }
  };
  return write(root);
}
