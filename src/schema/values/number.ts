import type { NumberField } from '../types.js';

/** A typed number or date with its full-width forms, Arabic digits, dashes and spaces made plain. */
export function withPlainDigits(text: string): string {
  if (!/[^!-~]/.test(text)) return text;
  // Normalizing the whole text would turn 10² into 102.
  return text
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[−‐-—]/g, '-')
    .replace(/\s+/g, ' ')
    .trim();
}

export type NumberUnit = NonNullable<NumberField['unit']>;

/** A number, or why a text is none. */
export type ParsedNumber = number | 'not-a-number' | 'too-large';

/** How a unit is typed after a number, and the factor and power of ten that it stands for. */
type Suffix = readonly [spelling: RegExp, factor: number, exponent?: number];

function durations(second: number): Suffix[] {
  return [
    [/^$/, 1],
    [/^(ns|nanoseconds?)$/, 1, second - 9],
    [/^([uµμ]s|microseconds?)$/, 1, second - 6],
    [/^(ms(ecs?)?|milliseconds?)$/, 1, second - 3],
    [/^s(ec(ond)?s?)?$/, 1, second],
    [/^m(in(ute)?s?)?$/, 60, second],
    [/^h((ou)?rs?)?$/, 3600, second],
    [/^d(ays?)?$/, 86_400, second],
    [/^w((ee)?ks?)?$/, 604_800, second],
  ];
}

const PERCENT = /^(%|pct|per ?cent)$/;
const SUFFIXES: Record<NumberUnit | 'none', readonly Suffix[]> = {
  none: [
    [/^$/, 1],
    [/^(k|thousand)$/, 1, 3],
    [/^(mn?|million)$/, 1, 6],
    [/^(bn?|billion)$/, 1, 9],
  ],
  bytes: /* @__PURE__ */ [
    '',
    'k(i|ilo|ibi)?',
    'm(i|ega|ebi)?',
    'g(i|iga|ibi)?',
    't(i|era|ebi)?',
    'p(i|eta|ebi)?',
  ].map((prefix, power) => [RegExp(`^${prefix}(b|bytes?)?$`), 1024 ** power]),
  milliseconds: /* @__PURE__ */ durations(3),
  seconds: /* @__PURE__ */ durations(0),
  percent: [
    [/^$/, 1],
    [PERCENT, 1],
  ],
  fraction: [
    [/^$/, 1],
    [PERCENT, 1, -2],
  ],
};

const PLAIN = /^-?\d{1,15}(\.\d+)?$/;
// Cents are left out: 50¢ is not 50.
const CURRENCY =
  /^([+-]?)(?:[a-z]{0,2}(?!¢)\p{Sc}|usd|eur|gbp|jpy|chf) ?| ?(?:(?!¢)\p{Sc}|usd|eur(?:os?)?|gbp|jpy|chf|dollars?|円)$/u;
