/** How people write numbers and dates. What is absent is left to the default. */
export interface Conventions {
  decimalMark?: '.' | ',' | undefined;
  dateOrder?: 'mdy' | 'dmy' | undefined;
}

/** A server may be asked for every locale that its visitors have. */
const MOST_KEPT = 100;
const known = /* @__PURE__ */ new Map<string, Conventions>();

/** A locale as `Intl` takes it, since servers write `en_US.UTF-8`. Gives `undefined` for what is no language tag. */
export function languageTag(locale: string): string | undefined {
  try {
    return new Intl.Locale(locale.replace(/[.@].*/, '').replaceAll('_', '-')).toString();
  } catch {
    return undefined;
  }
}

function lookUp(locale: string): Conventions {
  const tag = languageTag(locale);
  // For a language that it lacks, `Intl` would answer with the system's conventions.
  if (!tag || Intl.NumberFormat.supportedLocalesOf(tag).length === 0) return {};
  const decimal = new Intl.NumberFormat(tag).formatToParts(1.5).find(({ type }) => type === 'decimal');
  const first = new Intl.DateTimeFormat(tag, { month: 'numeric', day: 'numeric' })
    .formatToParts(0)
    .find(({ type }) => type === 'month' || type === 'day');
  return {
    decimalMark: decimal?.value === ',' ? ',' : '.',
    dateOrder: first?.type === 'day' ? 'dmy' : 'mdy',
  };
}

/** The decimal mark and the order of a date: each as it is given, or else as the locale has it. */
export function conventionsOf({
  locale,
  decimalMark,
  dateOrder,
}: Conventions & { locale?: string | undefined }): Conventions & { decimalMark: '.' | ',' } {
  if (locale && !known.has(locale)) {
    if (known.size >= MOST_KEPT) known.clear();
    known.set(locale, lookUp(locale));
  }
  const usual = locale ? known.get(locale) : undefined;
  return { decimalMark: decimalMark ?? usual?.decimalMark ?? '.', dateOrder: dateOrder ?? usual?.dateOrder };
}
