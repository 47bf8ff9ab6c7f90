/** A line of one of the three kinds, in the coordinates of a geometry that fits it. */
import { InputError } from '../../input/input-error.js';
import { KINDS, MATERIAL, OWN_SECTIONS, type Kind, type Offer } from '../../kernel/fit.js';
import type { Kernel } from '../../kernel/kernel.js';
import { largest, spaced } from '../numeric/arrays.js';
import * as t from '../numeric/taylor.js';
import { circuitAt } from './circuit-theory.js';
import { breaksOf, endOf, gapAt, position, profileOf, wallResistance, type Line, type Section } from './line.js';
import { valueAt } from './profile.js';
import { materialQuantity, shapeQuantity } from './quantities.js';
import { arcsFromAxis, equiangularArcs, normalSections, type Measured } from './sections-from-walls.js';
import { frozen, stationOf, type Description, type Piece, type Station } from './station.js';
import { steppedSections } from './steps.js';
import { portSections } from './ideal.js';
import { centreOfBend, Undefined, wallsOf, type Wall } from './walls.js';

/** Below this slope at a joint, the arcs on its two sides are taken as one plane. */
const LEVEL = 2e-3;

const ADVICE = 'name no geometry';

/** The length of series that holds every derivative that the kernel asks for. */
export const seriesLength = ({ line, shapes, map, slopes }: Kernel): number =>
  1 +
  largest([
    1,
    ...[...line, ...shapes, map, ...Object.values(slopes)].flatMap(({ inputs }) => inputs.map(([, j]) => j)),
  ]);

/** Places along a section that miss none of its features. */
export const samplesOf = (breaks: readonly number[], count = 9): number[] => [
  breaks[0],
  ...breaks.slice(1).flatMap((to, i) => spaced(breaks[i], to, count).slice(1)),
];

/** The height of the plane of symmetry. */
function mirrorPlane(line: Line, name: string): number {
  const middle = (section: Section, u: number): number =>
    valueAt(profileOf(section, 'lower'), u - section.start) + gapAt('plate', section, u) / 2;
  const height = middle(line.sections[0], 0);
  for (const section of line.sections) {
    for (const u of samplesOf(breaksOf(section))) {
      if (Math.abs(middle(section, u) - height) <= 1e-9 * gapAt('plate', section, u) + 3 * line.scatter) continue;
      throw new InputError(
        `${name} needs a symmetric line, but the middle of the gap has moved at ${position(line, u)}; ` +
          `use a geometry that does not, or ${ADVICE}`,
        { file: line.file },
      );
    }
  }
  return height;
}

/**
 * Sections that are found from the walls jump at a corner; if they need only one wall, then not at a jump in its
 * curvature. Returns how far from plane those at the joints are.
 */
function refuseCorners(line: Line, kind: Kind, name: string, needsOneWall: boolean, advice: string): number {
  const { sections } = line;
  const last = sections[sections.length - 1];
  const refuse = (fault: string, u: number): never => {
    const reason = `${fault} at ${position(line, u)} leaves the sections of ${name} undefined; ${advice}, which handles it`;
    throw new InputError(reason, { file: line.file });
  };
  for (const { start } of steppedSections(line)) refuse('a step', start);
  let misfit = 0;
  for (const [i, u] of [...sections.map(({ start }) => start), endOf(last)].entries()) {
    const gap = gapAt(kind, sections[i] ?? last, u);
    const [left, right] = [sections[i - 1], sections[i]].map((section) =>
      KINDS[kind].map((wall) => (section ? profileOf(section, wall).taylor(u - section.start, 6) : t.constant(0, 6))),
    );
    const walls = kind === 'bend' ? [1] : [0, 1];
    const slope = largest(walls.flatMap((w) => [left, right].map((side) => Math.abs(side[w][1]))));
    const jump = (k: number): number => largest(walls.map((w) => Math.abs(left[w][k] - right[w][k]) * gap ** (k - 1)));
    if ((needsOneWall ? [1] : [1, 2, 3, 4, 5]).every((k) => jump(k) < 1e-9)) continue;
    if (slope > LEVEL) refuse(jump(1) > LEVEL ? 'a corner' : 'a joint between sloping walls', u);
    misfit += slope * gap;
  }
  return misfit;
}

/** A geometry that knows neither the middle of two plates nor where each one lies takes them to be symmetric. */
function needsSymmetry(kind: Kind, { sections, functions, mirror }: Offer): boolean {
  const isPlaced = Object.values(functions).some((quantity) => quantity === 'middle' || quantity === 'lower');
  return kind === 'plate' && (mirror || sections === 'axis-arcs' || (sections === 'plane' && !isPlaced));
}

