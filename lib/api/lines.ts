/** Lines on a file system, where a kernel that is not committed can be derived. */
import { dirname } from 'node:path';
import { within } from '../input/input-error.js';
import { committedDepth, EXTENDED_DEPTH, type KernelSource } from '../kernel/kernel.js';
import type { Line } from '../lines/part/line.js';
import type { Ladder } from '../lines/analysis/ladder.js';
import { sweepByOrder, type SweepOptions } from '../lines/analysis/sweep.js';
import { committedKernel, offers } from './committed.js';
import { kernelProgress } from './progress.js';

/** A sweep, with the lower orders that a picture shows beside it. */
export const sweepRun = (line: Line, options: SweepOptions): ReturnType<typeof sweepByOrder> =>
  sweepByOrder(line, options, kernelsFor(line));

export async function ladderFor(line: Line, fmax: number): Promise<Ladder> {
  return (await import('../lines/analysis/ladder.js')).ladderOf(line, fmax, kernelsFor(line));
}

/** A geometry file that the line names is found from the line's folder, and one given as an option from the current one. */
export const kernelsFor = ({ file, geometry: own }: Line): KernelSource => ({
  offers,
  async load(geometry, wanted = (usual) => usual, makeup) {
    const kernel = !makeup && (await committedKernel(geometry, wanted));
    if (kernel) return kernel;
    const [{ loadGeometry }, { extended, offerOf }, { kernelOnDemand }] = await Promise.all([
      import('../engine/derive/catalogue.js'),
      import('../engine/derive/fits.js'),
      import('../engine/codegen/interpret.js'),
    ]);
    const found = within({ file, key: 'geometry' }, () => loadGeometry(geometry, own ? dirname(file ?? '') : ''));
    const depth = wanted(makeup ? EXTENDED_DEPTH : committedDepth(offerOf(found)));
    try {
      return within({ file: makeup ? file : found.file }, () =>
        kernelOnDemand(
          makeup ? extended(found, makeup) : found,
          depth,
          (n) => kernelProgress.publish([n, depth.line]),
          wanted({ line: 0, shapes: 0 }),
        ),
      );
    } finally {
      kernelProgress.publish(undefined);
    }
  },
});
