import type { Analysis } from '../syntax/analyze.js';
import type { ParseOptions } from '../syntax/options.js';
import { settingsOf, type Settings } from '../syntax/settings.js';

/** A `now` written inline is new on every render, and must not count as a change. */
export const SAME_MOMENT = 60_000;

/** The settings for reading the same text with other options. `now` stays the same unless the options set it. */
export function nextSettings(options: ParseOptions, lastOptions: ParseOptions, last: Settings): Settings {
  const { now } = last.clock;
  const isSameMoment =
    options.now === undefined
      ? lastOptions.now === undefined
      : Math.abs(Number(options.now) - now) < SAME_MOMENT;
  return settingsOf(isSameMoment ? { ...options, now } : options);
}

function isEqual(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  // A variable such as `since: new Date()` is as much an inline moment as `now` is.
  if (first instanceof Date) return second instanceof Date && !(Math.abs(+first - +second) >= SAME_MOMENT);
  if (!first || !second || typeof first !== 'object' || typeof second !== 'object') return false;
  const [one, other] = [first, second] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...one, ...other }).every((name) => isEqual(one[name], other[name]));
}

/** Whether other options would read a text just as it has been read. Inline ones are new on every render. */
export function readsAlike(
  options: ParseOptions,
  last: ParseOptions,
  { query, settings }: Analysis,
): boolean {
  const isSameMoment = nextSettings(options, last, settings).clock.now === settings.clock.now;
  // Messages show only in diagnostics, and a schema's functions can't be compared.
  const skipped = { now: 0, schema: 0, ...(query.diagnostics.length === 0 && { messages: 0 }) };
  return (
    isSameMoment &&
    options.schema === last.schema &&
    isEqual({ ...options, ...skipped }, { ...last, ...skipped })
  );
}
