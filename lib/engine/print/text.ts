import { integerOf, product, quotient, unprimed, type Expr } from '../../input/expression.js';
import { oneLine } from '../../input/input-error.js';
import { unparse } from '../../input/unparse.js';
import { wrap } from '../../input/wrap.js';
import type { Block, Document } from './document.js';

const WIDTH = 100;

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
  wrap(words, WIDTH, first, margin).join('\n');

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
    case 'paragraph': {
      // A formula in a sentence is not broken.
      const parts = block.parts.map((part) =>
        typeof part === 'string' ? oneLine(part) : textOfFormula(part).replaceAll(' ', '\0'),
      );
      return filled(parts.join('').split(' ')).replaceAll('\0', ' ');
    }
    case 'table':
      return textTable([block.head, ...block.rows]);
    case 'equation':
      return filled(
        `${textOfFormula(block.left)} = ${textOfFormula(block.right)}`.split(/ (?=[-+=] )/),
        '    ',
        '        ',
      );
  }
}

export function textOf({ title, blocks }: Document): string {
  const top = title === undefined ? [] : [`${oneLine(title)}\n${'='.repeat(Math.min(WIDTH, title.length))}`];
  return [...top, ...blocks.map(textOfBlock)].join('\n\n') + '\n';
}
