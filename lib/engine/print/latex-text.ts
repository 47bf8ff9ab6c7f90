/** Any text, as LaTeX text. Letters beyond ASCII stay as they are in the source, and pdflatex is told how to draw them. */
import { plainName } from '../../input/tokens.js';
import { nameBox } from './boxes.js';

const ESCAPED: Readonly<Record<string, string>> = {
  ...{ '\\': '\\textbackslash{}', '^': '\\textasciicircum{}', '~': '\\textasciitilde{}', '"': "''" },
  ...{ '<': '\\textless{}', '>': '\\textgreater{}', '|': '\\textbar{}', '[': '{[}', '*': '{*}' },
};

/** Entries such as `±pm` give a character and then the name of its command. */
const commands = (entries: string, write: (command: string) => string): [string, string][] =>
  entries.split(/\s+/).map((entry) => [entry[0], write(`\\${entry.slice(1)}`)]);

const DRAWN = new Map<string, string>([
  ...commands(
    `±pm ∓mp ×times ÷div ·cdot ⋅cdot ∗ast ≤le ≥ge ≠ne ≈approx ≃simeq ∼sim ≡equiv ∝propto ≪ll ≫gg ∞infty ∂partial ∇nabla
    √surd ∫int ∑Sigma ∆Delta →to ←gets ↔leftrightarrow ⇒Rightarrow ↑uparrow ↓downarrow ∈in ⊥perp ∥parallel ∠angle ¬neg
    ℓell ℏhbar •bullet †dagger ‡ddagger ⟨langle ⟩rangle ⌀oslash ∅emptyset`,
    (command) => `$${command}$`,
  ),
  ...commands(
    `ŁL łl ØO øo ÆAE æae ŒOE œoe ßss ıi ¡textexclamdown ¿textquestiondown §S ¶P £pounds €texteuro ¥textyen ¢textcent
    ©copyright ®textregistered ‰textperthousand`,
    (command) => `{${command}}`,
  ),
  ...commands(
    'ĐDJ đdj ÐDH ðdh ÞTH þth ŊNG ŋng «guillemotleft »guillemotright ‹guilsinglleft ›guilsinglright „quotedblbase ‚quotesinglbase',
    (command) => `\\UseTextSymbol{T1}{${command}}`,
  ),
  ...Object.entries({ '–': '--', '—': '---', '‐': '-', '’': "'", '‘': '`', '“': '``', '”': "''", '⁄': '/' }),
  ...Object.entries({ '−': '$-$', '°': '$^\\circ$', '′': "$'$" }),
  // These Greek letters look like Latin ones, and so have no command.
  ...[...'ΑΒΕΖΗΙΚΜΝΟΡΤΧο'].map((letter, i): [string, string] => [letter, 'ABEZHIKMNOPTXo'[i]]),
]);

/** By combining mark. */
const ACCENTS = new Map([
  ...commands('\u0300` \u0301\' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308" \u030ar \u030bH \u030cv', String),
  ...commands('\u0323d \u0326textcommabelow \u0327c \u0331b \u0328UseTextAccent{T1}{\\k}', String),
]);

/** The first of the marks that stand below a letter. */
const DOT_BELOW = '\u0323';

/** The letters of the font wncyr10, which comes with amsmath's fonts, in the order of their slots. A dot is another sign. */
const CYRILLIC =
  'ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁ..ЅЯюжйё..ѕя' +
  '.'.repeat(33) +
  'АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ...ЬЪ.абцдефгхијклмнопчрстувщшыз...ьъ';

const BEYOND_ASCII = /[^\0-\x7f]/gu;

const codeOf = (letter: string): string => (letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');

export function latexText(text: string): string {
  return text
    .normalize()
    .replace(/[\s\p{Cc}]/gu, ' ')
    .replace(/[\\^~"<>|[*#$%&_{}]/g, (sign) => ESCAPED[sign] ?? `\\${sign}`);
}

/** One character in commands that every installation has. One that none of its fonts holds is shown by its code point. */
function drawing(letter: string): string {
  const known = DRAWN.get(letter);
  if (known) return known;
  if (CYRILLIC.includes(letter)) return `{\\font\\cyrillic=wncyr10 at 1em \\cyrillic\\char${CYRILLIC.indexOf(letter)}}`;
  const [base, ...marks] = letter.normalize('NFD');
  if (marks.length > 0 && marks.every((mark) => ACCENTS.has(mark))) {
    // An accent above fits only a bare letter, so it goes on first. A Greek letter takes that of a formula.
    const [first] = marks.sort();
    const bare = base === 'i' && first < DOT_BELOW ? '\\i' : inAscii(base);
    if (bare.startsWith('$')) return `$\\${first === '\u0301' ? 'acute' : 'ddot'}{${bare.slice(1, -1)}}$`;
    return marks.reduce((inner, mark) => `${ACCENTS.get(mark)}{${inner}}`, bare);
  }
  const plain = letter.normalize('NFKC');
  if (plain !== letter) {
    const drawn = inAscii(latexText(plain));
    if (/[²³¹⁰-ⁿ™]/.test(letter)) return `\\textsuperscript{${drawn}}`;
    return /[₀-ₜ]/.test(letter) ? `\\textsubscript{${drawn}}` : drawn;
  }
  return plainName(letter) === letter ? `{[}U+${codeOf(letter)}]` : `$${nameBox(plainName(letter)).latex}$`;
}

/** For a fragment, which has no preamble of its own. */
export const inAscii = (latex: string): string => latex.replace(BEYOND_ASCII, drawing);

/** The lines of a preamble that let pdflatex draw each character of `latex`, and keep it for search and copying. */
export function characterDeclarations(latex: string): string[] {
  const letters = [...new Set(latex.match(BEYOND_ASCII))];
  if (letters.length === 0) return [];
  const utf16 = (letter: string): string => letter.split('').map(codeOf).join('');
  return [
    '\\ifdefined\\pdfliteral',
    '\\newcommand\\inpdf[1]{\\ifnum\\pdfoutput>0 \\pdfliteral page{#1}\\fi}',
    '\\newcommand\\drawn[2]{\\leavevmode\\inpdf{/Span<</ActualText<FEFF#1>>>BDC}#2\\inpdf{EMC}}',
    ...letters.map(
      (letter) => `\\DeclareUnicodeCharacter{${codeOf(letter)}}{\\drawn{${utf16(letter)}}{${drawing(letter)}}}`,
    ),
    '\\fi',
  ];
}
