import { latexOfBoxes } from './boxes.js';
import { labelOf, numbering, type Block, type Document, type Inline } from './document.js';
import { Typesetter } from './latex-formula.js';
import { characterDeclarations, inAscii, latexText } from './latex-text.js';

/** In em: our own page, and the narrower text of the standard article class. */
const WIDTH = { page: 42, fragment: 32 };

/** TeX holds a whole `align` in memory, and runs out at a few thousand rows. A longer equation goes on in the next. */
const ALIGNED_ROWS = 500;

/** A table's column with a longer cell is set as a paragraph. */
const SHORT_CELL = 40;

function latexOfInline(part: Inline, typesetter: Typesetter): string {
  if (typeof part === 'string') return latexText(part);
  if (part.kind === 'link') return `\\hyperlink{${labelOf(part.to)}}{${latexText(part.text)}}`;
  return `$${latexOfBoxes(typesetter.inline(part))}$`;
}

/** Only `align` can run on over a page. */
function latexOfEquation(rows: readonly string[], label?: string): string {
  if (label === undefined) return `\\begin{align*}\n${rows.join(' \\\\\n')}\n\\end{align*}`;
  const [environment, body] =
    rows.length > 1 ? ['align', rows.join(' \\notag \\\\\n')] : ['equation', rows[0].replace('&', '')];
  return `\\begin{${environment}}\\label{${label}}\n${body}\n\\end{${environment}}`;
}

/** In a document of our own, where nothing has to read an equation back in one piece. */
function latexOfLongEquation(rows: readonly string[], label?: string): string {
  const starts = [...rows.keys()].filter((i) => i % ALIGNED_ROWS === 0 && (i === 0 || i < rows.length - 1));
  return starts
    .map((start, i) => latexOfEquation(rows.slice(start, starts[i + 1]), i === starts.length - 1 ? label : undefined))
    .join('\n');
}

function latexOfBlock(block: Block, typesetter: Typesetter, isFragment: boolean, label?: string): string {
  switch (block.kind) {
    case 'heading': {
      const target = block.anchor === undefined ? '' : `\\hypertarget{${labelOf(block.anchor)}}{}`;
      return `\n\\${block.level === 1 ? '' : 'sub'}section*{${target}${latexText(block.text)}}`;
    }
    case 'paragraph':
      return `\n${block.parts.map((part) => latexOfInline(part, typesetter)).join('')}`;
    case 'table': {
      const row = (cells: readonly string[]): string => `${cells.map(latexText).join(' & ')} \\\\`;
      const longest = block.head.map((_, i) => Math.max(...block.rows.map((cells) => cells[i].length)));
      const columns = longest.map((length) =>
        length > SHORT_CELL ? `>{\\raggedright\\arraybackslash}p{0.7\\linewidth}` : 'l',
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
      return isFragment
        ? latexOfEquation(typesetter.rows(block.left, block.right, WIDTH.fragment), label)
        : latexOfLongEquation(typesetter.rows(block.left, block.right, WIDTH.page), label);
  }
}

export function latexOf(document: Document): string {
  const { title, blocks, symbols, facts = [] } = document;
  const typesetter = new Typesetter(symbols);
  const numbered = numbering(document);
  const body = blocks
    .map((block) => latexOfBlock(block, typesetter, title === undefined, numbered.get(block)?.label))
    .join('\n');
  const comments = facts.map(([key, value]) => `% warpline ${key}: ${value.replace(/[\s\p{Cc}]/gu, ' ')}`);
  if (title === undefined) return ['% Needs amsmath.', ...comments, inAscii(body), ''].join('\n');
  const top = `{\\raggedright\\LARGE ${latexText(title)}\\par}`;
  const hasLinks = blocks.some((block) => block.kind === 'heading' && block.anchor !== undefined);
  return [
    '\\documentclass[a4paper,fleqn]{article}',
    ...comments,
    '\\usepackage[margin=22mm]{geometry}',
    '\\usepackage{amsmath,array,longtable}',
    ...(hasLinks ? ['\\usepackage[colorlinks,linkcolor=blue]{hyperref}'] : []),
    ...characterDeclarations(top + body),
    '\\allowdisplaybreaks',
    '\\sloppy',
    '\\setlength{\\parindent}{0pt}',
    '\\setlength{\\parskip}{0.6ex}',
    '\\begin{document}',
    ...['above', 'below'].flatMap((side) =>
      ['', 'short'].map((kind) => `\\setlength{\\${side}display${kind}skip}{0.6ex}`),
    ),
    top,
    body,
    '\\end{document}',
    '',
  ].join('\n');
}
