import { useContext, useState, type ReactElement } from 'react';
import { matchOptions, type MatchedOption } from '../../../assist/choices/options.js';
import { variableOptions } from '../../../assist/choices/variables.js';
import { numberFormat } from '../../../assist/wording/formats.js';
import type { Query } from '../../../query/types.js';
import type { KeyTarget } from '../../../schema/keys.js';
import type { ValueList, ValueLoader, ValueOption } from '../../../schema/types.js';
import { analyze } from '../../../syntax/analyze.js';
import type { Settings } from '../../../syntax/settings.js';
import { useLoadedValues } from '../../use-loaded-values.js';
import { identityOf, labelOf, optionFor } from '../chosen-values.js';
import { Custom } from '../custom.js';
import { OptionList, type Option } from '../option-list.js';
import type { Wording } from '../wording.js';
import { editorWords } from './messages.js';
import { takesAnyValue } from './operations.js';
import { Action, EmptyNote, Note, ShowMore } from './parts.js';

/** More rows than this are found by typing or drawn on request, which keeps a long list as quick as a short one. */
export const MOST_ROWS = 100;
/** A closed list this short is taken in at a glance, and needs no search field. */
export const SHORT_LIST = 8;

interface ValuePickerProps {
  label: string;
  target: KeyTarget;
  values: ValueList | ValueLoader;
  multiple: boolean;
  chosen: readonly string[];
  /** Options from a loader's earlier answers. */
  picked: readonly ValueOption[];
  /** The text that a loader gets as the rest of the query. */
  rest: string;
  settings: Settings;
  wording: Wording;
  /** Takes the values that are now chosen, or returns why the field refuses them. `option` is the one added. */
  choose(texts: readonly string[], option?: ValueOption): string | undefined;
  close(): void;
  /** A chip's menu offers "Any", which clears it. Elsewhere a value is needed, and several end with "Done". */
  isOptional?: boolean;
  /** What to say of a value instead of its description. */
  remarkOn?(text: string): string | undefined;
}

