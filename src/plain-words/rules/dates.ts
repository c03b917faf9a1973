import { MONTHS } from '../../schema/dates/absolute.js';
import { DAY } from '../../schema/dates/calendar.js';
import { readDate, toIso } from '../../schema/dates/date.js';
import { offsetAt } from '../../schema/dates/zone.js';
import { Cursor, Evidence, type Operator, type Phrase } from '../phrase.js';
import type { Sentence } from '../sentence.js';
import { fitOf, type Key } from '../vocabulary.js';
import { takeComparisonAfter, takeNumber } from './numbers.js';

/** A date or a period, as the query language writes it. */
interface Period {
  /** One value, or the two ends of a range. */
  ends: [string] | [string, string];
  /** It could be a word or a number too: "may", "2012". */
  isVague?: boolean;
  isFuture?: boolean;
  /** "3 days ago" is an instant to compare with, and alone it means that whole day. */
  alone?: string;
}

/** Where a month or a weekday without a year is looked for: from this instant, back or ahead. */
interface Outlook {
  now: number;
  ahead: boolean;
}

const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday'.split(' ');

/** The day of an instant in the user's time zone, as `2024-03-15`. */
function dayOf({ settings: { clock } }: Sentence, instant = clock.now): string {
  return toIso(instant + offsetAt(instant, clock.timeZone)).slice(0, 10);
}

/** What the query language makes of a date. */
function spanOf(
  { settings: { clock } }: Sentence,
  text: string,
  now = clock.now,
): { start: number; end: number } | undefined {
  const reading = readDate(text, { ...clock, now }, true);
  return reading?.kind === 'span' ? reading : undefined;
}

function takeMatching(cursor: Cursor, pattern: RegExp): string | undefined {
  const { text } = cursor.sentence.token(cursor.at);
  return pattern.test(text) && cursor.advance(cursor.at + 1) ? text : undefined;
}

const YEAR = /^(1[5-9]|2[01])\d\d$/;

/** "last week", "the past 3 days", "in 2 weeks", "3 days ago". */
function takeRelative(cursor: Cursor, { ahead }: Outlook, isCompared: boolean): Period | undefined {
  const { words } = cursor.sentence;
  const which = cursor.pick(words.nearby);
  const count =
    takeNumber(cursor) ?? ((which ?? 'within') === 'within' && cursor.take(words.articles) ? 1 : undefined);
  const unit = cursor.pick(words.periods);
  if (!unit || !Number.isInteger(count ?? 0)) return undefined;
  const isCalendar = /^[wqy]|^mo/.test(unit);
  if (count === undefined && isCalendar && which && /last|this|next/.test(which)) {
    return { ends: [`${which} ${unit}`], isFuture: which === 'next' };
  }
  const short = unit === 'min' ? unit : unit.charAt(0);
  const months = unit === 'quarter' ? (count ?? 1) * 3 : unit === 'month' && (count ?? 1);
  // `30m` could be minutes.
  const length = months ? `${months}${months < 15 ? 'm' : 'mo'}` : `${count ?? 1}${short}`;
  if (which === 'next' || (which === 'within' && ahead))
    return {
      ends: [`next ${count ?? 1} ${unit}${(count ?? 1) > 1 && unit[1] ? 's' : ''}`],
      isFuture: true,
      isVague: which !== 'next',
    };
  if (which) return { ends: [length], isVague: which === 'within' };
  if (!count || !(cursor.take(words.ago) || isCompared)) return undefined;
  const step = unit === 'month' ? 'M' : short;
  return { ends: [length], alone: /^[dwy]|^mo/.test(unit) ? `now-${count}${step}/${step}` : length };
}

/** Takes "March", "3rd of March" or "Q2", and gives it as the query language has it. */
function takeDayOfYear(cursor: Cursor): string | undefined {
  const { words } = cursor.sentence;
  const takeDay = (): string | undefined => {
    const day = takeMatching(cursor, /^([0-2]?\d|3[01])$/);
    if (day) cursor.take(words.suffixes.ordinal);
    const ordinal = day ?? cursor.pick(words.ordinals);
    return day ?? (ordinal && String(Number(ordinal) + 1));
  };
  let day = takeDay();
  if (day) cursor.take(words.of);
  const month = MONTHS[Number(cursor.pick(words.months))];
  if (!month) return day ? undefined : takeMatching(cursor, /^q[1-4]$/);
  day ??= takeDay();
  return day ? `${month} ${day}` : month;
}

