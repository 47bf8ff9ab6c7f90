import { parseClaims, type Claims } from '../engine/check/claims-file.js';
import { GeometrySource, type Given } from '../engine/check/context.js';
import { checkInPaper, parsePaper } from '../engine/check/paper.js';
import type { Printer } from '../engine/check/printed.js';
import { thesisLedger } from '../engine/check/thesis.js';
import { Checker, type Verdict } from '../engine/check/verdict.js';
import { derivationDocument } from '../engine/print/derivation.js';
import { countsOf, holdingOf, resultOf, type ClaimResult } from '../engine/print/verdict-data.js';
import { thesisSummary, verdictDocument } from '../engine/print/verdicts.js';
import { readText } from '../input/files.js';
import { InputError, unknown } from '../input/input-error.js';
import { jsonOf } from '../lines/formats/json.js';
import { CHECK_FORMATS, oneOf, type GAUGES } from './choices.js';
import { splitSettings } from './derive.js';
import { rendered } from './documents.js';

/** All but `ids` take the place of that key at the top of a claims file, or of that directive in a LaTeX file. */
export interface CheckOptions {
  /** Only these claims. An equation's number also picks those that add a suffix to it. */
  readonly ids?: readonly string[];
  readonly geometry?: string;
  readonly gauge?: (typeof GAUGES)[number];
  /** A special case, such as `'a = exp(z)'`. */
  readonly set?: string | readonly string[];
  /** Inequalities that narrow the domain, such as `"a' > 0"`. */
  readonly assume?: string | readonly string[];
}

export interface VerdictsJson {
  readonly counts: Readonly<Record<ClaimResult['verdict'], number>>;
  /** Of the claims that hold, how many do as read, and how many after a repair to their source. */
  readonly holding: { readonly as_read: number; readonly repaired: number };
  /** No claim differs. In a paper, also: something was checked, and a file with directives uses no unknown name. */
  readonly passed: boolean;
  readonly warnings: readonly string[];
  readonly claims: readonly ClaimResult[];
}

export interface Verdicts extends VerdictsJson {
  /** Text is brief unless `all` is set: a summary of the thesis, or one line for each claim of a file that holds. */
  render(format?: (typeof CHECK_FORMATS)[number], options?: { readonly all?: boolean }): Promise<string>;
  toJSON(): VerdictsJson;
}

/** Only the keys that were given. */
function givenIn({ geometry, gauge, set = [], assume = [] }: CheckOptions): Given {
  const written = (key: string, text: string) => ({ text: text.trim(), place: { file: '', key } }) as const;
  const [settings, assumptions] = [splitSettings(set), [assume].flat()];
  return {
    ...(geometry !== undefined && { geometry: new GeometrySource(written('geometry', geometry)) }),
    ...(gauge && { gauge }),
    ...(settings.length > 0 && { set: settings.map((text) => written('set', text)) }),
    ...(assumptions.length > 0 && { assume: assumptions.map((text) => written('assume', text)) }),
  };
}

/** By its extension, or else by having displayed mathematics and no list of claims. */
const isPaper = (file: string, text: string): boolean =>
  /\.(?:tex|ltx|latex)$/i.test(file) || (!/\bclaims["']?\s*:/i.test(text) && /\\begin\s*\{|\\\[|\$\$/.test(text));

/** Only a whole document has the names of the fields, and that is quick to make only at a low order. */
const print: Printer = (derivation, form) =>
  derivationDocument(derivation, form, derivation.order > 2).blocks.filter((block) => block.kind === 'equation');

function picked(ledger: readonly Claims[], ids: readonly string[], file?: string): Claims[] {
  const picks = (wanted: string, id: string): boolean =>
    `${id} `.toLowerCase().startsWith(`${wanted.trim()} `.toLowerCase());
  const known = ledger.flatMap(({ claims }) => claims.map(({ id }) => id));
  const missing = ids.find((wanted) => !known.some((id) => picks(wanted, id)));
  if (missing !== undefined)
    throw new InputError(unknown('claim', missing, known).replace(/ \(known: .*/, ''), { file });
  return ledger
    .map(({ title, claims }) => ({
      title,
      claims: claims.filter(({ id }) => ids.length === 0 || ids.some((wanted) => picks(wanted, id))),
    }))
    .filter(({ claims }) => claims.length > 0);
}

export function checkClaims(file?: string, options: CheckOptions = {}): Verdicts {
  const { ids = [] } = options;
  const given = givenIn(options);
  const source = file === undefined ? undefined : { file, ...readText(file) };
  const inPaper = source !== undefined && isPaper(source.file, source.text);
  const ledger = source ? [(inPaper ? parsePaper : parseClaims)(source.text, source.file, given)] : thesisLedger();

  const checker = new Checker(print);
  const parts = picked(ledger, ids, file).map(({ title, claims }) => ({
    title,
    verdicts: claims.map((claim) => (inPaper ? checkInPaper(checker, claim) : checker.check(claim))),
  }));
  const verdicts = parts.flatMap((part) => part.verdicts);
  const counts = countsOf(verdicts);
  const warnings = [
    ...(source?.warnings ??
      Object.keys(given).map((key) => `"${key}" is ignored: each claim of the thesis has its own`)),
    ...ledger.flatMap((each) => each.warnings ?? []),
    ...checker.warnings,
    ...(inPaper && counts.unreadable > 0
      ? [`${counts.unreadable} of ${verdicts.length} equations could not be checked`]
      : []),
  ];
  const hasSlip =
    ledger[0].hasDirectives && verdicts.some(({ claim }) => claim.kind === 'unreadable' && claim.isUndeclared);
  const isUnchecked = inPaper && ids.length === 0 && counts.holds + counts.differs === 0;
  if (isUnchecked) warnings.push('no equation of this file was checked');
  const passed = counts.differs === 0 && !hasSlip && !isUnchecked;
  // Programs may rely on the order of the JSON list, in which the thesis's Appendix A comes first.
  const isFirst = ({ claim }: Verdict): number => Number(!source && claim.id.startsWith('A.'));
  const listed = verdicts.toSorted((a, b) => isFirst(b) - isFirst(a));
  const json = { counts, holding: holdingOf(verdicts), passed, warnings, claims: listed.map(resultOf) };
  const render: Verdicts['render'] = async (wanted = 'text', { all = ids.length > 0 } = {}) => {
    const format = oneOf('format', wanted, CHECK_FORMATS);
    if (format === 'json') return jsonOf(json);
    const isBrief = format === 'text' && !all;
    if (!isBrief || file !== undefined) return rendered(verdictDocument(parts, file === undefined, isBrief), format);
    const summary = await rendered({ symbols: new Map(), blocks: thesisSummary(parts) }, format);
    return `${summary}\nSee one with "warpline check --id 6.40", or all with "warpline check -o thesis.html".\n`;
  };
  return { ...json, render, toJSON: () => json };
}
