/** One page that opens offline: the formulas are typeset here, and the fonts are inside it. */
import { readFileSync } from 'node:fs';
import katex from 'katex';
import { withinLimit } from '../../input/limits.js';
import { load } from '../../input/files.js';
import type { Block, Document } from './document.js';
import { latexOfBoxes, Typesetter } from './latex-formula.js';

/** In em of the formulas' font. */
const WIDTH = 40;
/** KaTeX is given this many rows at a time. */
const ROWS = 60;

/** A longer formula goes without MathML, which nobody could listen to, and which would double the page. */
const SPOKEN = 2000;

const STYLE = `
body { margin: 0 auto; padding: 1.5rem 1rem 4rem; max-width: 52rem; font: 17px/1.5 Georgia, 'DejaVu Serif', serif;
  color: #1c1c1c; background: #fff; overflow-wrap: anywhere; }
h1 { font-size: 1.7rem; line-height: 1.25; } h2 { font-size: 1.25rem; margin-top: 2.2rem; } h3 { font-size: 1rem; }
.katex { font-size: 1.1em; position: relative; }
.katex-display { margin: 0.5em 0; padding: 0.25em 0; overflow-x: auto; overflow-y: hidden; }
.katex-display.fleqn > .katex { padding-left: 1em; }
.table { overflow-x: auto; } table { border-collapse: collapse; font-size: 0.9rem; overflow-wrap: normal; }
th, td { padding: 0.2rem 1rem 0.2rem 0; text-align: left; vertical-align: top; } th { border-bottom: 1px solid #888; }`;

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`);

/** KaTeX's style sheet, with the fonts that our formulas use. */
function formulaStyle(): string {
  const sheet = readFileSync(load.resolve('katex/dist/katex.min.css'), 'utf8');
  return sheet.replace(
    /@font-face\{([^}]*?)src:url\(fonts\/(KaTeX_[\w-]+)\.woff2\)[^}]*\}/g,
    (_, rules: string, font: string) => {
      if (!/Main-(?:Regular|Italic)|Math-Italic|Size\d/.test(font)) return '';
      const data = readFileSync(load.resolve(`katex/dist/fonts/${font}.woff2`), 'base64');
      return `@font-face{${rules}src:url(data:font/woff2;base64,${data}) format("woff2")}`;
    },
  );
}

const typeset = (latex: string, displayMode: boolean): string =>
  katex.renderToString(latex, {
    displayMode,
    output: latex.length > SPOKEN ? 'html' : 'htmlAndMathml',
    fleqn: true,
    strict: 'error',
    maxExpand: Infinity,
  });

function htmlOfBlock(block: Block, typesetter: Typesetter): string {
  switch (block.kind) {
    case 'heading':
      return `<h${block.level + 1}>${escapeHtml(block.text)}</h${block.level + 1}>`;
    case 'paragraph': {
      const parts = block.parts.map((part) =>
        typeof part === 'string' ? escapeHtml(part) : typeset(latexOfBoxes(typesetter.inline(part)), false),
      );
      return `<p>${parts.join('')}</p>`;
    }
    case 'table': {
      const row = (tag: string, cells: readonly string[]): string =>
        `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join('')}</tr>`;
      return `<div class="table"><table>${row('th', block.head)}${block.rows.map((cells) => row('td', cells)).join('\n')}</table></div>`;
    }
    case 'equation': {
      const rows = typesetter.rows(block.left, block.right, WIDTH);
      const pieces = rows.flatMap((_, i) => (i % ROWS === 0 ? rows.slice(i, i + ROWS).join('\\\\') : []));
      // The copy makes one flat string of KaTeX's many small ones, which take ten times the memory.
      return pieces
        .map((piece) => Buffer.from(typeset(`\\begin{aligned}${piece}\\end{aligned}`, true)).toString())
        .join('');
    }
  }
}

export function htmlOfBlocks({ blocks, symbols, terms = 0 }: Document): string {
  withinLimit(
    'pageTerms',
    terms,
    `the page would have ${terms} terms, too many for a browser; try --equations-only, or LaTeX`,
  );
  const typesetter = new Typesetter(symbols);
  return blocks.map((block) => htmlOfBlock(block, typesetter)).join('\n');
}

/** `body` is markup; `title` is text. The page may run no script and fetch nothing. */
export function page(title: string, body: string, style = ''): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
<style>${formulaStyle()}${STYLE}${style}</style>
</head>
<body>
<h1>${escapeHtml(title)}</h1>
${body}
</body>
</html>
`;
}

export const htmlOf = (document: Document): string => page(document.title ?? 'Equations', htmlOfBlocks(document));
