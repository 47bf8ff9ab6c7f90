/** Touchstone and SPICE files must be ASCII, so other characters in a comment are spelt out. */

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );

/** Signs of the trade, punctuation, and the Latin letters that are not a plain one with an accent. */
const SPELLINGS: Readonly<Record<string, string>> = {
  ...{
    Ω: 'ohm',
    '\u2126': 'ohm',
    µ: 'u',
    '°': 'deg',
    '±': '+/-',
    '∓': '-/+',
    '×': 'x',
    '·': '*',
    '÷': '/',
    '√': 'sqrt',
  },
  ...{ '→': '->', '←': '<-', '↔': '<->', '⇒': '=>', '≤': '<=', '≥': '>=', '≠': '!=', '≈': '~', '∞': 'infinity' },
  ...{ '⌀': 'dia. ', '∅': 'dia. ', '′': "'", '″': '"', '⁄': '/', '−': '-', '–': '-', '‐': '-', '‑': '-', '—': '--' },
  ...{
    '‘': "'",
    '’': "'",
    '‚': "'",
    '“': '"',
    '”': '"',
    '„': '"',
    '«': '"',
    '»': '"',
    '•': '*',
    '©': '(c)',
    '®': '(R)',
  },
  ...{ Ł: 'L', ł: 'l', Ø: 'O', ø: 'o', Đ: 'D', đ: 'd', ı: 'i', ß: 'ss', Æ: 'AE', æ: 'ae', Œ: 'OE', œ: 'oe' },
  ...{ Þ: 'Th', þ: 'th', Ð: 'D', ð: 'd' },
  // At the end of a line, a backslash would join the next line of a SPICE file to the comment.
  '\\': '/',
};

function greekName(letter: string): string | undefined {
  const name = GREEK[letter.toLowerCase().charCodeAt(0) - 'α'.charCodeAt(0)] as string | undefined;
  return name && letter !== letter.toLowerCase() ? name[0].toUpperCase() + name.slice(1) : name;
}

const NOT_PLAIN = /[^ -~]|\\/gu;

const known = (character: string): string | undefined => SPELLINGS[character] ?? greekName(character);

/** Accents are dropped. A character that has no spelling is written by its code, as `<U+4E2D>`, so that nothing is lost. */
function spelt(character: string): string {
  const bare = character.normalize('NFKD').replace(/\p{M}|\p{Cf}/gu, '');
  const plain = known(character) ?? bare.replace(NOT_PLAIN, (part) => known(part) ?? part);
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return /^[ -~]*$/.test(plain) ? plain : `<U+${code}>`;
}

export const asciiOf = (text: string): string =>
  text
    .normalize('NFC')
    .replace(/μ(?=[A-Za-z])/g, 'u')
    .replace(/[⁺⁻⁰¹²³⁴-⁹]+/g, '^$&')
    .replace(/(?<=\d)[Ω°¼-¾]|°(?=[CF]\b)/g, (sign) => ` ${sign}`)
    .replace(NOT_PLAIN, spelt);
