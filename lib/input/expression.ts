import { rational, type Rational } from './rational.js';

/** A formula as a tree. A number is never negative, and `at` is an offset into the text that was parsed. */
export type Expr =
  | { readonly kind: 'number'; readonly value: Rational }
  | { readonly kind: 'name'; readonly name: string; readonly at?: number }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expr[]; readonly at?: number }
  | { readonly kind: 'sum' | 'product'; readonly args: readonly Expr[] }
  | { readonly kind: 'quotient' | 'power'; readonly args: readonly [Expr, Expr] }
  | { readonly kind: 'negative' | 'prime'; readonly args: readonly [Expr] };

export type Name = Extract<Expr, { kind: 'name' }>;
export type Call = Extract<Expr, { kind: 'call' }>;

export const name = (text: string): Expr => ({ kind: 'name', name: text });
export const call = (text: string, ...args: Expr[]): Call => ({ kind: 'call', name: text, args });
export const negative = (of: Expr): Expr => ({ kind: 'negative', args: [of] });
export const quotient = (top: Expr, bottom: Expr): Expr => ({ kind: 'quotient', args: [top, bottom] });
export const power = (base: Expr, exponent: Expr): Expr => ({ kind: 'power', args: [base, exponent] });

export function integer(n: bigint | number): Expr {
  return n < 0 ? negative(integer(-n)) : { kind: 'number', value: rational(BigInt(n)) };
}

export const sum = (args: readonly Expr[]): Expr => (args.length > 1 ? { kind: 'sum', args } : (args[0] ?? integer(0)));

export const product = (args: readonly Expr[]): Expr =>
  args.length > 1 ? { kind: 'product', args } : (args[0] ?? integer(1));

export const primed = (of: Expr, times = 1): Expr =>
  times === 0 ? of : { kind: 'prime', args: [primed(of, times - 1)] };

/** The inverse of `primed`. */
export function unprimed(expr: Expr): { base: Expr; primes: number } {
  let primes = 0;
  for (; expr.kind === 'prime'; primes++) expr = expr.args[0];
  return { base: expr, primes };
}

/** The value of a whole number written out, with or without a minus sign. */
export function integerOf(expr: Expr): bigint | undefined {
  if (expr.kind === 'number') return expr.value.den === 1n ? expr.value.num : undefined;
  if (expr.kind !== 'negative') return undefined;
  const size = integerOf(expr.args[0]);
  return size === undefined ? undefined : -size;
}

/** Rebuilds a tree from the leaves up. */
export function mapTree(expr: Expr, change: (node: Expr) => Expr): Expr {
  return change('args' in expr ? ({ ...expr, args: expr.args.map((arg) => mapTree(arg, change)) } as Expr) : expr);
}

/** Every node of a tree, parents first. */
export function nodesOf(expr: Expr, found: Expr[] = []): Expr[] {
  found.push(expr);
  if ('args' in expr) for (const arg of expr.args) nodesOf(arg, found);
  return found;
}

export const namesIn = (expr: Expr): Name[] => nodesOf(expr).filter((node) => node.kind === 'name');
