import { InputError, unknown } from '../input/input-error.js';
import { parseClaims } from '../engine/check/claims-file.js';
import { thesisLedger } from '../engine/check/thesis.js';
import { Checker } from '../engine/check/verdict.js';
import { jsonOf } from '../lines/formats/json.js';
import { readText } from '../input/files.js';
import { countsOf, resultOf, thesisSummary, verdictDocument, type ClaimResult } from '../engine/print/verdicts.js';
import { CHECK_FORMATS, oneOf } from './choices.js';
import { rendered } from './documents.js';

export interface CheckOptions {
  /** Only these claims. An equation's number also picks those that add a suffix to it. */
  readonly ids?: readonly string[];
}

export interface VerdictsJson {
  readonly counts: Readonly<Record<ClaimResult['verdict'], number>>;
  readonly warnings: readonly string[];
  readonly claims: readonly ClaimResult[];
}

export interface Verdicts extends VerdictsJson {
  /** Text is brief unless `all` is set: a summary of the thesis, or one line for each claim of a file that holds. */
  render(format?: (typeof CHECK_FORMATS)[number], options?: { readonly all?: boolean }): Promise<string>;
  toJSON(): VerdictsJson;
}

export function checkClaims(file?: string, { ids = [] }: CheckOptions = {}): Verdicts {
  const { text, warnings } = file === undefined ? { text: '', warnings: [] } : readText(file);
  const ledger = file === undefined ? thesisLedger() : [parseClaims(text, file)];
  const picks = (wanted: string, id: string): boolean =>
    [id, id.split(' ')[0]].some((each) => each.toLowerCase() === wanted.trim().toLowerCase());
  const known = ledger.flatMap(({ claims }) => claims.map(({ id }) => id));
  const missing = ids.find((wanted) => !known.some((id) => picks(wanted, id)));
  if (missing !== undefined)
    throw new InputError(unknown('claim', missing, known).replace(/ \(known: .*/, ''), { file });

  const checker = new Checker();
  const parts = ledger
    .map(({ title, claims }) => ({
      title,
      verdicts: claims
        .filter(({ id }) => ids.length === 0 || ids.some((wanted) => picks(wanted, id)))
        .map((claim) => checker.check(claim)),
    }))
    .filter(({ verdicts }) => verdicts.length > 0);
  const verdicts = parts.flatMap((part) => part.verdicts);
  const json = { counts: countsOf(verdicts), warnings, claims: verdicts.map(resultOf) };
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
