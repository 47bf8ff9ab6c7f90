/** The keys of a geometry file that say which equation holds between the walls, and on them. */
import type { Entry, Fields } from '../../input/entry.js';
import { within } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import { parseFormula, type Formula } from '../../input/parser.js';

/** What fills one layer. */
export interface Material<Value = Formula> {
  readonly permittivity: Value;
  readonly permeability: Value;
  readonly potential: Value;
}

export interface Physics {
  readonly field: 'maxwell' | 'scalar';
  /** Multiplies the weight that the symmetry gives. */
  readonly weight?: Formula;
  /** From the lower wall up. There is always at least one. */
  readonly layers: readonly Material[];
  /** On the lower and the upper wall, `(1/eps) dh/dn = -leak h`. Absent where nothing leaks. */
  readonly leak: readonly [Formula | undefined, Formula | undefined];
  /** The walls on which the field is zero. */
  readonly zero: readonly [boolean, boolean];
  /** 0 for a field that is uniform across the section at the lowest order; else the number of its standing wave. */
  readonly mode: number;
  /** Whether `T` is the second or the first time derivative. The algebra is the same. */
  readonly time: 'wave' | 'diffusion';
}

export const PHYSICS_KEYS = [
  ...['field', 'permittivity', 'permeability', 'potential', 'weight'],
  ...['leak', 'zero', 'mode', 'time'],
];

export const SIDES = ['lower', 'upper'] as const;

/** One formula for all layers, or one for each. */
function byLayer(entry: Entry | undefined, count: number, absent: string): Formula[] {
  const given = entry?.list().map((item) => item.formula()) ?? [parseFormula(absent)];
  if (given.length === count) return given;
  if (given.length !== 1) {
    entry?.fail(
      `${count + 1} walls make ${count === 1 ? 'one layer' : `${count} layers`}, but there are ${given.length} values. ` +
        'Give one value for all layers or one for each, and list the walls between layers in "walls"',
    );
  }
  return Array.from({ length: count }, () => given[0]);
}

/** One formula stands for each wall that can leak. */
function parseLeak(entry: Entry | undefined, zero: Physics['zero'], mirror: boolean): Physics['leak'] {
  if (!entry) return [undefined, undefined];
  const given = entry.list().map((item) => item.formula());
  if (given.length < 1 || given.length > 2) {
    entry.fail('expected the leaks of the lower and the upper wall, as in [0, eta*sigma]');
  }
  const [lower, upper] = SIDES.map((wall, side) => {
    const leak = given[side] ?? given[0];
    if (leak.expr.kind === 'number' && leak.expr.value.num === 0n) return undefined;
    if (!zero[side] && !(mirror && side === 0)) return leak;
    const isForOtherWall = given.length === 1 && !zero[1 - side] && !(mirror && side === 1);
    if (isForOtherWall) return undefined;
    return entry.fail(
      `the ${wall} wall cannot leak, since ${zero[side] ? 'the field is zero on it' : 'it is a mirror'}`,
    );
  });
  return [lower, upper];
}

function parseMode(entry: Entry | undefined, zero: Physics['zero']): number {
  const lowest = zero.includes(true) ? 1 : 0;
  if (!entry) return lowest;
  const mode = /^\+?\d+(?:\.0*)?$/.test(entry.text()) ? Number(entry.text()) : undefined;
  if (mode === undefined) {
    return entry.fail(`expected a whole number, ${lowest} or more, not "${entry.text()}"`);
  }
  within(entry.place, () => withinLimit('mode', mode, `mode ${mode} is too high`));
  if (mode < lowest) entry.fail('a field that is zero on a wall has no mode 0; its lowest is mode 1');
  return mode;
}

export function parsePhysics(fields: Fields<string>, layers: number, mirror: boolean): Physics {
  const permittivity = byLayer(fields.optional('permittivity'), layers, '1');
  const permeability = byLayer(fields.optional('permeability'), layers, '1');
  const potential = byLayer(fields.optional('potential'), layers, '0');
  const named = (fields.optional('zero')?.list() ?? []).map((entry) => entry.choice('wall', SIDES));
  const zero = [named.includes('lower'), named.includes('upper')] as const;
  return {
    field: fields.optional('field')?.choice('field', ['maxwell', 'scalar']) ?? 'maxwell',
    weight: fields.optional('weight')?.formula(),
    layers: permittivity.map((each, j) => ({
      permittivity: each,
      permeability: permeability[j],
      potential: potential[j],
    })),
    leak: parseLeak(fields.optional('leak'), zero, mirror),
    zero,
    mode: parseMode(fields.optional('mode'), zero),
    time: fields.optional('time')?.choice('time', ['wave', 'diffusion']) ?? 'wave',
  };
}
