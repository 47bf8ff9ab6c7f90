/** Coaxial lines drawn at random, and tables of them as people make them. */
import { parseFormula } from '../../lib/input/parser.ts';
import { formulaProfile, valueAt } from '../../lib/lines/part/profile.ts';
import { randomFrom } from './random.js';

const upTo = (count) => Array.from({ length: count }, (_, i) => i);

/** Each runs over u from 0 to 1, with the fewest even rows that show it. */
const CURVES = {
  cosine: () => ['(1 - cos(pi*u))/2', 5],
  parabola: ({ pick }) => [pick('u^2', '1 - (1 - u)^2'), 4],
  arc: ({ between }, s = between(0.3, 0.9)) => [`(1 - sqrt(1 - (${s}*u)^2))/${1 - Math.sqrt(1 - s * s)}`, 5],
  exponential: ({ between }, k = between(0.5, 3)) => [`(exp(${k}*u) - 1)/${Math.expm1(k)}`, 4],
  tanh: ({ between }, k = between(4, 16)) => [`(1 + tanh(${k}*(u - ${between(0.4, 0.6)})))/2`, k],
  bump: ({ between }, k = between(4, 12)) => [`exp(-(${k}*(u - ${between(0.4, 0.6)}))^2)`, 1.5 * k],
  sine: ({ between }, n = between(0.7, 5)) => [`sin(2*pi*${n}*u + ${between(0, 6)})/2`, 4.5 * n + 1],
};

function functionOf(formula) {
  const profile = formulaProfile(parseFormula(formula), { variables: ['u'], constants: new Map([['pi', Math.PI]]) }, 1);
  return (u) => valueAt(profile, u);
}

/** Sections, each a flat, a cone or a curve, that meet or step. */
function sectionsOf(random, family) {
  const { between, pick, spread } = random;
  const total = spread(10, 120);
  const count = family === 'smooth' ? 1 : pick(2, 3, 3, 4, 5, 6);
  const shares = upTo(count).map(() => between(0.3, 1));
  const moving = pick([1, 0], [0, 1], [1, 2.3], [1, between(-1, 1)]);
  let [walls, wasFlat] = [pick([1.52, 3.5], [0.76, 1.75], [between(1, 1.6), between(3, 4)]), pick(true, false)];
  const height = (spread(0.05, 0.5) * walls[0]) / Math.sqrt(count);
  return shares.map((share) => {
    const length = Number(((total * share) / shares.reduce((a, b) => a + b)).toFixed(1));
    const isFlat = count > 1 && !wasFlat && between(0, 1) < 0.8;
    const isCurve = family === 'smooth' || (family === 'mixed' && between(0, 1) < 0.7);
    const [shape, rows] = isFlat ? ['0', 2] : isCurve ? CURVES[pick(...Object.keys(CURVES))](random) : ['u', 2];
    const [f, rise] = [functionOf(shape), pick(1, -1) * between(0.4, 1) * height];
    const jump = family === 'stepped' && between(0, 1) < 0.6 ? between(-0.5, 0.5) * height : 0;
    const offsets = walls.map((wall, i) => wall + moving[i] * (jump - rise * f(0)));
    const at = (u) => offsets.map((offset, i) => offset + moving[i] * rise * f(u));
    const [inner, outer] = offsets.map(
      (offset, i) => `${offset} + (${moving[i] * rise})*(${shape.replace(/\bu\b/g, `(z/${length})`)})`,
    );
    [walls, wasFlat] = [at(1), isFlat];
    return { length, inner, outer, at, rows, isStraight: isFlat || !isCurve };
  });
}

/** Pairs of a section and a share of it. */
function placesOf({ between, pick, spread }, sections, spacing) {
  if (spacing === 'CAD') {
    const density = spread(1, 12);
    return sections.flatMap((section, s) => {
      const count = section.isStraight ? 2 : Math.ceil(density * (section.rows + 2));
      const meets = s > 0 && Math.hypot(...section.at(0).map((r, i) => r - sections[s - 1].at(1)[i])) < 1e-12;
      return upTo(count)
        .slice(meets ? 1 : 0)
        .map((i) => [s, i / (count - 1)]);
    });
  }
  const total = sections.reduce((sum, { length }) => sum + length, 0);
  const fewest = Math.max(...sections.map(({ rows, length }) => (rows * total) / length));
  const count = Math.ceil((spacing === 'random' ? 3 : 1.3) * fewest * pick(spread(1, 4), spread(1, 40)));
  const power = between(1.1, 1.5);
  const shareOf = {
    even: (i) => i / count,
    jittered: (i) => (i + between(-0.35, 0.35)) / count,
    graded: (i) => (i / count) ** power,
    random: () => between(0, 1),
  }[spacing];
  const shares = [
    0,
    ...upTo(count - 1)
      .map((i) => shareOf(i + 1))
      .sort((a, b) => a - b),
    1,
  ];
  return shares.map((share) => {
    let [s, z] = [0, share * total];
    while (s + 1 < sections.length && z > sections[s].length) z -= sections[s++].length;
    return [s, z / sections[s].length];
  });
}

/** The line of a seed, a table of it, and words that say how the table was made. */
export function sampledLine(seed) {
  const random = randomFrom(seed);
  const { pick, spread, normal } = random;
  const family = pick('smooth', 'smooth', 'smooth', 'cones', 'mixed', 'mixed', 'stepped');
  const sections = sectionsOf(random, family);
  const spacings = [
    'even',
    'even',
    'jittered',
    'graded',
    'random',
    ...(family === 'smooth' ? [] : ['CAD', 'CAD', 'CAD']),
  ];
  const spacing = family === 'stepped' ? 'CAD' : pick(...spacings);
  const decimals = pick(2, 3, 3, 4, 4, 5, 6, 9);
  const noise = spacing === 'CAD' ? 0 : pick(0, 0, spread(1e-4, 5e-3));
  const writers = {
    plain: (x) => x.toFixed(decimals),
    trimmed: (x) => String(Number(x.toFixed(decimals))),
    padded: (x) => Number(x.toFixed(decimals)).toFixed(decimals + 3),
    inches: (x) => (25.4 * Number((x / 25.4).toFixed(decimals + 1))).toFixed(decimals + 2),
    digits: (x) => x.toPrecision(decimals + 2),
  };
  const style = pick('plain', 'plain', ...Object.keys(writers));
  const starts = sections.map((_, s) => sections.slice(0, s).reduce((sum, { length }) => sum + length, 0));
  const rows = placesOf(random, sections, spacing).map(([s, u]) => [
    starts[s] + u * sections[s].length,
    ...sections[s].at(u).map((radius) => radius + noise * normal()),
  ]);
  return {
    sections,
    line: { kind: 'coax', sections: sections.map(({ length, inner, outer }) => ({ length, inner, outer })) },
    table: ['z,inner,outer', ...rows.map((row) => row.map(writers[style]))].join('\n'),
    how: `seed ${seed}: ${family}, ${rows.length} ${spacing} rows, ${decimals} decimals ${style}, noise ${noise.toPrecision(2)}`,
  };
}
