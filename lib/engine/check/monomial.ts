/** A term as it is written: a number times powers of factors, which are told apart by their text and not multiplied out. */
import { integer, integerOf, negative, power, product, quotient, type Expr } from '../../input/expression.js';
import { LIMITS } from '../../input/limits.js';
import { abs, rational, type Rational } from '../../input/rational.js';
import { unparse } from '../../input/unparse.js';

export interface Monomial {
  readonly coefficient: Rational;
  /** In the order in which they were written. */
  readonly powers: readonly (readonly [base: Expr, exponent: number])[];
}

export const termsOf = (expr: Expr): readonly Expr[] => (expr.kind === 'sum' ? expr.args : [expr]);

export function monomialOf(term: Expr): Monomial {
  let [num, den] = [1n, 1n];
  const powers = new Map<string, [Expr, number]>();
  const take = (expr: Expr, side: 1 | -1): void => {
    if (expr.kind === 'negative') num = -num;
    if (expr.kind === 'negative' || expr.kind === 'product' || expr.kind === 'quotient') {
      for (const [i, arg] of expr.args.entries())
        take(arg, expr.kind === 'quotient' && i === 1 ? (-side as 1 | -1) : side);
    } else if (expr.kind === 'number' && (side > 0 || expr.value.num !== 0n)) {
      const [top, bottom] = side > 0 ? [expr.value.num, expr.value.den] : [expr.value.den, expr.value.num];
      [num, den] = [num * top, den * bottom];
    } else {
      const written = expr.kind === 'power' ? integerOf(expr.args[1]) : undefined;
      const isPower = expr.kind === 'power' && written !== undefined && abs(written) <= LIMITS.exponent;
      const [base, exponent] = isPower ? [expr.args[0], Number(written)] : [expr, 1];
      const text = unparse(base);
      powers.set(text, [base, (powers.get(text)?.[1] ?? 0) + side * exponent]);
    }
  };
  take(term, 1);
  return { coefficient: rational(num, den), powers: [...powers.values()].filter(([, exponent]) => exponent !== 0) };
}

export function treeOfMonomial({ coefficient: { num, den }, powers }: Monomial): Expr {
  const [top, bottom] = [1, -1].map((side) => [
    ...[side > 0 ? abs(num) : den].flatMap((n) => (n === 1n ? [] : [integer(n)])),
    ...powers.flatMap(([base, n]) => (n * side <= 0 ? [] : [n === side ? base : power(base, integer(n * side))])),
  ]);
  const size = bottom.length === 0 ? product(top) : quotient(product(top), product(bottom));
  return num < 0n ? negative(size) : size;
}

/** Whether two formulas have the same terms, with nothing multiplied out and nothing looked up. */
export function areSameTerms(left: readonly Expr[], right: readonly Expr[]): boolean {
  const sums = new Map<string, Rational>();
  for (const { coefficient, powers } of [...left, ...right.map(negative)].map(monomialOf)) {
    const key = String(powers.map(([base, exponent]) => `${unparse(base)} ${exponent}`).sort());
    const { num, den } = sums.get(key) ?? rational(0n);
    sums.set(key, rational(num * coefficient.den + coefficient.num * den, den * coefficient.den));
  }
  return [...sums.values()].every(({ num }) => num === 0n);
}
