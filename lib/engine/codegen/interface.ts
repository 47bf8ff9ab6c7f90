/** What an emitted file offers: its functions and their arguments, the same in every language. */
import type { Poly } from '../algebra/poly.js';
import type { Derivation } from '../derive/derivation.js';
import { inputsOf, type Program } from './graph.js';
import { Lowering } from './lowering.js';
import type { Variable } from './target.js';

export interface Argument extends Variable {
  /** The name in the geometry. */
  readonly source: string;
  readonly role: 'function' | 'constant' | 'along' | 'across' | 'T';
}

export interface Offer {
  readonly part: 'line' | 'amplitude' | 'field' | 'slopes';
  readonly outputs: readonly string[];
  readonly program: Program;
  readonly parameters: readonly Argument[];
}

export interface Interface {
  readonly offers: readonly Offer[];
  readonly arguments: readonly Argument[];
  /** The functions whose slopes the part `slopes` gives, in its order. */
  readonly bound: readonly Argument[];
}

/** Every user's name gets a suffix, so none can be a word that a language reserves; and a number, if case alone parts two. */
function namer(): (source: string, suffix: string) => string {
  const taken = new Set<string>();
  return (source, suffix) => {
    const stem = source.replace(/^_+/, 'u_').slice(0, 24);
    let name = `${stem}_${suffix}`;
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${stem}_${suffix}${n}`;
    taken.add(name.toLowerCase());
    return name;
  };
}

export function interfaceOf(derivation: Derivation): Interface {
  const { frame, expander, special, order, M, K, P, Q, h, Fz } = derivation;
  const lowering = new Lowering(derivation);
  const summed = (part: Offer['part'], outputs: string[], polys: Poly[]): Omit<Offer, 'parameters'> => ({
    part,
    outputs,
    program: lowering.series(polys),
  });
  const parts = [
    summed(
      'line',
      ['M', 'K'],
      [M, K].map((series) => series.through(order)),
    ),
    summed(
      'amplitude',
      ['P', 'Q'],
      [P, Q].map((series) => series.through(order)),
    ),
    summed(
      'field',
      ['alpha', 'beta', 'phi', 'chi'],
      [...h, ...Fz].map((series) => series.through(order)),
    ),
  ];
  const used = (name: string): { derivative: number }[] =>
    parts.flatMap(({ program }) => inputsOf(program)).filter((input) => input.name === name);
  const fresh = namer();
  const bound = expander.boundFunctions().filter((f) => used(f.key).length > 0);
  if (bound.length > 0) {
    const slopes = bound.map((f) => special.of(expander.of(frame.dz.of(frame.ring.variable(f)))).through(order));
    parts.push(
      summed(
        'slopes',
        bound.map((f) => fresh(f.key, 'slope')),
        slopes,
      ),
    );
  }

  const own: Argument[] = [...new Set(frame.names.values())]
    .filter((generator) => ![frame.T, frame.z, frame.s].includes(generator) && used(generator.key).length > 0)
    .sort((a, b) => Number(a.kind !== 'jet') - Number(b.kind !== 'jet'))
    .map(({ kind, key }) => {
      if (kind !== 'jet') return { source: key, name: fresh(key, 'value'), role: 'constant' };
      const length = 1 + Math.max(...used(key).map(({ derivative }) => derivative));
      return { source: key, name: fresh(key, 'jet'), role: 'function', length };
    });
  const candidates: Argument[] = [
    { source: frame.s.key, name: 's', role: 'across' },
    { source: frame.z.key, name: 'z', role: 'along' },
    ...own,
    { source: 'T', name: 'T', role: 'T' },
  ];
  const offers = parts.map((part) => ({
    ...part,
    parameters: candidates.filter(({ source }) => inputsOf(part.program).some(({ name }) => name === source)),
  }));
  return {
    offers,
    arguments: candidates.filter(({ source }) => used(source).length > 0),
    bound: bound.flatMap((f) => own.filter(({ source }) => source === f.key)),
  };
}
