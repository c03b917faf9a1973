import { useContext, useState, type ReactElement } from 'react';
import { fuzzyMatch, SCATTERED, searchable } from '../../../assist/choices/fuzzy.js';
import {
  isRecordTarget,
  namesOf,
  resolveKey,
  type KeyTarget,
  type RecordTarget,
} from '../../../schema/keys.js';
import type { Settings } from '../../../syntax/settings.js';
import { Custom } from '../custom.js';
import { OptionList, type Option } from '../option-list.js';
import type { Wording } from '../wording.js';
import { keyLabel } from './condition.js';
import { editorWords } from './messages.js';
import { NameList } from './name-list.js';
import { EmptyNote, Note, ShowMore } from './parts.js';
import { MOST_ROWS, SHORT_LIST } from './value-picker.js';

interface KeyListProps {
  settings: Settings;
  /** The keys of the nested fields around it, each with a dot. */
  prefix?: string;
  wording: Wording;
  /** The name of the key that is chosen. Absent where the list is a step, and shows no choice. */
  current?: string | undefined;
  /** Choices that are no key, for the end of the list. */
  extras?: readonly Option[];
  pick(target: KeyTarget): void;
}

/** The options under their headings, which stand in the order that they first appear. */
function grouped(options: readonly Option[]): Option[] {
  const groups = new Map<string | undefined, Option[]>([[undefined, []]]);
  for (const option of options) groups.set(option.group, [...(groups.get(option.group) ?? []), option]);
  return [...groups.values()].flat();
}

/** The keys of a schema, found by label, name, alias or synonym. With no schema, any key can be typed. A record leads on to its names. */
export function KeyList({
  settings,
  prefix = '',
  wording,
  current,
  extras = [],
  pick,
}: KeyListProps): ReactElement {
  const { scope } = settings;
  const words = editorWords(wording);
  const { renderEmpty } = useContext(Custom);
  const [search, setSearch] = useState('');
  const [limit, setLimit] = useState(MOST_ROWS);
  const [record, setRecord] = useState<RecordTarget>();
  if (record)
    return (
      <NameList {...{ record, settings, prefix, wording, current, pick }} back={() => setRecord(undefined)} />
    );
  const typed = search.trim();
  const wanted = searchable(typed);
  const targets = scope?.targets.filter(({ type }) => type !== 'sort') ?? [];

  function ranked(option: Option, names: readonly string[] = []): { rank: number; option: Option }[] {
    const matches = [option.label, ...names].map((name) => fuzzyMatch(wanted, searchable(name)));
    const rank = Math.min(...matches.map((match) => match?.rank ?? Infinity));
    return rank > SCATTERED ? [] : [{ rank, option: { ...option, matches: matches[0]?.ranges } }];
  }

  const found = targets.flatMap((target) => {
    const { name, presentation } = target;
    const option = {
      id: `key ${name}`,
      label: keyLabel(target, scope, wording),
      description: presentation.description,
      group: typed ? undefined : presentation.group,
      selected: current === undefined ? undefined : current === name,
      about: { kind: 'key', key: name },
      pick: () => (isRecordTarget(target) ? setRecord(target) : pick(target)),
    };
    return ranked(option, [...namesOf(name, presentation), ...(presentation.synonyms ?? [])]);
  });
  const best = found.sort((a, b) => a.rank - b.rank).slice(0, limit);
  const options = grouped([...best, ...extras.flatMap((extra) => ranked(extra))].map(({ option }) => option));
  const unlisted = typed && resolveKey(scope, typed);
  if (unlisted && !targets.includes(unlisted) && unlisted.type === 'field')
    options.unshift({ id: 'typed', label: words.useTyped(typed), pick: () => pick(unlisted) });

  const isSearched = !scope || targets.length > SHORT_LIST;
  return (
    <>
      <OptionList
        label={words.field}
        options={options}
        search={isSearched ? { label: words.findField, text: search, onChange: setSearch } : undefined}
      />
      <div role="status">
        {found.length > best.length && <Note text={wording.bar.moreValues(found.length - best.length)} />}
        {scope && options.length === 0 && (
          <EmptyNote own={renderEmpty?.({ text: typed })} text={words.noFields} />
        )}
      </div>
      {found.length > best.length && (
        <div className="qb-filter-footer">
          <ShowMore label={words.showMore} more={() => setLimit(limit + MOST_ROWS)} />
        </div>
      )}
    </>
  );
}
