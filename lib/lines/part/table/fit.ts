import type { Place } from '../../../input/input-error.js';
import { withinLimit } from '../../../input/limits.js';
import { cornersOf, isVertexList } from './corners.js';
import { largest, range } from '../../numeric/arrays.js';
import { rounded } from '../../numeric/readable.js';
import type { Profile } from '../profile.js';
import { fitSpline, sliceOf, type Rows } from '../../numeric/spline.js';
import * as t from '../../numeric/taylor.js';

export interface Table {
  /** Rising. A repeated value marks a joint. */
  readonly z: readonly number[];
  /** Half a unit in the last place of `z`, or 0 if its values look chosen and not rounded. */
  readonly zSlack: number;
  readonly columns: ReadonlyMap<string, Omit<Rows, 'z'>>;
  readonly place: Place;
}

export type Join = 'auto' | 'smooth' | 'straight';

export interface FittedTable {
  /** The smooth stretches between corners, each with its own `z` from 0. */
  readonly stretches: readonly { readonly length: number; readonly profiles: Map<string, Profile> }[];
  readonly scatter: number;
  readonly curvatureScatter: number;
  readonly note: string;
}

/**
 * The scatter of a measured column, from its sixth differences, which a smooth curve hardly feels. It is believed only
 * if they change sign as noise does. The median ignores corners.
 */
function noiseOf({ z, values }: Rows): number {
  const differences = range(Math.max(0, z.length - 6)).map((i) => {
    const span = z[i + 6] - z[i];
    const weights = range(7).map((j) =>
      range(7).reduce((w, k) => (k === j ? w : (w * span) / (z[i + j] - z[i + k])), 1),
    );
    return weights.reduce((sum, w, j) => sum + w * (values[i + j] - values[i]), 0) / Math.hypot(...weights);
  });
  const flips = differences.filter((d, i) => d * differences[i - 1] < 0).length;
  if (differences.length < 24 || flips < 0.6 * differences.length) return 0;
  return differences.map(Math.abs).sort((a, b) => a - b)[differences.length >> 1] / 0.6745;
}

/** A column with the slack that it really has: its own rounding, that of `z` on a slope, and any scatter beyond both. */
function withSlack(rows: Rows, zSlack: number): Rows {
  const { z, values } = rows;
  const floor = 1e-11 * largest(values.map(Math.abs)) + Number.MIN_VALUE ** 0.25;
  const slack = rows.slack.map((own, i) => {
    const [from, to] = [Math.max(0, i - 2), Math.min(z.length - 1, i + 2)];
    return floor + own + zSlack * Math.abs((values[to] - values[from]) / (z[to] - z[from]));
  });
  const noise = noiseOf(rows);
  return { z, values, slack: slack.map((own) => (noise > 0.8 * own ? 3 * noise : own)) };
}

/** Corners that different columns place within a row of each other are one corner. */
function cornersAmong(columns: readonly Rows[], join: Join): number[] {
  const { z } = columns[0];
  if (join === 'smooth') return [];
  if (join === 'straight' || isVertexList(columns)) return z.slice(1, -1);
  const merged: number[] = [];
  for (const corner of columns.flatMap(cornersOf).sort((a, b) => a - b)) {
    const between = z.filter((at) => at >= (merged[merged.length - 1] ?? -Infinity) && at <= corner).length;
    if (between >= 2 && corner <= z[z.length - 2]) merged.push(corner);
  }
  return merged;
}

export function fitTable(table: Table, join: Join, unit: string): FittedTable {
  const names = [...table.columns.keys()];
  const stretches: FittedTable['stretches'][number][] = [];
  const residuals = new Map(names.map((name): [string, number[][]] => [name, []]));
  const joints = range(table.z.length).filter((i) => i === 0 || table.z[i] === table.z[i - 1]);
  const cuts: number[] = [];

  joints.forEach((first, block) => {
    const last = joints[block + 1] ?? table.z.length;
    if (last - first < 2) return;
    const columns = [...table.columns.values()].map((column) =>
      withSlack(sliceOf({ ...column, z: table.z }, first, last), table.zSlack),
    );
    const { z } = columns[0];
    const edges = [z[0], ...cornersAmong(columns, join), z[z.length - 1]];
    withinLimit('sections', stretches.length + edges.length - 1, 'the table has too many corners');
    let from = 0;
    edges.slice(1).forEach((end, i) => {
      const start = edges[i];
      const near = 1e-7 * (end - start);
      while (z[from] < start - near) from++;
      let to = from;
      while (z[to] <= end + near) to++;
      const profiles = columns.map((column, c): [string, Profile] => {
        const rows = sliceOf(column, from, to);
        const spline = fitSpline(rows);
        residuals.get(names[c])?.push(spline.residuals);
        const isConstant = rows.values.every((value) => value === rows.values[0]);
        return [
          names[c],
          {
            taylor: (at, length) =>
              isConstant ? t.constant(rows.values[0], length) : spline.taylor(start + at, length),
            breaks: [0, ...spline.edges.slice(1, -1).map((edge) => edge - start), end - start],
            isConstant,
            rounding: 4 * largest(rows.slack),
            place: { ...table.place, key: names[c] },
          },
        ];
      });
      if (stretches.length > 0) cuts.push(start);
      stretches.push({ length: end - start, profiles: new Map(profiles) });
    });
  });

  const fits = names.map((name) => {
    const all = (residuals.get(name) ?? []).flat();
    const isLength = name !== 'permittivity' && name !== 'curvature';
    const worst = largest(all.map(Math.abs));
    return {
      name,
      isLength,
      worst,
      text: `${name} within ${rounded(worst < 1e-12 ? 0 : worst, 2)}${isLength ? ` ${unit}` : ''}`,
    };
  });
  const shown =
    cuts
      .slice(0, 8)
      .map((z) => rounded(z, 5))
      .join(', ') + (cuts.length > 8 ? `, and ${cuts.length - 8} more` : '');
  const corners =
    cuts.length === 0 ? 'no corners' : `${cuts.length > 1 ? 'corners' : 'a corner'} at z = ${shown} ${unit}`;
  return {
    stretches,
    scatter: largest(fits.map(({ isLength, worst }) => (isLength ? worst : 0))),
    curvatureScatter: fits.find(({ name }) => name === 'curvature')?.worst ?? 0,
    note: `the fit to the ${table.z.length} rows of ${table.place.file} keeps ${fits.map(({ text }) => text).join(' and ')}, with ${corners}`,
  };
}
