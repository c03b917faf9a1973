import type { KeyboardEvent, ReactElement } from 'react';
import { namesTarget } from '../../../assist/choices/listed-values.js';
import { resolveKey, type KeyTarget, type RecordTarget } from '../../../schema/keys.js';
import type { Settings } from '../../../syntax/settings.js';
import type { Wording } from '../wording.js';
import { keyLabel } from './condition.js';
import { editorWords } from './messages.js';
import { IconButton } from './parts.js';
import { ValuePicker } from './value-picker.js';

const NONE: readonly never[] = [];

interface NameListProps {
  record: RecordTarget;
  settings: Settings;
  /** The keys of the nested fields around it, each with a dot. */
  prefix: string;
  wording: Wording;
  /** The key that is chosen, which may be of this record. */
  current: string | undefined;
  pick(target: KeyTarget): void;
  back(): void;
}

/** Asks for a name in a record: listed, loaded or typed. "Any" stands for the record as a whole. */
export function NameList({
  record,
  settings,
  prefix,
  wording,
  current,
  pick,
  back,
}: NameListProps): ReactElement {
  const label = keyLabel(record, settings.scope, wording);

  function choose([name]: readonly string[]): undefined {
    pick((name && resolveKey(settings.scope, `${record.name}.${name}`)) || record);
  }

  function onKeyDown(event: KeyboardEvent): void {
    // A key that is held down to empty a field must not go on to leave it.
    if (event.key !== 'Backspace' || event.repeat || (event.target as HTMLInputElement).value) return;
    event.preventDefault();
    back();
  }

  return (
    <div className="qb-filter-step" onKeyDown={onKeyDown}>
      <div className="qb-filter-header">
        <IconButton icon="left" label={editorWords(wording).back} onClick={back} />
        <strong>
          <bdi>{label}</bdi>
        </strong>
      </div>
      <ValuePicker
        {...{ label, settings, wording, choose }}
        target={{ ...namesTarget(record), name: prefix + record.name }}
        values={record.field.names ?? NONE}
        chosen={current?.startsWith(`${record.name}.`) ? [current.slice(record.name.length + 1)] : NONE}
        picked={NONE}
        multiple={false}
        rest=""
        close={() => undefined}
        isOptional
      />
    </div>
  );
}
