/** The coupled form as a document: the shapes across the section, the equation, and the entries of its matrices. */
import { name, primed } from '../../input/expression.js';
import { withinLimit } from '../../input/limits.js';
import { Substitution } from '../algebra/substitution.js';
import type { CoupledForm } from '../derive/coupled.js';
import { added, Arrangement, multiplied } from './arrangement.js';
import { equation, heading, say, type Block, type Display, type Document } from './document.js';
import { coordinates } from './opening.js';
import { unknownOf } from './operator.js';
import { MATRICES, referenceTo, settingsOf } from './results.js';
import { ShortForm } from './short/short-form.js';
import { eta, subjectOf, withAbbreviations } from './wording.js';

/** The field as a sum over the amplitudes, and the equation that they obey. */
function system(form: CoupledForm, arrange: Arrangement): Block[] {
  const { geometry, frame, shapes } = form;
  const [h, A, M, G, K] = ['h', 'A', 'M', 'G', 'K'].map((letter) => arrange.symbol(letter));
  const [Aj, Ak, Gjk] = [
    arrange.symbol('A', { down: 'j' }),
    arrange.symbol('A', { down: 'k' }),
    arrange.symbol('G', { down: 'j,k' }),
  ];
  const transpose = arrange.symbol('G', { up: 'T' });
  // An upright sans-serif T cannot be taken for the time derivative.
  arrange.symbols.set(transpose.name, `${arrange.symbols.get(G.name)}^{\\mathsf{T}}`);
  const u = arrange.symbol(arrange.free('uyx'));
  const inOurLetter = Substitution.of(form.position, frame.ring.variable(arrange.standIn('constant', () => u)));
  const terms = shapes.map((shape, k) =>
    multiplied(arrange.of(inOurLetter.apply(shape)), arrange.symbol('A', { down: k })),
  );
  return [
    say`For ${subjectOf(form)}, the field is a sum of polynomials in ${u}, which runs from 0 on the lower wall to 1 on the upper.
      Lengths are true ones, so ${eta} is 1, and a prime is a derivative with respect to ${name(geometry.along)}. ${unknownOf(geometry, arrange)}`,
    equation(h, added(terms)),
    equation(u, arrange.of(form.t)),
    say`By Galerkin's method the column ${A} of the amplitudes obeys`,
    equation(
      primed(added([multiplied(M, primed(A)), multiplied(G, A)])),
      added([multiplied(transpose, primed(A)), multiplied(K, A)]),
      'coupled',
    ),
    say`where ${transpose} is the transpose of ${G}, and ${Gjk} multiplies ${multiplied(primed(Aj), Ak)} in the bilinear form of the
      field's equation. ${M} and ${K} are symmetric, and an entry that is not given is zero or follows from that.`,
  ];
}

export function coupledDocument(form: CoupledForm, equationsOnly: boolean): Document {
  const { geometry, frame, special, amplitudes } = form;
  const arrange = new Arrangement(frame, special.settings.length > 0);
  const entries = MATRICES.flatMap((letter) =>
    form[letter].flatMap((row, j) =>
      row.flatMap((poly, k) =>
        poly.size > 0 && (letter === 'G' || j <= k) ? { letter, down: `${j},${k}`, poly } : [],
      ),
    ),
  );
  const polys = entries.map(({ poly }) => poly);
  withinLimit(
    'documentTerms',
    polys.reduce((sum, { size }) => sum + size, 0),
    'the document would have too many terms; try JSON',
  );
  const short = new ShortForm(form, arrange, polys);
  const matrices = MATRICES.flatMap((wanted): Block[] => {
    const displays = entries.flatMap(({ letter, down, poly }): Display[] =>
      letter === wanted ? [equation(arrange.symbol(letter, { down }), arrange.of(short.of(poly)))] : [],
    );
    const shown = displays.length > 0 ? displays : [equation(arrange.symbol(wanted), arrange.of(frame.ring.zero))];
    return equationsOnly ? shown : [heading(`The matrix ${wanted}`), ...shown];
  });
  const opening = equationsOnly ? [] : [...coordinates(form, arrange), heading('The coupled form')];
  const count = `${amplitudes} amplitude${amplitudes > 1 ? 's' : ''}`;
  return {
    title: equationsOnly ? undefined : `${geometry.title ?? geometry.name}, in coupled form with ${count}`,
    labelPrefix: geometry.name,
    facts: [
      ['geometry', referenceTo(geometry)],
      ['form', 'coupled'],
      ...settingsOf(form).map((text) => ['set', text] as const),
    ],
    blocks: withAbbreviations([...opening, ...system(form, arrange), ...matrices], arrange),
    symbols: arrange.symbols,
    terms: arrange.shown,
  };
}
