import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checked, one } from '../../support/claims.js';
import { refused } from '../../support/expect.js';

/** Each with the assumption that mends it, if one does. */
const FALSE_SOMEWHERE = {
  "sqrt(a'^2) = a'": ["a' > 0"],
  "log(-a') = log(a')": undefined,
  "log(a'^2) = 2*log(a')": ["a' > 0"],
  'erf(100*z) = 1': undefined,
  'sqrt((1-a)^2) = 1-a': ['a < 1'],
  "atan(a') + atan(1/a') = pi/2": ["a' > 0"],
  'integral(1/x^2, x, -a, a) = -2/a': undefined,
  'integral(1/(x - 1)^2, x, 0, a) = a/(1 - a)': ['a < 1'],
  "(a'^4)^(1/4) = a'": ["a' > 0"],
  "exp(log(a'^2)/2) = a'": ["a' > 0"],
  "sqrt(a')^2 = a'": ["a' > 0"],
  'sqrt(x^2) = x': ['x > 0'],
  'sqrt((a - 1e12)^2) = 1e12 - a': ['a < 1000000000000'],
  "asin(sin(a')) = a'": ["-pi/2 < a' < pi/2"],
  'tanh(50*a) = 1': undefined,
  'erf(z + 500) = 1': undefined,
  'integral(1/(x^2 - 1), x, 0, a) = log((1 - a)/(1 + a))/2': ['a < 1'],
  'abs(cos(z) + 0.99999999) = cos(z) + 0.99999999': ['100000000*cos(z) + 99999999 > 0'],
};

test('a claim that fails somewhere differs, with a point and any assumption that mends it', async () => {
  const { claims } = await checked(Object.keys(FALSE_SOMEWHERE));
  for (const { claim, verdict, point, holds_if: assume, corrected } of claims) {
    assert.equal([verdict, assume], ['differs', FALSE_SOMEWHERE[claim]], claim);
    assert.ok(Object.values(point).length > 0, claim);
    assert.not.ok(corrected && !claim.startsWith('integral'), claim);
    if (!assume) continue;
    const mended = await one(claim, { assume });
    assert.equal([mended.verdict, mended.assume], ['holds', assume], claim);
  }
});

test('gaps, radii and permittivities are positive, and nothing else is', async () => {
  const signs = {
    plate: [
      ['a', 'a - x', 'eta'],
      ["a'", 'x', 'z', 'T', 'A0'],
    ],
    coax: [['a', 'b - a', 'rho - a', 'log(b/a)'], ['2*a - b']],
    'plate-graded': [
      ['eps', 'a'],
      ['m', "eps'"],
    ],
    'coax-conical': [
      ['rho0', 'J'],
      ['psi', 'xi'],
    ],
    'coax-layered': [
      ['e1', 'e2', 'c - a', 'b - c'],
      ['e1 - e2', 'rho - c'],
    ],
    strip: [['w'], ['m']],
  };
  for (const [geometry, [positive, either]] of Object.entries(signs)) {
    const { claims } = await checked(
      [...positive, ...either].map((u) => `sqrt((${u})^2) = ${u}`),
      { geometry },
    );
    claims.forEach(({ claim, verdict }, i) => assert.is(verdict, i < positive.length ? 'holds' : 'differs', claim));
  }
});

test('a special case narrows the domain too', async () => {
  assert.is((await one('a = z^n', { set: 'a = z^n' })).verdict, 'holds');
  assert.is((await one('sqrt(z^2) = z', { set: 'a = z' })).verdict, 'holds');
  assert.is((await one('a^(1/4) = z', { set: 'a = z^4' })).verdict, 'differs');
});

