import { InputError } from './input-error.js';

export interface Token {
  readonly kind: 'number' | 'name' | 'sign' | 'end';
  /** In plain ASCII, whatever was typed. */
  readonly text: string;
  readonly at: number;
  /** A number that was typed as a superscript, so that its end is plain to see. */
  readonly isRaised?: boolean;
}

/** The Greek alphabet in the order of Unicode, from U+03B1. */
export const GREEK = (
  'alpha beta gamma delta eps zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon ' +
  'phi chi psi omega'
).split(' ');

const VARIANTS: Record<string, string> = { µ: 'mu', ϵ: 'eps', ϕ: 'phi', ϑ: 'theta', ϱ: 'rho', ϰ: 'kappa' };

/** What word processors and PDF files put in place of the plain signs. */
const PASTED: [RegExp, string][] = [
  [/[−–—‐‑﹣－]/y, '-'],
  [/[×·⋅∙∗]/y, '*'],
  [/[÷∕⁄]/y, '/'],
  [/\*\*|ˆ/y, '^'],
  [/[′’‘´ʹ]/y, "'"],
  [/[″”"]/y, "''"],
  [/‴/y, "'''"],
  [/[[{]/y, '('],
  [/[\]}]/y, ')'],
];

const SPACE = /[\s\u200b\u2061]+/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+−–]?\d+)?/y;
const NAME = /[µμ]m(?![A-Za-z])|π|[A-Za-z_][\w₀-₉]*|[α-ωΑ-Ωµϵϕϑϱϰ][\d₀-₉]*(?:_\w+)?/y;
const SUPERSCRIPT = /⁻?[⁰¹²³⁴-⁹]+/y;
const SIGN = /[-+/^(),'=∂]|\*(?!\*)/y;

/** A name in ASCII: `ρ₀` is `rho0`. */
export function plainName(typed: string): string {
  if (/^[µμ]m$/.test(typed)) return 'um';
  return typed
    .replace(/[₀-₉]/g, (digit) => digit.normalize('NFKC'))
    .replace(/[µϵϕϑϱϰ]/g, (letter) => VARIANTS[letter])
    .replace(/[α-ω]/g, (letter) => GREEK[letter.charCodeAt(0) - 0x3b1])
    .replace(/[Α-ΡΣ-Ω]/g, (letter) => GREEK[letter.charCodeAt(0) - 0x391].replace(/^./, (c) => c.toUpperCase()));
}

export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  const take = (pattern: RegExp, read: (found: string) => [Token['kind'], string][]): boolean => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    if (found === undefined) return false;
    for (const [kind, plain] of read(found)) tokens.push({ kind, text: plain, at, isRaised: pattern === SUPERSCRIPT });
    at += found.length;
    return true;
  };
  const signs = (plain: string): ['sign', string][] => [...plain].map((sign) => ['sign', sign]);
  while (at < text.length) {
    const known =
      take(SPACE, () => []) ||
      take(NUMBER, (found) => [['number', found.replace(/[−–]/, '-')]]) ||
      take(NAME, (found) => [['name', plainName(found)]]) ||
      take(SIGN, signs) ||
      PASTED.some(([pattern, plain]) => take(pattern, () => signs(plain))) ||
      take(/√/y, () => [['name', 'sqrt']]) ||
      take(SUPERSCRIPT, (found) => [
        ...signs(found[0] === '⁻' ? '^-' : '^'),
        ['number', found.replace('⁻', '').normalize('NFKC')],
      ]);
    if (!known) {
      const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
      throw new InputError(`"${character}" has no meaning in a formula`, { text, offset: at });
    }
  }
  return [...tokens, { kind: 'end', text: '', at }];
}
