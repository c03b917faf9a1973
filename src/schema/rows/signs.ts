import type { Clock } from '../dates/calendar.js';
import { MOST_SECONDS } from './dates.js';
import { markOf, type DecimalMark } from './values.js';

const YEAR_LAST = /^\s*(\d\d?)[-/] ?(\d\d?)[-/]/;
const START_OF_1980 = 315_532_800_000;

/** What a column's values show about how it is written. It decides a value that could be read in two ways. */
export class ColumnSigns {
  /** How many values show each decimal mark. */
  readonly marks: Record<DecimalMark, number> = { '.': 0, ',': 0 };
  hasComma = false;
  private readonly isOfNumbers: boolean;
  private readonly orders = new Set<Clock['dateOrder']>();
  /** How many more of its epoch numbers are too large for seconds than are not. */
  private largeLead = 0;
  private reachesBack = false;

  /** A column of numbers shows marks, and any other the signs of dates. */
  constructor(isOfNumbers = false) {
    this.isOfNumbers = isOfNumbers;
  }

  note(value: unknown): void {
    if (typeof value === 'number') {
      const isLarge = Math.abs(value) >= MOST_SECONDS;
      this.largeLead += isLarge ? 1 : -1;
      this.reachesBack ||= isLarge && value < START_OF_1980;
    } else if (typeof value === 'string' && this.isOfNumbers) {
      const mark = markOf(value);
      if (mark) this.marks[mark]++;
      this.hasComma ||= value.includes(',');
    } else if (typeof value === 'string') {
      const match = YEAR_LAST.exec(value);
      const isDayFirst = Number(match?.[1]) > 12;
      if (match && isDayFirst !== Number(match[2]) > 12) this.orders.add(isDayFirst ? 'dmy' : 'mdy');
    }
  }

  /** The order that dates like `31/01/2024` show, if all that show one agree. */
  get dateOrder(): Clock['dateOrder'] {
    return this.orders.size === 1 ? this.orders.values().next().value : undefined;
  }

  /** It holds milliseconds that reach back toward 1970, as birthdays do, so its small numbers are no seconds. */
  get hasEarlyMilliseconds(): boolean {
    return this.reachesBack && this.largeLead >= 0;
  }
}
