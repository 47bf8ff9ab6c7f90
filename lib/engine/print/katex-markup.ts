/** Formulas typeset by KaTeX, with the style sheet and fonts that they need, in as few bytes as will do. */
import { readFileSync } from 'node:fs';
import katex from 'katex';
import { load } from '../../input/files.js';

const SPAN = /<\/?span\b[^>]*>/g;
const CLASS = /\.([a-z][\w-]*)/gi;
/** The classes round a whole formula, which keep their names for the page's own rules. */
const OUTER = /^katex|^fleqn$/;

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

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** The shortest class names, in order: a, b, ... Z, aa, ba and so on. */
const className = (n: number): string =>
  LETTERS[n % LETTERS.length] + (n < LETTERS.length ? '' : className(Math.floor(n / LETTERS.length) - 1));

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
 * `u`, and each combination of classes and inline style becomes one class of a letter or two.
 */
export function compacted(body: string): { markup: string; sheet: string } {
  const { rules, fonts } = katexStyle();
  const styled = new Set([...rules.matchAll(CLASS)].map(([, name]) => name));
  const looks = new Map<string, { name: string; classes: string[]; style: string }>();
  const shortTag = (tag: string): string => {
    const attribute = (name: string): string => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? '';
    const [classes, style] = [
      attribute('class')
        .split(' ')
        .filter((name) => styled.has(name)),
      attribute('style'),
    ];
    if (classes.some((name) => OUTER.test(name))) return tag.replace('span', 'u');
    const key = [...classes, style].join(' ');
    const look = looks.get(key) ?? { name: className(looks.size), classes, style };
    if (key) looks.set(key, look);
    return `<u${key && ` class=${look.name}`}${tag.slice('<span'.length).replace(/ (?:class|style)="[^"]*"/g, '')}`;
  };
  const tags = new Map([['</span>', '</u>']]);
  const rewritten = (tag: string): string => {
    const short = tags.get(tag) ?? shortTag(tag);
    tags.set(tag, short);
    return short;
  };
  const markup = withoutIdleSpans(body, (tag) => rewritten(tag) === '<u>').replace(SPAN, rewritten);

  const all = [...looks.values()];
  const anyWith = (selector: string, wanted: string): string =>
    OUTER.test(wanted)
      ? selector
      : `:is(${all.flatMap(({ name, classes }) => (classes.includes(wanted) ? `.${name}` : [])).join()})`;
  const own = rules.replace(/[^{}]+(?=\{)/g, (selector) => selector.replace(CLASS, anyWith).replace(/\bspan\b/g, 'u'));
  // An inline style wins over every rule, and so must the class that stands for it.
  const styles = all.map(({ name, style }) => style && `u.${name}{${style.replace(/;|(?<!;)$/g, '!important;')}}`);
  return { markup, sheet: `${fonts}u{text-decoration:none}${own}${styles.join('')}` };
}
