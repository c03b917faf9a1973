import { useState, type ReactElement } from 'react';
import { DATE_PRESETS, todayIn } from '../../../assist/choices/date-presets.js';
import { searchable } from '../../../assist/choices/fuzzy.js';
import { readDate } from '../../../schema/dates/date.js';
import type { Clock } from '../../../schema/dates/types.js';
import Calendar from '../../calendar/calendar.js';
import { OptionList, type Option } from '../option-list.js';
import type { Wording } from '../wording.js';
import { editorWords } from './messages.js';
import { Refusal, Segments } from './parts.js';

const VIEWS = ['recent', 'day', 'month', 'year'] as const;

interface DatePickerProps {
  label: string;
  /** The date that is chosen, as it is typed. It decides where the picker opens. */
  value: string | undefined;
  /** The date names a moment, so that `7d` is "7 days ago". */
  isBound: boolean;
  clock: Clock;
  wording: Wording;
  /** Takes a date, or returns why the field refuses it. */
  choose(text: string): string | undefined;
}

/** One date: a preset or anything typed, or a day, month or year from a calendar. */
export function DatePicker({ label, value, isBound, clock, wording, choose }: DatePickerProps): ReactElement {
  const words = editorWords(wording);
  const [view, setView] = useState(() => {
    const parts = /^\d{4}(-\d\d){0,2}$/.test(value ?? '') ? value?.split('-').length : undefined;
    return VIEWS[parts ? 4 - parts : 0];
  });
  const [search, setSearch] = useState('');
  const [refusal, setRefusal] = useState<string>();
  const pick = (text: string): void => setRefusal(choose(text));

  const today = todayIn(clock);
  const reading = value === undefined ? undefined : readDate(value, clock, true);
  const day = reading?.kind === 'span' ? todayIn({ ...clock, now: reading.start }) : undefined;

  function presets(): ReactElement {
    const typed = search.trim();
    const options: Option[] = DATE_PRESETS.map((preset) => ({
      id: preset.value,
      label: preset.label(wording.bar, isBound),
      selected: preset.value === value,
      pick: () => pick(preset.value),
    })).filter((option) => searchable(option.label).includes(searchable(typed)));
    // A whole date is more likely meant than a preset that merely holds its letters.
    const place = readDate(typed, clock, true)?.kind === 'span' ? 0 : options.length;
    if (typed)
      options.splice(place, 0, {
        id: 'typed',
        label: words.useTyped(typed),
        selected: false,
        pick: () => pick(typed),
      });
    const onChange = (text: string): void => {
      setSearch(text);
      setRefusal(undefined);
    };
    return (
      <OptionList
        label={label}
        options={options}
        search={{ label: words.typeDate, text: search, onChange }}
      />
    );
  }

  return (
    <div className="qb-filter-dates">
      <Segments
        label={words.dateUnit}
        segments={VIEWS.map((one) => ({
          label: words[one],
          selected: one === view,
          pick: () => setView(one),
        }))}
      />
      {view === 'recent' && presets()}
      {view !== 'recent' && (
        <Calendar
          key={view}
          unit={view}
          value={day}
          today={today}
          locale={wording.locale}
          messages={wording.calendar}
          autoFocus
          onPick={pick}
        />
      )}
      <Refusal text={refusal} />
    </div>
  );
}
