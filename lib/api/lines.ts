/** Lines on a file system, where a kernel that is not committed can be derived. */
import { dirname } from 'node:path';
import { within } from '../input/input-error.js';
import type { KernelSource } from '../kernel/kernel.js';
import type { Line } from '../lines/part/line.js';
import type { Ladder } from '../lines/analysis/ladder.js';
import { sweepByOrder, type SweepOptions } from '../lines/analysis/sweep.js';
import { committedKernel } from './committed.js';
import { kernelProgress } from './progress.js';

/** A sweep, with the lower orders that a picture shows beside it. */
export const sweepRun = (line: Line, options: SweepOptions): ReturnType<typeof sweepByOrder> =>
  sweepByOrder(line, options, kernelsFor(line));

export async function ladderFor(line: Line, fmax: number): Promise<Ladder> {
  return (await import('../lines/analysis/ladder.js')).ladderOf(line, fmax, kernelsFor(line));
}

export const kernelsFor =
  ({ file }: Line): KernelSource =>
  async (geometry, depth) => {
    const kernel = await committedKernel(geometry, depth);
    if (kernel) return kernel;
    const [{ loadGeometry }, { kernelOnDemand }] = await Promise.all([
      import('../engine/derive/catalogue.js'),
      import('../engine/codegen/interpret.js'),
    ]);
    const found = within({ file, key: 'geometry' }, () => loadGeometry(geometry, dirname(file ?? '')));
    try {
      return within({ file: found.file }, () =>
        kernelOnDemand(found, depth, (n) => kernelProgress.publish([n, depth.line])),
      );
    } finally {
      kernelProgress.publish(undefined);
    }
  };