/** "March", "3 March 2024", "next Friday", "this weekend". */
function takeNamed(cursor: Cursor, { now, ahead }: Outlook): Period | undefined {
  const { sentence } = cursor;
  const { words } = sentence;
  const which = (['last', 'this', 'next'] as const).find((name) => cursor.take(words.nearby[name]));
  if (which && cursor.take(words.weekend)) {
    const monday = (spanOf(sentence, `${which} week`)?.end ?? now) + DAY / 2;
    return {
      ends: [dayOf(sentence, monday - 2 * DAY), dayOf(sentence, monday - DAY)],
      isFuture: which !== 'last',
    };
  }
  const said = WEEKDAYS[Number(cursor.pick(words.weekdays))];
  // In "Friday 15 March" the weekday adds nothing.
  const date = cursor.attempt(() => {
    const day = takeDayOfYear(cursor);
    return !said || day?.includes(' ') ? day : undefined;
  });
  const weekday = date ? undefined : said;
  const name = date ?? weekday;
  if (!name) return undefined;
  const year = !weekday && cursor.attempt(() => (takeMatching(cursor, /^,$/), takeMatching(cursor, YEAR)));
  if (year) return { ends: [`${name} ${year}`] };

  // Alone, a name is the latest that has begun.
  const lead = which ?? (ahead && (spanOf(sentence, name, now)?.end ?? 0) <= now && 'next');
  let text = lead ? `${lead} ${name}` : name;
  const start = spanOf(sentence, text, now)?.start;
  // The end of a range is looked for from its start, where the query language looks from the present.
  if (start !== spanOf(sentence, text)?.start)
    text = weekday ? dayOf(sentence, start) : `${name} ${dayOf(sentence, start).slice(0, 4)}`;
  return { ends: [text], isVague: !which && !name.includes(' '), isFuture: which === 'next' };
}

/** "5pm", "10:30". */
function takeTime(cursor: Cursor): string | undefined {
  return cursor.attempt(() => {
    const time = (takeMatching(cursor, /^\d\d?(:\d\d)?$/) ?? '') + (takeMatching(cursor, /^[ap]m$/) ?? '');
    return /^\d+\D/.test(time) ? time : undefined;
  });
}

/** "the 90s", "1990s", "the nineties". */
function takeDecade(cursor: Cursor): Period | undefined {
  const { words } = cursor.sentence;
  const name = cursor.pick(words.decades);
  const digits = name ? `${Number(name) + 2}0` : takeMatching(cursor, /^(1[5-9]|20)?\d0$/);
  if (!digits || !(name || cursor.take(words.suffixes.decade))) return undefined;
  const first = Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 30 ? 2000 : 1900);
  return { ends: [String(first), String(first + 9)] };
}

/** Takes a date or a period. With `isCompared`, the "3 days" of "older than 3 days" is one too. */
function takePeriod(cursor: Cursor, outlook: Outlook, isCompared = false): Period | undefined {
  const { sentence } = cursor;
  const { language } = sentence;
  // Most words start no date, and this tells so at once.
  if (!sentence.says(language.dateStarts, cursor.at) && !/^q?\d/.test(sentence.token(cursor.at).text))
    return undefined;
  const read = (): Period | undefined => {
    const day = cursor.pick(sentence.words.days);
    const time = cursor.attempt(() => (day && cursor.take(sentence.words.links), takeTime(cursor)));
    if (day ?? time)
      return {
        ends: [`${day ?? ''} ${time ?? ''}`.trim()],
        isVague: !day || day === 'now',
        isFuture: day === 'tomorrow',
      };
    const period =
      cursor.attempt(() => takeRelative(cursor, outlook, isCompared)) ??
      cursor.attempt(() => takeNamed(cursor, outlook)) ??
      cursor.attempt(() => takeDecade(cursor));
    if (period) return period;
    const year = takeMatching(cursor, YEAR);
    const date = year ?? takeMatching(cursor, /^\d+[-./]\d+(?:[-./]\d+)$|^\d{4}-\d\d$/);
    return date ? { ends: [date], isVague: date === year } : undefined;
  };
  return (
    cursor.attempt(read) ?? cursor.attempt(() => (cursor.take(sentence.words.articles) ? read() : undefined))
  );
}

/** A period, with the word that was said before it. */
interface Time extends Period {
  op?: Operator;
}

const REVERSED = { '>': '<', '>=': '<=', '<': '>', '<=': '>=', '=': '=' } as const;

/** "between March and May", "2019-2021". */
function takeRange(cursor: Cursor, outlook: Outlook): Time | undefined {
  const { sentence, key } = cursor;
  const { words } = sentence;
  const isBetween = cursor.take(words.between);
  const again = new Cursor(sentence, key, cursor.at);
  const near = ({ ends }: Period, ahead: boolean): Outlook => ({
    now: spanOf(sentence, ends[0])?.start ?? outlook.now,
    ahead,
  });
  let low = takePeriod(cursor, outlook);
  if (!low || !(cursor.take(words.to) || (isBetween && cursor.take(words.and)))) return undefined;
  // The second end follows the first, and in "March to May 2023" it gives the first its year.
  const high = takePeriod(cursor, near(low, true));
  if (!high) return undefined;
  if (YEAR.test(sentence.token(cursor.at - 1).text)) low = takePeriod(again, near(high, false)) ?? low;
  return { ends: [low.ends[0], high.ends[1] ?? high.ends[0]], op: '=' };
}

