/** What the reading of a date depends on. */
export interface Clock {
  /** In epoch milliseconds. */
  now: number;
  /** An IANA zone. The system's if undefined. */
  timeZone?: string | undefined;
  dateOrder?: 'mdy' | 'dmy' | undefined;
}

/**
 * A span in epoch milliseconds, without its end, or the two ISO spellings of a date like `03/04/2024`.
 * A `relative` span depends on `now`. Only a relative instant, such as `7d`, has no length.
 */
export type DateReading =
  | { kind: 'span'; start: number; end: number; relative: boolean }
  | { kind: 'ambiguous'; readings: [monthFirst: string, dayFirst: string] };
