import { InputError } from '../../input/input-error.js';
import { KINDS } from '../../kernel/fit.js';
import { breaksOf, endOf, firstZero, gapAt, position, profileOf, type Line, type Section } from './line.js';
import { valueAt } from './profile.js';
import { wallsAt } from './steps.js';

/** An opening narrower than this share of the gap is rounding, and the line is closed. */
const CLOSED = 1e-9;

/** A formula that is upright at an end stops just short of it. What it changes by over this last share, it has yet to fall. */
const LAST_SHARE = 1e-8;

/** The end of a section at which `f` runs into zero, as the radius of a pin with a round nose does. */
function zeroAtEnd(f: (z: number) => number, section: Section): number | undefined {
  const step = LAST_SHARE * section.length;
  const ends = [section.start, endOf(section)];
  return ends.find((z, i) => 2 * f(z) < f(i === 0 ? z + step : z - step));
}

/** Refuses walls that touch, steps that close the line, and a permittivity that is not positive. */
export function checkWalls(line: Line): void {
  const { kind, sections } = line;
  sections.forEach((section, index) => {
    const requirePositive = (f: (z: number) => number, name: string, fault: string): void => {
      const z = firstZero(f, breaksOf(section)) ?? zeroAtEnd(f, section);
      if (z !== undefined) throw new InputError(`${fault} at ${position(line, z)}`, profileOf(section, name).place);
    };
    const own = (name: string) => (z: number) => valueAt(profileOf(section, name), z - section.start);
    if (section.profiles.has('permittivity')) {
      requirePositive(own('permittivity'), 'permittivity', 'the permittivity is not positive');
    }
    if (!kind) return;
    if (kind === 'coax') requirePositive(own('inner'), 'inner', 'the inner radius is not positive');
    const [first, second] = KINDS[kind];
    const movesAlone =
      kind !== 'bend' && profileOf(section, second).isConstant && !profileOf(section, first).isConstant;
    requirePositive((z) => gapAt(kind, section, z), movesAlone ? first : second, 'the walls touch or cross');
    const before = sections[index - 1];
    if (!before) return;
    const [left, right] = [wallsAt(kind, before, before.length).flat(), wallsAt(kind, section, 0).flat()];
    if (Math.min(left[1], right[1]) - Math.max(left[0], right[0]) > CLOSED * (right[1] - right[0])) return;
    throw new InputError(
      `the walls touch at ${position(line, section.start)}: the steps there leave no opening between this section ` +
        'and the one before, which is a short circuit. Put a length of line between the two steps',
      section.place,
    );
  });
}
