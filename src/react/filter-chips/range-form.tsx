import { useEffect, useId, useRef, useState, type ReactElement } from 'react';
import { todayIn } from '../../assist/choices/date-presets.js';
import type { FilterInput } from '../../assist/edits/filter-input.js';
import { spellFilter } from '../../assist/edits/spell-filter.js';
import { QueryError } from '../../query/error.js';
import { readDate } from '../../schema/dates/date.js';
import type { NumberField } from '../../schema/types.js';
import { analyze } from '../../syntax/analyze.js';
import type { Settings } from '../../syntax/settings.js';
import Calendar from '../calendar/calendar.js';
import { typedEnds, withRange } from './chosen-range.js';
import { fieldOf } from './chosen-values.js';
import { isTouch } from './editors/input.js';
import { Action, EndField, Refusal } from './editors/parts.js';
import { unitExamples } from './editors/round-values.js';
import { shownRange } from './shown.js';
import type { MenuProps, RangeChip } from './types.js';

type Ends = readonly [string, string];

interface Fault {
  /** Which of the two fields to mend. */
  end: number;
  message: string;
}

interface RangeFormProps extends MenuProps<RangeChip> {
  /** Whether rows must be outside the range. */
  negated: boolean;
  onBack?: () => void;
}

function filterOf({ target, type }: RangeChip, ends: Ends): FilterInput | undefined {
  // `5MB` needs no quotes in the query, as `5 MB` would.
  const [min, max] = ends.map(
    (end) => (type === 'number' ? end.replace(/\s+(?=\D)/g, '') : end).trim() || undefined,
  );
  if (min !== undefined) return { key: target.name, min, max };
  return max === undefined ? undefined : { key: target.name, max };
}

/** The parser's own reason against an end, or against the two together. */
function faultOf(chip: RangeChip, [min, max]: Ends, settings: Settings): Fault | undefined {
  const trials: Ends[] = [
    [min, ''],
    ['', max],
    [min, max],
  ];
  for (const [index, ends] of trials.entries()) {
    const filter = filterOf(chip, ends);
    const end = Math.min(index, 1);
    try {
      const [found] = filter ? analyze(spellFilter(filter, settings).text, settings).query.diagnostics : [];
      if (found) return { end, message: found.message };
    } catch (error) {
      if (error instanceof QueryError) return { end, message: error.message };
      throw error;
    }
  }
  return undefined;
}

/** The two ends of a range, typed as in the bar or, for dates, picked from a calendar. Either may be left open. */
export function RangeForm(props: RangeFormProps): ReactElement {
  const { chip, analysis, wording, negated, commit, close, onBack } = props;
  const { filters: words } = wording;
  const { settings } = analysis;
  const isDate = chip.type === 'date';
  const faultId = useId();
  const inputs = useRef<(HTMLInputElement | null)[]>([]);
  const [ends, setEnds] = useState<Ends>(() => typedEnds(shownRange(analysis, chip.target).view, chip));
  const [fault, setFault] = useState<Fault>();
  const [awaitsEnd, setAwaitsEnd] = useState(false);

  useEffect(() => {
    const [input] = inputs.current;
    // On a phone, a focused field would raise the keyboard over the calendar.
    const first = isDate && input && isTouch(input) ? input.closest<HTMLElement>('.qb-popup') : input;
    first?.focus({ preventScroll: true });
  }, [isDate]);

  function change(next: Ends, nextAwaitsEnd: boolean): void {
    setEnds(next);
    setAwaitsEnd(nextAwaitsEnd);
    setFault(undefined);
  }

  function submit(given: Ends): void {
    const found = faultOf(chip, given, settings);
    setFault(found);
    if (found) return inputs.current[found.end]?.focus();
    const filter = filterOf(chip, given);
    commit((current) => withRange(current, chip, filter && { ...filter, negated }));
    close();
  }

  /** The day that an end comes to, so that `yesterday` and `31.01.2024` show in the calendar too. */
  function dayOf(index: 0 | 1): string | undefined {
    const reading = readDate(ends[index], settings.clock, true);
    if (reading?.kind !== 'span') return undefined;
    const now = index === 0 ? reading.start : Math.max(reading.start, reading.end - 1);
    return todayIn({ ...settings.clock, now });
  }

  function pickDay(day: string): void {
    const start = dayOf(0);
    if (!awaitsEnd || !start) return change([day, ''], true);
    change(day < start ? [day, start] : [ends[0], day], false);
  }

  const { min, max } = fieldOf(chip.target) as NumberField;
  const examples = unitExamples(chip.target, settings, wording);
  const hints = examples[0] ? [examples[0], examples.at(-1)] : [min, max];
  const labels = isDate ? [words.start, words.end] : [words.minimum, words.maximum];

  return (
    <div className="qb-filter-range">
      <div className="qb-filter-ends">
        {labels.map((label, index) => (
          <EndField
            key={index}
            label={label}
            inputRef={(input) => void (inputs.current[index] = input)}
            placeholder={isDate ? words.dayFormat : hints[index]?.toString()}
            faultId={fault?.end === index ? faultId : undefined}
            value={ends[index]}
            onChange={(text) =>
              index === 0 ? change([text, ends[1]], ends[1] === '') : change([ends[0], text], false)
            }
            onEnter={() => submit(ends)}
          />
        ))}
      </div>
      <Refusal id={faultId} text={fault?.message} />
      {isDate && (
        <Calendar
          value={dayOf(0)}
          end={dayOf(1)}
          today={todayIn(settings.clock)}
          locale={wording.locale}
          messages={wording.calendar}
          onPick={pickDay}
        />
      )}
      <div className="qb-filter-footer">
        <Action onClick={onBack ?? (() => submit(['', '']))}>{onBack ? words.back : words.clear}</Action>
        <Action isPrimary onClick={() => submit(ends)}>
          {words.apply}
        </Action>
      </div>
    </div>
  );
}
