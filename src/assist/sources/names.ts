import type { Span } from '../../query/types.js';
import { isRecordTarget, openTarget, splitOpenKey, type RecordTarget } from '../../schema/keys.js';
import { toOptions } from '../../schema/lookup.js';
import { isInstant } from '../../schema/values/instant.js';
import type { KeyCaret, ValueCaret } from '../caret/caret.js';
import { pathTo } from '../caret/term-edges.js';
import { namesTarget, ordersBy } from '../choices/listed-values.js';
import { matchOptions, type Keep } from '../choices/options.js';
import { fieldValues } from './field-values.js';
import { completeKey } from './keys.js';
import { matchPages, MOST_ROWS, withStatus } from './long-list.js';
import type { Offer, SourceContext, SuggestionSource } from './source.js';
import { replaceValue, type Suggestion } from './suggestion.js';

/** How many of a record's names are offered for a plain word, which has to be this long. */
const FEW = 3;

/** A record's names as rows that each replace a key. With `close`, only a few good matches. */
function nameOffer(
  context: SourceContext,
  place: Span & { hasOperator: boolean },
  record: RecordTarget,
  search: string,
  keep: Keep,
): Offer {
  const { analysis, pages } = context;
  const typing = pathTo(analysis.outline, place.from).inner ?? place;
  const found = fieldValues(context, namesTarget(record), search, typing, pages);
  if (!found) return { suggestions: [], notes: [] };
  // A loader has already chosen its names.
  const kept = found.status === 'loaded' ? 'all' : keep;
  const { best, total } =
    keep === 'close'
      ? matchOptions(found.values, search, kept, FEW)
      : matchPages(context, found, search, kept);
  const suggestions = best.map(
    ({ option: { value, label, description = label, count }, matches }): Suggestion => {
      const target = openTarget(record, value);
      const shift = record.name.length + 1;
      return {
        ...{ id: `key ${target.name}`, kind: 'key', label: target.name, description, count, continues: true },
        matches: label ? [] : matches.map(({ from, to }) => ({ from: from + shift, to: to + shift })),
        group: record.presentation.label ?? record.name,
        completion: completeKey(analysis.text, place, target),
      };
    },
  );
  return withStatus(context, found, suggestions, total - best.length);
}

function atKey(context: SourceContext, caret: KeyCaret): Partial<Offer> | undefined {
  const { scope } = caret.run;
  const open = scope && splitOpenKey(scope, caret.typed);
  if (open) return nameOffer(context, caret, ...open, context.occasion === 'explicit' ? 'all' : 'matching');
  if (!scope || caret.typed.length < FEW) return undefined;
  // `reg‸` offers `tags.region`, but no server is asked about every word.
  const records = scope.targets
    .filter(isRecordTarget)
    .filter(({ field: { names } }) => typeof names !== 'function' || isInstant(names));
  return {
    suggestions: records.flatMap((one) => nameOffer(context, caret, one, caret.typed, 'close').suggestions),
  };
}

/** The orders by each name of the sortable records. */
function sortRows(context: SourceContext, caret: ValueCaret, records: readonly RecordTarget[]): Suggestion[] {
  const { analysis, messages } = context;
  const typed = caret.typed.replace(/^[+-]/, '');
  const [named, search = ''] = (caret.run.scope && splitOpenKey(caret.run.scope, typed)) ?? [];
  const orders = records
    .filter((record) => !named || record === named)
    .flatMap((record) => {
      const names = fieldValues(
        context,
        namesTarget(record),
        search.replace(/-(a|as|asc|d|de|des|desc)?$/, ''),
        caret.clause,
      );
      return toOptions(names?.values ?? []).flatMap(({ value }) =>
        ordersBy(`${record.name}.${value}`, messages),
      );
    });
  return matchOptions(orders, named ? `${named.name}.${search}` : typed, 'matching', MOST_ROWS).best.map(
    ({ option: { value, description }, matches }) => ({
      ...{ id: `value ${value}`, kind: 'value', label: value, description, matches },
      completion: replaceValue(analysis, caret, value),
    }),
  );
}

/** The names in a record: after `tags.`, after `tags:`, where a name was forgotten, and after `sort:`. */
export const nameSource: SuggestionSource = (context, earlier) => {
  const { caret } = context;
  if (caret?.kind === 'key') {
    const offer = atKey(context, caret);
    // A declared `tags.count` has its row already.
    const suggestions = offer?.suggestions?.filter(({ id }) => !earlier.some((row) => row.id === id));
    return { ...offer, suggestions };
  }
  const target = caret?.head.target;
  if (caret && target?.type === 'sort') return { suggestions: sortRows(context, caret, target.records) };
  if (caret?.filter?.form !== 'keyed' || !isRecordTarget(target)) return undefined;
  const place = { from: caret.filter.key.from, to: caret.to, hasOperator: false };
  return nameOffer(context, place, target, caret.typed, 'matching');
};
