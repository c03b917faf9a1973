import { useState, type ReactElement } from 'react';
import { todayIn } from '../../assist/choices/kinds.js';
import { isFilled, valueLabels } from '../../assist/value-editors/conditions.js';
import { daysOf, recentDates } from '../../assist/value-editors/fields.js';
import { keyLabel } from '../../assist/value-editors/keys.js';
import { choicesOf, editorKindOf, operationOf } from '../../assist/value-editors/operations.js';
import { PERIOD_UNITS, unitOf, type PeriodUnit } from '../../assist/value-editors/periods.js';
import { textOf } from '../../assist/value-editors/values.js';
import type { Condition, ConditionValue } from '../../syntax/printing/condition.js';
import { FieldsEditor } from './fields-editor.js';
import { ListEditor, type EditorProps } from './list-editor.js';
import { OptionList } from './option-list.js';
import { Note, Refusal, Segments } from './parts.js';
import Calendar from '../calendar/calendar.js';

interface ConditionEditorProps extends EditorProps {
  /** The text that a loader gets as the rest of the query. */
  rest: string;
  /** Whether one end of a range of numbers or dates may stay open. */
  hasOpenEnds?: boolean;
}

/** The editor of one date: a preset or anything typed, or a day, month or year from the calendar. */
function DateEditor({ condition, context, choose, close }: EditorProps): ReactElement {
  const { words, settings } = context;
  const texts = condition.values.map((value) => textOf(value));
  const [view, setView] = useState<PeriodUnit | 'recent'>(() => unitOf(texts[0]) ?? 'recent');
  const [search, setSearch] = useState('');
  const [refusal, setRefusal] = useState<string>();
  const [first, last] = daysOf(condition.values[0], settings);

  function pick(date: string): void {
    const reason = choose({ ...condition, values: [date] });
    setRefusal(reason);
    if (reason === undefined) close();
  }

  function onChange(text: string): void {
    setSearch(text);
    setRefusal(undefined);
  }

  return (
    <div className="qb-filter-dates">
      <Segments
        label={words.dateUnit}
        segments={(['recent', ...PERIOD_UNITS] as const).map((one) => ({
          label: words[one],
          selected: one === view,
          pick: () => setView(one),
        }))}
      />
      {view === 'recent' ? (
        <OptionList
          label={keyLabel(condition.target, context)}
          options={recentDates(condition, search.trim(), context).map(({ id, value, label }) => ({
            ...{ id, label },
            selected: texts.includes(value),
            pick: () => pick(value),
          }))}
          search={{ label: words.typeDate, text: search, onChange }}
        />
      ) : (
        <Calendar
          // A new calendar takes the focus.
          key={view}
          autoFocus
          unit={view}
          value={first}
          end={last}
          today={todayIn(settings.clock)}
          locale={context.locale}
          messages={context.calendar}
          onPick={pick}
        />
      )}
      <Refusal text={refusal} />
    </div>
  );
}

/** A range of listed values, such as those of an ordered enum: the list once for each end. */
function ListedRange({ condition, context, rest, choose, close }: ConditionEditorProps): ReactElement {
  const { target } = condition;
  const [start, setStart] = useState<ConditionValue>();
  const shown = { ...condition, values: start ? [start] : condition.values.slice(0, 1).filter(isFilled) };

  function pickEnd({ values: [picked = ''] }: Condition): string | undefined {
    if (start === undefined) return void setStart(picked);
    const reason = choose({ ...condition, values: [start, picked] });
    // The later end may have been picked first.
    return reason && choose({ ...condition, values: [picked, start] }) && reason;
  }

  return (
    <>
      <div role="status">
        {start !== undefined && (
          <Note text={context.words.between(valueLabels(shown, context).join(), '…')} />
        )}
      </div>
      <ListEditor
        key={start === undefined ? 'start' : 'end'}
        {...{ context, rest }}
        condition={shown}
        label={keyLabel(target, context)}
        offered={choicesOf(target, context)}
        multiple={false}
        choose={pickEnd}
        close={() => start !== undefined && close()}
      />
    </>
  );
}

/** The editor that suits a condition's key and operator. */
export function ConditionEditor({ hasOpenEnds, ...props }: ConditionEditorProps): ReactElement {
  const { condition, context } = props;
  const { target, op } = condition;
  // Unticking all but one value must not turn a list into a field.
  const [kind] = useState(() => editorKindOf(condition, context));
  if (kind === 'fields') return <FieldsEditor {...props} isOptional={hasOpenEnds} />;
  if (kind === 'date') return <DateEditor {...props} />;
  if (op === 'between') return <ListedRange {...props} />;
  return (
    <ListEditor
      {...props}
      label={keyLabel(target, context)}
      offered={choicesOf(target, context)}
      multiple={operationOf(condition, context).takes === 'several'}
    />
  );
}
