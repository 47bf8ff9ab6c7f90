import type { Expr } from '../../input/expression.js';
import { FUNCTION_NAMES, type FunctionName } from '../../input/functions.js';
import type { Poly } from './poly.js';

/** What a generator stands for. */
export type Meaning =
  | { readonly kind: 'symbol'; readonly name: string }
  /** A function of the coordinate along the line, or one of its derivatives. */
  | { readonly kind: 'jet'; readonly name: string; readonly order: number }
  /** A call that no rule reduces. It varies through its last argument. */
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Poly[] }
  /** A sum that had to be inverted. Only negative powers of it are kept. */
  | { readonly kind: 'sum'; readonly value: Poly };

/** One of the variables in which polynomials are written. */
export type Generator = Meaning & {
  readonly id: number;
  readonly expr: Expr;
  /** The formula as text, which identifies it. */
  readonly key: string;
  /** The symbols and jets on which it depends. */
  readonly leaves: ReadonlySet<Generator>;
  /** Its place in a term, independent of when it was made. */
  readonly rank: readonly number[];
};

/** Symbols, then jets in the order of declaration, then each call or sum after all that it holds. */
export function rankOf(meaning: Meaning, declared: readonly string[], inside: readonly Generator[]): number[] {
  if (meaning.kind === 'symbol') return [0, declared.indexOf(meaning.name), 0];
  if (meaning.kind === 'jet') return [1, declared.indexOf(meaning.name), meaning.order];
  const depth = 1 + Math.max(1, ...inside.map(({ rank }) => rank[0]));
  if (meaning.kind === 'sum') return [depth, FUNCTION_NAMES.length, 0];
  return [depth, FUNCTION_NAMES.indexOf(meaning.name as FunctionName), 0];
}

export function compareGenerators(a: Generator, b: Generator): number {
  const ranked = a.rank[0] - b.rank[0] || a.rank[1] - b.rank[1] || a.rank[2] - b.rank[2];
  return ranked || Number(a.key > b.key) - Number(a.key < b.key);
}
