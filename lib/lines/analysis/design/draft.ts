/** S11 quickly, with no stated error, for the many trial shapes of a search. */
import type { KernelSource } from '../../../kernel/kernel.js';
import { cascade } from '../../evaluate/coupled/cascade.js';
import { meshOf } from '../../evaluate/coupled/mesh.js';
import { renormalised } from '../../evaluate/two-port.js';
import { largest } from '../../numeric/arrays.js';
import type { Complex } from '../../numeric/complex.js';
import type { Line } from '../../part/line.js';
import { FoldedWall } from '../../part/regions.js';
import { TooLarge } from '../../evaluate/coupled/mesh.js';
import { surveyFor } from '../by-coupled-form.js';
import { checkLength, modelOf, positiveWavenumber, wantsSeries } from '../model.js';
import { sweepByOrder, type SweepOptions } from '../sweep.js';

/** The lowest degree of the coupled form that is right to about 1e-3 on a stepped part. */
const DRAFT_DEGREE = 3;
/** Interpolation between frequencies may add this, which is far below what a difference of two drafts must show. */
const INTERPOLATION = 1e-8;

export async function draftOf(line: Line, options: SweepOptions, kernels: KernelSource): Promise<readonly Complex[]> {
  const { frequencies, z0 } = options;
  checkLength(line, largest(frequencies));
  const model = await modelOf(line, options, kernels);
  const references = typeof z0 === 'number' ? [z0, z0] : (z0 ?? model.z0);
  try {
    if (model.part && !wantsSeries(options)) {
      const ks = frequencies.map((frequency) => positiveWavenumber(line, frequency));
      const survey = surveyFor(model.part, { ks });
      const { results } = cascade(survey, meshOf(survey, DRAFT_DEGREE), ks, INTERPOLATION);
      return results.map((result) => renormalised(result, model.z0, references).s11);
    }
  } catch (error) {
    if (!(error instanceof FoldedWall || error instanceof TooLarge)) throw error;
  }
  return (await sweepByOrder(line, options, kernels)).sweep.s11;
}
