const NON_ASCII = /[\u0080-\uffff]/;
const NON_ASCII_OR_BACKTICK = /[`\u0080-\uffff]/;

/**
 * The form in which text is compared when case is ignored: composed, and lower-cased letter by letter.
 * `toLowerCase` alone would turn İ into two characters, and Σ into σ or ς by its place in a word.
 */
export function fold(text: string): string {
  if (!NON_ASCII.test(text)) return text.toLowerCase();
  return text.normalize('NFC').replaceAll('İ', 'i').toLowerCase().replaceAll('ς', 'σ');
}

/** The form in which text is compared when case counts. */
export function compose(text: string): string {
  return NON_ASCII.test(text) ? text.normalize('NFC') : text;
}

// Latin, Greek and Cyrillic accents, and the optional vowel points of Hebrew and Arabic. Other marks, such as the
// dakuten of が or an Indic vowel sign, make another letter.
const ACCENTS = /(?=\p{M})[\u0300-\u036f\u0591-\u05c7\u064b-\u0670]/gu;

/** What `foldLoosely` makes of the letters that Unicode doesn't decompose. */
export const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
  ø: 'o',
  ł: 'l',
  đ: 'd',
};

/** As `fold`, and also without accents, width, or the kind of apostrophe and space. */
export function foldLoosely(text: string): string {
  if (!NON_ASCII_OR_BACKTICK.test(text)) return text.toLowerCase();
  // Apostrophes go first, since ´ decomposes into a space and an accent.
  const plain = text.replace(/[`´‘’‛ʻʼ′｀]/g, "'");
  if (!NON_ASCII.test(plain)) return plain.toLowerCase();
  return fold(plain.normalize('NFKD').replace(ACCENTS, '')).replace(
    /[ßæœıøłđ]/g,
    (letter) => PLAIN_LETTERS[letter] ?? letter,
  );
}
