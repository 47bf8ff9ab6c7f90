/** The displayed equations of a LaTeX file, and its formulas in the line. */
import { Arguments, expandMacros } from './macros.js';
import { blanked, DISPLAYS, unaligned } from './statements.js';

/** One equation, or a few that share a row. It may run over several rows of an alignment. */
export interface Display {
  /** With macros expanded and the marks of alignment blanked out. */
  readonly text: string;
  readonly line: number;
  readonly label?: string;
  /** The `x = a` of an "On the wall $x = a$," just before it, or of an "at $x = a$" just after. */
  readonly where?: string;
  /** Its environment or its `\[` has no end. */
  readonly isUnclosed?: boolean;
}

export interface Manuscript {
  readonly displays: readonly Display[];
  readonly inline: readonly Display[];
  /** The files that it brings in, which are not read. */
  readonly inputs: readonly string[];
}

/** The start of any mathematics. Other commands are matched too, so that the `[` of `\\[2pt]` starts nothing. */
const OPENER = new RegExp(String.raw`\\begin\s*\{((?:${DISPLAYS})\*?)\}|\\[^]|\$\$?`, 'g');
const CLOSERS: Readonly<Record<string, string>> = { '\\[': '\\]', '\\(': '\\)', $$: '$$', $: '$' };
const SKIPPED =
  /\\begin\{(verbatim|comment|lstlisting|minted)\*?\}[^]*?\\end\{\1\*?\}|\\verb\*?([^A-Za-z\s]).*?\2|\\iffalse\b[^]*?\\fi\b|\\end\{document\}[^]*|\\[^]|%.*/g;
/** Rows and columns inside these belong to a matrix, not to the display. */
const NESTED = /^\\(begin|end)\{(?:array|cases|[a-zA-Z]*matrix)\*?\}$/;
const RELATION =
  /[=<>]|\\(?:overset|stackrel|equiv|coloneqq|triangleq|approx|simeq|sim|propto|[lg]eq?|neq?)(?![A-Za-z])/;
const SPACING = String.raw`(?:[\s{}~]|\\[,;:! ]|\\q?quad|\\h?phantom\{(?:[^{}]|\{[^{}]*\})*\}|\\hspace\*?\{[^{}]*\})*`;
const CARRIED_ON = new RegExp(
  String.raw`^(?:${SPACING}(?:[=+]|\\(?:times|cdot|equiv|approx|simeq)\b)|\s*\\q?quad${SPACING}-)`,
);

/** The end of a column or a row that needs more, as the `=` of `a &=& b` does. */
const UNFINISHED = /(?:[=+-]|\\(?:equiv|times|cdot))$/;

/** A system of equations in one brace, which is all that a display holds. */
const SYSTEM =
  /^(\s*(?:\\label\s*\{[^{}]*\}\s*)?(?:\\left\s*(?:\\\{|\\lbrace|\.)\s*)?\\begin\{(d?cases|aligned|gathered|array)\}(?:(?<=array\})\s*\{[^{}]*\})?)([^]*)(\\end\{\2\}(?:\s*\\right\s*(?:\\\}|\\rbrace|\.))?)([\s.,;]*(?:\\label\s*\{[^{}]*\}\s*)?)$/;
