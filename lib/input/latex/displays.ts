/** The displayed equations of a LaTeX file, and its formulas in the line. */
import { Arguments, expandMacros } from './macros.js';
import { blanked, DISPLAYS, unaligned } from './statements.js';

/** One equation, or a few that share a row. It may run over several rows of an alignment. */
export interface Display {
  /** With macros expanded and the marks of alignment blanked out. */
  readonly text: string;
  readonly line: number;
  readonly label?: string;
}

export interface Manuscript {
  readonly displays: readonly Display[];
  readonly inline: readonly Display[];
}

/** The start of any mathematics. Other commands are matched too, so that the `[` of `\\[2pt]` starts nothing. */
const OPENER = new RegExp(String.raw`\\begin\s*\{((?:${DISPLAYS})\*?)\}|\\[^]|\$\$?`, 'g');
const CLOSERS: Readonly<Record<string, string>> = { '\\[': '\\]', '\\(': '\\)', $$: '$$', $: '$' };
const SKIPPED =
  /\\begin\{(verbatim|comment|lstlisting|minted)\*?\}[^]*?\\end\{\1\*?\}|\\verb\*?([^A-Za-z\s]).*?\2|\\iffalse\b[^]*?\\fi\b|\\end\{document\}[^]*|\\[^]|%.*/g;
/** Rows and columns inside these belong to a matrix, not to the display. */
const NESTED = /^\\(begin|end)\{(?:array|cases|[a-zA-Z]*matrix)\*?\}$/;
const RELATION = /[=<>]|\\(?:equiv|coloneqq|triangleq|approx|simeq|sim|propto|[lg]eq?|neq?)(?![A-Za-z])/;
const SPACING = String.raw`(?:[\s{}~]|\\[,;:! ]|\\q?quad|\\h?phantom\{(?:[^{}]|\{[^{}]*\})*\}|\\hspace\*?\{[^{}]*\})*`;
const CARRIED_ON = new RegExp(
  String.raw`^(?:${SPACING}(?:[=+]|\\(?:times|cdot|equiv|approx|simeq)\b)|\s*\\q?quad${SPACING}-)`,
);

/** With what stands in braces taken out, such as the `x = a` of a subscript. */
function outsideBraces(text: string): string {
  let depth = 0;
  return text.replace(/\\[{}]|[^]/g, (token) => {
    depth += Number(token === '{') - Number(token === '}');
    return depth > 0 ? '' : token;
  });
}

/** Where each row starts, and each further pair of columns that holds an equation of its own. */
function rowStarts(body: string): number[] {
  const starts = [0];
  let [depth, column] = [0, 0];
  for (const { 0: token, index } of body.matchAll(/\\(?:begin|end)\{[^{}]*\}|\\[^]|[{}&]/g)) {
    const nested = NESTED.exec(token)?.[1];
    depth += Number(token === '{' || nested === 'begin') - Number(token === '}' || nested === 'end');
    if (depth > 0 || (token !== '&' && token !== '\\\\')) continue;
    column = token === '&' ? column + 1 : 0;
    if (column % 2 === 0) starts.push(index);
  }
  return starts;
}

/** A row goes on with the one before, unless that is an equation already and this one has a left side of its own. */
function joinedRows(body: string): [start: number, end: number][] {
  const starts = rowStarts(body);
  const rows: [number, number][] = [];
  let isComplete = false;
  for (const [i, start] of starts.entries()) {
    const end = starts[i + 1] ?? body.length;
    const row = unaligned(body.slice(start, end));
    const hasRelation = RELATION.test(outsideBraces(row));
    const last = rows.at(-1);
    const isPlace = /^\s*(?:\\q?quad\s*)*\\(?:text|mbox|textrm)\s*\{\s*(?:at|on|for|if|when)\b/.test(row);
    if (last && !(isComplete && hasRelation && !CARRIED_ON.test(row) && !isPlace)) last[1] = end;
    else [isComplete] = [false, rows.push([start, end])];
    isComplete ||= hasRelation;
  }
  return rows;
}

/** Prose between rows is no part of any. */
function withoutProse(body: string): string {
  let text = body;
  for (const { 0: command, index } of body.matchAll(/\\(?:short)?intertext/g)) {
    const after = new Arguments(body, index + command.length);
    after.braced();
    text = text.slice(0, index) + blanked(text.slice(index, after.at)) + text.slice(after.at);
  }
  return text;
}

export function manuscriptOf(source: string): Manuscript {
  const live = source
    .replace(/\r\n?/g, '\n')
    .replace(SKIPPED, (found) => (/^\\[^]$/.test(found) ? found : blanked(found)));
  const text = expandMacros(live);
  const [displays, inline]: Display[][] = [[], []];
  let [line, counted] = [1, 0];
  const displayAt = (start: number, typed: string): Display[] => {
    const plain = unaligned(typed);
    const indent = plain.search(/\S/);
    if (indent < 0) return [];
    for (; counted < start + indent; counted++) line += Number(text[counted] === '\n');
    const label = /\\label\s*\{([^{}]*)\}/.exec(typed) ?? /\\tag\*?\s*\{([^{}]*)\}/.exec(typed);
    return [{ text: plain.trim(), line, label: label?.[1].trim() || undefined }];
  };
  let end = 0;
  for (const { 0: opener, 1: environment, index } of text.matchAll(OPENER)) {
    const closer = environment ? `\\end{${environment}}` : Object.hasOwn(CLOSERS, opener) && CLOSERS[opener];
    if (index < end || !closer) continue;
    const after = new Arguments(text, index + opener.length);
    if (/^alignat|^IEEE/.test(environment ?? '')) after.braced();
    const close = text.indexOf(closer, after.at);
    const body = text.slice(after.at, close < 0 ? undefined : close);
    if (opener === '$' || opener === '\\(') {
      // A stray dollar sign must not swallow the displays after it.
      if (close < 0 || /\n\s*\n|\\\[|\\begin/.test(body)) continue;
      inline.push(...displayAt(after.at, body));
    } else {
      const rows = withoutProse(body);
      for (const [from, to] of joinedRows(rows)) displays.push(...displayAt(after.at + from, rows.slice(from, to)));
    }
    end = after.at + body.length + closer.length;
  }
  return { displays, inline };
}
