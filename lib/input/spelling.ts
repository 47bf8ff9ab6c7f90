/** Which known word a misspelt one stands for. A wrong guess misleads more than none, so the rules are strict. */
import leven from 'leven';

/** Below this length, another letter more often makes another word (`min` and `sin`) than a slip. */
const LONG = 5;
/** One slip is allowed for this many letters. */
const LETTERS_PER_SLIP = 4;
/** A word that starts with another is taken for it, as `frequency` is for `freq`, if they share this many letters. */
const STEM = 4;

const folded = (word: string): string => word.toLowerCase().replace(/^-+/, '').replace(/[-_ ]/g, '');
const undoubled = (word: string): string => word.replace(/(\p{L})\1+/gu, '$1');

const isSwap = (a: string, b: string): boolean =>
  [...a].some((_, i) => i > 0 && a.slice(0, i - 1) + a[i] + a[i - 1] + a.slice(i + 1) === b);

/** How many slips lead from `meant` to `typed`; Infinity if that is not a likely way. */
function slips(typed: string, meant: string): number {
  if (typed === meant) return 0;
  if (undoubled(typed) === undoubled(meant) || (typed.length > 2 && isSwap(typed, meant))) return 1;
  const [shorter, longer] = [typed, meant].sort((a, b) => a.length - b.length);
  const edits = leven(typed, meant);
  // In a short word, only a letter left out counts, or one added to a word that is nearly long.
  const isShortSlip =
    typed.length < meant.length ? typed.length > 1 : typed.length > meant.length && typed.length >= LONG;
  const isLikely =
    shorter.length >= LONG
      ? edits <= Math.round(longer.length / LETTERS_PER_SLIP) - Number(typed[0] !== meant[0])
      : edits === 1 && typed[0] === meant[0] && isShortSlip;
  return isLikely || (shorter.length >= STEM && longer.startsWith(shorter)) ? edits : Infinity;
}

/** The one known word that `word` is likely to mean. Two that are equally near give none. */
export function likelyMeaning(word: string, known: readonly string[]): string | undefined {
  const [best, second] = [...new Set(known)]
    .map((name) => ({ name, apart: slips(folded(word), folded(name)) }))
    .filter(({ apart }) => apart < Infinity)
    .sort((a, b) => a.apart - b.apart);
  return best?.apart === second?.apart ? undefined : best.name;
}
