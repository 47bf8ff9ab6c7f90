/** The problem across the section for a mode, whose leading field is a sine or a cosine. */
import { InputError } from '../../input/input-error.js';
import { lowestTerms } from '../algebra/lowest-terms.js';
import type { Poly } from '../algebra/poly.js';
import { Series } from '../algebra/series.js';
import { sinusoidOf } from '../algebra/sinusoid.js';
import type { Images } from '../algebra/substitution.js';
import { formulaOf } from '../algebra/to-tree.js';
import type { Frame } from './frame.js';
import { both, type Pair } from './pair.js';
import type { Problem, Transverse, Unknowns } from './solve.js';

export interface Wave {
  /** The phase that the shape gains in a unit of the coordinate across. */
  readonly wavenumber: Poly;
  /** The leading field. */
  readonly shape: Poly;
  /** The shape's derivative over the wavenumber, so that the squares of the two add up to 1. */
  readonly companion: Poly;
  /** The values of their generators on the lower and the upper wall. */
  readonly onWalls: readonly Images[];
}

/** A cosine starts from a wall that no flux crosses. A sine starts from a wall on which the field is zero. */
export function waveOf({ ring, geometry, s }: Frame, walls: readonly [Poly, Poly]): Wave {
  const { zero, mode } = geometry;
  const quarters = 2 * mode - Number(zero[0] !== zero[1]);
  // The shape is the sine of a phase, given on each wall in quarter turns.
  const phases = zero[0] ? [0, quarters] : zero[1] ? [quarters, 0] : [1, 1 + quarters];
  const angle = (turns: number): Poly => ring.variable(ring.symbol('pi')).times(ring.number(turns, 2));
  const wavenumber = angle(phases[1] - phases[0]).over(walls[1].minus(walls[0]));
  const { sin, cos } = sinusoidOf(
    lowestTerms(angle(phases[0]).plus(wavenumber.times(ring.variable(s).minus(walls[0])))),
  );
  const onWalls = phases.map((turns): Images => {
    const values = sinusoidOf(angle(turns));
    // Each is one generator with a sign, which is its own reciprocal.
    const image = (call: Poly, value: Poly): Images[number] => {
      const [generator] = call.generators();
      return [generator, value.times(call.coefficient(generator, 1))];
    };
    return [image(sin, values.sin), image(cos, values.cos)];
  });
  return { wavenumber, shape: sin, companion: cos, onWalls };
}

/** The leading `C`, `R` and `V`. The leading field is a sine only if they are the same all across the section. */
function uniformFactors({ frame, operator }: Problem): Poly[] {
  const { geometry, s } = frame;
  const [first] = operator.layers;
  const refuse = (cause: string): never => {
    throw new InputError(
      `a mode needs a section that is uniform at the lowest order of eta, or its field is not a sine; but ${cause}`,
      { key: geometry.zero.includes(true) ? 'zero' : 'mode' },
    );
  };
  const { scale, W } = operator;
  const varies = (poly: Poly): boolean => !frame.ds.of(poly).isZero();
  if (varies(W.at(0))) {
    const start = formulaOf(W.at(0).times(frame.ring.variable(frame.eta, scale)));
    refuse(
      `w J starts with ${start}. ` +
        (geometry.symmetry === 'axial'
          ? 'Round an axis that needs Bessel functions, unless the gap is thin beside the radius, as in coax-conical'
          : `Let the map be linear in ${s.key}, and put eta on the part of the weight that varies with ${s.key}`),
    );
  }
  const causes = { C: 'the permittivity', R: 'the permittivity or the map', V: 'the permeability or the potential' };
  return (['C', 'R', 'V'] as const).map((key) => {
    const leading = first[key].at(0);
    if (varies(leading)) refuse(`${causes[key]} varies with ${s.key}. Put eta on the part that varies`);
    if (operator.layers.some((layer) => !layer[key].at(0).equals(leading))) {
      refuse(`${causes[key]} differs between layers. Put eta on the difference, as in [1, 1 + eta*d]`);
    }
    return lowestTerms(leading);
  });
}

/**
 * With `u = h` and `v = R_0 F^s/k`, each order obeys `u_s = k v + a` and `v_s = -k u + b`, where `a` and `b` hold lower
 * orders, and `b` also the new `P` or `Q`. Varying the constants, `u = p shape + q companion` and
 * `v = p companion - q shape`, leaves two integrations. On a wall of either kind `q` is known, which fixes `P` or `Q`.
 */