function fromWalls(
  { sections }: Offer,
  kind: Kind,
  [lower, upper]: Wall[],
  u: number,
  length: number,
  order: number,
): Measured {
  if (sections === 'orthogonal-arcs') return equiangularArcs([lower, upper], u, length);
  // Each pass gains two orders, and four leave nothing that a double can hold of a gentle line.
  if (sections === 'normal') return normalSections([lower, upper], u, length, Math.max(4, 1 + (order >> 1)));
  if (kind === 'coax') return arcsFromAxis(upper, lower, u, length);
  const halfGap: Wall = (v, size) => ({
    z: t.variable(v, size),
    x: t.scale(t.subtract(upper(v, size).x, lower(v, size).x), 0.5),
  });
  return arcsFromAxis(halfGap, undefined, u, length);
}

function checkOffer(
  { name, offer, symmetry, names, line: orders, shapes, map }: Kernel,
  kind: Kind,
  file?: string,
): Offer {
  const refuse = (reason: string): never => {
    throw new InputError(`${name} does not fit a ${kind} line: ${reason}`, { file });
  };
  if (!offer) return refuse('its file has no key "fits"');
  if ((symmetry === 'axial') !== (kind === 'coax')) refuse(`its symmetry is ${symmetry}`);
  if (kind === 'bend' && (offer.sections === 'plane' || offer.sections === 'axis-arcs'))
    refuse('its sections need a straight axis');
  for (const [input] of [...orders, ...shapes, map].flatMap(({ inputs }) => inputs))
    if (names.includes(input) && !Object.hasOwn(offer.functions, input))
      refuse(`its key "fits" does not say what ${input} stands for`);
  return offer;
}

/** `fallback` names the geometry to suggest where this one's sections are undefined. */
export function inCoordinates(line: Line, kind: Kind, kernel: Kernel, fallback?: string): Description {
  const offer = checkOffer(kernel, kind, line.file);
  const { name } = kernel;
  const advice = fallback ? `use ${fallback}` : ADVICE;
  const length = seriesLength(kernel);
  const isSymmetric = needsSymmetry(kind, offer);
  const axis = isSymmetric ? mirrorPlane(line, name) : 0;
  const isOwn = offer.sections === OWN_SECTIONS[kind];
  const misfit = isOwn ? 0 : refuseCorners(line, kind, name, isSymmetric, advice);
  const wallsNear = isOwn ? undefined : wallsOf(line, kind);
  const holdsPermittivity = Object.values(offer.functions).some((quantity) => quantity.startsWith('permittivity'));
  let centres: ReturnType<typeof centreOfBend> | undefined;

  const measure = (walls: Wall[], u: number): Measured => {
    try {
      return fromWalls(offer, kind, walls, u, length, kernel.line.length - 1);
    } catch (error) {
      if (!(error instanceof Undefined)) throw error;
      throw new InputError(
        `the sections of ${name} overlap near ${position(line, u)}, where a wall curves too sharply for them ` +
          `(thesis 4.12); ${advice}`,
        { file: line.file },
      );
    }
  };
  /** The shape is that of `section` at `u`, and the material that of `filled` at its own `z`. */
  const stationAt = (section: Section, u: number, filled: Section, z: number, loss: number): Station => {
    const measured = wallsNear && measure(wallsNear(section), u);
    const [shape, material] = [
      { kind, section, z: u - section.start, length },
      { kind, section: filled, z, length },
    ];
    const centre = (): number[] => (centres ??= centreOfBend(line)).get(section)?.(u) ?? [];
    const seriesOf = (input: string): t.Taylor => {
      if (input === kernel.along) return measured?.quantities.z ?? [u];
      const quantity = offer.functions[input];
      if (MATERIAL.test(quantity)) return materialQuantity(quantity, material, loss);
      return measured?.quantities[quantity] ?? shapeQuantity(quantity, shape, centre);
    };
    // Layers that the kernel does not hold act as their mean, which is right at order 0.
    const uniform = (): number =>
      filled.layers.length > 1
        ? circuitAt(kind, filled, z).index ** 2
        : materialQuantity('permittivity', material, loss)[0];
    const width = offer.hasWidth ? 1 : materialQuantity('width', material, 0)[0];
    return stationOf(seriesOf, measured?.speed ?? [], holdsPermittivity ? 1 : uniform(), width);
  };

  const pieces = line.sections.map((section): Piece => {
    const breaks = breaksOf(section);
    const tangents = section.layers.flatMap(({ lossTangent }) =>
      (lossTangent.isConstant ? [section.start] : samplesOf(breaks)).map((u) =>
        valueAt(lossTangent, u - section.start),
      ),
    );
    return {
      breaks,
      station: (u, loss = 0) => stationAt(section, u, section, u - section.start, loss),
      lossTangent: largest(tangents),
      resistance: wallResistance(line, section),
    };
  });
  const [first, last] = [line.sections[0], line.sections[line.sections.length - 1]];
  const [near, far] = portSections(kind, line.sections);
  const ports = [frozen(stationAt(first, 0, near, 0, 0)), frozen(stationAt(last, endOf(last), far, 0, 0))] as const;
  return { line, kernel, pieces, ports, axis, misfit, warnings: [] };
}
