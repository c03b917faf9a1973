import { useEffect, useId, useState, type ReactElement } from 'react';
import {
  conditionIn,
  filterContent,
  opensGroup,
  withContent,
  withKey,
  withOperation,
} from '../../assist/panel/edit-form.js';
import { newGroup, newRow, type FormRow, type RowContent } from '../../assist/panel/form.js';
import {
  conditionInWords,
  effectiveCondition,
  valuesInWords,
} from '../../assist/value-editors/conditions.js';
import { inputFields, withTyped } from '../../assist/value-editors/fields.js';
import { keyLabel } from '../../assist/value-editors/keys.js';
import { controlOf, editorKindOf, operationId, operationOf } from '../../assist/value-editors/operations.js';
import type { ResolvedKey } from '../../schema/keys.js';
import { analyze } from '../../syntax/analyze.js';
import type { Condition } from '../../syntax/printing/condition.js';
import { ConditionEditor } from '../value-editors/condition-editor.js';
import { KeyList, OperationList } from '../value-editors/key-list.js';
import type { EditorProps } from '../value-editors/list-editor.js';
import { OptionList } from '../value-editors/option-list.js';
import { Refusal } from '../value-editors/parts.js';
import { RemoveButton, Select, TextInput, type PanelHandle } from './controls.js';

/** Half a number is no mistake yet, so a reason waits until the field is left or this many milliseconds pass. */
const TYPING_PAUSE = 1200;

/** Works out the rest of the query once, when it opens. */
function RowEditor({ restOf, ...props }: EditorProps & { restOf(): string }): ReactElement {
  const [rest] = useState(restOf);
  return <ConditionEditor {...props} rest={rest} hasOpenEnds />;
}

interface RowValuesProps {
  rowId: string;
  condition: Condition;
  panel: PanelHandle;
  faultId: string | undefined;
  /** Takes what is in the row's own fields, where it stays even if it is refused. */
  type(condition: Condition): void;
  choose: EditorProps['choose'];
}

/** The values of a row: fields to type in, or a button that opens their editor. */
function RowValues({
  rowId,
  condition,
  panel,
  faultId,
  type,
  choose,
}: RowValuesProps): ReactElement | ReactElement[] {
  const { context, disabled } = panel;
  const { words, settings } = context;
  const { target, op } = condition;
  // Unticking all but one value must not turn an open list into a field.
  const [wasList, setWasList] = useState(false);
  const kind =
    wasList && operationOf(condition, context).takes === 'several'
      ? 'list'
      : editorKindOf(condition, context);
  if ((kind === 'list') !== wasList) setWasList(kind === 'list');

  if (kind === 'fields' && controlOf(target) !== 'date') {
    return inputFields(condition, context).map(({ label, text, inputMode }, index) => (
      <TextInput
        key={index}
        {...{ panel, faultId, inputMode }}
        aria-label={label}
        placeholder={op === 'between' ? label : target.presentation.description}
        value={text}
        onChange={(typed) => type(withTyped(condition, index, typed, settings))}
      />
    ));
  }
  return (
    <Select
      part="value"
      label={words.value}
      text={valuesInWords(condition, context)}
      placeholder={words.chooseValue}
      disabled={disabled}
    >
      {(close) => <RowEditor {...{ condition, context, choose, close }} restOf={() => panel.restOf(rowId)} />}
    </Select>
  );
}

interface OperatorProps {
  content: RowContent;
  panel: PanelHandle;
  change(content: RowContent): void;
}

/** The operator of a filter, or whether a word is wanted. */
function Operator({ content, panel: { context, disabled }, change }: OperatorProps): ReactElement | null {
  const { words, bar, settings } = context;
  const select = { part: 'operator', label: words.operator, disabled };
  const condition = conditionIn(content, context);
  if (condition) {
    const current = operationId(condition);
    return (
      <Select {...select} text={operationOf(condition, context).label}>
        {(close) => (
          <OperationList
            {...{ context, current }}
            target={condition.target}
            pick={(operation) => {
              close();
              if (operation.id !== current) change(withOperation(content, operation, context));
            }}
          />
        )}
      </Select>
    );
  }
  if (content.kind !== 'words') return null;
  const labelOf = (negated: boolean): string => (negated ? words.notContains : bar.operatorContains);
  return (
    <Select {...select} text={labelOf(content.negated)}>
      {(close) => (
        <OptionList
          label={words.operator}
          options={(settings.allow.not ? [false, true] : [false]).map((negated) => ({
            id: String(negated),
            label: labelOf(negated),
            selected: negated === content.negated,
            pick() {
              close();
              change({ ...content, negated });
            },
          }))}
        />
      )}
    </Select>
  );
}

