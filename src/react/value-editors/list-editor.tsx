import { useContext, useState, type ReactElement } from 'react';
import type { EditorContext } from '../../assist/value-editors/context.js';
import {
  listRows,
  MOST_ROWS,
  toggled,
  withPicked,
  type ValueRow,
} from '../../assist/value-editors/values.js';
import type { ValueList, ValueLoader } from '../../schema/types.js';
import type { Condition, ConditionValue } from '../../syntax/printing/condition.js';
import { useValueList } from '../use-loaded-values.js';
import { OptionList, type Option } from './option-list.js';
import { Action, Custom, EmptyNote, Note, ShowMore } from './parts.js';

/** What every editor of a condition's values takes. */
export interface EditorProps {
  condition: Condition;
  context: EditorContext;
  /** Takes the edited condition, or returns why its field refuses it. One with no values clears the filter. */
  choose(condition: Condition): string | undefined;
  /** Called when the choice is complete. */
  close(): void;
}

interface ListEditorProps extends EditorProps {
  label: string;
  offered: ValueList | ValueLoader | undefined;
  multiple: boolean;
  /** The text that a loader gets as the rest of the query. */
  rest: string;
  /** A chip's menu offers "Any", which clears it. Elsewhere a value is needed, and several end with "Done". */
  isOptional?: boolean;
  /** What to say of a value instead of its description. */
  remarkOn?(row: ValueRow): string | undefined;
}

const NO_VALUES: ValueList = [];

/** The editor of values that are listed, loaded or typed, of which one is picked or several are ticked. */
export function ListEditor(props: ListEditorProps): ReactElement {
  const { condition, context, label, multiple, rest, close, isOptional } = props;
  const { target, values: chosen } = condition;
  const { words, bar, settings } = context;
  const { renderEmpty } = useContext(Custom);
  const [search, setSearch] = useState('');
  const [limit, setLimit] = useState(MOST_ROWS);
  const [leading, setLeading] = useState(chosen);
  const [refusal, setRefusal] = useState<string>();
  const typed = search.trim();

  // A loader is asked by its field's whole key, also for a shortcut such as `larger`.
  const key = context.prefix + (target.type === 'field' && target.op ? target.key : target.name);
  const loader = typeof props.offered === 'function' ? props.offered : undefined;
  const loaded = useValueList(context.store, loader && { loader, target, key, text: typed, rest, settings });
  const offered = typeof props.offered === 'function' ? loaded.values : (props.offered ?? NO_VALUES);
  const { rows, found, remaining, hasSearch } = listRows(
    { condition, offered, loading: loader && loaded, typed, leading, limit },
    context,
  );
  const hasFailed = loaded.status === 'failed';
  const nextPage = hasFailed ? undefined : loaded.more;
  const more = remaining > 0 ? () => setLimit(limit + MOST_ROWS) : nextPage;

  function choose(values: readonly ConditionValue[]): void {
    const reason = props.choose(withPicked(condition, values, offered));
    setRefusal(reason);
    if (reason === undefined && !multiple) close();
  }

  const options = rows.map((row): Option => ({
    ...row,
    description: props.remarkOn?.(row) ?? row.option?.description,
    about: row.option && { kind: 'value', key, option: row.option, count: row.option.count },
    pick: () => choose(multiple ? toggled(condition, row, context) : [row.value]),
  }));
  if (isOptional && !multiple && !typed)
    options.unshift({ id: 'any', label: words.any, selected: chosen.length === 0, pick: () => choose([]) });

  function note(): ReactElement | undefined {
    if (refusal !== undefined) return <Note icon="alert" text={refusal} />;
    if (loaded.status === 'loading') return <Note icon="spinner" text={bar.loading} />;
    if (hasFailed) return <Note icon="alert" text={bar.loadFailed} />;
    if (more) return <Note text={remaining > 0 ? bar.moreValues(remaining) : bar.morePages} />;
    if (found === 0 && (offered.length > 0 || loader || !hasSearch))
      return <EmptyNote own={renderEmpty?.({ text: typed, key })} text={bar.noValues} />;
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
        {...{ label, options, multiple }}
        onNearEnd={more}
        isBusy={loaded.status === 'loading'}
        search={hasSearch ? { label: words.find(label), text: search, onChange: onSearch } : undefined}
      />
      <div role="status">{note()}</div>
      {(multiple || more || hasFailed) && (
        <div className="qb-filter-footer">
          {hasFailed && (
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
