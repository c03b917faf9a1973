/** Words or short phrases with a comma between each two, such as `'over,more than'`. Case and accents don't count. */
export type Phrases = string;

/** Something that number fields measure, such as money or weight. */
export interface Measure {
  /** Words in the names of such fields, the likeliest first. */
  names: Phrases;
  /** Each unit's spellings, with its size beside the others. */
  units?: Readonly<Record<Phrases, number>>;
  /** "longer", as in "longer than 2 hours". */
  more?: Phrases;
  less?: Phrases;
  /** "longest", which sorts. */
  most?: Phrases;
  least?: Phrases;
}

/** The phrases for each comparison. */
export type ComparisonWords = Readonly<Partial<Record<'>' | '>=' | '<' | '<=' | '=', Phrases>>>;

/** All that `interpret` knows of a language. */
export interface PlainWords {
  /** Replacements, applied in order, that make a word and its plural the same. */
  plurals: readonly (readonly [RegExp, string])[];
  /** Replacements that then make words of one family the same: "assigned" and "assignee". */
  endings: readonly (readonly [RegExp, string])[];
  /** Fits a word in the plural. */
  plural: RegExp;
  /** Fits a word such as "assigned", which alone says that its field has a value. */
  participle: RegExp;
  /** Words that say nothing about the rows. They are dropped. */
  fillers: Phrases;
  /** What a question or a request opens with: "how many", "i would like to". */
  openings: Phrases;
  /** Before the word for the rows: "how many", "number of". */
  counted: Phrases;
  /** What a request asks of a field besides its value: "the average age". */
  summaries: Phrases;
  /** Before a word to find: "about", "mentioning". */
  topics: Phrases;
  /** The person who searches, as a value and as an owner. They stand for the variable `me`, if there is one. */
  me: Readonly<Record<'value' | 'owner' | 'subject', Phrases>>;
  /** Dropped too, unless the schema knows them. */
  verbs: Phrases;
  /** A text that starts with one of these and an unknown word is likely a title. */
  articles: Phrases;
  /** Beside an unknown word, this is a sign of a title too. */
  of: Phrases;
  /** What any rows are called. They are dropped too, unless the schema knows them. */
  things: Phrases;
  /** What rows of one kind are called, with words in their fields' names. In mail, "invoices" is a word to find. */
  rows: Readonly<Record<Phrases, Phrases>>;
  /** Parts of a key's name that people leave out: the "is" of `isActive`. */
  minor: Phrases;
  not: Phrases;
  /** After one of `all`, `but` means "not": "all but dramas". */
  all: Phrases;
  but: Phrases;
  /** "free", as in "nut free". */
  notAfter: Phrases;
  /** Of no cost. */
  free: Phrases;
  /** "un", as in "unread". */
  notPrefixes: Phrases;
  /** Words that deny a field, with its name. */
  opposites: Readonly<Record<Phrases, string>>;
  or: Phrases;
  and: Phrases;
  with: Phrases;
  /** Before a name. */
  by: Phrases;
  /** Between a key and its value. */
  is: Phrases;
  /** Before that, in a whole sentence: "a city that is". */
  relatives: Phrases;
  /** Also between a key and its value, but too common to prove that they are one. */
  links: Phrases;
  /** After a key, or before a value. */
  states: Readonly<Record<'true' | 'false' | 'missing', Phrases>>;
  matches: Readonly<Record<'contains' | 'starts' | 'ends', Phrases>>;
  /** Before a number. */
  compare: ComparisonWords;
  /** After a number or a date. */
  compareAfter: ComparisonWords;
  /** Before a number, for a tenth of it either way. */
  about: Phrases;
  /** After an amount, where it changes nothing: "$900 a month". */
  rates: Phrases;
  than: Phrases;
  between: Phrases;
  /** Between the ends of a range. */
  to: Phrases;
  numbers: Readonly<Record<number, Phrases>>;
  multipliers: Readonly<Record<'k' | 'm' | 'b', Phrases>>;
  /** Before a date. */
  when: ComparisonWords;
  days: Readonly<Record<'yesterday' | 'today' | 'tomorrow' | 'now', Phrases>>;
  /** "last week" is a week of the calendar, and "past week" is seven days. */
  nearby: Readonly<Record<'last' | 'this' | 'next' | 'past' | 'within', Phrases>>;
  periods: Readonly<Record<'s' | 'min' | 'h' | 'day' | 'week' | 'month' | 'quarter' | 'year', Phrases>>;
  ago: Phrases;
  weekend: Phrases;
  /** From January. */
  months: readonly Phrases[];
  /** The days of a month, from "first". */
  ordinals: readonly Phrases[];
  /** From Sunday. */
  weekdays: readonly Phrases[];
  /** From the twenties. */
  decades: readonly Phrases[];
  /** What follows the digits in "90s", and in "3rd". */
  suffixes: Readonly<Record<'decade' | 'ordinal', Phrases>>;
  /** A deadline that has passed, and one that hasn't. */
  deadlines: ComparisonWords;
  sortBy: Phrases;
  /** "top", as in "top 10". A query has no limit, so only the order is kept. */
  top: Phrases;
  /** "first", as in "newest first". */
  first: Phrases;
  /** Before a key: "most comments". */
  extremes: Readonly<Record<'asc' | 'desc', Phrases>>;
  /** After a key: "price low to high". */
  directions: Readonly<Record<'asc' | 'desc', Phrases>>;
  alphabetical: Phrases;
  /** Words in the names of fields that hold people, owners, places, years, dates to come, a row's own name, and sums. */
  names: Readonly<Record<'people' | 'owners' | 'places' | 'years' | 'future' | 'title' | 'totals', Phrases>>;
  /** What people say for a field, with words in the names of such fields, the likeliest first. */
  related: Readonly<Record<Phrases, Phrases>>;
  /** `money` and `age` take a comparison that names no field, and `date` is for date fields. Any others may be added. */
  measures: Readonly<Record<'money' | 'time' | 'date' | 'age', Measure> & Record<string, Measure>>;
}
