import { integerOf, product, quotient, unprimed, type Expr } from '../../input/expression.js';
import { oneLine } from '../../input/input-error.js';
import { unparse } from '../../input/unparse.js';
import { wrap } from '../../input/wrap.js';
import type { Block, Document, Inline } from './document.js';

const WIDTH = 100;
/** A bracket of no more characters is not broken over two lines. */
const SHORT_BRACKET = 50;
/** Stands for a space at which no line may break. */
const TIE = '\0';

/** As the parser reads it, except that a fourth or higher derivative is `a^(4)`. */
function textOfFormula(root: Expr): string {
  return unparse(root, {
    power: '^',
    special: (expr, write) => {
      // 1/a*(b + c) reads better as (b + c)/a.
      const [first, second, ...rest] = expr.kind === 'product' ? expr.args : [];
      if (first?.kind === 'quotient' && integerOf(first.args[0]) === 1n && second.kind === 'sum') {
        return write(product([quotient(second, first.args[1]), ...rest]));
      }
      const { base, primes } = unprimed(expr.kind === 'power' ? expr.args[0] : expr);
      if (primes <= 3 || base.kind !== 'name') return undefined;
      return expr.kind === 'power' ? `(${base.name}^(${primes}))^${write(expr.args[1])}` : `${base.name}^(${primes})`;
    },
  });
}

const filled = (words: readonly string[], first = '', margin = ''): string =>
  wrap(words, WIDTH, first, margin).join('\n').replaceAll(TIE, ' ');

/** A formula in the pieces between which a line may break: before each sign, except inside a short bracket. */
function piecesOf(formula: string): string[] {
  const [opened, cuts]: number[][] = [[], [-1]];
  for (const { 0: mark, index } of formula.matchAll(/[()]| (?=[-+=] )/g)) {
    if (mark === '(') opened.push(index);
    else if (mark === ' ') cuts.push(index);
    else {
      const start = opened.pop() ?? 0;
      while (index - start < SHORT_BRACKET && cuts[cuts.length - 1] > start) cuts.pop();
    }
  }
  return cuts.map((cut, i) => formula.slice(cut + 1, cuts[i + 1]));
}

/** A formula in a sentence is not broken. */
function textOfInline(part: Inline): string {
  if (typeof part === 'string') return oneLine(part);
  return part.kind === 'link' ? oneLine(part.text) : textOfFormula(part).replaceAll(' ', TIE);
}

/** Columns lined up; a long last cell is wrapped. */
export function textTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, i) => rows.reduce((most, cells) => Math.max(most, cells[i].length), 0));
  const lines = rows.map((cells) => {
    const lead = cells
      .slice(0, -1)
      .map((cell, i) => oneLine(cell).padEnd(widths[i] + 1))
      .join(' ');
    return filled(oneLine(cells[cells.length - 1]).split(' '), `${lead} `, ' '.repeat(lead.length + 1)).trimEnd();
  });
  return lines.join('\n');
}

function textOfBlock(block: Block): string {
  switch (block.kind) {
    case 'heading':
      return block.level === 1
        ? `${oneLine(block.text)}\n${'-'.repeat(block.text.length)}`
        : `[${oneLine(block.text)}]`;
    case 'paragraph':
      return filled(block.parts.map(textOfInline).join('').split(' '));
    case 'table':
      return textTable([block.head, ...block.rows]);
    case 'equation':
      return filled(piecesOf(`${textOfFormula(block.left)} = ${textOfFormula(block.right)}`), '    ', '        ');
  }
}

export function textOf({ title, blocks }: Document): string {
  const top = title === undefined ? [] : [`${oneLine(title)}\n${'='.repeat(Math.min(WIDTH, title.length))}`];
  return [...top, ...blocks.map(textOfBlock)].join('\n\n') + '\n';
}
