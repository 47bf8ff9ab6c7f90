/** Verdicts as data, as a summary, and as a document with each equation beside the derived one. */
import type { Poly } from '../algebra/poly.js';
import { call, integer, name, type Expr } from '../../input/expression.js';
import { formulaOf } from '../algebra/to-tree.js';
import { unparse } from '../../input/unparse.js';
import type { Sides } from '../check/mend.js';
import { NUMERIC } from '../check/numeric.js';
import type { Method, Verdict } from '../check/verdict.js';
import { added, Arrangement } from './arrangement.js';
import { equation, heading, say, type Block, type Document, type Inline } from './document.js';

export interface Part {
  readonly title?: string;
  readonly verdicts: readonly Verdict[];
}

/** One verdict, with its formulas in the syntax of claims. */
export interface ClaimResult {
  readonly id: string;
  readonly verdict: Verdict['verdict'];
  readonly geometry?: string;
  readonly claim?: string;
  /** `exact` is a proof, `leading` one at the lowest order in eta, and `numeric` a test at seeded points. */
  readonly method?: Method;
  readonly repairs?: string;
  readonly note?: string;
  /** The left side less the right. */
  readonly difference?: string;
  /** The one factor or sign that would mend the claim. */
  readonly advice?: string;
  /** A form that the engine has confirmed. */
  readonly corrected?: string;
  readonly correction_fails?: boolean;
}

const KINDS = ['holds', 'differs', 'definition', 'unreadable'] as const;

const METHODS: Record<Method, string> = {
  exact: '',
  leading: ', at the lowest order in eta',
  numeric: `, by a numerical test at ${NUMERIC.points} seeded points to ${NUMERIC.digits} digits`,
};

/** So few claims need no summary. */
const FEW = 10;

const CAVEAT =
  "P. A. McGovern's thesis (Caltech, 1972) is held against the engine as read. The readings are model-labelled, from " +
  'machine-read text of a scan, so a difference may be a slip in the thesis or damage from the scan.';

const written = ({ left, right }: Sides): string => `${unparse(left)} = ${unparse(right)}`;

export function resultOf({ claim, verdict, finding }: Verdict): ClaimResult {
  const { id, note } = claim;
  if (claim.kind !== 'claim' || !finding) return { id, verdict, note };
  const { geometry, method, difference, advice, corrected, correctionFails } = finding;
  const facts = { id, verdict, geometry, claim: claim.equation.place.text, method, repairs: claim.repairs, note };
  const faults = {
    difference: difference && formulaOf(difference),
    advice: advice?.map((part) => (typeof part === 'string' ? part : unparse(part))).join(''),
    corrected: corrected && written(corrected),
  };
  const entries = Object.entries({ ...facts, ...faults, correction_fails: correctionFails || undefined });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as unknown as ClaimResult;
}

export const countsOf = (verdicts: readonly Verdict[]): Record<Verdict['verdict'], number> =>
  Object.fromEntries(
    KINDS.map((kind) => [kind, verdicts.filter(({ verdict }) => verdict === kind).length]),
  ) as ReturnType<typeof countsOf>;

function tally(parts: readonly Part[]): Block {
  const all = parts.flatMap(({ verdicts }) => verdicts);
  const rows = [...(parts.length > 1 ? parts : []), { title: 'All', verdicts: all }].map(({ title = '', verdicts }) => [
    title,
    ...Object.values(countsOf(verdicts)).map(String),
  ]);
  return { kind: 'table', head: ['Claims', ...KINDS], rows };
}

/** What fits on a screen. */
export function thesisSummary(parts: readonly Part[]): Block[] {
  const all = parts.flatMap(({ verdicts }) => verdicts);
  const ids = all.filter(({ verdict }) => verdict === 'differs').map(({ claim }) => claim.id);
  const sampled = all.filter(({ finding }) => finding?.method === 'numeric').length;
  if (all.length < FEW) return [say`${CAVEAT}`];
  return [
    say`${CAVEAT}`,
    tally(parts),
    say`These differ: ${ids.join(', ')}. Of those that hold, ${String(sampled)} were tested numerically; the rest are exact.`,
  ];
}

