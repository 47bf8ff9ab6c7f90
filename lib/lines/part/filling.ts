/** What must hold, at every `z`, of the dielectrics between the walls and of a strip's width. */
import { InputError } from '../../input/input-error.js';
import { KINDS, type Kind } from '../../kernel/fit.js';
import { largest, spaced } from '../numeric/arrays.js';
import { breaksOf, endOf, firstZero, gapAt, position, type Line, type Section } from './line.js';
import { valueAt, type Profile } from './profile.js';
import { wallsAt } from './steps.js';

/** A layer that thins to nothing may overshoot by this share of the gap, as the rounding of typed numbers makes it. */
const OVERSHOOT = 1e-4;
/** A loss tangent that falls to 0 may pass it by this share of its largest value. */
const UNDERSHOOT = 1e-9;

function checkSection(line: Line, kind: Kind, section: Section): void {
  const { layers, profiles, start } = section;
  const breaks = breaksOf(section);
  const along = (profile: Profile) => (z: number) => valueAt(profile, z - start);
  const requirePositive = (f: (z: number) => number, { place }: Profile, fault: string): void => {
    const z = firstZero(f, breaks);
    if (z !== undefined) throw new InputError(`${fault} at ${position(line, z)}`, place);
  };
  const width = profiles.get('width');
  if (width && !width.isConstant) requirePositive(along(width), width, 'the width is not positive');

  const [first, second] = kind === 'coax' ? KINDS.coax : KINDS.plate;
  const hint = kind === 'bend' ? ' (in a bend, "to" runs from -gap/2 to gap/2)' : '';
  layers.forEach(({ to, permittivity, lossTangent }, i) => {
    if (permittivity !== profiles.get('permittivity'))
      requirePositive(along(permittivity), permittivity, 'the permittivity is not positive');
    const loss = along(lossTangent);
    if (!lossTangent.isConstant || loss(start) < 0) {
      const margin = UNDERSHOOT * (largest(spaced(start, endOf(section), 9).map((z) => Math.abs(loss(z)))) || 1);
      requirePositive((z) => loss(z) + margin, lossTangent, 'the loss tangent is negative');
    }
    if (!to) return;
    const [edge, before] = [along(to), layers[i - 1]?.to];
    const requireOrder = (apart: (z: number, walls: number[]) => number, fault: string): void =>
      requirePositive(
        (z) => apart(z, wallsAt(kind, section, z - start).flat()) / gapAt(kind, section, z) + OVERSHOOT,
        to,
        fault,
      );
    requireOrder((z, walls) => edge(z) - walls[0], `this layer ends short of the ${first} wall${hint}`);
    requireOrder((z, walls) => walls[1] - edge(z), `this layer ends beyond the ${second} wall${hint}`);
    if (before) requireOrder((z) => edge(z) - along(before)(z), 'this layer ends before the one listed above it does');
  });
}

export function checkFilling(line: Line): void {
  const { kind, sections } = line;
  if (kind) for (const section of sections) checkSection(line, kind, section);
}
