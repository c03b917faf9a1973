// The sources for where a key goes: the schema's keys, connectives, and the names in a record.

import type { Span } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import {
  isFlag,
  isRecordKey,
  keyInRecord,
  splitOpenKey,
  type ResolvedKey,
  type ResolvedRecordKey,
} from '../../schema/keys.js';
import { toOptions } from '../../schema/lookup.js';
import type { ValueList } from '../../schema/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import { writeCondition } from '../../syntax/printing/condition.js';
import { spellKey } from '../../syntax/printing/quote.js';
import type { KeyCaret, ValueCaret } from '../caret/caret.js';
import { pathTo, touchesNext } from '../caret/term-edges.js';
import { operatorFor } from '../caret/value-list.js';
import { namesTarget, ordersBy } from '../choices/kinds.js';
import {
  fuzzyMatch,
  matchOptions,
  SCATTERED,
  searchable,
  type Keep,
  type Match,
} from '../choices/options.js';
import { isLocal } from '../values/loader.js';
import { fieldValues, matchPages, MOST_ROWS, withStatus } from './field-values.js';
import type { Offer, SourceContext, SuggestionSource } from './source.js';
import {
  finishing,
  joinsNextWords,
  replaceValue,
  replacing,
  spellValue,
  type Completion,
  type SuggestContext,
  type Suggestion,
} from './suggestion.js';

const MOST_KEYS = 100;

function matchKey(typed: string, { name, presentation }: ResolvedKey): Match | undefined {
  let best = fuzzyMatch(typed, searchable(name));
  for (const other of [...(presentation.aliases ?? []), presentation.label ?? '']) {
    const rank = (fuzzyMatch(typed, searchable(other))?.rank ?? Infinity) + 0.5;
    if (rank < (best?.rank ?? SCATTERED)) best = { rank, ranges: best?.ranges ?? [] };
  }
  return best;
}

/** Writes a key and its colon, or a record's key and its dot. */
function completeKey(text: string, caret: Span & { hasOperator: boolean }, target: ResolvedKey): Completion {
  if (isRecordKey(target)) {
    const isGlued = !caret.hasOperator && touchesNext(text, caret.to);
    return replacing(caret, isGlued ? `${target.name}. ` : `${target.name}.`, Number(isGlued));
  }
  const key = spellKey(target);
  // In `fr‸:ann` only the key changes, and the caret steps over the colon.
  if (caret.hasOperator) return replacing(caret, key, text[caret.to] === ':' ? -1 : 0);
  if (isFlag(target) && key === target.name) return finishing(text, caret, key);
  return touchesNext(text, caret.to) ? replacing(caret, `${key}: `, 1) : replacing(caret, `${key}:`);
}

/** A key with one value, to stand where a key is being typed. Among the `known` values, it means only itself. */
export function filterText(
  analysis: Analysis,
  caret: KeyCaret,
  target: ResolvedKey,
  value: string,
  known: ValueList = [],
): string {
  const values = [joinsNextWords(analysis, caret) ? { source: spellValue(analysis, caret, value) } : value];
  return writeCondition(
    { target, op: operatorFor(target, [value], known), values },
    { ...analysis.settings, scope: caret.run.scope },
  ).text;
}

function describeKey(
  { messages }: SuggestContext,
  { type, name, presentation }: ResolvedKey,
): string | undefined {
  const { label, description } = presentation;
  if (type === 'sort') return messages.sort;
  return (
    [label?.toLowerCase() !== name.toLowerCase() && label, description].filter(Boolean).join(' · ') ||
    undefined
  );
}

/** `review.team` stands with `review`, unless it has a group of its own. */
function groupOf(target: ResolvedKey, { run }: KeyCaret): string | undefined {
  const parent = target.type === 'field' ? target.parents[0] : undefined;
  const outer = parent === undefined ? undefined : run.scope?.byName.get(fold(parent));
  return target.presentation.group ?? outer?.presentation.group;
}

function keySuggestions(context: SuggestContext, caret: KeyCaret): Suggestion[] {
  const { analysis, messages } = context;
  const typed = searchable(caret.typed);
  const matched = (caret.run.scope?.targets ?? []).flatMap((target) => {
    const match = matchKey(typed, target);
    return match ? [{ target, match, group: groupOf(target, caret) ?? messages.keys }] : [];
  });
  matched.sort((first, second) => first.match.rank - second.match.rank);
  // A group stands where its best key does.
  const groups = [...new Set(matched.map(({ group }) => group))];
  matched.sort((first, second) => groups.indexOf(first.group) - groups.indexOf(second.group));
  // In KQL a key on its own would be read as more of the value before it.
  const wouldJoin = analysis.settings.rules.valuesTakeWords && caret.followsClause && !caret.hasOperator;
  return matched.slice(0, MOST_KEYS).map(({ target, match, group }) => ({
    id: `key ${target.name}`,
    kind: 'key',
    label: isRecordKey(target) ? `${target.name}.…` : target.name,
    matches: match.ranges,
    description: describeKey(context, target),
    group,
    completion:
      wouldJoin && isFlag(target)
        ? finishing(analysis.text, caret, filterText(analysis, caret, target, 'true'))
        : completeKey(analysis.text, caret, target),
    continues: caret.hasOperator || !isFlag(target),
  }));
}

function connectiveSuggestions({ analysis, messages }: SuggestContext, caret: KeyCaret): Suggestion[] {
  const { rules, allow } = analysis.settings;
  if (!caret.followsClause || caret.hasOperator) return [];
  const names = allow.or ? (['or', 'and'] as const) : (['and'] as const);
  return names
    .filter((name) => name.startsWith(caret.typed.toLowerCase()))
    .map((name) => {
      const label = (name === 'or' ? rules.or : rules.explicitAnd).trim();
      return {
        id: `connective ${name}`,
        kind: 'connective',
        label,
        matches: [{ from: 0, to: caret.typed.length }],
        description: messages[name],
        group: messages.operators,
        completion: replacing(caret, `${label} `),
        continues: true,
      };
    });
}

/** The keys and connectives that can start a clause at the caret. */
export const keySource: SuggestionSource = (context) => {
  const { caret } = context;
  if (caret?.kind !== 'key') return undefined;
  const keys = keySuggestions(context, caret);
  const connectives = connectiveSuggestions(context, caret);
  return { suggestions: caret.typed === '' ? [...keys, ...connectives] : [...connectives, ...keys] };
};

/** How many of a record's names are offered for a plain word, which has to be this long. */
const FEW = 3;

/** A record's names as rows that each replace a key. With `close`, only a few good matches. */
function nameOffer(
  context: SourceContext,
  place: Span & { hasOperator: boolean },
  record: ResolvedRecordKey,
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
      const target = keyInRecord(record, value);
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
    .filter(isRecordKey)
    .filter(({ field: { names } }) => typeof names !== 'function' || isLocal(names));
  return {
    suggestions: records.flatMap((one) => nameOffer(context, caret, one, caret.typed, 'close').suggestions),
  };
}

/** The orders by each name of the sortable records. */
function sortRows(
  context: SourceContext,
  caret: ValueCaret,
  records: readonly ResolvedRecordKey[],
): Suggestion[] {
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
  if (caret?.filter?.form !== 'keyed' || !isRecordKey(target)) return undefined;
  const place = { from: caret.filter.key.from, to: caret.to, hasOperator: false };
  return nameOffer(context, place, target, caret.typed, 'matching');
};
