import { rounded, hertz } from '../numeric/readable.js';
import type { Ladder } from '../analysis/ladder.js';
import { commentsOf, portsOf } from './results.js';

/** A subcircuit with the pins `p1`, `p2` and `ref`. */
export function subcircuitOf(ladder: Ladder, wanted: string): string {
  const name = wanted
    .replace(/\W+/g, '_')
    .replace(/^(?![A-Za-z])/, 'line_')
    .slice(0, 48);
  const last = ladder.elements.filter(({ kind }) => kind === 'L').length;
  const node = (i: number): string => (i === 0 ? 'p1' : i === last ? 'p2' : `n${i}`);
  let at = 0;
  const elements = ladder.elements.map(({ kind, value, isStep }, i) => {
    const nodes = kind === 'L' ? `${node(at)} ${node(++at)}` : `${node(at)} ref`;
    return `${kind}${isStep ? 'step' : ''}${i + 1} ${nodes} ${value.toExponential(9)}`;
  });
  const facts = [
    `Pins: port 1, port 2, return; ${portsOf(ladder)}`,
    `Up to ${hertz(ladder.fmax)} its S-parameters are within ${rounded(ladder.mismatch, 2)} of that order, whose stated error is ${rounded(ladder.error, 2)}`,
  ];
  return [...commentsOf(ladder, '*', facts), `.subckt ${name} p1 p2 ref`, ...elements, `.ends ${name}`, ''].join('\n');
}
