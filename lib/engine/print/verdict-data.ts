/** Verdicts as data, with their formulas in the syntax of claims. */
import { textOfInequality } from '../../input/inequality.js';
import { unparse } from '../../input/unparse.js';
import { formulaOf } from '../algebra/to-tree.js';
import type { Method, Sides } from '../check/comparison.js';
import type { Failure, Verdict } from '../check/verdict.js';
import type { Gauge } from '../derive/solve.js';

export interface ClaimResult {
  readonly id: string;
  readonly verdict: Verdict['verdict'];
  readonly geometry?: string;
  readonly gauge?: Gauge;
  readonly layer?: number;
  /** As it was written, and as it was read. */
  readonly claim?: string;
  readonly read?: string;
  /** `exact` is a proof, `leading` one at the lowest order in eta, `series` one through an order, and `numeric` a test. */
  readonly method?: Method;
  readonly through?: number;
  readonly assume?: readonly string[];
  /** Where one of these fails, neither side has a value. */
  readonly provided?: readonly string[];
  readonly repairs?: string;
  readonly note?: string;
  /** The left side less the right. */
  readonly difference?: string;
  /** Values at which the claim fails. */
  readonly point?: Readonly<Record<string, number>>;
  /** The side that has no value there. */
  readonly no_value?: NonNullable<Failure['lacking']>['side'];
  /** The whole `assume` list under which it would hold. */
  readonly holds_if?: readonly string[];
  readonly holds_in_gauge?: Gauge;
  /** The one factor or sign that would mend the claim. */
  readonly advice?: string;
  /** A form that the engine has confirmed. */
  readonly corrected?: string;
  readonly correction_fails?: boolean;
}

export const KINDS = ['holds', 'differs', 'definition', 'unreadable'] as const;

export const textOfSides = ({ left, right }: Sides): string => `${unparse(left)} = ${unparse(right)}`;

const unlessEmpty = <T>(items: readonly T[] = []): readonly T[] | undefined => (items.length > 0 ? items : undefined);

export function resultOf({ claim, verdict, finding, fault = {} }: Verdict): ClaimResult {
  const { difference, failure, holdsIf, holdsInGauge, advice, corrected, correctionFails } = fault;
  const checked = claim.kind === 'claim' ? claim : undefined;
  const assume = checked?.context.assume ?? [];
  const result: ClaimResult = {
    id: claim.id,
    verdict,
    geometry: finding?.geometry,
    gauge: finding?.gauge,
    layer: finding?.layer,
    claim: (claim.kind === 'claim' ? claim.equation.place : claim.place)?.text,
    read: claim.equation && textOfSides(claim.equation),
    method: finding?.method,
    through: finding?.through,
    assume: unlessEmpty(assume)?.map(textOfInequality),
    provided: unlessEmpty(finding?.provided)?.map(textOfInequality),
    repairs: checked?.repairs,
    note: claim.note,
    difference: difference && formulaOf(difference),
    point: failure && Object.fromEntries(failure.point.map(([{ key }, value]) => [key, value])),
    no_value: failure?.lacking?.side,
    holds_if: holdsIf && [...assume, ...holdsIf].map(textOfInequality),
    holds_in_gauge: holdsInGauge,
    advice: advice?.map((part) => (typeof part === 'string' ? part : unparse(part))).join(''),
    corrected: corrected && textOfSides(corrected),
    correction_fails: correctionFails || undefined,
  };
  return Object.fromEntries(
    Object.entries(result).filter(([, value]) => value !== undefined),
  ) as unknown as ClaimResult;
}

export const countsOf = (verdicts: readonly Verdict[]): Record<Verdict['verdict'], number> =>
  Object.fromEntries(
    KINDS.map((kind) => [kind, verdicts.filter(({ verdict }) => verdict === kind).length]),
  ) as ReturnType<typeof countsOf>;

/** The claims that hold, by whether their source had to be repaired first. */
export function holdingOf(verdicts: readonly Verdict[]): { as_read: number; repaired: number } {
  const holding = verdicts.filter(({ verdict }) => verdict === 'holds');
  const repaired = holding.filter(({ claim }) => claim.kind === 'claim' && claim.repairs).length;
  return { as_read: holding.length - repaired, repaired };
}
