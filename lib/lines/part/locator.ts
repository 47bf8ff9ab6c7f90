/** Between a place in the plane and the coordinates of a geometry. */
import { range, spaced } from '../numeric/arrays.js';
import { intervalOf } from '../numeric/arrays.js';
import { valuesAt, type Description, type Station } from './station.js';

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
    return { s, x: height, z, tangents: rest.slice(0, 4), permittivity: rest[4] * station.permittivity, isMirrored };
  }

  /** Section by section. */
  grid(along: number, across: number): Spot[] {
    const fractions = spaced(0, 1, across);
    return spaced(this.edges[0], this.edges[this.edges.length - 1], along).flatMap((u) =>
      fractions.map((f): Spot => [u, f]),
    );
  }

  /** Newton's method from the nearest point of the middle line. A point outside the line has no spot. */
  spotsOf(points: readonly (readonly [z: number, x: number])[]): (Spot | undefined)[] {
    const [first, last] = [this.edges[0], this.edges[this.edges.length - 1]];
    const starts = spaced(first, last, 200).map((u) => ({ u, ...this.locate([u, 0.5]) }));
    const SLACK = 1e-6;
    return points.map(([z, x]) => {
      const away = (from: { x: number; z: number }): number => Math.hypot(from.x - x, from.z - z);
      let spot: Spot = [starts.reduce((best, start) => (away(start) < away(best) ? start : best)).u, 0.5];
      for (const pass of range(60)) {
        const [u, fraction] = spot;
        const here = this.locate(spot);
        if (away(here) < 1e-13 * (last - first)) break;
        const du = 1e-7 * (last - first) * (u < (first + last) / 2 ? 1 : -1);
        const [b, a] = [this.locate([u, fraction + 1e-6]), this.locate([u + du, fraction])];
        const area = (a.z - here.z) * (b.x - here.x) - (a.x - here.x) * (b.z - here.z);
        const moveU = (du * ((z - here.z) * (b.x - here.x) - (x - here.x) * (b.z - here.z))) / area;
        const moveF = (1e-6 * ((a.z - here.z) * (x - here.x) - (a.x - here.x) * (z - here.z))) / area;
        const damping = pass < 3 ? 0.5 : 1;
        spot = [
          Math.min(last, Math.max(first, u + damping * moveU)),
          Math.min(1, Math.max(0, fraction + damping * moveF)),
        ];
        if (!Number.isFinite(spot[0] + spot[1])) return undefined;
      }
      return away(this.locate(spot)) < SLACK * (last - first) ? spot : undefined;
    });
  }
}
