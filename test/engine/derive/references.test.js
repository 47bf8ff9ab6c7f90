import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Substitution } from '../../../lib/engine/algebra/substitution.ts';
import { builtInNames } from '../../../lib/engine/derive/catalogue.ts';
import { derived, same, upTo } from '../../support/derivations.js';
import { casesIn, reference } from '../../support/references.js';

test('there is a reference for every built-in geometry', () => {
  const known = [...casesIn('closures'), ...casesIn('extended')];
  for (const name of builtInNames()) assert.ok(known.includes(name), name);
});

function equalsReference(geometry, gauge, orders) {
  const derivation = derived(geometry, orders.at(-1).n, { gauge });
  const { P, Q, M, along, order } = derivation;
  const balance = along(M).plus(M.times(P));
  for (const n of upTo(order)) {
    const wanted = orders.find((each) => each.n === n) ?? { P: '0', Q: '0' };
    same(derivation, P.at(n), wanted.P, `P${n} ${gauge}`);
    same(derivation, Q.at(n), wanted.Q, `Q${n} ${gauge}`);
    assert.ok(balance.at(n).isZero());
  }
}

for (const name of casesIn('closures')) {
  test(`${name} equals its reference in both gauges, and M' + M P = 0`, () => {
    for (const [gauge, orders] of Object.entries(reference(`closures/${name}`))) equalsReference(name, gauge, orders);
  });
}

for (const name of casesIn('extended')) {
  test(`${name} equals its reference, and M' + M P = 0`, () => {
    const { geometry, mean } = reference(`extended/${name}`);
    equalsReference(builtInNames().includes(name) ? name : geometry, 'mean', mean);
  });
}

for (const [name, order] of [
  ['plate', 20],
  ['bend', 12],
]) {
  test(`${name} has the fingerprints of FORM through order ${order}`, () => {
    const { P, Q, frame } = derived(name, order);
    const { ring } = frame;
    const point = new Substitution(ring, ({ name: f, order: j }) => {
      if (f === 'T') return ring.number(-5, 7);
      return f === 'a' ? ring.number((-1) ** j * (j + 2), j + 3) : ring.number(j, 2 * j + 1);
    });
    const rows = Object.entries(reference('fingerprints')[name]).filter(([n]) => n <= order);
    assert.is(Number(rows.at(-1)[0]), order);
    for (const [n, wanted] of rows) {
      assert.equal([P.at(+n).size, Q.at(+n).size], [wanted.terms_P, wanted.terms_Q]);
      same({ frame }, point.apply(P.at(+n)), wanted.P);
      same({ frame }, point.apply(Q.at(+n)), wanted.Q);
    }
  });
}

test('the count of term products at order 16 has not grown', () => {
  assert.is(derived('plate', 16).frame.ring.termProducts, 227_951);
});

test.run();
