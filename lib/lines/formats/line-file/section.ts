/** One entry of `sections`: which key gives each wall, and what fills and bounds the line there. */
import type { Entry, Fields } from '../../../input/entry.js';
import { InputError, type Place } from '../../../input/input-error.js';
import { plainName } from '../../../input/tokens.js';
import { rounded } from '../../numeric/readable.js';
import { wallOfImpedance } from '../../part/impedance.js';
import { firstZero, type Layer, type Section } from '../../part/line.js';
import { KINDS, type Kind } from '../../../kernel/fit.js';
import { constantProfile, partOf, scaled, valueAt, type Profile } from '../../part/profile.js';
import type { Scope } from './scope.js';

const DIAMETERS = KINDS.coax.map((wall) => `${wall}_diameter`);
const SHAPE_KEYS = [...Object.values(KINDS).flat(), ...DIAMETERS, 'impedance', 'functions'];
const FILLING = ['permittivity', 'loss_tangent'];
/** How a table is read. */
export const TABLE_KEYS = ['join', 'precision', 'sheet'];
export const SECTION_KEYS = [
  'length',
  ...SHAPE_KEYS,
  ...FILLING,
  'layers',
  'conductivity',
  'width',
  'table',
  ...TABLE_KEYS,
];

/** A section that does not yet know where it starts. */
export type Unplaced = Omit<Section, 'start'>;

/** A stretch of an entry, with the profiles that a table gives it. Without a table it is the whole entry. */
export interface Stretch {
  readonly from: number;
  readonly length: number;
  readonly profiles: ReadonlyMap<string, Profile>;
}

type ProfileReader = (entry: Entry) => Profile;

export class SectionKeys {
  private readonly formulas = new Map<Entry, Profile>();

  /** What stands at the `top` of the file serves every section that lacks it. */
  constructor(
    readonly own: Fields<string>,
    private readonly top: Fields<string>,
    readonly kind: Kind | undefined,
    readonly scope: Scope,
    readonly place: Place,
  ) {
    const walls: readonly string[] = kind ? KINDS[kind] : ['functions'];
    const allowed = [...walls, ...(kind ? ['impedance'] : []), ...(kind === 'coax' ? DIAMETERS : [])];
    for (const key of SHAPE_KEYS.filter((each) => !allowed.includes(each)))
      for (const level of [top, own])
        level
          .optional(key)
          ?.fail(`a ${kind ? `${kind} line` : 'line that names a geometry'} has ${walls.join(' and ')}, not ${key}`);
    if (kind === 'coax') this.inherited('width')?.fail('a coax has no width');
    if (kind) return;
    for (const key of ['layers', 'loss_tangent', 'conductivity', 'mode'])
      this.inherited(key)?.fail('this needs a "kind"; a geometry says in its own file what fills and bounds it');
    if (own !== top) own.optional('width')?.fail('a line that names a geometry has one width, at the top of the file');
  }

  private inherited(key: string): Entry | undefined {
    return this.own.optional(key) ?? this.top.optional(key);
  }

  /** The entry that gives a quantity on one level, as itself or as a diameter. */
  entryFor(name: string, level: Fields<string> = this.own): Entry | undefined {
    const [plain, diameter] = [level.optional(name), level.optional(`${name}_diameter`)];
    if (plain) diameter?.fail(`"${name}" is given too; give the radius or the diameter`);
    return plain ?? diameter;
  }

  gives(name: string): boolean {
    return Boolean(this.entryFor(name) ?? this.entryFor(name, this.top));
  }

  private quantity(name: string, { profiles }: Stretch, read: ProfileReader): Profile | undefined {
    const entry = this.entryFor(name) ?? this.entryFor(name, this.top);
    return profiles.get(name) ?? (entry && asRadius(entry, read));
  }

  private layers(stretch: Stretch, read: ProfileReader): Layer[] {
    const permittivity = this.quantity('permittivity', stretch, read) ?? constantProfile(1, stretch.length);
    const lossTangent = this.quantity('loss_tangent', stretch, read) ?? constantProfile(0, stretch.length);
    const isFilled = this.own.optional('permittivity') ?? stretch.profiles.has('permittivity');
    const list = this.own.optional('layers') ?? (isFilled ? undefined : this.top.optional('layers'));
    if (!list) return [{ permittivity, lossTangent }];
    if (list.list().length === 0) list.fail('the list is empty');
    return list.list().map((entry, i, all) => {
      const layer = entry.record(['to', ...(this.kind === 'coax' ? ['to_diameter'] : []), ...FILLING]);
      const [to, own, loss] = ['to', ...FILLING].map((key) => this.entryFor(key, layer));
      const isLast = i === all.length - 1;
      if (isLast) to?.fail('the last layer ends on the wall, so it has no "to"');
      return {
        ...(!isLast && { to: asRadius(to ?? layer.required('to'), read) }),
        permittivity: own ? read(own) : permittivity,
        lossTangent: loss ? read(loss) : lossTangent,
      };
    });
  }

