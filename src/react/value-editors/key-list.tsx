// The lists that a condition's key and operator are picked from.

import { useContext, useState, type ReactElement } from 'react';
import { namesTarget } from '../../assist/choices/kinds.js';
import type { EditorContext } from '../../assist/value-editors/context.js';
import { keyChoices, keyLabel, matchKeys, matchLabels } from '../../assist/value-editors/keys.js';
import { operationsOf, type Operation } from '../../assist/value-editors/operations.js';
import { MOST_ROWS, SHORT_LIST, textOf } from '../../assist/value-editors/values.js';
import { isRecordKey, resolveKey, type ResolvedKey, type ResolvedRecordKey } from '../../schema/keys.js';
import type { Condition } from '../../syntax/printing/condition.js';
import { ListEditor } from './list-editor.js';
import { OptionList, type Option } from './option-list.js';
import { Custom, EmptyNote, Note, ShowMore, Step } from './parts.js';

interface KeyListProps {
  context: EditorContext;
  /** The name of the key that is chosen. Absent where the list is a step, and shows no choice. */
  current?: string | undefined;
  /** Choices that are no key, for the end of the list. */
  extras?: readonly Option[];
  /** A shortcut's `value` makes a whole filter. */
  pick(target: ResolvedKey, value?: string): void;
}

/** Asks for a name in a record: listed, loaded or typed. "Any" stands for the record as a whole. */
function NameList(props: KeyListProps & { record: ResolvedRecordKey; back(): void }): ReactElement {
  const { record, context, current, back } = props;
  const label = keyLabel(record, context);
  const prefix = `${record.name}.`;
  const values = current?.startsWith(prefix) ? [current.slice(prefix.length)] : [];

  function choose({ values: [name] }: Condition): undefined {
    props.pick((name && resolveKey(context.settings.scope, prefix + textOf(name))) || record);
  }

  return (
    <Step title={label} backLabel={context.words.back} back={back}>
      <ListEditor
        {...{ label, context, choose }}
        condition={{ target: namesTarget(record), op: 'match', values }}
        offered={record.field.names}
        multiple={false}
        rest=""
        close={() => undefined}
        isOptional
      />
    </Step>
  );
}

/** The keys of a schema. With no schema, any key can be typed. A record leads on to its names. */
export function KeyList(props: KeyListProps): ReactElement {
  const { context, current, extras = [], pick } = props;
  const { words, bar, settings } = context;
  const { renderEmpty } = useContext(Custom);
  const [search, setSearch] = useState('');
  const [limit, setLimit] = useState(MOST_ROWS);
  const [record, setRecord] = useState<ResolvedRecordKey>();
  if (record) return <NameList {...props} record={record} back={() => setRecord(undefined)} />;

  const typed = search.trim();
  const { rows, remaining, unlisted } = matchKeys(typed, limit, context);
  const keys = rows.map(({ item: { target, value, description }, ...row }): Option => ({
    ...row,
    id: JSON.stringify([target.name, value]),
    description,
    selected: current === undefined ? undefined : value === undefined && current === target.name,
    about:
      value === undefined
        ? { kind: 'key', key: target.name }
        : { kind: 'value', key: target.name, option: { value } },
    pick: () => (isRecordKey(target) ? setRecord(target) : pick(target, value)),
  }));
  const others = matchLabels(extras, typed, ({ label }) => [label]).map(({ item, matches }) => ({
    ...item,
    matches,
  }));
  const options = [
    ...(unlisted ? [{ id: 'typed', label: words.useTyped(typed), pick: () => pick(unlisted) }] : []),
    ...keys.filter(({ group }) => !group),
    // After a heading they would seem to belong to it.
    ...others,
    ...keys.filter(({ group }) => group),
  ];

  const hasSearch = !settings.scope || keyChoices(context).length > SHORT_LIST;
  return (
    <>
      <OptionList
        label={words.field}
        options={options}
        search={hasSearch ? { label: words.findField, text: search, onChange: setSearch } : undefined}
      />
      <div role="status">
        {remaining > 0 && <Note text={bar.moreValues(remaining)} />}
        {settings.scope && options.length === 0 && (
          <EmptyNote own={renderEmpty?.({ text: typed })} text={words.noFields} />
        )}
      </div>
      {remaining > 0 && (
        <div className="qb-filter-footer">
          <ShowMore label={words.showMore} more={() => setLimit(limit + MOST_ROWS)} />
        </div>
      )}
    </>
  );
}

interface OperationListProps {
  target: ResolvedKey;
  context: EditorContext;
  /** The id of the one that is chosen. Absent where the list is a step, and shows no choice. */
  current?: string;
  pick(operation: Operation): void;
}

/** The operators of a key, in words. */
export function OperationList({ target, context, current, pick }: OperationListProps): ReactElement {
  const options = operationsOf(target, context).map((operation) => ({
    id: operation.id,
    label: operation.label,
    selected: current === undefined ? undefined : operation.id === current,
    pick: () => pick(operation),
  }));
  return <OptionList label={context.words.operator} options={options} />;
}
