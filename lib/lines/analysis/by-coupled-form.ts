/** The coupled form, refined until it meets a tolerance. */
import { InputError } from '../../input/input-error.js';
import { cascade } from '../evaluate/coupled/cascade.js';
import { LOWEST_DEGREE } from '../evaluate/coupled/grading.js';
import { meshOf, surveyOf, TooLarge, type Mesh, type Survey } from '../evaluate/coupled/mesh.js';
import {
  FINER,
  HIGHEST_DEGREE,
  refinementsOf,
  workOf,
  type Refinement,
  type Task,
} from '../evaluate/coupled/refinement.js';
import { distance } from '../evaluate/two-port.js';
import { largest } from '../numeric/arrays.js';
import { partOf, type Part } from '../part/regions.js';
import { portSections } from '../part/ideal.js';
import type { Model } from './model.js';
import { worstOf, type Answer, type Question } from './question.js';

/** Interpolation between frequencies may use up this share of the tolerance. */
const INTERPOLATION_SHARE = 0.01;
/** No degree is started that takes more multiplications than this: about half a minute. */
const MOST_WORK = 3e10;
/** An error that fails to halve in two degrees is rounding, or a shape that the mesh does not suit. */
const STALLED = 0.5;

export const taskOf = ({ ks, tolerance, referred }: Question): Task => ({
  ks,
  referred,
  interpolation: Math.max(1e-12, INTERPOLATION_SHARE * tolerance),
});

export function surveyFor(part: Part, { ks }: Pick<Question, 'ks'>): Survey {
  const survey = surveyOf(part, largest(ks));
  if (workOf(meshOf(survey, LOWEST_DEGREE + 1), ks.length) > 10 * MOST_WORK)
    throw new TooLarge(
      'the line is too many wavelengths long and wide for so many frequencies; ask for fewer or lower ones',
    );
  return survey;
}

/** The first refinement that is good enough. If none is, the best. */
export function refinedUntil(
  refinements: Iterable<Refinement>,
  sizeOf: (refinement: Refinement) => number,
  isEnough: (refinement: Refinement, size: number) => boolean,
): Refinement {
  const tried: { refinement: Refinement; size: number }[] = [];
  for (const refinement of refinements) {
    const size = sizeOf(refinement);
    if (Number.isNaN(size)) break;
    if (isEnough(refinement, size)) return refinement;
    tried.push({ refinement, size });
    const hasStalled = tried.length > 3 && size > STALLED * tried[tried.length - 3].size;
    if (hasStalled || refinement.work > MOST_WORK) break;
  }
  if (tried.length === 0) throw new InputError('the coupled form has no finite result for this line');
  return tried.reduce((best, each) => (each.size < best.size ? each : best)).refinement;
}

export function byCoupledForm(part: Part, question: Question): Answer {
  const { tolerance, onProgress } = question;
  // Each degree takes longer than all before it, and most lines need three.
  const progress = (degree: number, share: number): void => onProgress?.(1 - 0.6 ** (degree - LOWEST_DEGREE + share));
  // The finer result is given where the coarser is not good enough, and where its own error can be told.
  const answerOf = ({ degree, results, errors, finer, isSteady }: Refinement): Answer =>
    isSteady && worstOf(question, errors) > tolerance
      ? { degree: degree + 1, results: finer, errors: errors.map((error) => FINER * error) }
      : { degree, results, errors };
  return answerOf(
    refinedUntil(
      refinementsOf(surveyFor(part, question), { ...taskOf(question), onProgress: progress }),
      (refinement) => worstOf(question, answerOf(refinement).errors),
      (_, size) => size <= tolerance,
    ),
  );
}

/** For each frequency, how far the other readings of a line's tables lie from the one in use. */
export function spreadOfRivals({ line, outline, part }: Model, question: Question, degree: number): number[] {
  const { kind, rivals } = line;
  if (!kind || !part || rivals.length === 0) return question.ks.map(() => 0);
  const { ks, interpolation, referred } = taskOf(question);
  const others = rivals.map((sections) => {
    const [near, far] = portSections(kind, sections);
    return partOf(line, kind, outline.kernel, [near, ...sections, far]);
  });
  const [own, ...rest] = [part, ...others].map((each) => {
    const survey = surveyFor(each, question);
    return cascade(survey, meshOf(survey, degree), ks, interpolation).results.map(referred);
  });
  return own.map((result, i) => largest(rest.map((results) => distance(result, results[i]))));
}

/** A field is not refined beyond this much work, unless its S-parameters need more: about a second. */
const FIELD_WORK = 1e9;
/** Each degree gains about this many digits in E, and twice as many in an S-parameter. */
const DIGITS_PER_DEGREE = 0.6;

/** The error of an S-parameter is the square of that of the field, so a field needs a higher degree than `least`. */
export function meshForField(part: Part, k: number, tolerance: number, least = LOWEST_DEGREE): Mesh {
  const survey = surveyFor(part, { ks: [k] });
  const wanted = Math.min(HIGHEST_DEGREE, Math.ceil(-Math.log10(tolerance) / DIGITS_PER_DEGREE));
  let mesh = meshOf(survey, least + 1);
  for (let degree = least + 2; degree <= wanted; degree++) {
    const finer = meshOf(survey, degree);
    if (workOf(finer, 1) > FIELD_WORK) break;
    mesh = finer;
  }
  return mesh;
}