function blocksOf(
  { claim, verdict, finding }: Verdict,
  symbols: Map<string, string>,
  asRead: string,
  showsDerived: boolean,
): Block[] {
  const note = claim.note ? [say`${claim.note}`] : [];
  const top = heading(`${claim.id}: ${verdict}${finding ? METHODS[finding.method] : ''}`, 2);
  if (claim.kind !== 'claim' || !finding) return [top, ...note];
  const { geometry, frame, abbreviations, derived, difference, advice, corrected, correctionFails } = finding;
  const arrange = new Arrangement(
    frame,
    false,
    abbreviations.map((each) => each.name),
  );
  const collected = (poly: Poly): Expr =>
    added(arrange.terms(poly, integer(1), (g) => g.kind === 'jet' && !frame.names.has(g.name)));
  const where = claim.context.set.flatMap(({ left, right }, i): Inline[] => [
    i === 0 ? ' with ' : ', ',
    left,
    ' = ',
    right,
  ]);
  const lets = abbreviations.map(({ name: own, parameters, value }) =>
    equation(parameters.length > 0 ? call(own, ...parameters.map(name)) : name(own), value),
  );
  const blocks = [
    top,
    say`${asRead} ${geometry}${where}:`,
    equation(claim.equation.left, claim.equation.right),
    ...(lets.length > 0 ? [say`where`, ...lets] : []),
    ...(claim.repairs ? [say`Repairs: ${claim.repairs}`] : []),
    ...(showsDerived ? [say`Derived:`, equation(claim.equation.left, collected(derived))] : []),
    ...(difference ? [say`The terms that differ:`, equation(name('difference'), collected(difference))] : []),
    ...(advice ? [say`To mend it, ${[...advice]}.`] : []),
    ...(correctionFails ? [say`The correction given with the claim does not hold either.`] : []),
    ...(corrected ? [say`Corrected, and confirmed by the engine:`, equation(corrected.left, corrected.right)] : []),
    ...(arrange.abbreviations.length > 0 ? [say`In the engine's formulas,`, ...arrange.abbreviations] : []),
    ...note,
  ];
  for (const [key, latex] of arrange.symbols) symbols.set(key, latex);
  return blocks;
}

/** `isBrief` gives one line to a claim that does not differ. */
export function verdictDocument(parts: readonly Part[], isThesis: boolean, isBrief: boolean): Document {
  const symbols = new Map([
    ['difference', '\\text{left} - \\text{right}'],
    ['d_t', '\\partial_t'],
  ]);
  const body = parts.flatMap(({ title, verdicts }) => {
    const shown = verdicts.filter(({ verdict }) => verdict === 'differs' || (verdict === 'holds' && !isBrief));
    const rest = verdicts.filter((each) => !shown.includes(each));
    const rows = rest.map(({ claim, verdict, finding }) => [
      claim.id,
      verdict,
      finding ? METHODS[finding.method].slice(2) || 'exactly' : (claim.note ?? ''),
    ]);
    const table: Block[] = rows.length > 0 ? [{ kind: 'table', head: ['Claim', 'Verdict', 'Remark'], rows }] : [];
    const blocks = shown.flatMap((each) => blocksOf(each, symbols, isThesis ? 'As read, in' : 'In', !isBrief));
    return [...(title && parts.length > 1 ? [heading(title)] : []), ...table, ...blocks];
  });
  const title = isThesis ? "McGovern's thesis, checked" : (parts[0]?.title ?? 'Claims, checked');
  return { title, symbols, blocks: isThesis ? [...thesisSummary(parts), ...body] : [...body, tally(parts)] };
}
