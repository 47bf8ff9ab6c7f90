/** Formulas typeset by KaTeX, with the style sheet and fonts that they need, in as few bytes as will do. */
import { readFileSync } from 'node:fs';
import katex from 'katex';
import { load } from '../../input/files.js';

const SPAN = /<\/?span\b[^>]*>/g;

/** `isSpoken` adds MathML, for screen readers. */
export function typeset(latex: string, displayMode: boolean, isSpoken: boolean): string {
  const output = isSpoken ? 'htmlAndMathml' : 'html';
  const markup = katex.renderToString(latex, {
    displayMode,
    output,
    fleqn: true,
    strict: 'error',
    maxExpand: Infinity,
  });
  // The copy makes one flat string of KaTeX's many small ones, which take ten times the memory.
  return Buffer.from(markup).toString();
}

/** The rules of KaTeX's style sheet, and apart from them the fonts that our formulas use. */
export function katexStyle(): { rules: string; fonts: string } {
  let fonts = '';
  const rules = readFileSync(load.resolve('katex/dist/katex.min.css'), 'utf8').replace(
    /@font-face\{([^}]*?)src:url\(fonts\/(KaTeX_[\w-]+)\.woff2\)[^}]*\}/g,
    (_, properties: string, font: string) => {
      if (!/Main-(?:Regular|Italic)|Math-Italic|Size\d/.test(font)) return '';
      const data = readFileSync(load.resolve(`katex/dist/fonts/${font}.woff2`), 'base64');
      fonts += `@font-face{${properties}src:url(data:font/woff2;base64,${data}) format("woff2")}`;
      return '';
    },
  );
  return { rules, fonts };
}

/** Gives each new text the next of the shortest class names: a, b, ... z, A, ... Z, aa, ba and so on. */
function classNamer(): (text: string) => string {
  const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
  const nth = (n: number): string =>
    LETTERS[n % LETTERS.length] + (n < LETTERS.length ? '' : nth(Math.floor(n / LETTERS.length) - 1));
  const names = new Map<string, string>();
  return (text) => {
    const name = names.get(text) ?? nth(names.size);
    names.set(text, name);
    return name;
  };
}

/** Drops each `span` that has no style, unless a rule of KaTeX finds it by its place in a stack or in a tall bracket. */
function withoutIdleSpans(body: string, isIdle: (tag: string) => boolean): string {
  const open: { tag: string; isKept: boolean }[] = [];
  return body.replace(SPAN, (tag) => {
    if (tag === '</span>') return open.pop()?.isKept ? tag : '';
    const isKept = !isIdle(tag) || open.slice(-2).some((outer) => /"vlist"|delimsizinginner/.test(outer.tag));
    open.push({ tag, isKept });
    return isKept ? tag : '';
  });
}

/**
 * The body of a page, and the style sheet for its formulas. KaTeX spends 60 bytes on a letter, so here its `span` becomes
 * `u`, each class and each inline style becomes a class of a letter or two, and a class that no rule uses is left out.
 */
export function compacted(body: string): { markup: string; sheet: string } {
  const { rules, fonts } = katexStyle();
  const CLASS = /\.([a-z][\w-]*)/gi;
  const styled = new Set([...rules.matchAll(CLASS)].map(([, name]) => name));
  const shortName = classNamer();
  const renamed = (name: string): string => (/^katex|^fleqn$/.test(name) ? name : shortName(name));
  const inline = new Set<string>();
  const tags = new Map([['</span>', '</u>']]);
  const shortTag = (tag: string): string => {
    const attribute = (name: string): string => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? '';
    const style = attribute('style');
    if (style) inline.add(style);
    const names = attribute('class')
      .split(' ')
      .filter((name) => styled.has(name));
    const classes = [...names.map(renamed), ...(style ? [shortName(style)] : [])].join(' ');
    const rest = tag.slice('<span'.length).replace(/ (?:class|style)="[^"]*"/g, '');
    return `<u${classes && ` class=${classes.includes(' ') ? `"${classes}"` : classes}`}${rest}`;
  };
  const rewritten = (tag: string): string => {
    const short = tags.get(tag) ?? shortTag(tag);
    tags.set(tag, short);
    return short;
  };
  const markup = withoutIdleSpans(body, (tag) => rewritten(tag) === '<u>').replace(SPAN, rewritten);
  const own = rules.replace(/[^{}]+(?=\{)/g, (selector) =>
    selector.replace(CLASS, (_, name: string) => `.${renamed(name)}`).replace(/\bspan\b/g, 'u'),
  );
  // An inline style wins over every rule, and so must the class that stands for it.
  const styles = [...inline].map(
    (style) => `u.${shortName(style)}{${style.replace(/;?$/, ';').replaceAll(';', '!important;')}}`,
  );
  return { markup, sheet: `${fonts}u{text-decoration:none}${own}${styles.join('')}` };
}
