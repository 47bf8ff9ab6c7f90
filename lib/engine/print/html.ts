/** One page that opens offline: the formulas are typeset here, and the fonts are inside it. */
import { withinLimit } from '../../input/limits.js';
import { latexOfBoxes } from './boxes.js';
import { labelOf, numbering, type Block, type Display, type Document, type Inline } from './document.js';
import { compacted, typeset } from './katex-markup.js';
import { Typesetter } from './latex-formula.js';

/** In em of the formulas' font. */
const WIDTH = 40;
/** KaTeX is given this many rows at a time. */
const ROWS = 60;
/** Without it, KaTeX lets the fractions of two rows touch. */
const ROW_GAP = '[0.4em]';
/** An equation of more rows, half a screen, is folded away until the reader opens it. */
const UNFOLDED_ROWS = 10;
/** A page of more equations goes without MathML, which would double it. Each still has its LaTeX. */
const SPOKEN_EQUATIONS = 150;
/** So does a formula of more characters, which nobody could listen to. */
const SPOKEN_LENGTH = 2000;
/** A page with fewer sections needs no table of contents. */
const LISTED_SECTIONS = 3;

const STYLE = `
body { margin: 0 auto; padding: 1.5rem 1rem 4rem; max-width: 56rem; font: 17px/1.5 Georgia, 'DejaVu Serif', serif;
  color: #1c1c1c; background: #fff; overflow-wrap: anywhere; }
h1 { font-size: 1.7rem; line-height: 1.25; } h2 { font-size: 1.25rem; margin-top: 2.2rem; } h3 { font-size: 1rem; }
a { color: #0b5394; } nav ul { columns: 16rem; padding-left: 1.2rem; } summary { cursor: pointer; }
.katex { font-size: 1.1em; position: relative; }
.katex-display { margin: 0; padding: 0.25em 0; overflow-x: auto; overflow-y: hidden; }
.katex-display.fleqn > .katex { padding-left: 1em; }
.equation { position: relative; margin: 0.4em 0; padding-right: 5rem; } .equation:target { background: #fff8dc; }
.number, .source > summary { position: absolute; top: 0.4em; color: #595959; text-decoration: none; }
.number { right: 0; font-size: 0.9rem; }
.source > summary { right: 2.6rem; display: block; font: 0.7rem/1.5rem sans-serif; }
.source pre { margin: 0; padding: 0.5rem; background: #f3f3f3; font-size: 0.8rem; white-space: pre-wrap; user-select: all; }
.fold > summary { padding: 0.25em 0 0.25em 1em; }
.table { overflow-x: auto; } table { border-collapse: collapse; font-size: 0.9rem; overflow-wrap: normal; }
th, td { padding: 0.2rem 1rem 0.2rem 0; text-align: left; vertical-align: top; } th { border-bottom: 1px solid #888; }
@media (max-width: 40rem) {
  table { font-size: 0.72rem; } th, td { padding-right: 0.45rem; }
  .equation { padding: 1.1rem 0 0; } .number, .source > summary { top: 0; line-height: 1.2rem; }
  .katex-display > .katex { font-size: 1em; } .katex-display.fleqn > .katex { padding-left: 0; } }
@media print { .source { display: none; } }`;

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`);

const anchorOf = ({ anchor, text }: Extract<Block, { kind: 'heading' }>): string =>
  labelOf(anchor ?? text.toLowerCase().replaceAll(' ', '-'));

const linkTo = (anchor: string, text: string): string => `<a href="#${anchor}">${escapeHtml(text)}</a>`;

class HtmlWriter {
  private readonly typesetter: Typesetter;
  private readonly numbered: ReturnType<typeof numbering>;
  private readonly isSpoken: boolean;

  constructor(document: Document) {
    this.typesetter = new Typesetter(document.symbols);
    this.numbered = numbering(document);
    this.isSpoken = document.blocks.filter(({ kind }) => kind === 'equation').length <= SPOKEN_EQUATIONS;
  }

  private formula(latex: string, isDisplayed: boolean): string {
    return typeset(latex, isDisplayed, this.isSpoken && latex.length <= SPOKEN_LENGTH);
  }

  private inline(part: Inline): string {
    if (typeof part === 'string') return escapeHtml(part);
    if (part.kind === 'link') return linkTo(labelOf(part.to), part.text);
    return this.formula(latexOfBoxes(this.typesetter.inline(part)), false);
  }

  private equation(block: Display): string {
    const rows = this.typesetter.rows(block.left, block.right, WIDTH);
    const aligned = (some: readonly string[], gap = ''): string =>
      rows.length > 1 ? `\\begin{aligned}\n${some.join(` \\\\${gap}\n`)}\n\\end{aligned}` : some[0].replace('&', '');
    const shown = rows
      .map((_, i) => (i % ROWS === 0 ? this.formula(aligned(rows.slice(i, i + ROWS), ROW_GAP), true) : ''))
      .join('');
    const { number, label } = this.numbered.get(block) ?? {};
    return [
      label
        ? `<div class="equation" id="${label}"><a class="number" href="#${label}">(${number})</a>`
        : '<div class="equation">',
      rows.length > UNFOLDED_ROWS
        ? `<details class="fold"><summary>${this.inline(block.left)} = … (${rows.length} lines)</summary>${shown}</details>`
        : shown,
      `<details class="source"><summary>LaTeX</summary><pre>${escapeHtml(aligned(rows))}</pre></details></div>`,
    ].join('');
  }

  block(block: Block): string {
    switch (block.kind) {
      case 'heading': {
        const id = block.level === 1 || block.anchor !== undefined ? ` id="${anchorOf(block)}"` : '';
        return `<h${block.level + 1}${id}>${escapeHtml(block.text)}</h${block.level + 1}>`;
      }
      case 'paragraph':
        return `<p>${block.parts.map((part) => this.inline(part)).join('')}</p>`;
      case 'table': {
        const row = (tag: string, cells: readonly string[]): string =>
          `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join('')}</tr>`;
        return `<div class="table"><table>${row('th', block.head)}${block.rows.map((cells) => row('td', cells)).join('\n')}</table></div>`;
      }
      case 'equation':
        return this.equation(block);
    }
  }
}

export function htmlOfBlocks(document: Document): string {
  const { blocks, terms = 0 } = document;
  withinLimit(
    'pageTerms',
    terms,
    `the page would have ${terms} terms, too many for a browser; try --equations-only, or LaTeX`,
  );
  const writer = new HtmlWriter(document);
  return blocks.map((block) => writer.block(block)).join('\n');
}

function contentsOf({ blocks }: Document): string {
  const items = blocks.flatMap((block) =>
    block.kind === 'heading' && block.level === 1 ? `<li>${linkTo(anchorOf(block), block.text)}</li>` : [],
  );
  return items.length < LISTED_SECTIONS ? '' : `<nav aria-label="Contents"><ul>${items.join('')}</ul></nav>\n`;
}

/** `body` is markup, in which only formulas use `span`; `title` is text. The page may run no script and fetch nothing. */
export function page(title: string, body: string, style = ''): string {
  const { markup, sheet } = compacted(body);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
<style>${sheet}${STYLE}${style}</style>
</head>
<body>
<h1>${escapeHtml(title)}</h1>
${markup}
</body>
</html>
`;
}

export const htmlOf = (document: Document): string =>
  page(document.title ?? 'Equations', contentsOf(document) + htmlOfBlocks(document));
