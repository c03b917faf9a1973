import type { Span } from '../../query/types.js';
import type { KeyTarget } from '../../schema/keys.js';
import { toOptions } from '../../schema/lookup.js';
import type { ValueList, ValueRequest } from '../../schema/types.js';
import { isInstant } from '../../schema/values/instant.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import { fieldPathOf } from '../caret/caret.js';
import { pathTo } from '../caret/term-edges.js';
import { valuesOf } from '../choices/listed-values.js';
import { LOAD_DELAY, loadPage, type Page } from '../choices/load-values.js';
import { removeClause } from '../edits/remove-clause.js';
import { learnNames } from '../names/learn-names.js';
import type { Answer, SourceContext } from './source.js';

/** The values of a key, from its list or its loader. */
export interface FieldValues {
  values: ValueList;
  status: Answer['status'] | 'listed';
  /** Set for a loader that gives pages: how it stands with what follows `values`. */
  rest?: 'none' | 'unasked' | 'loading' | 'failed';
}

/** The text without the clauses in a span, which are what is being typed. */
function without(analysis: Analysis, { from, to }: Span): string {
  const { text, outline } = analysis;
  const whole = pathTo(outline, from).clauses.find((clause) => clause.from === from && clause.to === to);
  return whole ? removeClause(analysis, whole) : text.slice(0, from) + text.slice(to);
}

/** The counted values, and after them the others with a count of zero. */
function withZeros(counted: ValueList, all: ValueList): ValueList {
  const found = new Set(toOptions(counted).map(({ value }) => value));
  const others = toOptions(all).filter(({ value }) => !found.has(value));
  return [...counted, ...others.map((option) => ({ ...option, count: 0 }))];
}

/** The values of up to `count` pages, as far as they have arrived. */
function joinPages(first: Page, count: number, pageAt: (cursor: Page['next']) => Answer<Page>): FieldValues {
  const lists = [first.values];
  const cursors = new Set<Page['next']>([undefined]);
  const joined = (rest: FieldValues['rest']): FieldValues => ({
    values: lists.flat(),
    status: 'loaded',
    rest,
  });
  for (let { next } = first; !cursors.has(next);) {
    if (lists.length >= count) return joined('unasked');
    const { status, value } = pageAt(next);
    if (status !== 'loaded') return joined(status);
    cursors.add(next);
    lists.push(value?.values ?? []);
    next = value?.next;
  }
  return joined('none');
}

/** What a key offers for a search, when `typing` is the part of the text that a pick would replace. */
export function fieldValues(
  { analysis, messages, occasion, ask }: SourceContext,
  target: KeyTarget,
  search: string,
  typing: Span,
  pages = 1,
): FieldValues | undefined {
  const loader = valuesOf(target, messages);
  if (typeof loader !== 'function') return loader && { values: loader, status: 'listed' };
  const { text, settings } = analysis;
  const key = fieldPathOf(analysis, target, typing.from);
  const topic = JSON.stringify([key, text.slice(0, typing.from).trim(), text.slice(typing.to).trim()]);
  const request = (wanted: string, rest: string, signal = new AbortController().signal): ValueRequest => {
    return { key, text: wanted, query: analyze(rest, settings).query, schema: settings.schema, signal };
  };
  if (!isInstant(loader)) {
    const delay = occasion === 'explicit' ? 0 : LOAD_DELAY;
    const load = async (signal: AbortSignal, cursor?: Page['next']): Promise<Page> => {
      const first = request(search, without(analysis, typing), signal);
      const page = await loadPage(loader, cursor === undefined ? first : { ...first, cursor });
      if (target.type === 'field') learnNames(target, page.values);
      return page;
    };
    const loadFirst = (signal: AbortSignal): Promise<ValueList | Page> =>
      load(signal).then((page) => (page.isPaged ? page : page.values));
    const { status, value = [] } = ask({ topic, text: search, delay, load: loadFirst });
    if (!('isPaged' in value)) return { values: value as ValueList, status };
    if (status !== 'loaded') return { values: value.values, status };
    // Each page is cached under its own topic, so that another page is never shown while it loads.
    return joinPages(value, pages, (cursor) =>
      ask({
        topic: JSON.stringify([topic, search, cursor]),
        text: '',
        delay: 0,
        load: (signal) => load(signal, cursor),
      }),
    );
  }

  // A loader that answers at once is asked for all its values, which are then matched like a list.
  const now = (about: string, part: string, load: () => ValueList): ValueList | undefined =>
    ask({ topic: about, text: part, delay: 0, load, answerNow: load }).value;
  const counted = now(topic, 'counted', () => loader(request('', without(analysis, typing))));
  if (!counted) return { values: [], status: 'failed' };
  if (search === '') return { values: counted, status: 'listed' };
  // Someone who types a value should find it, even if the rest of the query leaves it no rows.
  const all = now(key, 'all', () => loader(request('', ''))) ?? [];
  return { values: now(topic, 'all', () => withZeros(counted, all)) ?? counted, status: 'listed' };
}
