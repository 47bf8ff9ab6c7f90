/** Which geometries fit which lines, and what their functions are there. */
import { InputError, unknown } from '../../input/input-error.js';
import { largest, spaced } from '../numeric/arrays.js';
import type { Kernel } from '../../kernel/kernel.js';
import { breaksOf, endOf, gapAt, position, profileOf, type Line, type Section } from './line.js';
import { KINDS, type Kind } from '../../kernel/fit.js';
import { valueAt } from './profile.js';
import { arcsFromAxis, equiangularArcs, normalSections, type Construction } from './sections-from-walls.js';
import type { Description, Piece, Station } from './station.js';
import * as t from '../numeric/taylor.js';
import { centreOfBend, Undefined, wallsOf, type Wall } from './walls.js';

/** The first of each list is the default. */
const FITS: Record<Kind, readonly string[]> = {
  coax: ['coax', 'coax-graded', 'coax-spherical', 'coax-conical', 'coax-toroidal'],
  plate: ['plate-asymmetric', 'plate-graded', 'plate', 'plate-warped', 'plate-irregular', 'bend', 'bend-warped'],
  bend: ['bend', 'bend-warped'],
};

/** Below this slope at a joint, the arcs on its two sides are taken as one plane. */
const LEVEL = 2e-3;

const isGraded = ({ sections }: Line): boolean =>
  sections.some(({ profiles }) => profiles.get('permittivity')?.isConstant === false);

export function geometryFor(line: Line, wanted?: string): string {
  const { kind, geometry = '' } = line;
  const refuse = (reason: string): never => {
    throw new InputError(reason, { file: line.file });
  };
  const name = wanted?.trim().toLowerCase();
  if (!kind) {
    if (name && wanted !== geometry && name !== geometry)
      refuse(`this line gives the functions of ${geometry}, so no other geometry fits it`);
    return geometry;
  }
  const fits = FITS[kind].filter((each) => !isGraded(line) || each.endsWith('-graded'));
  if (fits.length === 0) refuse('a bend takes one permittivity for each section, not a formula in z');
  if (name === undefined || fits.includes(name)) return name ?? fits[0];
  if (![...Object.values(FITS).flat(), 'horn'].includes(name)) refuse(unknown('geometry for this line', name, fits));
  return refuse(
    `${name} does not fit a ${kind} line${isGraded(line) ? ' with graded permittivity' : ''}; use ${fits.join(', ')}`,
  );
}

/** The length of series that holds every derivative that the kernel asks for. */
export const seriesLength = ({ line, shapes, map, slopes }: Kernel): number =>
  1 +
  largest([
    1,
    ...[...line, ...shapes, map, ...Object.values(slopes)].flatMap(({ inputs }) => inputs.map(([, j]) => j)),
  ]);

/** The height of the plane of symmetry. */
function mirrorPlane(line: Line, name: string): number {
  const middle = (section: Section, u: number): number =>
    valueAt(profileOf(section, 'lower'), u - section.start) + gapAt('plate', section, u) / 2;
  const height = middle(line.sections[0], 0);
  for (const section of line.sections) {
    const breaks = breaksOf(section);
    for (const u of breaks.slice(1).flatMap((to, i) => spaced(breaks[i], to, 9))) {
      if (Math.abs(middle(section, u) - height) <= 1e-9 * gapAt('plate', section, u) + 3 * line.scatter) continue;
      throw new InputError(
        `${name} needs a symmetric line, but the middle of the gap has moved at ${position(line, u)}; ` +
          'use plate-asymmetric, bend or bend-warped',
        { file: line.file },
      );
    }
  }
  return height;
}

