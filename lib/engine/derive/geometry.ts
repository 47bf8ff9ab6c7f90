import { unprimed } from '../../input/expression.js';
import { InputError, unknown } from '../../input/input-error.js';
import type { Formula } from '../../input/parser.js';
import { Entry } from '../../input/entry.js';
import type { Fit } from '../../kernel/fit.js';
import { parseFit } from './fits.js';
import { parsePhysics, PHYSICS_KEYS, type Physics } from './physics.js';

/** `name` with `order` primes equals `value`. */
export interface DerivativeRule {
  readonly name: string;
  readonly order: number;
  readonly value: Formula;
}

/** A geometry file, read but not yet differentiated. */
export interface Geometry extends Physics {
  readonly file?: string;
  /** What the user should know of how the file was read. */
  readonly warnings: readonly string[];
  readonly name: string;
  readonly title?: string;
  readonly thesis?: string;
  readonly along: string;
  readonly across: string;
  readonly functions: readonly string[];
  readonly constants: readonly string[];
  /** A small function that is fixed by both walls being orthogonal, such as the defect angle. */
  readonly unknown?: string;
  readonly rules: readonly DerivativeRule[];
  readonly map: { readonly x: Formula; readonly z: Formula };
  readonly walls: readonly [Formula, Formula];
  /** The inner walls, which part the layers, from the lower wall up. */
  readonly interfaces: readonly Formula[];
  readonly orthogonal: readonly [boolean, boolean];
  /** The lower wall is a plane of symmetry, so the real gap is twice the one between the walls. */
  readonly mirror: boolean;
  readonly symmetry: 'planar' | 'axial';
  readonly fit?: Fit;
}

const KEYS = [
  ...['name', 'title', 'thesis', 'along', 'across', 'functions', 'constants', 'unknown', 'rules'],
  ...['map', 'walls', 'orthogonal', 'mirror', 'symmetry', ...PHYSICS_KEYS, 'fits'],
];

const RESERVED = new Map([
  ['eta', 'the small parameter'],
  ['T', 'the time derivative in the equation'],
  ['pi', 'the number'],
]);

function parseMap(entry: Entry): Geometry['map'] {
  const y = entry.pairs().find(([key]) => key.toLowerCase() === 'y');
  y?.[1].fail(
    'the keys of a map are "x" and "z", not "y". A straight line runs along z, and x is across it or is the radius',
  );
  const map = entry.record(['x', 'z']);
  return { x: map.required('x').formula(), z: map.required('z').formula() };
}

export function parseGeometry(text: string, file?: string, warnings: readonly string[] = []): Geometry {
  const fields = Entry.parse(text, file).record(KEYS);
  const list = (key: string): Entry[] => fields.optional(key)?.list() ?? [];
  const taken = new Set<string>();
  const declare = (entry: Entry): string => {
    const name = entry.name();
    if (RESERVED.has(name)) entry.fail(`"${name}" stands for ${RESERVED.get(name)}; choose another name`);
    if (taken.has(name)) entry.fail(`the name "${name}" is used twice`);
    taken.add(name);
    return name;
  };
  const along = declare(fields.required('along'));
  const across = declare(fields.required('across'));
  const functions = list('functions').map(declare);
  const constants = list('constants').map(declare);
  const [small, second] = list('unknown');
  second?.fail('there can be only one unknown, since the walls give one condition');

  const ruled = new Set<string>();
  const rules = list('rules').map((entry): DerivativeRule => {
    const { left, right, place } = entry.equation();
    const { base, primes } = unprimed(left);
    if (base.kind !== 'name' || primes === 0) return entry.fail("a rule gives a derivative, as in x0' = sin(psi)");
    if (!functions.includes(base.name)) {
      throw new InputError(unknown('function', base.name, functions), { ...place, offset: base.at });
    }
    if (ruled.has(base.name)) entry.fail(`${base.name} has two rules`);
    ruled.add(base.name);
    return { name: base.name, order: primes, value: { expr: right, place } };
  });

  const map = parseMap(fields.required('map'));
  const walls = fields.required('walls').list();
  if (walls.length < 2) fields.required('walls').fail('expected two walls, as in [-a, a], or more to part layers');
  const mirror = fields.optional('mirror')?.choice('value', ['true', 'false']) === 'true';
  const orthogonal = list('orthogonal').map((entry) => entry.choice('wall', ['lower', 'upper']));
  const fits = fields.optional('fits');
  return {
    file,
    warnings,
    name: fields.optional('name')?.text() ?? file?.replace(/^.*[\\/]|\.\w+$/g, '') ?? 'geometry',
    title: fields.optional('title')?.words(),
    thesis: fields.optional('thesis')?.words(),
    along,
    across,
    functions,
    constants,
    unknown: small && declare(small),
    rules,
    map,
    walls: [walls[0].formula(), walls[walls.length - 1].formula()],
    interfaces: walls.slice(1, -1).map((wall) => wall.formula()),
    orthogonal: [orthogonal.includes('lower'), orthogonal.includes('upper')],
    mirror,
    symmetry: fields.optional('symmetry')?.choice('symmetry', ['planar', 'axial']) ?? 'planar',
    ...parsePhysics(fields, walls.length - 1, mirror),
    fit: fits && parseFit(fits, { functions, constants }, walls.length - 1),
  };
}