export function standingWave(problem: Problem, wave: Wave, { P, Q, layers, steps, leaks }: Unknowns): Transverse {
  const { frame, section, operator, along } = problem;
  const { ring } = frame;
  const { S } = operator;
  const [C0, R0, V0] = uniformFactors(problem);
  const k = wave.wavenumber;
  const Q0 = lowestTerms(V0.plus(k.times(k).over(R0)).over(C0));
  const times = (factor: Poly, f: Series): Series => Series.constant(factor).times(f);
  const [shape, companion] = [wave.shape, wave.companion].map((poly) => Series.constant(poly));
  const toV = R0.over(k);

  // The part of d/dz that raises the order: all but (f, g) -> (g Q_0, f), and the new P or Q beside the leading g.
  const slow = (f: Pair, i: 0 | 1): Series => along(f[i]).plus(f[1].from(1).times([Q, P][i].from(1)));
  const known = layers.map(({ h, hz, Fz, Fs }, j) => {
    const { C, R, V } = operator.layers[j];
    // What F^z holds beside its share of the new order of h.
    const rest = both((i) =>
      C.from(1)
        .times(hz[i])
        .plus(times(C0, slow(h, i)))
        .minus(S.times(Fs[i])),
    );
    const fast = [times(Q0, rest[1]), rest[0]];
    return both((i) => ({
      a: R.from(1).times(Fs[i]).plus(S.times(hz[i])).from(1),
      b: times(toV, V.from(1).times(h[i]).minus(fast[i]).minus(slow(Fz, i))).from(1),
    }));
  });

  const solved = both((i) => {
    const jumps = steps(i).map((step) => times(toV, step.from(1)));
    const jumpsTimes = (factor: Poly): Series[] => jumps.map((jump, b) => times(section.on(b, factor), jump));
    const qJumps = jumpsTimes(wave.shape.negated());
    const qSlopes = known.map((each) => each[i].a.times(companion).minus(each[i].b.times(shape)));

    // Solvability: q is 0 outside both walls. The new P or Q adds itself times `push` to the slope of q.
    const push = toV.times(C0).times(wave.shape);
    const norm = section.integralOf(layers.map(() => push.times(wave.shape)));
    const correction = times(norm.inverse().negated(), Series.sum(ring, [section.across(qSlopes), ...qJumps])).from(1);
    const pushed = times(push, correction);

    const q = section.fromLowerWall(
      qSlopes.map((slope) => slope.plus(pushed.times(shape))),
      qJumps,
    );
    const p = section.fromLowerWall(
      known.map((each) => each[i].a.times(shape).plus(each[i].b.minus(pushed).times(companion))),
      jumpsTimes(wave.companion),
    );
    const u = p.map((_, j) => p[j].times(shape).plus(q[j].times(companion)).from(1));
    const v = p.map((_, j) => p[j].times(companion).minus(q[j].times(shape)));

    // The gauge takes a multiple of the leading field away.
    const amplitude = Series.constant(ring.number(1 - i)).minus(section.meanOf(u, ring.one, wave.shape));
    return {
      closure: Series.constant(i === 0 ? Q0 : ring.zero).plus(correction),
      h: u.map((piece) => piece.plus(amplitude.times(shape))),
      Fs: v.map((piece) => times(toV.inverse(), piece.plus(amplitude.times(companion)))),
    };
  });

  // The same condition as a balance: the equation times the shape, integrated by parts.
  const [shapeZ, shapeS] = [along(shape), times(k, companion)];
  const flow = both((i) => section.across(layers.map(({ Fz }) => shape.times(Fz[i]))));
  const supply = both((i) => {
    const inside = layers.map(({ h, Fz, Fs }, j) =>
      Series.sum(ring, [shape.times(operator.layers[j].V.times(h[i])), shapeZ.times(Fz[i]), shapeS.times(Fs[i])]),
    );
    return Series.sum(ring, [
      section.across(inside),
      ...leaks(i).map((leak, side) => times(section.at(side === 0 ? 0 : 1, wave.shape), leak)),
    ]);
  });
  return {
    closure: both((i) => solved[i].closure),
    h: both((i) => solved[i].h),
    Fs: both((i) => solved[i].Fs),
    flow,
    supply,
  };
}
