// Making an Intl format takes longer than all else in a keystroke, and `toLocaleString` makes one each time.

import { languageTag } from '../../schema/values/locale.js';

/** A server may be asked for every locale and time zone that its visitors have. */
const MOST_KEPT = 100;
const DEFAULT_LOCALE = 'en-GB';

const made = new Map<string, unknown>();

function kept<Made>(key: unknown[], make: () => Made): Made {
  const name = JSON.stringify(key);
  if (!made.has(name)) {
    const value = make();
    if (made.size >= MOST_KEPT) made.delete(made.keys().next().value ?? '');
    made.set(name, value);
  }
  return made.get(name) as Made;
}

/** A tag that `Intl` takes. Servers write `en_US.UTF-8`, and a locale from a user's profile must not stop the page. */
export function localeOf(locale = DEFAULT_LOCALE): string {
  return kept(['locale', locale], () => {
    const tag = languageTag(locale);
    if (tag === undefined)
      console.warn(
        `querybar: the locale "${locale}" is no language tag such as en-US. Using ${DEFAULT_LOCALE}.`,
      );
    return tag ?? DEFAULT_LOCALE;
  });
}

export function dateFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return kept(['date', locale, options], () => new Intl.DateTimeFormat(localeOf(locale), options));
}

export function numberFormat(locale: string, options: Intl.NumberFormatOptions = {}): Intl.NumberFormat {
  return kept(['number', locale, options], () => new Intl.NumberFormat(localeOf(locale), options));
}
