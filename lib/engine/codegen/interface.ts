/** What an emitted file offers: its functions and their arguments, the same in every language. */
import type { Poly } from '../algebra/poly.js';
import type { Series } from '../algebra/series.js';
import type { Derivation } from '../derive/derivation.js';
import type { Solution } from '../derive/solve.js';
import { derivativeOf, leavesOf, type Leaf } from './contents.js';
import { wallsOf } from './gap-chart.js';
import type { Program } from './graph.js';
import { Lowering } from './lowering.js';
import { materialNames } from './materials.js';
import { withBothRadii } from './radii.js';
import type { Variable } from './target.js';

export interface Argument extends Variable {
  /** The name in the geometry. */
  readonly source: string;
  readonly role: 'function' | 'constant' | 'along' | 'across' | 'T';
  /** A setting has fixed it, so no code reads it. */
  readonly isIgnored?: boolean;
}

/** One function of the file. */
export interface Offer {
  readonly part: 'line' | 'amplitude' | 'field' | 'slopes';
  readonly outputs: readonly string[];
  /** What `inLayers` makes the outputs from. With one layer they are the outputs. */
  readonly polys: readonly Poly[];
  readonly program: Program;
  readonly parameters: readonly Argument[];
}

export interface Interface {
  readonly offers: readonly Offer[];
  readonly arguments: readonly Argument[];
  /** The functions whose slopes the part `slopes` gives, in its order. */
  readonly bound: readonly Argument[];
  readonly isComplex: boolean;
}

/** A part before it is compiled, with the symbols and jets that it takes. */
type Draft = Pick<Offer, 'part' | 'outputs' | 'polys'> & { readonly leaves: readonly Leaf[] };

/** With its suffix, a name stays within the 31 characters that older Fortran and C compilers tell apart. */
const LONGEST_STEM = 24;

/** Every user's name gets a suffix, so none can be a word that a language reserves; and a number, if case alone parts two. */
function namer(): (source: string, suffix: string) => string {
  const taken = new Set<string>();
  return (source, suffix) => {
    const stem = source.replace(/^_+/, 'u_').slice(0, LONGEST_STEM);
    let name = `${stem}_${suffix}`;
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${stem}_${suffix}${n}`;
    taken.add(name.toLowerCase());
    return name;
  };
}

/**
 * Takes a program with `count` outputs for each layer, and then one for each inner wall that is below 1 under that
 * wall. Gives the outputs of the layer that holds the point.
 */
export function inLayers({ nodes, outputs }: Program, count: number): Program {
  const walls = (outputs.length - count) / (count + 1);
  const all = [...nodes];
  const from = (layer: number, i: number): number => {
    const own = outputs[layer * count + i];
    if (layer === walls) return own;
    return all.push({ op: 'choice', args: [outputs[outputs.length - walls + layer], own, from(layer + 1, i)] }) - 1;
  };
  return { outputs: outputs.slice(0, count).map((_, i) => from(0, i)), nodes: all };
}

/**
 * Programs rely on the arguments, so these do not follow from the code, which may come to need fewer. They are the names
 * in the results before anything is cancelled.
 */
function draftsOf(derivation: Derivation): Draft[] {
  const { frame, special, general, order } = derivation;
  const [lower, ...inner] = wallsOf(derivation).slice(0, -1);
  const draft = (
    part: Offer['part'],
    outputs: string[],
    pick: (from: Solution) => Series[],
    more: Poly[] = [],
  ): Draft => {
    const polys = [...pick(derivation).map((series) => series.through(order)), ...more];
    const leaves = leavesOf([...polys, ...pick(general).map((series) => special.of(series).through(order))]);
    return { part, outputs, polys, leaves: withBothRadii(derivation, polys, leaves) };
  };
  const depths = inner.map((wall) => frame.ring.variable(frame.s).minus(lower).over(wall.minus(lower)));
  return [
    draft('line', ['M', 'K'], ({ M, K }) => [M, K]),
    draft('amplitude', ['P', 'Q'], ({ P, Q }) => [P, Q]),
    draft(
      'field',
      ['alpha', 'beta', 'phi', 'chi'],
      ({ layers }) => layers.flatMap(({ h, Fz }) => [...h, ...Fz]),
      depths,
    ),
  ];
}

export function interfaceOf(derivation: Derivation, isComplex = false): Interface {
  const { frame, expander, special, order } = derivation;
  const drafts = draftsOf(derivation);
  const uses = (name: string, among: readonly Draft[] = drafts): Leaf[] =>
    among.flatMap(({ leaves }) => leaves.filter((leaf) => leaf.name === name));
  const fresh = namer();
  const bound = expander.boundFunctions().filter((f) => uses(f.key).length > 0);
  if (bound.length > 0) {
    const polys = bound.map((f) => special.of(expander.of(frame.dz.of(frame.ring.variable(f)))).through(order));
    const outputs = bound.map((f) => fresh(f.key, 'slope'));
    drafts.push({ part: 'slopes', outputs, polys, leaves: withBothRadii(derivation, polys, leavesOf(polys)) });
  }

  const complexNames = isComplex ? Object.values(materialNames(derivation)).flat() : [];
  const own = [...new Set(frame.names.values())]
    .filter((generator) => ![frame.T, frame.z, frame.s].includes(generator) && uses(generator.key).length > 0)
    .sort((a, b) => Number(a.kind !== 'jet') - Number(b.kind !== 'jet'))
    .map(({ kind, key }): Argument => {
      const isIgnored = special.settings.some(({ target, value }) => target.key === key && !value.dependsOn(target));
      const named = { source: key, isComplex: complexNames.includes(key), isIgnored };
      if (kind !== 'jet') return { ...named, name: fresh(key, 'value'), role: 'constant' };
      return {
        ...named,
        name: fresh(key, 'jet'),
        role: 'function',
        length: 1 + Math.max(...uses(key).map(derivativeOf)),
      };
    });
  const candidates: Argument[] = [
    { source: frame.s.key, name: 's', role: 'across' },
    { source: frame.z.key, name: 'z', role: 'along' },
    ...own,
    { source: 'T', name: 'T', role: 'T', isComplex },
  ];
  const lowering = new Lowering(derivation);
  const offers = drafts.map((draft): Offer => {
    const { part, outputs, polys } = draft;
    const parameters = candidates.filter(({ source }) => uses(source, [draft]).length > 0);
    const program = lowering.series(polys, ({ name, derivative }) =>
      parameters.some(({ source, length = 1 }) => source === name && derivative < length),
    );
    return { part, outputs, polys, parameters, program: inLayers(program, outputs.length) };
  });
  return {
    offers,
    arguments: candidates.filter(({ source }) => uses(source).length > 0),
    bound: bound.flatMap((f) => own.filter(({ source }) => source === f.key)),
    isComplex,
  };
}
