/** Between a place in the plane and the coordinates of a geometry. */
import { intervalOf, spaced } from '../numeric/arrays.js';
import { layerAt, valuesAt, type Description, type Station } from './station.js';

/** A point as the line file's `z` of its section, and its fraction of the way from the lower wall to the upper. */
export type Spot = readonly [u: number, fraction: number];

export interface Located {
  readonly s: number;
  readonly x: number;
  readonly z: number;
  /** `x_z, z_z, x_s, z_s` of the map, at `s`. */
  readonly tangents: readonly number[];
  readonly permittivity: number;
  /** In the half of a symmetric line that the geometry leaves out. */
  readonly isMirrored: boolean;
}

/** A point may lie outside the line by this share of its length, or of its gap. */
const SLACK = 1e-6;
/** Newton's method starts from the nearest of so many points, and stops after so many steps or this near. */
const [STARTS, NEWTON_STEPS, FOUND] = [200, 60, 1e-13];
/** This share of a line's length before a joint is still in the section before it. */
export const JUST_BEFORE = 1e-13;

export class Locator {
  /** Where the pieces start, and where the last one ends. */
  readonly edges: readonly number[];
  private last?: { u: number; station: Station };

  constructor(private readonly description: Description) {
    const { pieces } = description;
    this.edges = [pieces[0].breaks[0], ...pieces.map(({ breaks }) => breaks[breaks.length - 1])];
  }

  station(u: number): Station {
    if (this.last?.u !== u) this.last = { u, station: this.description.pieces[intervalOf(this.edges, u)].station(u) };
    return this.last.station;
  }

  locate([u, fraction]: Spot): Located {
    const { kernel, axis } = this.description;
    const station = this.station(u);
    const [lower, upper] = valuesAt(kernel, kernel.walls, station);
    const s = lower + (upper - lower) * (kernel.mirror ? Math.abs(2 * fraction - 1) : fraction);
    const [x, z, ...rest] = valuesAt(kernel, kernel.map, station, s);
    const isMirrored = kernel.mirror && fraction < 0.5;
    const height = axis + (isMirrored ? 2 * valuesAt(kernel, kernel.map, station, lower)[0] - x : x);
    const permittivity = rest[4 + layerAt(kernel, station, s)] * station.permittivity;
    return { s, x: height, z, tangents: rest.slice(0, 4), permittivity, isMirrored };
  }

  private get length(): number {
    return this.edges[this.edges.length - 1] - this.edges[0];
  }

  /** Where the map puts a point. It goes on smoothly beyond the walls, and through a step in them. */
  private mapped(u: number, s: number): number[] {
    return valuesAt(this.description.kernel, this.description.kernel.map, this.station(u), s);
  }

  /** Newton's method. The first steps are halved, since the start may be far off. */
  private solved(z: number, x: number, [u, s]: readonly number[]): number[] {
    const { edges, length } = this;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const [ownX, ownZ, xz, zz, xs, zs] = this.mapped(u, s);
      const [dx, dz] = [x - ownX, z - ownZ];
      if (!(Math.hypot(dx, dz) > FOUND * length)) break;
      const factor = (step < 3 ? 0.5 : 1) / (xs * zz - xz * zs);
      s += factor * (dx * zz - dz * xz);
      u = Math.min(edges[0] + length, Math.max(edges[0], u + (factor * (dz * xs - dx * zs)) / this.station(u).speed));
    }
    return [u, s];
  }

  /** A point outside the line has no spot. */
  spotsOf(points: readonly (readonly [z: number, x: number])[]): (Spot | undefined)[] {
    const { edges, length, description } = this;
    const { kernel, axis } = description;
    const starts = spaced(edges[0], edges[0] + length, STARTS).map((u) => ({ u, ...this.locate([u, 0.5]) }));
    return points.map(([z, height]) => {
      const away = (from: { x: number; z: number }): number => Math.hypot(from.x - height, from.z - z);
      const start = starts.reduce((best, each) => (away(each) < away(best) ? each : best));
      const isMirrored = kernel.mirror && height < start.x;
      const x = (isMirrored ? 2 * start.x - height : height) - axis;
      const [u, s] = this.solved(z, x, [start.u, start.s]);
      const [ownX, ownZ] = this.mapped(u, s);
      if (!(Math.hypot(ownX - x, ownZ - z) < SLACK * length)) return undefined;
      // On the face of a step, only one of its two sides holds the point.
      const nearest = edges[intervalOf(edges, u + SLACK * length)];
      const candidates = Math.abs(u - nearest) < SLACK * length ? [u, nearest, nearest - JUST_BEFORE * length] : [u];
      return candidates.flatMap((each): Spot[] => {
        const [lower, upper] = valuesAt(kernel, kernel.walls, this.station(each));
        const share = (s - lower) / (upper - lower);
        if (!(Math.abs(share - 0.5) <= 0.5 + SLACK * Math.max(1, length / Math.abs(upper - lower)))) return [];
        const inside = Math.min(1, Math.max(0, share));
        return [[each, kernel.mirror ? (1 + (isMirrored ? -inside : inside)) / 2 : inside]];
      })[0];
    });
  }
}