/** Sections that are found from the walls jump at a corner. Returns how far from plane those at the joints are. */
function refuseCorners(line: Line, kind: Kind, name: string): number {
  const { sections } = line;
  const last = sections[sections.length - 1];
  let misfit = 0;
  for (const [i, u] of [...sections.map(({ start }) => start), endOf(last)].entries()) {
    const gap = gapAt(kind, sections[i] ?? last, u);
    const [left, right] = [sections[i - 1], sections[i]].map((section) =>
      KINDS[kind].map((wall) => (section ? profileOf(section, wall).taylor(u - section.start, 6) : t.constant(0, 6))),
    );
    const walls = kind === 'bend' ? [1] : [0, 1];
    const slope = largest(walls.flatMap((w) => [left, right].map((side) => Math.abs(side[w][1]))));
    const jump = (k: number): number => largest(walls.map((w) => Math.abs(left[w][k] - right[w][k]) * gap ** (k - 1)));
    const oneWall = name === 'plate-warped' || name === 'plate-irregular';
    if ((oneWall ? [1] : [1, 2, 3, 4, 5]).every((k) => jump(k) < 1e-9)) continue;
    if (slope > LEVEL) {
      const fault = jump(1) > LEVEL ? 'a corner' : 'a joint between sloping walls';
      throw new InputError(
        `${fault} at ${position(line, u)} leaves the sections of ${name} undefined; use ${FITS[kind][0]}, which handles it`,
        { file: line.file },
      );
    }
    misfit += slope * gap;
  }
  return misfit;
}

export function stationOf({ functions, speed }: Construction, permittivity: number): Station {
  const jets = new Map<string, number[]>();
  return {
    speed: speed[0] ?? 1,
    permittivity,
    value: (name, derivative) => {
      let jet = jets.get(name);
      if (!jet) jets.set(name, (jet = t.jetOf(functions[name], speed.length > 0 ? speed : undefined)));
      return jet[derivative];
    },
  };
}

/** A line of one of the three kinds, in a geometry that `geometryFor` has passed. */
export function describe(line: Line, kind: Kind, kernel: Kernel): Description {
  const { name } = kernel;
  const length = seriesLength(kernel);
  const axis = kernel.mirror ? mirrorPlane(line, name) : 0;
  const isPlane = name === FITS[kind][0] || name === 'plate' || name.endsWith('-graded');
  const misfit = isPlane ? 0 : refuseCorners(line, kind, name);
  const wallsNear = isPlane ? undefined : wallsOf(line, kind);
  let centres: ReturnType<typeof centreOfBend> | undefined;

  const inPlanes = (section: Section, u: number): Construction => {
    const series = (profile: string): t.Taylor => profileOf(section, profile).taylor(u - section.start, length);
    const [first, second] = KINDS[kind].map(series);
    if (kind === 'bend') {
      const [psi, x0, z0] = (centres ??= centreOfBend(line)).get(section)?.(u) ?? [];
      return { functions: { a: t.scale(second, 0.5), psi: t.integral(first, psi), x0: [x0], z0: [z0] }, speed: [] };
    }
    const walls: Construction['functions'] =
      kind === 'coax'
        ? { a: first, b: second }
        : { a: t.scale(t.subtract(second, first), 0.5), m: t.mean(first, second) };
    return {
      functions: { ...walls, z: [u], ...(name.endsWith('-graded') && { eps: series('permittivity') }) },
      speed: [],
    };
  };
  const fromWalls = ([lower, upper]: [Wall, Wall], u: number): Construction => {
    if (name === 'coax-spherical') return arcsFromAxis(upper, lower, u, length);
    if (name === 'bend-warped' || name === 'coax-toroidal') return equiangularArcs([lower, upper], u, length);
    if (!kernel.mirror) return normalSections([lower, upper], u, length, Math.max(4, (kernel.line.length + 1) >> 1));
    const halfGap: Wall = (v, size) => ({
      z: t.variable(v, size),
      x: t.scale(t.subtract(upper(v, size).x, lower(v, size).x), 0.5),
    });
    return arcsFromAxis(halfGap, undefined, u, length);
  };

  const pieces = line.sections.map((section): Piece => {
    const permittivity = name.endsWith('-graded') ? 1 : valueAt(profileOf(section, 'permittivity'), 0);
    const walls = wallsNear?.(section);
    const station = (u: number): Station => {
      try {
        return stationOf(walls ? fromWalls(walls, u) : inPlanes(section, u), permittivity);
      } catch (error) {
        if (!(error instanceof Undefined)) throw error;
        throw new InputError(
          `the sections of ${name} overlap near ${position(line, u)}, where a wall curves too sharply for them ` +
            `(thesis 4.12); use ${FITS[kind][0]}`,
          { file: line.file },
        );
      }
    };
    return { breaks: breaksOf(section), station };
  });
  return { line, kernel, pieces, axis, misfit, warnings: [] };
}