/** A list of a key's values, listed, loaded or typed, to choose one or several from. */
export function ValuePicker(props: ValuePickerProps): ReactElement {
  const { label, target, multiple, chosen, picked, rest, settings, wording, close, isOptional } = props;
  const { bar, locale } = wording;
  const words = editorWords(wording);
  const { renderEmpty } = useContext(Custom);
  const [search, setSearch] = useState('');
  const [limit, setLimit] = useState(MOST_ROWS);
  const [refusal, setRefusal] = useState<string>();
  const typed = search.trim();
  const identify = (text: string): string => identityOf(text, target);

  const loader = typeof props.values === 'function' ? props.values : undefined;
  const parseRest = (): Query => analyze(rest, settings).query;
  const { schema } = settings;
  const loaded = useLoadedValues(
    loader && { loader, target, key: target.name, text: typed, rest, parseRest, schema },
  );
  const values: ValueList = typeof props.values === 'function' ? loaded.values : props.values;
  const isSearched = loader !== undefined || values.length > SHORT_LIST || takesAnyValue(target);

  const variables = variableOptions(target, settings, values, typed);
  const chosenIds = new Set(chosen.map(identify));
  const asMatch = (value: string): MatchedOption => ({
    option: optionFor(value, variables, target) ??
      optionFor(value, values, target) ??
      optionFor(value, picked, target) ?? { value },
    matches: [],
  });
  // What was chosen leads a long list. It is noted only between searches, so that no row moves under the pointer.
  const [leading, setLeading] = useState(chosen);
  const isLong = loader !== undefined || values.length > SHORT_LIST;

  // A loader has chosen its values for the search, perhaps by what isn't shown. Its last answer has not.
  const keep = loaded.isPaged ? 'given' : loaded.status === 'loaded' ? 'all' : 'matching';
  const { best, total } = matchOptions(values, typed, keep, loaded.isPaged ? Infinity : limit);
  const hasMore = total > best.length;
  const more = hasMore
    ? () => setLimit(limit + MOST_ROWS)
    : loaded.status === 'failed'
      ? undefined
      : loaded.more;
  const named = matchOptions(variables, typed, 'matching', limit).best;
  const known = typed ? [] : [...leading, ...chosen].map(asMatch);
  const first = isLong && !typed ? leading.map(asMatch) : [];
  const matched = new Map(
    [...first, ...named, ...best, ...known].map((one) => [identify(one.option.value), one]),
  );

  function choose(texts: readonly string[], option?: ValueOption): void {
    const reason = props.choose(texts, option);
    setRefusal(reason);
    if (reason === undefined && !multiple) close();
  }

  function optionOf(id: string, { option, matches }: MatchedOption): Option {
    const selected = chosenIds.has(id);
    const others = multiple ? chosen.filter((text) => identify(text) !== id) : [];
    return {
      id: `value ${id}`,
      label: option.label ?? labelOf(option.value, { target, values: undefined }),
      matches,
      description: props.remarkOn?.(option.value) ?? option.description,
      count: option.count === undefined ? undefined : numberFormat(locale).format(option.count),
      selected,
      about: { kind: 'value', key: target.name, option, count: option.count },
      pick: () => (selected && multiple ? choose(others) : choose([...others, option.value], option)),
    };
  }

  const options = [...matched].map(([id, one]) => optionOf(id, one));
  const found = options.length;
  if (isOptional && !multiple && !typed) {
    options.unshift({ id: 'any', label: words.any, selected: chosen.length === 0, pick: () => choose([]) });
  }
  // While a loader is asked, a quick Enter is more likely meant for its answer than for half a name.
  if (
    typed &&
    takesAnyValue(target) &&
    !matched.has(identify(typed)) &&
    (found > 0 || loaded.status !== 'loading')
  ) {
    options.push({
      ...optionOf(identify(typed), asMatch(typed)),
      label: words.useTyped(typed),
      about: undefined,
    });
  }

  function note(): ReactElement | undefined {
    if (refusal !== undefined) return <Note icon="alert" text={refusal} />;
    if (loaded.status === 'loading') return <Note icon="spinner" text={bar.loading} />;
    if (loaded.status === 'failed') return <Note icon="alert" text={bar.loadFailed} />;
    if (hasMore) return <Note text={bar.moreValues(total - best.length)} />;
    if (more) return <Note text={bar.morePages} />;
    if (found === 0 && (values.length > 0 || loader || !isSearched))
      return <EmptyNote own={renderEmpty?.({ text: typed, key: target.name })} text={bar.noValues} />;
    return typed && found > 0 ? <span className="qb-hidden">{words.valueCount(found)}</span> : undefined;
  }

  function onSearch(text: string): void {
    setSearch(text);
    setLimit(MOST_ROWS);
    setLeading(chosen);
    setRefusal(undefined);
  }

  return (
    <>
      <OptionList
        label={label}
        options={options}
        multiple={multiple}
        onNearEnd={more}
        isBusy={loaded.status === 'loading'}
        search={isSearched ? { label: words.find(label), text: search, onChange: onSearch } : undefined}
      />
      <div role="status">{note()}</div>
      {(multiple || more || loaded.status === 'failed') && (
        <div className="qb-filter-footer">
          {loaded.status === 'failed' && (
            <Action
              onClick={({ currentTarget }) => {
                // The button is about to go, and would take the focus with it.
                currentTarget.closest('.qb-popup')?.querySelector('input')?.focus();
                loaded.retry();
              }}
            >
              {bar.retry}
            </Action>
          )}
          {multiple && (
            <Action
              disabled={chosen.length === 0}
              onClick={() => {
                close();
                choose([]);
              }}
            >
              {words.clear}
            </Action>
          )}
          {more && <ShowMore label={words.showMore} more={more} />}
          {multiple && !isOptional && (
            <Action isPrimary onClick={close}>
              {words.done}
            </Action>
          )}
        </div>
      )}
    </>
  );
}
