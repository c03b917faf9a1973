import { foldLoosely } from '../../schema/fold.js';
import { looseChanges } from '../loose-letters.js';

/** The name of the normalizer that `toMapping` declares. */
export const NORMALIZER = 'querybar_lowercase';

/** The name of the normalizer, and of the analyser, that also drop accents. */
export const LOOSE = 'querybar_loose';

/** What an analyzer or a normalizer does to a text. */
export interface AnalysisSteps {
  type: 'custom';
  char_filter: string[];
  filter: string[];
}

/** An index's `analysis` settings. */
export interface IndexAnalysis {
  char_filter: Record<string, { type: 'mapping'; mappings: string[] }>;
  normalizer: Record<string, AnalysisSteps>;
  analyzer?: Record<string, AnalysisSteps & { tokenizer: string }>;
}

// A rule is trimmed, and cut at its arrow.
function escaped(text: string): string {
  return text.replace(/[\s\\=>#]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

// `asciifolding` leaves Greek and Cyrillic accents, and `icu_folding` needs a plugin and folds more.
function looseRules(): string[] {
  const changes = new Map(looseChanges());
  // Half-width kana and their voicing marks become one letter.
  for (let code = 0xff66; code <= 0xff9d; code++) {
    for (const pair of ['\uff9e', '\uff9f'].map((mark) => String.fromCharCode(code) + mark)) {
      if (foldLoosely(pair).length === 1) changes.set(pair, foldLoosely(pair));
    }
  }
  return Array.from(changes, ([from, to]) => `${escaped(from)} => ${escaped(to)}`);
}

function lowerCasing(charFilter: string): AnalysisSteps {
  return { type: 'custom', char_filter: [charFilter], filter: ['lowercase'] };
}

/** The settings that declare these of the two names. */
export function analysisFor(names: ReadonlySet<string>): IndexAnalysis {
  const analysis: IndexAnalysis = { char_filter: {}, normalizer: {} };
  if (names.has(NORMALIZER)) {
    // Lower-casing leaves a final ς as it is, so ΟΔΟΣ and οδος would differ.
    analysis.char_filter.querybar_sigma = { type: 'mapping', mappings: ['ς => σ'] };
    analysis.normalizer[NORMALIZER] = lowerCasing('querybar_sigma');
  }
  if (names.has(LOOSE)) {
    analysis.char_filter[LOOSE] = { type: 'mapping', mappings: looseRules() };
    analysis.normalizer[LOOSE] = lowerCasing(LOOSE);
    analysis.analyzer = { [LOOSE]: { ...lowerCasing(LOOSE), tokenizer: 'standard' } };
  }
  return analysis;
}
