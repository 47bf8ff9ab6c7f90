import { plainName } from '../../input/tokens.js';
import type { Block, Document } from './document.js';
import { latexOfBoxes, nameBox, Typesetter } from './latex-formula.js';

/** In em: our own page, and the narrower text of the standard article class. */
const WIDTH = { page: 42, fragment: 32 };

const SPELT: Record<string, string> = {
  ...{ '\\': '\\textbackslash{}', '^': '\\textasciicircum{}', '~': '\\textasciitilde{}', '"': "''" },
  ...{ '<': '\\textless{}', '>': '\\textgreater{}', '|': '\\textbar{}', '[': '{[}', '*': '{*}' },
  ...{ '–': '--', '—': '---', '’': "'", '‘': '`', '°': '$^\\circ$', '×': '$\\times$', '−': '$-$' },
};

/** Any text, as text. A letter that pdflatex's standard fonts lack is shown by its code point. */
function latexText(text: string): string {
  return text.normalize().replace(/[^ !'()+,\-./:;=?@\]`0-9A-Za-z]/gu, (letter) => {
    if (SPELT[letter]) return SPELT[letter];
    if (/[#$%&_{}]/.test(letter)) return `\\${letter}`;
    if (/[\s\p{Cc}]/u.test(letter)) return ' ';
    if (/[À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/.test(letter)) return letter;
    if (plainName(letter) !== letter) return `$${nameBox(plainName(letter)).latex}$`;
    return `{[}U+${letter.codePointAt(0)?.toString(16).toUpperCase()}]`;
  });
}

function latexOfBlock(block: Block, typesetter: Typesetter, width: number): string {
  switch (block.kind) {
    case 'heading':
      return `\n\\${block.level === 1 ? '' : 'sub'}section*{${latexText(block.text)}}`;
    case 'paragraph': {
      const parts = block.parts.map((part) =>
        typeof part === 'string' ? latexText(part) : `$${latexOfBoxes(typesetter.inline(part))}$`,
      );
      return `\n${parts.join('')}`;
    }
    case 'table': {
      const row = (cells: readonly string[]): string => `${cells.map(latexText).join(' & ')} \\\\`;
      const longest = block.head.map((_, i) => Math.max(...block.rows.map((cells) => cells[i].length)));
      const columns = longest.map((length) =>
        length > 40 ? `>{\\raggedright\\arraybackslash}p{0.7\\linewidth}` : 'l',
      );
      return [
        `\n\\begin{longtable}{${columns.join('')}}`,
        row(block.head),
        '\\hline',
        ...block.rows.map(row),
        '\\end{longtable}',
      ].join('\n');
    }
    case 'equation':
      return `\\begin{align*}\n${typesetter.rows(block.left, block.right, width).join(' \\\\\n')}\n\\end{align*}`;
  }
}

export function latexOf({ title, blocks, symbols }: Document): string {
  const typesetter = new Typesetter(symbols);
  const body = blocks.map((block) =>
    latexOfBlock(block, typesetter, title === undefined ? WIDTH.fragment : WIDTH.page),
  );
  if (title === undefined) return `% Needs amsmath.\n${body.join('\n')}\n`;
  const preamble = [
    '\\documentclass[a4paper,fleqn]{article}',
    '\\usepackage[margin=22mm]{geometry}',
    '\\usepackage{amsmath,array,longtable}',
    '\\allowdisplaybreaks',
    '\\sloppy',
    '\\setlength{\\parindent}{0pt}',
    '\\setlength{\\parskip}{0.6ex}',
    '\\begin{document}',
    '\\setlength{\\abovedisplayskip}{0.6ex}',
    '\\setlength{\\belowdisplayskip}{0.6ex}',
    `{\\raggedright\\LARGE ${latexText(title)}\\par}`,
  ];
  return [...preamble, ...body, '\\end{document}', ''].join('\n');
}
