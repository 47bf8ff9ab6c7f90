import * as assert from 'uvu/assert';
import { Series } from '../../lib/engine/algebra/series.ts';
import { certify } from '../../lib/engine/verify/certificate.ts';

/** A small slip in the highest order of `P`, `Q`, `M`, `K` or any layer's field must fail the certificate. */
export function catchesEverySlip(derivation) {
  const { frame, order, layers } = derivation;
  const { ring, s, z } = frame;
  const spoiled = (series, by) => series.plus(Series.constant(by.times(ring.number(1, 100))).shifted(order));
  for (const key of ['P', 'Q', 'M', 'K']) {
    assert.not.ok(certify({ ...derivation, [key]: spoiled(derivation[key], ring.variable(z)) }).passed, key);
  }
  layers.forEach((layer, j) => {
    const h = [layer.h[0], spoiled(layer.h[1], ring.variable(s, 2))];
    assert.not.ok(certify({ ...derivation, layers: layers.with(j, { ...layer, h }) }).passed, `h in layer ${j}`);
  });
}
