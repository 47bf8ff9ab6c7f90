/**
 * At order 2 the line's impedance is `sqrt(M K/T)` with corrected `M` and `K`. One wall is moved until that equals the
 * impedance that circuit theory gave the unmoved line, which cancels the second-order reflection.
 */
import { InputError } from '../../input/input-error.js';
import { largest, range, smallest, spaced } from '../numeric/arrays.js';
import { gapAt, position, profileOf, type Line, type Section } from '../part/line.js';
import { steppedSections } from '../part/steps.js';
import { KINDS, type Kind } from '../../kernel/fit.js';
import type { Network } from '../evaluate/series/network.js';
import { valueAt } from '../part/profile.js';
import { VALUES } from '../../kernel/special-functions.js';
import { firstStation, frozen, lastStation, staticCoefficients, type Station } from '../part/station.js';

/** The wall that moves, and how far each quantity of the cross-section moves with it. */
const MOVED: Record<Kind, { wall: string; quantities: Readonly<Record<string, number>> }> = {
  coax: { wall: 'inner', quantities: { inner: 1 } },
  plate: { wall: 'upper', quantities: { upper: 1, half_gap: 0.5, middle: 0.5 } },
  bend: { wall: 'gap', quantities: { half_gap: 0.5 } },
};

/** A shift that jumps by more of the gap than this would be a step in the wall. */
const JUMP = 1e-6;
/** Newton's method takes so many steps, with slopes over this share of the gap. */
const [NEWTON_STEPS, NUDGE] = [8, 1e-6];
/** The table has between these many rows, and so many in its finest feature. */
const [FEWEST_ROWS, MOST_ROWS, ROWS_IN_FEATURE] = [400, 40_000, 24];

export interface Shifted {
  readonly wall: string;
  /** The largest shift, in the line's unit. */
  readonly largest: number;
  /** How many joints the shift had to be faded out at. */
  readonly faded: number;
  /** `z`, both walls, the permittivity and the shift. A joint has two rows. */
  readonly columns: ReadonlyMap<string, readonly number[]>;
}

/** Refuses, by name, what no shift of one wall can mend. */
export function compensableKind(line: Line): Kind {
  const { kind, sections, file } = line;
  const refuse = (what: string, place: Section['place'] = { file }): never => {
    throw new InputError(
      `compensate cannot mend ${what}: it shifts one wall of a smooth TEM line with one dielectric. ` +
        'To match such a part, give it parameters and use optimise',
      place,
    );
  };
  if (!kind) throw new InputError('only a line with a "kind" has a wall to shift', { file });
  if (line.mode !== 'TEM') refuse('a waveguide');
  for (const { start, place } of steppedSections(line)) refuse(`the step at ${position(line, start)}`, place);
  const kept = ({ conductivity, layers, profiles }: Section): string =>
    [
      conductivity,
      ...[layers[0].lossTangent, profiles.get('width') ?? []]
        .flat()
        .map((each) => (each.isConstant ? valueAt(each, 0) : NaN)),
    ].join();
  for (const section of sections) {
    if (section.layers.length > 1) refuse('layers', section.place);
    if (kept(section) !== kept(sections[0]) || kept(section).includes('NaN'))
      refuse('a width or a loss that varies', section.place);
  }
  return kind;
}

export function shiftedWalls({ description: { line, kernel, pieces }, tracks }: Network): Shifted {
  const { sections } = line;
  const kind = compensableKind(line);
  const { wall, quantities } = MOVED[kind];
  const impedance = (station: Station, order: number): number => {
    const [M, K] = staticCoefficients(kernel, order, station);
    return Math.sqrt(M * K);
  };
  const shiftAt = (station: Station, gap: number): number => {
    const wanted = impedance(station, 0);
    const miss = (shift: number): number => {
      const value = (name: string, j: number): number =>
        station.value(name, j) + (j === 0 ? shift * (quantities[kernel.offer?.functions[name] ?? ''] ?? 0) : 0);
      return impedance({ ...station, value }, 2) - wanted;
    };
    let shift = 0;
    for (let i = 0; i < NEWTON_STEPS; i++)
      shift -= (miss(shift) * 2 * NUDGE * gap) / (miss(shift + NUDGE * gap) - miss(shift - NUDGE * gap));
    if (Math.abs(shift) < 0.5 * gap) return shift;
    throw new InputError('the line is too steep to compensate: the wall would move by half the gap', {
      file: line.file,
    });
  };
  const jumps = range(sections.length + 1).map((i) => {
    const [before, after] = [pieces[i - 1] && lastStation(pieces[i - 1]), pieces[i] && firstStation(pieces[i])];
    const section = sections[i] ?? sections[i - 1];
    const gap = gapAt(kind, section, section.start + (after ? 0 : section.length));
    return {
      gap,
      isStep: Math.abs(shiftAt(before ?? frozen(after), gap) - shiftAt(after ?? frozen(before), gap)) > JUMP * gap,
    };
  });

  const names = ['z', ...KINDS[kind], 'permittivity', 'shift'];
  const rows = sections.flatMap((section, i) => {
    const { start, length } = section;
    const fade = (joint: number, distance: number): number =>
      jumps[joint].isStep ? VALUES.erf(distance / Math.min(jumps[joint].gap / 3, length / 8)) : 1;
    const features = tracks[i].coefficients.fit.edges;
    const finest = smallest(features.slice(1).map((u, j) => u - features[j])) / ROWS_IN_FEATURE;
    const ramp =
      jumps[i].isStep || jumps[i + 1].isStep ? Math.min(jumps[i].gap, jumps[i + 1].gap) / ROWS_IN_FEATURE : Infinity;
    const count = Math.ceil(
      Math.min(
        MOST_ROWS / sections.length,
        Math.max(FEWEST_ROWS / sections.length, ROWS_IN_FEATURE, length / Math.min(finest, ramp)),
      ),
    );
    return spaced(0, length, 1 + Math.ceil(count / 20) * 20).map((z) => {
      const shift =
        shiftAt(pieces[i].station(start + z), gapAt(kind, section, start + z)) * fade(i, z) * fade(i + 1, length - z);
      const own = names.slice(1, -1).map((name) => valueAt(profileOf(section, name), z) + (name === wall ? shift : 0));
      return [start + z, ...own, shift];
    });
  });
  return {
    wall,
    largest: largest(rows.map((row) => Math.abs(row[4]))),
    faded: jumps.filter(({ isStep }) => isStep).length,
    columns: new Map(names.map((name, i) => [name, rows.map((row) => row[i])])),
  };
}
