/** Which geometry a line is run in. Each geometry's own file says which lines it fits. */
import { InputError } from '../../input/input-error.js';
import { OWN_SECTIONS, type Kind, type Makeup, type Offer } from '../../kernel/fit.js';
import { largest } from '../numeric/arrays.js';
import type { Line } from './line.js';

export const makeupOf = ({ sections, mode }: Line): Makeup => ({
  layers: largest(sections.map(({ layers }) => layers.length)),
  isGraded: sections.some(({ layers }) => layers.some(({ permittivity }) => !permittivity.isConstant)),
  hasWidth: sections.some(({ profiles }) => profiles.get('width')?.isConstant === false),
  hasLeak: sections.some(({ conductivity }) => conductivity < Infinity),
  isGuide: mode === 'H-plane',
});

/** In words, what a line has and a geometry does not allow for. */
export function lacks(offered: Makeup, needed: Makeup): string[] {
  const faults = {
    'graded permittivity': needed.isGraded && !offered.isGraded,
    [`${needed.layers} layers`]: needed.layers > offered.layers,
    'a width that varies': needed.hasWidth && !offered.hasWidth,
    'lossy walls': needed.hasLeak && !offered.hasLeak,
    [needed.isGuide ? 'an H-plane mode' : 'a TEM mode']: needed.isGuide !== offered.isGuide,
  };
  return Object.keys(faults).filter((fault) => faults[fault]);
}

const extras = ({ layers, isGraded, hasWidth, hasLeak }: Makeup): number =>
  layers + [isGraded, hasWidth, hasLeak].filter(Boolean).length;

const fits = (offer: Offer, kind: Kind, needed: Makeup): boolean =>
  offer.kinds.includes(kind) && lacks(offer, needed).length === 0;

/** The simplest geometry that takes any walls of this kind in their own sections, if one allows for all that is needed. */
export function simplestFor(offers: ReadonlyMap<string, Offer>, kind: Kind, needed: Makeup): string | undefined {
  const candidates = [...offers].filter(
    ([, offer]) => fits(offer, kind, needed) && offer.sections === OWN_SECTIONS[kind] && !offer.mirror,
  );
  return candidates.sort(([, a], [, b]) => extras(a) - extras(b))[0]?.[0];
}

/** Refuses a geometry that was asked for by name, unless it fits the line. */
export function checkFit(
  line: Line,
  kind: Kind,
  name: string,
  offer: Offer | undefined,
  offers: ReadonlyMap<string, Offer>,
): void {
  const needed = makeupOf(line);
  if (offer && fits(offer, kind, needed)) return;
  const others = [...offers].filter(([, each]) => fits(each, kind, needed)).map(([other]) => other);
  const faults = offer?.kinds.includes(kind) ? ` with ${lacks(offer, needed).join(' and ')}` : '';
  const reason = offer ? '' : ': its file has no key "fits" to say what its functions stand for';
  const advice = others.length > 0 ? `use ${others.join(', ')}` : 'name no geometry, and one is derived to fit';
  throw new InputError(`${name} does not fit a ${kind} line${faults}${reason}; ${advice}`, { file: line.file });
}