test('a failure is found in a range of any size, width and sign, and the point shown lies in it', async () => {
  const range = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -99, max: 99 }), fc.nat(3));
  const property = fc.asyncProperty(range, async ([decade, digits, narrowness]) => {
    fc.pre(digits !== 0);
    const ends = [0, 1].map((step) => `${digits * 10 ** narrowness + step}e${decade - narrowness}`);
    const product = ends.map((end) => `(a' - ${end})`).join('*');
    const claim = `sqrt((${product})^2) = ${product}`;
    const { verdict, point } = await one(claim);
    assert.ok(verdict === 'differs' && point["a'"] > Number(ends[0]) && point["a'"] < Number(ends[1]), claim);
    assert.is((await one(claim, { assume: `a' > ${ends[1]}` })).verdict, 'holds', claim);
  });
  await fc.assert(property, { seed: 1972, numRuns: 12 });
});

test('a failure is found in a small patch of two names, and a square has none', async () => {
  const centre = fc.integer({ min: -300, max: 300 });
  const property = fc.asyncProperty(centre, centre, fc.integer({ min: 1, max: 4 }), async (p, q, smallness) => {
    const distance = `(a' - ${p})^2 + (z - ${q})^2`;
    const sized = (u) => one(`sqrt((${u})^2) = ${u}`);
    const { verdict, point } = await sized(`${distance} - 1e-${smallness}`);
    assert.ok(verdict === 'differs' && (point["a'"] - p) ** 2 + (point.z - q) ** 2 < 10 ** -smallness, distance);
    assert.is((await sized(distance)).verdict, 'holds', distance);
  });
  await fc.assert(property, { seed: 1972, numRuns: 5 });
});

test('true identities hold, and so do integrals that converge at a limit', async () => {
  const { claims } = await checked([
    'sqrt(a^2) = a',
    "log(a'^2) = 2*log(abs(a'))",
    'atan(a) + atan(1/a) = pi/2',
    'abs(exp(z) - 1 - z) = exp(z) - 1 - z',
    'sqrt(a^2 - x^2) = sqrt(a - x)*sqrt(a + x)',
    'integral(log(x), x, 0, a) = a*log(a) - a',
    'integral(1/x, x, -2*a, -a) = -log(2)',
  ]);
  for (const { claim, verdict } of claims) assert.is(verdict, 'holds', claim);
  for (const integrand of ['log(x)/x', 'x^z', 'x^(-3/2)'])
    await refused(() => one(`integral(${integrand}, x, 0, a) = 1`), /singular at a limit/);
});

test('a claim that cannot be evaluated anywhere does not hold, and is not called refuted', async () => {
  assert.match(await (await checked(['erf(a + 100) = 1'])).render(), /differs, by a numerical test[^]*not confirmed/);
});

test('where neither side has a value a claim says nothing, and the verdict says so', async () => {
  const verdicts = await checked(["log(2*a') = log(2) + log(a')", 'sqrt(-a) = sqrt(-a)']);
  assert.equal(
    verdicts.claims.map(({ verdict, provided }) => [verdict, provided]),
    [
      ['holds', ["a' > 0"]],
      ['differs', undefined],
    ],
  );
  assert.match(await verdicts.render(), /a' > 0/);
});

test('a verdict shows its assumptions, and the whole line that would mend it', async () => {
  const verdicts = await checked(["sqrt((a'*a'')^2) = a'*a''"], { assume: "0 < a' <= 2" });
  const text = (await verdicts.render()).replaceAll('\n', ' ');
  assert.match(text, "assuming 0 < a' <= 2");
  assert.match(text, `assume: ["0 < a' <= 2", "a'' > 0"]`);
});

test('assumptions that cannot be met, or are none, are refused', async () => {
  await refused(() => one('a = a', { assume: ['a < 0'] }), /assume: no values were found/);
  await refused(() => one('a = a', { assume: ["a' > 1", "a' < -1"] }), /no values were found/);
  await refused(() => one('a = a', { assume: 'a = 1' }), /belongs under "set"/);
  await refused(() => one('a = a', { assume: 'q > 0' }), /assume: unknown name "q"/);
  await refused(() => one('integral(1/x^2, x, 0, a) = 1'), /singular at a limit/);
});

test.run();
