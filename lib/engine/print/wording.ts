/** Phrases and conventions that the documents of a derivation share. */
import { call, integer, name, namesIn, nodesOf, power, type Expr } from '../../input/expression.js';
import { unparse } from '../../input/unparse.js';
import { treeOf } from '../algebra/to-tree.js';
import type { Derivation } from '../derive/derivation.js';
import type { Geometry } from '../derive/geometry.js';
import type { Arrangement } from './arrangement.js';
import { listed, say, type Block, type Display, type Inline } from './document.js';

/** What the series and the coupled form both start from. */
export type Subject = Pick<Derivation, 'geometry' | 'frame' | 'special'>;

export const eta = name('eta');

export const etaTo = (n: number): Expr => (n === 0 ? integer(1) : n === 1 ? eta : power(eta, integer(n)));

export const isNumber = (expr: Expr, value: bigint): boolean =>
  expr.kind === 'number' && expr.value.num === value * expr.value.den;

export const hasPermittivity = ({ layers }: Geometry): boolean =>
  layers.some(({ permittivity }) => !isNumber(permittivity.expr, 1n));

/** Whether the unknown is a magnetic field, from which an electric one follows. */
export const isMagnetic = ({ field, time, zero, layers }: Geometry): boolean =>
  field === 'maxwell' &&
  time === 'wave' &&
  !zero.includes(true) &&
  layers.every(({ potential }) => isNumber(potential.expr, 0n));

/** Layers count from the lower wall, in Roman numerals, which no order or power can be taken for. A lone one has no mark. */
export function layerMark({ layers }: Geometry, j: number): string {
  const ONES = ['', 'I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX'];
  return layers.length > 1 ? 'X'.repeat(Math.floor((j + 1) / 10)) + ONES[(j + 1) % 10] : '';
}

/** What `T` does to `operand`. */
export const timeDerivative = ({ time }: Geometry, operand: Expr, arrange: Arrangement): Expr =>
  call('diff', operand, arrange.symbol('t'), ...(time === 'wave' ? [integer(2)] : []));

/** The words that name the geometry and its special case. */
export function subjectOf({ geometry, special }: Subject): Inline[] {
  const settings = special.settings.map(({ target, value }): Inline[] => [target.expr, ' = ', treeOf(value)]);
  return [`the geometry ${geometry.name}`, ...(settings.length > 0 ? [' with ', ...listed(settings)] : [])];
}

/** How to read a bracket between walls, if one of the equations holds one. */
export function bracketNote(displays: readonly Display[], arrange: Arrangement): Block[] {
  for (const { right } of displays) {
    const bracket = nodesOf(right).find((node) => node.kind === 'call' && node.name === 'between');
    if (bracket?.kind !== 'call') continue;
    const [f, [, r, lower, upper]] = [arrange.symbol('f'), bracket.args];
    return [
      say`Here ${call('between', f, r, lower, upper)} is ${f} with the function ${upper} in place of ${r}, minus ${f} with ${lower}.`,
    ];
  }
  return [];
}

/** Puts each abbreviation after the run of equations that first uses it, and likewise the note on brackets. */
export function withAbbreviations(blocks: readonly Block[], arrange: Arrangement): Block[] {
  const waiting = new Map(arrange.abbreviations.map((display) => [unparse(display.left), display]));
  const due = new Set<Display>();
  const notice = ({ left, right }: Display): void => {
    for (const node of waiting.size > 0 ? [left, right].flatMap(namesIn) : []) {
      const definition = waiting.get(node.name);
      if (!definition) continue;
      waiting.delete(node.name);
      due.add(definition);
      notice(definition);
    }
  };
  let isExplained = false;
  let run: Display[] = [];
  return blocks.flatMap((block, i) => {
    if (block.kind !== 'equation') return block;
    run.push(block);
    if (blocks[i + 1]?.kind === 'equation') return block;
    run.forEach(notice);
    const definitions = arrange.abbreviations.filter((display) => due.delete(display));
    const note = isExplained ? [] : bracketNote([...run, ...definitions], arrange);
    isExplained ||= note.length > 0;
    run = [];
    return [block, ...(definitions.length > 0 ? [say`where`, ...definitions] : []), ...note];
  });
}