  /** The wall that the impedance stands for, if any. The section's own keys come before those at the top. */
  private soughtWall(kind: Kind, { profiles }: Stretch): string | undefined {
    const walls: readonly string[] = kind === 'bend' ? ['gap'] : KINDS[kind];
    const all = [...walls, 'impedance'];
    const own = all.filter((name) => profiles.has(name) || this.entryFor(name));
    const given = own.length >= walls.length ? own : all.filter((name) => own.includes(name) || this.gives(name));
    if (!given.includes('impedance')) return undefined;
    const entry = this.inherited('impedance');
    if (this.top.optional('mode')?.text().toLowerCase() === 'h-plane')
      entry?.fail('a waveguide has no impedance of its own; give its walls');
    const missing = walls.filter((name) => !given.includes(name));
    if (missing.length === 1) return missing[0];
    const names = walls.map((name) => `"${name}"`);
    const reason =
      missing.length > 0
        ? `an impedance stands for one wall; give ${names.join(' or ')} too`
        : `an impedance stands for one wall, but this section has ${names.join(' and ')} too` +
          (own.length < all.length ? '; say in the section itself which are meant' : '');
    throw new InputError(reason, entry?.place ?? this.place);
  }

  private walls(kind: Kind, stretch: Stretch, layers: Layer[], read: ProfileReader): Map<string, Profile> {
    const profiles = new Map<string, Profile>();
    const sought = this.soughtWall(kind, stretch);
    for (const name of KINDS[kind].filter((wall) => wall !== sought))
      profiles.set(name, this.quantity(name, stretch, read) ?? read(this.own.required(name)));
    if (kind !== 'coax') {
      const width =
        this.quantity('width', stretch, read) ?? constantProfile(1 / this.scope.metresPerUnit, stretch.length);
      for (const z of [0, stretch.length]) this.scope.checkedLength(valueAt(width, z), width.place);
      profiles.set('width', width);
    }
    const impedance = sought && this.quantity('impedance', stretch, read);
    if (!impedance) return profiles;
    const side = sought === KINDS[kind][1] ? 1 : -1;
    const wall = kind === 'bend' ? undefined : profiles.get(KINDS[kind][side > 0 ? 0 : 1]);
    const positive = [impedance, ...layers.map(({ permittivity }) => permittivity)];
    if (kind === 'coax') positive.push(...[wall, ...layers.map(({ to }) => to)].flatMap((radius) => radius ?? []));
    for (const profile of positive) {
      const z = firstZero((at) => valueAt(profile, at), profile.breaks);
      if (z !== undefined)
        throw new InputError(
          `this is not positive at z = ${rounded(stretch.from + z, 5)} ${this.scope.unit}`,
          profile.place,
        );
    }
    return profiles.set(sought, wallOfImpedance({ kind, impedance, side, wall, layers, width: profiles.get('width') }));
  }

  private functions(read: ProfileReader): Map<string, Profile> {
    const pairs = [this.top, this.own].flatMap((level) => level.optional('functions')?.pairs() ?? []);
    const entries = new Map(pairs.map(([name, entry]) => [plainName(name), entry]));
    return new Map([...entries].map(([name, entry]) => [name, read(entry)]));
  }

  private conductivity(): number {
    const entry = this.inherited('conductivity');
    if (!entry || (/^(?:perfect|\.?inf(?:inity)?)$/i.test(entry.text()) && !this.scope.parameters.has(entry.text())))
      return Infinity;
    const value = this.scope.plainNumber(entry);
    return value > 0 ? value : entry.fail('this must be a positive number, in S/m');
  }

  /** The formulas of an entry run over its `total` length, of which the stretch may be a part. */
  section(stretch: Stretch, total: number, place = this.place): Unplaced {
    const read: ProfileReader = (entry) => {
      const whole = this.formulas.get(entry) ?? this.scope.profile(entry, total);
      this.formulas.set(entry, whole);
      return stretch.length === total ? whole : partOf(whole, stretch.from, stretch.length);
    };
    const layers = this.layers(stretch, read);
    const profiles = this.kind ? this.walls(this.kind, stretch, layers, read) : this.functions(read);
    if (!profiles.has('permittivity') || this.inherited('permittivity'))
      profiles.set('permittivity', layers[0].permittivity);
    return { length: stretch.length, profiles, layers, conductivity: this.conductivity(), place };
  }
}

const asRadius = (entry: Entry, read: ProfileReader): Profile =>
  /_diameter$/i.test(entry.place.key ?? '') ? scaled(read(entry), 0.5) : read(entry);