/** "more than 3 days ago" is before then. */
function takeAge(cursor: Cursor, outlook: Outlook): Time | undefined {
  const { words } = cursor.sentence;
  const op = cursor.pick(words.compare);
  cursor.take(words.than);
  const period = op && takePeriod(cursor, outlook);
  return op && period?.alone ? { ...period, op: REVERSED[op] } : undefined;
}

function takeCompared(cursor: Cursor, outlook: Outlook): Time | undefined {
  const op = cursor.pick(cursor.sentence.words.when);
  const period = op && takePeriod(cursor, outlook, op !== '=');
  return period && { ...period, op };
}

/** A number field holds years, so only whole years will do. */
function toYear(sentence: Sentence, text: string): string | undefined {
  const [, back] = /^(\d+)y$/.exec(text) ?? [];
  const offset = back ? -Number(back) : { 'last year': -1, 'this year': 0, 'next year': 1 }[text];
  if (offset === undefined) return YEAR.test(text) ? text : undefined;
  return String(parseInt(dayOf(sentence)) + offset);
}

function spell(sentence: Sentence, key: Key, text: string): string | undefined {
  if (key.kind === 'number') return toYear(sentence, text);
  return spanOf(sentence, text) && text;
}

/** "created this week", "before March", "in the 90s", "more than 3 days ago", "overdue". */
export function datePhrases(sentence: Sentence, key: Key, start: number): Phrase[] {
  const { words, language } = sentence;
  const fit = key.measures.get(words.measures.date)?.fit ?? 0;
  if (key.fixed ? key.kind !== 'date' : !fit) return [];
  const cursor = new Cursor(sentence, key, start);
  // `startsAt` is still to come, and `startedAt` is not.
  const future = key.isPast ? 0 : fitOf(language, key, words.names.future);
  const deadline = future && key.kind === 'date' && cursor.pick(words.deadlines);
  if (deadline) {
    cursor.nameAfter();
    cursor.score += future - 1.1;
    return [cursor.phrase(deadline, ['today'], Evidence.fair)];
  }

  // "closed in March" looks back, though a field named `close` may look ahead.
  const isPast = sentence.keys.some(
    (matches, at) =>
      matches.some(({ item }) => item === key) && words.participle.test(sentence.token(at).text),
  );
  const outlook = { now: sentence.settings.clock.now, ahead: future > 0 && !isPast };
  if (cursor.name()) {
    cursor.take(words.is);
    cursor.negated = cursor.take(words.not);
  }
  let time: Time | undefined;
  for (const take of [takeRange, takeAge, takeCompared, takePeriod])
    time ??= cursor.attempt(() => take(cursor, outlook));
  if (!time || (key.fixed && (time.op || !cursor.named))) return [];
  let op = time.op ?? '=';
  if (op === '=') op = takeComparisonAfter(cursor) ?? op;
  if (!cursor.named) cursor.nameAfter();

  const [first, last = first] = time.ends;
  let ends: string[] = op === '=' ? time.ends : [op === '>' || op === '<=' ? last : first];
  if (op === '=' && key.kind === 'date' && time.alone) ends = [time.alone];
  // `5y` means since then to a date field, and a year has to be told.
  if (op === '=' && key.kind === 'number' && !time.alone && /^\d+y$/.test(first)) op = '>=';
  const values = ends.map((end) => spell(sentence, key, end));
  if (!values.every((value) => value !== undefined)) return [];

  // Of several dates, the one that says when a row came to be, unless the period is still to come.
  const looksBack = /^(last|yesterday|\d+[a-z])/.test(first);
  let likelihood = time.isFuture ? future : fit - (looksBack && future ? 0.15 : 0);
  // "from 2018" is about the year of a thing, where it has one, and "this year" is about the row.
  if (key.kind === 'number') likelihood = /^\d/.test(first) ? fit + 0.25 : fit - 0.25;
  if (!cursor.named) cursor.score += (likelihood - 1) / 2 - 0.15;
  let evidence = Evidence.fair + Number(cursor.at > start + 1);
  if (time.isVague) evidence = time.op && !/\d\D/.test(first) ? Evidence.fair : Evidence.slight;
  if (cursor.named || op !== '=') evidence = Evidence.strong;
  const phrase = cursor.phrase(
    values[1] ? 'range' : op,
    values,
    evidence,
    evidence === Evidence.slight ? 'both' : undefined,
  );
  return [{ ...phrase, isGuess: !cursor.named }];
}
