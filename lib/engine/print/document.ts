import type { Expr } from '../../input/expression.js';

/** Words that lead to the heading whose anchor is `to`. */
export interface Link {
  readonly kind: 'link';
  readonly to: string;
  readonly text: string;
}

/** Plain words, which every format escapes, a link, or a formula in the line. */
export type Inline = string | Link | Expr;

export interface Display {
  readonly kind: 'equation';
  readonly left: Expr;
  readonly right: Expr;
  /** What to label it by, where the left side is more than one name. */
  readonly label?: string;
}

export type Block =
  | { readonly kind: 'heading'; readonly level: 1 | 2; readonly text: string; readonly anchor?: string }
  | { readonly kind: 'paragraph'; readonly parts: readonly Inline[] }
  | { readonly kind: 'table'; readonly head: readonly string[]; readonly rows: readonly (readonly string[])[] }
  | Display;

/** What is to be said, before the choice of text, LaTeX or HTML. */
export interface Document {
  /** Without a title, the blocks are a fragment to paste into another document. */
  readonly title?: string;
  readonly blocks: readonly Block[];
  /** If there is one, the equations are numbered, and their labels start with it. */
  readonly labelPrefix?: string;
  /** What a program that reads the LaTeX needs to know, as pairs such as `gauge: mean`. They become comments. */
  readonly facts?: readonly (readonly [key: string, value: string])[];
  /** How many terms its formulas have, if they may be very many. */
  readonly terms?: number;
  /** The LaTeX of the names whose spelling does not show it, such as `Fz2`. */
  readonly symbols: ReadonlyMap<string, string>;
}

export const heading = (text: string, level: 1 | 2 = 1, anchor?: string): Block => ({
  kind: 'heading',
  level,
  text,
  anchor,
});

export const link = (to: string, text: string): Link => ({ kind: 'link', to, text });

export const equation = (left: Expr, right: Expr, label?: string): Display => ({
  kind: 'equation',
  left,
  right,
  label,
});

/** A paragraph from a template, whose holes take words or formulas. */
export const say = (words: TemplateStringsArray, ...holes: (Inline | Inline[])[]): Block => ({
  kind: 'paragraph',
  parts: words.flatMap((text, i) => [text.replace(/\s+/g, ' '), ...[holes[i] ?? []].flat()]),
});

/** `a`, `a and b`, `a, b and c`. */
export const listed = (items: readonly (Inline | Inline[])[]): Inline[] =>
  items.flatMap((item, i) => (i === 0 ? item : [i === items.length - 1 ? ' and ' : ', ', item].flat()));

/** Any text as a label that LaTeX and HTML both take. Different texts give different labels. */
export const labelOf = (text: string): string =>
  text.replace(/[^\w.-]/gu, (letter) => `+${letter.codePointAt(0)?.toString(16)}+`);

/** The number and the label, such as `coax:M2`, of each equation of a document that numbers them. */
export function numbering({ blocks, labelPrefix }: Document): Map<Block, { number: number; label: string }> {
  const numbered = new Map<Block, { number: number; label: string }>();
  const uses = new Map<string, number>();
  for (const block of blocks) {
    if (block.kind !== 'equation' || labelPrefix === undefined) continue;
    const own = block.label ?? (block.left.kind === 'name' ? block.left.name : 'equation');
    const count = (uses.get(own) ?? 0) + 1;
    uses.set(own, count);
    const label = [labelPrefix.replace(/[^\w.]+/g, '-'), own, ...(count > 1 ? [String(count)] : [])]
      .map(labelOf)
      .join(':');
    numbered.set(block, { number: numbered.size + 1, label });
  }
  return numbered;
}