/** A column that may only say where its row holds: `x = a`, `(x = a)` or `0 < x < a`. */
const ASIDE = /^\s*\(?\s*\\?[A-Za-z]+\s*=|^[^=]*(?:[<>]|\\[lg]eq?(?![A-Za-z]))[^=]*$/;

const PLACE = String.raw`(?:[A-Za-z-]+\s+){0,4}(?:\$|\\\()([^$=]{1,20}=[^$=]{1,40}?)(?:\$|\\\))`;
const PLACE_BEFORE = new RegExp(
  String.raw`(?:\b(?:On|At)|conditions?\s+(?:on|at))[\s~]+${PLACE}[\s,]*(?:we\s+(?:have|require|need)|is|are|reads|becomes)?[\s,:]*$`,
);
const PLACE_AFTER = new RegExp(String.raw`^\s*(?:on|at)[\s~]+${PLACE}`);
/** How many characters of the prose on each side of a display are searched for its place. */
const NEARBY = 200;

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
function joinedRows(body: string): { start: number; text: string }[] {
  const starts = rowStarts(body);
  const rows: { start: number; text: string }[] = [];
  let [isComplete, before] = [false, ''];
  for (const [i, start] of starts.entries()) {
    const text = body.slice(start, starts[i + 1]);
    const row = unaligned(text);
    const hasRelation = RELATION.test(outsideBraces(row));
    const last = rows.at(-1);
    const isPlace = /^\s*(?:\\q?quad\s*)*\\(?:text|mbox|textrm)\s*\{\s*(?:at|on|for|if|when)\b/.test(row);
    const isAfresh = isComplete && hasRelation && !UNFINISHED.test(before);
    if (last && isAfresh && text.startsWith('&') && ASIDE.test(row)) last.text += `;${text.slice(1)}`;
    else if (last && (!isAfresh || CARRIED_ON.test(row) || isPlace)) last.text += text;
    else {
      rows.push({ start, text });
      isComplete = false;
    }
    isComplete ||= hasRelation;
    before = row.trim() || before;
  }
  return rows;
}

/** A system as plain rows. Between its columns stands a semicolon, unless they are the sides of one equation. */
function withSystemOpened(body: string): string {
  const [, head, environment, rows, foot, rest] = SYSTEM.exec(body) ?? [];
  if (!environment || rows.includes(`\\begin{${environment}}`)) return body;
  const isTable = environment === 'array' || environment.endsWith('cases');
  const parted = isTable ? rows.replace(/(?<![=&+-]\s*|\\\\\s*|^\s*)&(?![\s&]*[=+]|\s*-[^<]*?(?:\\\\|$))/g, ';') : rows;
  const opening = head.replace(/\\(?:left|begin)[^]*/, blanked);
  return opening + parted + blanked(foot) + rest;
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

function placeBeside(text: string, start: number, end: number): string | undefined {
  const [before, after] = [text.slice(Math.max(0, start - NEARBY), start), text.slice(end, end + NEARBY)].map((prose) =>
    prose.replace(/\$\s*=\s*\$/g, '='),
  );
  return (PLACE_BEFORE.exec(before) ?? PLACE_AFTER.exec(after))?.[1];
}

export function manuscriptOf(source: string): Manuscript {
  const live = source
    .replace(/\r\n?/g, '\n')
    .replace(SKIPPED, (found) => (/^\\[^]$/.test(found) ? found : blanked(found)));
  const text = expandMacros(live);
  const [displays, inline]: Display[][] = [[], []];
  let [line, counted] = [1, 0];
  const lineAt = (offset: number): number => {
    for (; counted < offset; counted++) line += Number(text[counted] === '\n');
    return line;
  };
  const displayAt = (start: number, typed: string): Display[] => {
    const plain = unaligned(typed);
    const indent = plain.search(/\S/);
    if (indent < 0) return [];
    const label = /\\label\s*\{([^{}]*)\}/.exec(typed) ?? /\\tag\*?\s*\{([^{}]*)\}/.exec(typed);
    return [{ text: plain.trim(), line: lineAt(start + indent), label: label?.[1].trim() || undefined }];
  };
  let end = 0;
  for (const { 0: opener, 1: environment, index } of text.matchAll(OPENER)) {
    const closer = environment ? `\\end{${environment}}` : Object.hasOwn(CLOSERS, opener) && CLOSERS[opener];
    if (index < end || !closer) continue;
    const after = new Arguments(text, index + opener.length);
    if (/^alignat|^IEEE/.test(environment ?? '')) after.braced();
    const close = text.indexOf(closer, after.at);
    const body = text.slice(after.at, close < 0 ? after.at : close);
    if (opener === '$' || opener === '\\(') {
      // A stray dollar sign must not swallow the displays after it.
      if (close < 0 || /\n\s*\n|\\\[|\\begin/.test(body)) continue;
      inline.push(...displayAt(after.at, body));
    } else if (close < 0 || [...body.matchAll(OPENER)].some(([inner]) => inner === opener)) {
      displays.push({ text: opener, line: lineAt(index), isUnclosed: true });
      continue;
    } else {
      const where = placeBeside(text, index, close + closer.length);
      for (const row of joinedRows(withSystemOpened(withoutProse(body))))
        displays.push(...displayAt(after.at + row.start, row.text).map((display) => ({ ...display, where })));
    }
    end = after.at + body.length + closer.length;
  }
  const inputs = [...text.matchAll(/\\(?:input|include|subfile)\s*\{([^{}]*)\}/g)].map(([, file]) => file.trim());
  return { displays, inline, inputs };
}