const AMOUNT = /^([\d.](?:[\d.,]|[ '’_](?=\d))*)(?:e([+-]?\d+))? ?([^\d.,]*)(?:, )?/;
// The groups of two are India's: 1,00,000.
const GROUPED = /^([1-9]\d{0,2}([,. '’_])(?:(?:\d\d,)*|(?:\d{3}\2)*)\d{3})(?:(?!\2)[.,](\d+))?$/;

/** Digits with their groups joined and a point for a decimal mark. */
function withoutGroups(digits: string, decimalMark: string): string {
  const [, whole, separator, decimals] = GROUPED.exec(digits) ?? [];
  // Only the user's own mark decides `1,500` and `1.500`. `1.234,5` and `1.000.000` have one reading.
  if (!whole || (separator === decimalMark && !decimals && whole.length < 8))
    return digits.replace(/,(?=\d)/, '.');
  return `${whole.replace(/\D/g, '')}.${decimals ?? ''}`;
}

/** Whether a text such as `100,200` reads as one number with its thousands grouped. */
export function isGroupedNumber(text: string): boolean {
  return /^[+-]?\p{Sc}?[1-9]\d{0,2}(,\d{3})+(\.\d+)? ?[\p{Sc}%a-z]{0,12}$/iu.test(text);
}

/** Whether no list is written like this number with commas: `1,000`, `$1,299`, `1,299.00`, `1,500MB`, `12,50€`. */
export function isOneNumber(text: string): boolean {
  const plain = withPlainDigits(text);
  if (
    /^[+-]?(€\d[\d.]*,\d\d|\d[\d.]*,\d\d ?€|[1-9]\d?(,\d\d)+,0\d\d|[1-9]\d{0,2}(\.\d{3})+,\d\d)$/.test(plain)
  )
    return true;
  return isGroupedNumber(plain) && /,0|\.\d|\p{Sc}|^\D?\d,.*,|^\D?\d\d?,.*\D$/u.test(plain);
}

let anySuffix: RegExp | undefined;

/** Whether a word can follow a number as a part of it: a unit, a currency or more digits. */
export function isUnitName(word: string): boolean {
  const [name = ''] = /^[^\s,.)}\]<>|;+-]*/.exec(withPlainDigits(word).toLowerCase()) ?? [];
  if (name === '') return false;
  if (/^(\d|and$|per$|cent$)/.test(name) || `1 ${name}`.replace(CURRENCY, '') === '1') return true;
  anySuffix ??= new RegExp(
    Object.values(SUFFIXES)
      .flatMap((all) => all.map(([{ source }]) => source))
      .join('|'),
  );
  return anySuffix.test(name);
}

function significantDigits(digits: string): string {
  const bare = digits.replace('.', '');
  let end = bare.length;
  while (bare[end - 1] === '0') end--;
  return bare.slice(0, end).replace(/^0+/, '');
}

/** Past 2^53 neighbouring whole numbers share a double, and an id would silently match another. */
function keepsDigits(digits: string, value: number): boolean {
  if (value <= Number.MAX_SAFE_INTEGER) return true;
  if (!Number.isFinite(value)) return false;
  const [shortest = ''] = value.toExponential().split('e');
  return [shortest, String(BigInt(value))].map(significantDigits).includes(significantDigits(digits));
}

/**
 * Reads `-1.5`, `1e3`, `1,000`, `1,5`, `10k` and `$20`, or by the unit `2MB`, `1h30m` or `50%`. `1.234,5` and
 * `1,00,000` could be lists, so they are read only where the text is known to be one value.
 */
export function readNumber(
  text: string,
  unit?: NumberUnit,
  decimalMark: '.' | ',' = '.',
  isOneValue = false,
): ParsedNumber {
  // Adding zero turns -0, which JSON can't hold, into 0.
  if (decimalMark === '.' && PLAIN.test(text)) return Number(text) + 0;
  if (text.length > 400 || (!isOneValue && decimalMark === '.' && /\..*,|,\d\d,|,.*\de[-+\d]/i.test(text)))
    return 'not-a-number';
  const plain = withPlainDigits(text).toLowerCase();
  const signed = unit ? plain : plain.replace(CURRENCY, '$1');
  let rest = signed.replace(/^[+-]/, '');
  let total = 0;
  let isSum = false;
  do {
    const [source, typed = '', exponent = 0, suffix = ''] = AMOUNT.exec(rest) ?? [];
    rest = rest.slice(source?.length);
    // Only a duration is a sum, and each of its parts needs a unit: `1h30` could end in minutes or in seconds.
    isSum ||= rest !== '';
    if (!source || (isSum && !unit?.endsWith('seconds'))) return 'not-a-number';
    const name = isSum ? suffix.replace(/ (and )?$/, '') : suffix;
    const [, factor, shift = 0] = SUFFIXES[unit ?? 'none'].find(([spelling]) => spelling.test(name)) ?? [];
    const digits = withoutGroups(typed, decimalMark);
    // Shifting the exponent keeps 1.1k exact, where multiplying gives 1100.0000000000002.
    const size = Number(`${digits}e${Number(exponent) + shift}`);
    if (!factor || Number.isNaN(Number(digits)) || (isSum && !name)) return 'not-a-number';
    if (!keepsDigits(digits, size)) return 'too-large';
    total += size * factor;
    // Sixties and sums leave rounding errors, which powers of two don't.
    if (isSum || factor % 3 === 0) total = Number(total.toPrecision(15));
  } while (rest);
  return Number.isFinite(total) ? (signed[0] === '-' ? -total : total) + 0 : 'too-large';
}

/** The ends of `1..3s` or `1s..3` with the unit on both, where that makes a range. `500..2k` stays as it is. */
export function shareUnit(
  lower: string,
  upper: string,
  unit: NumberUnit | undefined,
  decimalMark: '.' | ',',
): [string, string] | undefined {
  const [lowerUnit, upperUnit] = [lower, upper].map((text) => /^[^\p{L}%]*\d ?([\p{L}%]*)$/u.exec(text)?.[1]);
  const isRange = (low: string, high: string): boolean =>
    Number(readNumber(low, unit, decimalMark, true)) <= Number(readNumber(high, unit, decimalMark, true));
  if (lowerUnit === '' && upperUnit && isRange(lower + upperUnit, upper)) return [lower + upperUnit, upper];
  const isLowerOnly = lowerUnit && upperUnit === '' && !isRange(lower, upper);
  return isLowerOnly && isRange(lower, upper + lowerUnit) ? [lower, upper + lowerUnit] : undefined;
}
