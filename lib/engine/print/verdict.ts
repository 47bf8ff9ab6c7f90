/** One verdict in words, with the claim as it was read. */
import { call, integer, name, type Expr } from '../../input/expression.js';
import { textOfInequality, type Inequality } from '../../input/inequality.js';
import { unparse } from '../../input/unparse.js';
import type { Poly } from '../algebra/poly.js';
import type { Claim } from '../check/claims-file.js';
import { DIGITS, type Reading } from '../check/precise.js';
import type { Failure, Fault, Finding, Verdict } from '../check/verdict.js';
import { added, Arrangement } from './arrangement.js';
import { equation, heading, say, type Block, type Inline } from './document.js';

const CAUSES = {
  logarithm: 'a logarithm or a fractional power is taken of a number that is not positive',
  root: 'a root is taken of a negative number',
  pole: 'an integral passes through a pole',
};

const UNTRIED = 'Its values are too large or too small to be compared, so it is not confirmed. It may still be true.';

export const anchorOf = ({ id }: Claim): string => `claim-${id}`;

/** How a verdict was reached, unless that was by comparing exact normal forms. */
export function methodOf({ method, through }: Finding): string[] {
  const words = {
    exact: [],
    series: [],
    leading: ['at the lowest order in eta'],
    numeric: [`by a numerical test to ${DIGITS} digits`],
  };
  return [...(through === undefined ? [] : [`through order ${through}`]), ...words[method]];
}

const inequality = ({ sides, relations }: Inequality): Inline[] =>
  sides.flatMap((side, i) => (i === 0 ? [side] : [` ${relations[i - 1]} `, side]));

const joined = (lead: string, items: readonly Inline[][]): Inline[] =>
  items.flatMap((item, i) => [i === 0 ? lead : ', ', ...item]);

/** The gauge, layer, special case and assumptions of a verdict. */
export function termsOf(
  { context }: Extract<Claim, { kind: 'claim' }>,
  { geometry, gauge, layer, provided }: Finding,
): Inline[] {
  return [
    `${geometry}, ${layer === undefined ? '' : `layer ${layer}, `}${gauge} gauge`,
    ...joined(
      ', with ',
      context.set.map(({ left, right }) => [left, ' = ', right]),
    ),
    ...joined(', assuming ', context.assume.map(inequality)),
    ...joined(', where both sides have a value, which needs ', provided.map(inequality)),
  ];
}

/** To four digits, also where a double would underflow. */
function decimalOf({ sign, magnitude }: Reading): string {
  const exponent = Math.abs(magnitude) < 6 ? 0 : Math.floor(magnitude + 1e-9);
  return `${Number((sign * 10 ** (magnitude - exponent)).toPrecision(4))}${exponent === 0 ? '' : `e${exponent}`}`;
}

function failureBlocks({ point, difference, lacking }: Failure): Block[] {
  const values = joined(
    'At ',
    point.map(([{ expr }, value]) => [expr, ` = ${value}`]),
  );
  const where = point.length > 0 ? [...values, ', the'] : ['The'];
  if (lacking) return [say`${where} ${lacking.side} side has no value: ${CAUSES[lacking.cause]}.`];
  return difference ? [say`${where} left side less the right is ${decimalOf(difference)}.`] : [];
}

function remedies(
  { holdsIf, holdsInGauge, advice, correctionFails, corrected }: Fault,
  assumed: readonly Inequality[],
): Block[] {
  const line = holdsIf && [...assumed, ...holdsIf].map((each) => `"${textOfInequality(each)}"`).join(', ');
  return [
    ...(holdsInGauge
      ? [say`It holds in the ${holdsInGauge} gauge: add "gauge: ${holdsInGauge}", or give --gauge ${holdsInGauge}.`]
      : []),
    ...(line ? [say`It holds with this line: assume: [${line}]`] : []),
    ...(advice ? [say`To mend it, ${[...advice]}.`] : []),
    ...(correctionFails ? [say`The correction given with the claim does not hold either.`] : []),
    ...(corrected ? [say`Corrected, and confirmed by the engine:`, equation(corrected.left, corrected.right)] : []),
  ];
}

/** `symbols` gains the LaTeX of each symbol that the blocks bring in. */
export function verdictBlocks(
  { claim, verdict, finding, fault }: Verdict,
  symbols: Map<string, string>,
  showsDerived: boolean,
): Block[] {
  const note = claim.note ? [say`${claim.note}`] : [];
  const top = heading(
    [
      `${claim.id}: ${verdict}${claim.kind === 'claim' && claim.repairs ? ' after a repair' : ''}`,
      ...(finding ? methodOf(finding) : []),
    ].join(', '),
    2,
    anchorOf(claim),
  );
  const read = claim.equation ? [equation(claim.equation.left, claim.equation.right)] : [];
  if (claim.kind !== 'claim' || !finding) return [top, ...read, ...note];
  const { frame, abbreviations, derived } = finding;
  const arrange = new Arrangement(
    frame,
    false,
    abbreviations.map((each) => each.name),
  );
  const collected = (poly: Poly): Expr =>
    added(arrange.terms(poly, integer(1), (g) => g.kind === 'jet' && !frame.names.has(g.name)));
  const lets = abbreviations.map(({ name: own, parameters, value }) =>
    equation(parameters.length > 0 ? call(own, ...parameters.map(name)) : name(own), value),
  );
  const value = showsDerived ? collected(derived) : undefined;
  const isNews = value && [claim.equation.left, claim.equation.right].every((side) => unparse(side) !== unparse(value));
  const blocks = [
    top,
    say`As read, in ${termsOf(claim, finding)}:`,
    ...read,
    ...(lets.length > 0 ? [say`where`, ...lets] : []),
    ...(claim.repairs ? [say`Repairs: ${claim.repairs}`] : []),
    ...(isNews ? [say`Derived:`, equation(claim.equation.left, value)] : []),
    ...(fault?.difference
      ? [say`The terms that differ:`, equation(name('difference'), collected(fault.difference))]
      : []),
    ...(fault?.failure ? failureBlocks(fault.failure) : []),
    ...(fault && finding.method === 'numeric' ? [say`${UNTRIED}`] : []),
    ...(fault ? remedies(fault, claim.context.assume) : []),
    ...(arrange.abbreviations.length > 0 ? [say`In the engine's formulas,`, ...arrange.abbreviations] : []),
    ...note,
  ];
  for (const [key, latex] of arrange.symbols) symbols.set(key, latex);
  return blocks;
}
