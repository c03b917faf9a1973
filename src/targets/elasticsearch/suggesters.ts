import type { Fields } from '../../schema/types.js';
import { indexedField, type IndexScope } from './scope.js';
import { strictMethods } from './strict.js';
import type { KeyOfKind } from './types.js';

/** The parameters of the term suggester. */
interface TermSuggesterOptions {
  size?: number;
  suggest_mode?: 'missing' | 'popular' | 'always';
  sort?: 'score' | 'frequency';
  max_edits?: 1 | 2;
  prefix_length?: number;
  min_word_length?: number;
}

/** The parameters of the phrase suggester. */
interface PhraseSuggesterOptions {
  size?: number;
  confidence?: number;
  max_errors?: number;
  gram_size?: number;
}

/** The parameters of the completion suggester. */
interface CompletionSuggesterOptions {
  size?: number;
  skip_duplicates?: boolean;
  fuzzy?: { fuzziness?: 'AUTO' | number; prefix_length?: number; min_length?: number };
  contexts?: Record<string, string | string[]>;
}

/** A suggester, as plain JSON. It is assignable to the client's `SearchFieldSuggester`. */
export type Suggester =
  | { text: string; term: TermSuggesterOptions & { field: string } }
  | { text: string; phrase: PhraseSuggesterOptions & { field: string } }
  | { prefix: string; completion: CompletionSuggesterOptions & { field: string } };

/** Writes suggesters. They read the whole index, and so need `where: 'all'`. */
export interface SuggesterBuilder<F extends Fields = Fields> {
  /** Corrections for each word of a text. */
  term(key: KeyOfKind<F, 'text' | 'keyword'>, text: string, options?: TermSuggesterOptions): Suggester;
  /** Corrections for a text as a whole. */
  phrase(key: KeyOfKind<F, 'text'>, text: string, options?: PhraseSuggesterOptions): Suggester;
  /** Values that start with a prefix. The field needs a `completion` in `fields`. */
  completion(
    key: KeyOfKind<F, 'text' | 'keyword'>,
    prefix: string,
    options?: CompletionSuggesterOptions,
  ): Suggester;
  /** Any other suggester, as it is. */
  raw(suggester: object): Suggester;
}

/** The suggester builder for a document's fields. */
export function suggesterBuilder<F extends Fields>(scope: IndexScope): SuggesterBuilder<F> {
  return strictMethods<SuggesterBuilder<F>>({
    term(key, text, options) {
      return { text, term: { ...options, field: indexedField(scope, key, ['text', 'keyword']).name } };
    },
    phrase(key, text, options) {
      return { text, phrase: { ...options, field: indexedField(scope, key, ['text']).name } };
    },
    completion(key, prefix, options) {
      const field = indexedField(scope, key, ['text', 'keyword']).settings.completion;
      if (!field) throw new TypeError(`"${key}" needs a \`completion\` in \`fields\``);
      return { prefix, completion: { skip_duplicates: true, ...options, field } };
    },
    raw: (suggester) => suggester as Suggester,
  });
}
