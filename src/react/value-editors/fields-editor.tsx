import { useEffect, useId, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { todayIn } from '../../assist/choices/kinds.js';
import { isFilled } from '../../assist/value-editors/conditions.js';
import {
  daysOf,
  faultOf,
  inputFields,
  roundValues,
  withTapped,
  withTyped,
  type FieldFault,
} from '../../assist/value-editors/fields.js';
import { controlOf } from '../../assist/value-editors/operations.js';
import { PERIOD_UNITS, unitOf } from '../../assist/value-editors/periods.js';
import { textOf } from '../../assist/value-editors/values.js';
import type { Condition } from '../../syntax/printing/condition.js';
import type { EditorProps } from './list-editor.js';
import { Action, isTouch, Refusal, Segments, ValueInput } from './parts.js';
import Calendar from '../calendar/calendar.js';

interface FieldsEditorProps extends EditorProps {
  /** Whether a field may stay empty. Only Apply then says that the user has finished, and no tap does. */
  isOptional?: boolean | undefined;
  /** A button to stand before Apply. */
  action?: ReactNode;
}

/** The editor of a typed value and of every range of numbers or dates, with round numbers or a calendar to tap. */
export function FieldsEditor(props: FieldsEditorProps): ReactElement {
  const { context, isOptional } = props;
  const { words, settings } = context;
  const faultId = useId();
  const inputs = useRef<(HTMLInputElement | null)[]>([]);
  const [held, setHeld] = useState(props.condition);
  // A menu's switch may change the sign under what has been typed.
  const draft = { ...held, negated: props.condition.negated };
  const [fault, setFault] = useState<FieldFault>();
  /** Whether the next tap is the second end of a range. */
  const [awaitsEnd, setAwaitsEnd] = useState(false);
  const [unit, setUnit] = useState(() => unitOf(textOf(draft.values.find(isFilled))) ?? 'day');

  const fields = inputFields(draft, context);
  const isDate = controlOf(draft.target) === 'date';
  const suggested = roundValues(draft, context);
  const canTap = isDate || suggested.length > 0;
  useEffect(() => {
    const [input] = inputs.current;
    // On a phone, a focused field would raise the keyboard over what can be tapped.
    const first = canTap && input && isTouch(input) ? input.closest<HTMLElement>('.qb-popup') : input;
    first?.focus({ preventScroll: true });
  }, [canTap]);

  const firstEmpty = ({ values }: Condition): number => fields.findIndex((_, at) => !isFilled(values[at]));

  function change(next: Condition, isStart: boolean): void {
    setHeld(next);
    setAwaitsEnd(isStart && !isFilled(next.values[1]));
    setFault(undefined);
  }

  function submit(edited: Condition): void {
    if (!isOptional && firstEmpty(edited) >= 0) return inputs.current[firstEmpty(edited)]?.focus();
    const own = faultOf(edited, settings);
    const message = own?.message ?? props.choose(edited);
    if (message === undefined) return props.close();
    const index = own?.index ?? 0;
    setFault({ index, message });
    inputs.current[index]?.focus();
  }

  function tap(value: string): void {
    const next = withTapped(draft, value, awaitsEnd, settings);
    change(next, true);
    if (!isOptional && firstEmpty(next) < 0) submit(next);
  }

  const [start, end] = [daysOf(draft.values[0], settings), daysOf(draft.values[1], settings)];
  return (
    <div className="qb-filter-range">
      <div className="qb-filter-ends">
        {fields.map(({ label, text, hint, inputMode }, index) => (
          <label key={index}>
            {label}
            <ValueInput
              inputRef={(input) => void (inputs.current[index] = input)}
              value={text}
              placeholder={hint}
              inputMode={inputMode}
              enterKeyHint="done"
              faultId={fault?.index === index ? faultId : undefined}
              onChange={(typed) => change(withTyped(draft, index, typed, settings), index === 0)}
              onEnter={() => submit(draft)}
            />
          </label>
        ))}
      </div>
      <Refusal id={faultId} text={fault?.message} />
      {suggested.length > 0 && (
        <div className="qb-filter-suggested" role="group" aria-label={words.suggestedValues}>
          {suggested.map((value) => (
            <button
              key={value}
              type="button"
              aria-pressed={fields.some(({ text }) => text === value)}
              onClick={() => tap(value)}
            >
              {value}
            </button>
          ))}
        </div>
      )}
      {isDate && (
        <>
          <Segments
            label={words.dateUnit}
            segments={PERIOD_UNITS.map((one) => ({
              label: words[one],
              selected: one === unit,
              pick: () => setUnit(one),
            }))}
          />
          <Calendar
            unit={unit}
            value={start[0]}
            end={end[1] ?? start[1]}
            today={todayIn(settings.clock)}
            locale={context.locale}
            messages={context.calendar}
            onPick={tap}
          />
        </>
      )}
      <div className="qb-filter-footer">
        {props.action}
        <Action isPrimary onClick={() => submit(draft)}>
          {words.apply}
        </Action>
      </div>
    </div>
  );
}
