import type { Kernel } from '../../../kernel/kernel.js';
import { range } from '../../numeric/arrays.js';
import { scaled, squareRoot, type Complex } from '../../numeric/complex.js';
import { samplesOf } from '../../part/in-coordinates.js';
import { atT, firstStation, frozen, lastStation, lineCoefficients, valuesAt } from '../../part/station.js';
import type { Description, Station } from '../../part/station.js';
import { chained, dual, IDENTITY, scattering, transferOf, type Matrix, type Scattering } from '../two-port.js';
import { jointBetween, type Joint } from './joint.js';
import { abruptJoints, Junction } from './junction.js';
import { productOf, type Link } from './product.js';
import { Track } from './track.js';

/** So many steps make one link of the chain. */
const LINK_STEPS = 8;
/** The work of a joint or a junction at one frequency, in steps. */
const JOINT_COST = 20;
/** A higher order, or the time that a wave spends at a joint, may lengthen a line by this share. */
const DELAY_MARGIN = 1.1;

/** What lies between two pieces, or between a piece and a port. */
export interface Seam {
  readonly corners: readonly Joint[];
  readonly junction?: Junction;
  transfers(level: number, ks: readonly number[]): Matrix[];
}

/** A whole line, from port to port, at several orders in eta. Each order is called a level. */
export class Network {
  readonly tracks: readonly Track[];
  /** One before each piece, and one after the last. */
  readonly seams: readonly Seam[];
  private readonly links: readonly Link[];
  private readonly ports: readonly ((level: number, k: number) => Complex)[];

  /** `exact` is the kernel of the coupled form, which a line with steps needs. */
  constructor(
    readonly description: Description,
    readonly levels: readonly number[],
    readonly highest: number,
    exact?: Kernel,
  ) {
    const { kernel, pieces, ports, line } = description;
    this.tracks = pieces.map((piece) => new Track(kernel, levels, piece, highest));
    this.ports = ports.map((port) => this.impedanceOf(port));
    const abrupt = levels.length > 1 ? abruptJoints(line) : [];
    this.seams = range(pieces.length + 1).map((i) => {
      const sides = abrupt[i];
      const junction = sides && exact && line.kind && new Junction(line, line.kind, exact, sides, highest);
      return this.seam(
        i > 0 ? lastStation(pieces[i - 1]) : ports[0],
        pieces[i] ? firstStation(pieces[i]) : ports[1],
        junction,
      );
    });
    this.links = this.seams.flatMap((seam, i) => [
      ...(seam.junction || seam.corners.length > 0 ? [{ delay: 0, cost: JOINT_COST, transfers: seam.transfers }] : []),
      ...(this.tracks[i] ? linksOf(this.tracks[i]) : []),
    ]);
  }

  /** Of the uniform line at a station, cut at the same order, so that a uniform line reflects nothing at any level. */
  private impedanceOf(station: Station): (level: number, k: number) => Complex {
    const coefficients = lineCoefficients(this.description.kernel, this.levels, station);
    return (level, k) => {
      const [M, K] = coefficients[level];
      const [re, im] = scaled(squareRoot([-atT(M, -k * k) * atT(K, -k * k), 0]), 1 / k);
      // Below its cutoff a guide's mode decays, and the impedance is that of a capacitor.
      return [re, -im];
    };
  }

  private seam(left: Station, right: Station, junction?: Junction): Seam {
    const { kernel } = this.description;
    // A corner's modes are found in one dielectric and for a TEM line; elsewhere the state is simply continuous.
    const hasCorners =
      this.levels.length > 1 && !kernel.offer?.isGuide && valuesAt(kernel, kernel.walls, left).length === 2;
    const corner = (...sides: Station[]): Joint | undefined =>
      hasCorners ? jointBetween(kernel, this.levels, sides, this.highest) : undefined;
    const [before, after] = junction
      ? [corner(left, frozen(left)), corner(frozen(right), right)]
      : [corner(left, right)];
    const [near, far] = junction ? [left, right].map((side) => this.impedanceOf(frozen(side))) : [];
    const transfers = (level: number, ks: readonly number[]): Matrix[] => {
      const isolated = level > 0 ? junction?.scattering(ks) : undefined;
      return ks.map((k, i) => {
        const first = before?.transfer(level, k) ?? IDENTITY;
        if (!isolated) return first;
        const step = transferOf(this.ofCurrent(isolated[i]), near(level, k), far(level, k));
        return chained(chained(first, step), after?.transfer(level, k) ?? IDENTITY);
      });
    };
    return { corners: [before, after].flatMap((each) => each ?? []), junction, transfers };
  }

  /** Turns a guide's waves into those of a line whose current is the guide's field, and back. */
  private ofCurrent(s: Scattering): Scattering {
    return this.description.line.mode === 'H-plane' ? dual(s) : s;
  }

  impedance(port: 0 | 1, level: number, k: number): Complex {
    return this.ports[port](level, k);
  }

  /** Between the line's own ports. `ks` are positive. NaN marks a frequency at which this order has broken down. */
  scattering(level: number, ks: readonly number[]): Scattering[] {
    const [C, L] = this.tracks[0].densities(0, this.tracks[0].edges[0]);
    const hasLeak = this.description.pieces.some(({ resistance }) => resistance > 0);
    return productOf({ links: this.links, level, impedance: Math.sqrt(L / C), hasLeak }, ks).map((matrix, i) =>
      this.ofCurrent(scattering(matrix, this.impedance(0, level, ks[i]), this.impedance(1, level, ks[i]))),
    );
  }
}

/** The time that circuit theory gives a wave from `from` to `to`, times the speed of light, by Simpson's rule. */
export function delayOf(track: Track, from: number, to: number): number {
  const slowness = samplesOf([from, to], 3).map((u) => Math.sqrt(track.densities(0, u).reduce((C, L) => C * L)));
  return ((to - from) * (slowness[0] + 4 * slowness[1] + slowness[2])) / 6;
}

function linksOf(track: Track): Link[] {
  const count = track.edges.length - 1;
  return range(Math.ceil(count / LINK_STEPS)).map((i) => {
    const [from, to] = [i * LINK_STEPS, Math.min(count, (i + 1) * LINK_STEPS)];
    return {
      delay: DELAY_MARGIN * delayOf(track, track.edges[from], track.edges[to]),
      cost: to - from,
      transfers: (level, ks) => ks.map((k) => track.transfer(level, k, from, to)),
    };
  });
}
