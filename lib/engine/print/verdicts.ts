/** The verdicts on a file or on the thesis, as a summary and as a document. */
import { nodesOf } from '../../input/expression.js';
import { unparse } from '../../input/unparse.js';
import type { Verdict } from '../check/verdict.js';
import { heading, link, say, type Block, type Document, type Inline } from './document.js';
import { countsOf, holdingOf, KINDS, textOfSides } from './verdict-data.js';
import { anchorOf, methodOf, termsOf, verdictBlocks } from './verdict.js';

export interface Part {
  readonly title?: string;
  readonly verdicts: readonly Verdict[];
}

/** So few claims need no summary, and leave room to show what was derived for each. */
const FEW = 10;

const CAVEAT =
  "P. A. McGovern's thesis (Caltech, 1972) is held against the engine as read. The readings are model-labelled, from " +
  'machine-read text of a scan, so a difference may be a slip in the thesis or damage from the scan.';

function countTable(parts: readonly Part[]): Block {
  const all = parts.flatMap(({ verdicts }) => verdicts);
  const hasRepairs = all.some(({ claim }) => claim.kind === 'claim' && claim.repairs);
  const rows = [...(parts.length > 1 ? parts : []), { title: 'All', verdicts: all }].map(({ title = '', verdicts }) => {
    const split = hasRepairs ? Object.values(holdingOf(verdicts)) : [];
    return [
      title,
      ...Object.values(countsOf(verdicts))
        .toSpliced(1, 0, ...split)
        .map(String),
    ];
  });
  const columns: readonly string[] = KINDS;
  return {
    kind: 'table',
    head: ['Claims', ...columns.toSpliced(1, 0, ...(hasRepairs ? ['as read', 'after a repair'] : []))],
    rows,
  };
}

function linksToDiffering(verdicts: readonly Verdict[]): Block[] {
  const links = verdicts
    .filter(({ verdict }) => verdict === 'differs')
    .flatMap(({ claim }, i): Inline[] => [...(i > 0 ? [', '] : []), link(anchorOf(claim), claim.id)]);
  return links.length > 0 ? [say`These differ: ${links}.`] : [];
}

/** The operators that a typeset formula does not explain by itself. */
const LEGEND = new Map([
  ['series', 'series(f, n) is f through order n in eta'],
  ['total', 'total(f) is the integral of f over the whole taper'],
  ['echo', 'echo(f) is the step response of the integral of f exp(-2 s z), where s is the derivative by time'],
]);

function legendOf(verdicts: readonly Verdict[]): Block[] {
  const nodes = verdicts.flatMap(({ claim: { equation } }) =>
    equation ? [equation.left, equation.right].flatMap((side) => nodesOf(side)) : [],
  );
  const used = [...LEGEND].filter(([name]) => nodes.some((node) => node.kind === 'call' && node.name === name));
  return used.length > 0 ? [say`Here ${used.map(([, meaning]) => meaning).join('; ')}.`] : [];
}

/** What fits on a screen. */
export function thesisSummary(parts: readonly Part[]): Block[] {
  const all = parts.flatMap(({ verdicts }) => verdicts);
  if (all.length < FEW) return [say`${CAVEAT}`];
  const sampled = all.filter(({ finding }) => finding?.method === 'numeric').length;
  return [
    say`${CAVEAT}`,
    countTable(parts),
    say`A repair restores a lost exponent, prime or letter, never a term or a factor. Of those that hold,
      ${String(sampled)} were tested numerically; the rest were proved by algebra, to the order that each names.`,
    ...linksToDiffering(all),
  ];
}

const plainWords = (parts: readonly Inline[]): string =>
  parts.map((part) => (typeof part === 'string' ? part : part.kind === 'link' ? part.text : unparse(part))).join('');

/** A row for a verdict that is not shown in full. */
function rowOf({ claim, verdict, finding }: Verdict): string[] {
  const read = claim.equation ? [textOfSides(claim.equation)] : [];
  if (claim.kind !== 'claim' || !finding) return [claim.id, verdict, [...read, claim.note ?? ''].join(' ').trim()];
  const method = methodOf(finding).join(', ') || 'exactly';
  return [claim.id, verdict, `${method}, in ${plainWords(termsOf(claim, finding))}: ${read[0]}`];
}

/** `isBrief` gives one row to a claim that does not differ. Otherwise each stands in its own place, in full. */
export function verdictDocument(parts: readonly Part[], isThesis: boolean, isBrief: boolean): Document {
  const symbols = new Map([
    ['difference', '\\text{left} - \\text{right}'],
    ['d_t', '\\partial_t'],
  ]);
  const all = parts.flatMap(({ verdicts }) => verdicts);
  const inFull = (each: Verdict): Block[] =>
    each.claim.equation
      ? verdictBlocks(each, symbols, !isBrief && (each.verdict === 'differs' || !isThesis || all.length < FEW))
      : [say`${each.claim.id}: ${each.verdict}. ${each.claim.note ?? ''}`];
  const brief = (verdicts: readonly Verdict[]): Block[] => {
    const rows = verdicts.filter(({ verdict }) => verdict !== 'differs').map(rowOf);
    const table: Block[] = rows.length > 0 ? [{ kind: 'table', head: ['Claim', 'Verdict', 'Remark'], rows }] : [];
    return [...table, ...verdicts.filter(({ verdict }) => verdict === 'differs').flatMap(inFull)];
  };
  const body = parts.flatMap(({ title, verdicts }) => [
    ...(title && parts.length > 1 ? [heading(title)] : []),
    ...(isBrief ? brief(verdicts) : verdicts.flatMap(inFull)),
  ]);
  const title = isThesis ? "McGovern's thesis, checked" : (parts[0]?.title ?? 'Claims, checked');
  const legend = isBrief ? [] : legendOf(all);
  if (isThesis) return { title, symbols, blocks: [...thesisSummary(parts), ...legend, ...body] };
  // A long report opens with its outcome. On a terminal the last lines are those that stay in view.
  const opening = isBrief || all.length < FEW ? [] : [countTable(parts), ...linksToDiffering(all)];
  return {
    title,
    symbols,
    blocks: [...opening, ...legend, ...body, ...(opening.length > 0 ? [] : [countTable(parts)])],
  };
}