interface RowViewProps {
  row: FormRow;
  panel: PanelHandle;
  /** Free text can be a row. In the outermost group it has fields of its own. */
  takesWords: boolean;
  remove(): void;
}

/** One row: a key, an operator and a value, or else a word or a stretch of the query's own syntax. */
export function RowView({ row, panel, takesWords, remove }: RowViewProps): ReactElement {
  const { id, content } = row;
  const { context, disabled } = panel;
  const { settings, words, bar } = context;
  const noteId = useId();
  const condition = conditionIn(content, context);
  /** The row as it was before the typing began. A refused 75 goes back to that, and not to the 7 on the way. */
  const [beforeTyping, setBeforeTyping] = useState<FormRow>();
  const [isTyping, setTyping] = useState(false);
  useEffect(() => {
    const timer = isTyping ? setTimeout(() => setTyping(false), TYPING_PAUSE) : undefined;
    return () => clearTimeout(timer);
  }, [isTyping, content]);

  const write = (next: RowContent): string | undefined =>
    panel.replace(id, () => [withContent(row, next, context)]);

  /** What is refused stays in the row, with the reason under it, and the text is that of `before`. */
  function change(next: RowContent, { source, meaning } = row): void {
    const refusal = write(next);
    if (refusal !== undefined) panel.replace(id, () => [{ ...row, source, meaning, refusal, content: next }]);
  }

  function type(next: RowContent): void {
    setBeforeTyping(beforeTyping ?? row);
    setTyping(true);
    change(next, beforeTyping);
  }

  function endTyping(): void {
    setBeforeTyping(undefined);
    panel.afterPress(() => setTyping(false));
  }

  function pickKey(target: ResolvedKey, value: string | undefined): void {
    if (value !== undefined) return change(filterContent({ target, op: 'match', values: [value] }));
    if (target.name === condition?.target.name) return;
    if (!opensGroup(target, settings)) return change(withKey(content, target, context));
    const first = newRow();
    panel.report(
      panel.replace(id, () => [{ ...newGroup('and', [first]), nested: target.name, lead: row.lead }]),
    );
    panel.focus(first.id, 'key');
  }

  const otherKinds = [
    ...(takesWords && settings.allow.text && settings.searchesText
      ? [{ label: words.words, next: { kind: 'words', typed: '', negated: false } as const }]
      : []),
    { label: words.queryText, next: { kind: 'text', typed: row.source } as const },
  ];
  const keyText = condition
    ? keyLabel(condition.target, context)
    : { blank: '', filter: '', words: words.words, text: words.queryText }[content.kind];
  const written = row.source && condition && effectiveCondition(condition);
  const name = written ? conditionInWords(written, context) : row.source || keyText || words.chooseField;

  const [found] = content.kind === 'text' ? analyze(row.source, settings).query.diagnostics : [];
  const reason = row.refusal === undefined ? found?.message : words.notApplied(row.refusal);
  const note = isTyping ? undefined : reason;
  const faultId = note === undefined ? undefined : noteId;

  return (
    <div
      className="qb-advanced-row"
      role="group"
      aria-label={keyText || words.chooseField}
      data-item={id}
      data-kind={content.kind}
      data-set={row.source ? '' : undefined}
      onBlur={endTyping}
      onKeyDown={({ key }) => key === 'Enter' && endTyping()}
    >
      <Select
        part="key"
        label={words.field}
        text={keyText}
        placeholder={words.chooseField}
        disabled={disabled}
      >
        {(close) => (
          <KeyList
            context={context}
            current={condition?.target.name ?? ''}
            extras={otherKinds.map(({ label, next }) => ({
              id: next.kind,
              label,
              selected: content.kind === next.kind,
              pick() {
                close();
                if (content.kind !== next.kind) change(next);
              },
            }))}
            pick={(target, value) => {
              close();
              pickKey(target, value);
            }}
          />
        )}
      </Select>
      <Operator {...{ content, panel, change }} />
      <div className="qb-advanced-values">
        {condition && condition.op !== 'exists' && (
          <RowValues
            key={condition.target.name}
            rowId={id}
            {...{ condition, panel, faultId }}
            type={(typed) => type(filterContent(typed))}
            choose={(chosen) => write(filterContent(chosen))}
          />
        )}
        {'typed' in content && (
          <TextInput
            {...{ panel, faultId }}
            aria-label={content.kind === 'text' ? words.queryText : words.value}
            value={content.typed}
            onChange={(typed) => type({ ...content, typed })}
          />
        )}
      </div>
      <RemoveButton label={bar.remove(name)} title={bar.removeFilter} {...{ disabled, remove }} />
      <Refusal id={noteId} text={note} />
    </div>
  );
}
