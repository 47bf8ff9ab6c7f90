import type { Expr } from '../../input/expression.js';

/** Plain words, which every format escapes, or a formula in the line. */
export type Inline = string | Expr;

export interface Display {
  readonly kind: 'equation';
  readonly left: Expr;
  readonly right: Expr;
}

export type Block =
  | { readonly kind: 'heading'; readonly level: 1 | 2; readonly text: string }
  | { readonly kind: 'paragraph'; readonly parts: readonly Inline[] }
  | { readonly kind: 'table'; readonly head: readonly string[]; readonly rows: readonly (readonly string[])[] }
  | Display;

/** What is to be said, before the choice of text, LaTeX or HTML. */
export interface Document {
  /** Without a title, the blocks are a fragment to paste into another document. */
  readonly title?: string;
  readonly blocks: readonly Block[];
  /** How many terms its formulas have, if they may be very many. */
  readonly terms?: number;
  /** The LaTeX of the names whose spelling does not show it, such as `Fz2`. */
  readonly symbols: ReadonlyMap<string, string>;
}

export const heading = (text: string, level: 1 | 2 = 1): Block => ({ kind: 'heading', level, text });

export const equation = (left: Expr, right: Expr): Display => ({ kind: 'equation', left, right });

/** A paragraph from a template, whose holes take words or formulas. */
export const say = (words: TemplateStringsArray, ...holes: (Inline | Inline[])[]): Block => ({
  kind: 'paragraph',
  parts: words.flatMap((text, i) => [text.replace(/\s+/g, ' '), ...[holes[i] ?? []].flat()]),
});

/** `a`, `a and b`, `a, b and c`. */
export const listed = (items: readonly Inline[]): Inline[] =>
  items.flatMap((item, i) => (i === 0 ? [item] : [i === items.length - 1 ? ' and ' : ', ', item]));
