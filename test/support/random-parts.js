/** Lines drawn at random, and the same lines cut, reversed and rescaled. A profile here takes the text of z to a formula. */
import { randomFrom } from './random.js';
import { lineOf } from './references.js';

export const LIGHT = 299792458e3;
const WALLS = { coax: ['inner', 'outer'], plate: ['lower', 'upper'], bend: ['curvature', 'gap'] };

/** Each runs from 0 to 1 as u does. */
const SHAPES = [
  (u) => u,
  (u) => `${u}^2`,
  (u) => `(1 - cos(pi*${u}))/2`,
  (u) => `(exp(2*${u}) - 1)/(exp(2) - 1)`,
  (u) => `(${u} + sin(4*pi*${u})/20)`,
  (u) => `(1 + tanh(6*${u} - 3)/tanh(3))/2`,
];

const constant = (value) => () => String(value);

/** The first number of a cross-section (a radius, a height or a curvature), and its gap. */
function crossSection({ between, spread }, kind, size) {
  const gap = size * spread(0.5, 1.5);
  const first = { coax: size * spread(0.4, 1.2), plate: size * between(-0.3, 0.3), bend: between(-0.9, 0.9) / size };
  return [first[kind], gap];
}

function filling(random, kind, ramp, [lower, upper], isRich) {
  const { between, pick, spread } = random;
  const medium = () => ({
    permittivity: pick(constant(1), constant(2.05), constant(spread(1, 10)), ramp(spread(1, 4), spread(1, 4))),
    ...(isRich && pick(0, 0, 1) && { loss_tangent: constant(spread(1e-4, 3e-2)) }),
  });
  if (!isRich || pick(0, 0, 1) === 0)
    return kind === 'bend' && !isRich ? { permittivity: constant(pick(1, 2.05)) } : medium();
  const share = ramp(pick(0, between(0.1, 0.9)), pick(1, between(0.1, 0.9)));
  return {
    layers: [{ to: (z) => `${lower(z)} + (${share(z)})*(${upper(z)} - (${lower(z)}))`, ...medium() }, medium()],
  };
}

/**
 * `lengths` bounds a section's length in gaps. Unless it `isPlain`, it may have layers, loss, a width that varies, or an
 * H-plane mode. The top frequency is a share of the first higher cutoff, or less if the line would pass `wavelengths`.
 */
export function randomPart(seed, { lengths, isStepped = false, isPlain = !isStepped, wavelengths = Infinity }) {
  const random = randomFrom(seed);
  const { between, pick, spread } = random;
  const [kind, size] = [pick('coax', 'coax', 'plate', 'bend'), spread(0.05, 50)];
  const isGuide = !isPlain && kind !== 'coax' && pick(0, 0, 0, 1) === 1;
  // Far from its axis, or close to it, a coax is thin or wide.
  const offset = kind === 'coax' ? size * pick(0, 0, -0.38, 100) : 0;
  let end = crossSection(random, kind, size);
  const sections = Array.from({ length: pick(1, 2, 3) + Number(isStepped) }, () => {
    const length = size * spread(...lengths);
    const ramp = (from, to, shape = pick(...SHAPES)) =>
      from === to ? constant(from) : (z) => `${from} + (${to - from})*${shape(`((${z})/${length})`)}`;
    const next = crossSection(random, kind, size);
    const start = isStepped ? pick(end, next, [next[0], end[1]], [end[0], next[1]]) : end;
    if (kind !== 'bend' && Math.min(start[0] + start[1], end[0] + end[1]) - Math.max(start[0], end[0]) < 0.02 * size)
      start[0] = end[0];
    end = pick(start, crossSection(random, kind, size), crossSection(random, kind, size));
    const [first, gap] = [ramp(start[0] + offset, end[0] + offset), ramp(start[1], end[1])];
    const second = kind === 'bend' ? gap : (z) => `${first(z)} + ${gap(z)}`;
    const walls = kind === 'bend' ? [(z) => `-(${gap(z)})/2`, (z) => `(${gap(z)})/2`] : [first, second];
    return {
      length,
      [WALLS[kind][0]]: first,
      [WALLS[kind][1]]: second,
      ...(isGuide ? {} : filling(random, kind, ramp, walls, !isPlain)),
      ...(kind !== 'coax' && {
        width: !isPlain && !isGuide ? ramp(10 * size, size * pick(10, 10, 20)) : constant(10 * size),
      }),
      ...(!isPlain && !isGuide && pick(0, 0, 1) && { conductivity: spread(1e6, 6e7) }),
    };
  });
  const cutoff = LIGHT / (2 * 1.5 * size * (isGuide ? 1 : Math.sqrt(10)));
  const total = sections.reduce((sum, { length }) => sum + length, 0);
  const top = isGuide
    ? cutoff * between(3.1, 3.6)
    : Math.min(cutoff * between(0.2, 0.9), (wavelengths * LIGHT) / total);
  const frequencies = isGuide ? [0.99 * top, top] : [top / 50, top * between(0.2, 0.9), top];
  return { kind, ...(isGuide && { mode: 'H-plane' }), sections, frequencies };
}

/** Applies `change` to every profile of a section or a layer, which it is given with its key. */
const mapped = (section, change) =>
  Object.fromEntries(
    Object.entries(section).map(([key, value]) => [
      key,
      key === 'layers'
        ? value.map((layer) => mapped(layer, change))
        : typeof value === 'function'
          ? change(value, key)
          : value,
    ]),
  );

export const reversed = (part) => ({
  ...part,
  sections: part.sections.map((section) => mapped(section, (f) => (z) => f(`${section.length} - (${z})`))).reverse(),
});

/** Each section in two, at a share of its length. */
export const cut = (part, share) => ({
  ...part,
  sections: part.sections.flatMap((section) => [
    { ...section, length: share * section.length },
    { ...mapped(section, (f) => (z) => f(`${share * section.length} + (${z})`)), length: (1 - share) * section.length },
  ]),
});

const POWERS = { permittivity: 0, loss_tangent: 0, curvature: -1 };

/** Every length times a factor. Unless that only changes the unit, the conductivity keeps the skin depth in scale. */
export const magnified = (part, factor, isNewUnit = false) => ({
  ...part,
  sections: part.sections.map((section) => ({
    ...mapped(section, (f, key) => (z) => `${factor ** (POWERS[key] ?? 1)}*(${f(`(${z})/${factor}`)})`),
    length: factor * section.length,
    ...(section.conductivity && !isNewUnit && { conductivity: section.conductivity / factor }),
  })),
});

export const keysOf = ({ kind, mode, sections }) => ({
  kind,
  mode,
  sections: sections.map((section) => mapped(section, (f) => f('z'))),
});

export const lineOfPart = (part, unit = 'mm') => lineOf({ ...keysOf(part), unit });
