// Values with spaces and no quotes: `date:last week`, `status:[in review, open]`.
import { isSpace, WIDE_COMPARISON } from '../../../grammar/characters.js';
import type { KeyTarget } from '../../schema/keys.js';
import { isOrdered } from '../../schema/kinds.js';
import { COLON } from '../operators.js';
import type { Run } from '../outline.js';
import { fieldOf } from './allow.js';
import { outlineFilter } from './filter.js';
import { readList } from './list.js';
import { NO_PARTS, type Part } from './parts.js';
import { piecesOf } from './pieces.js';
import { LOOKAHEAD, Reader } from './reader.js';
import { isConnective } from './roles.js';
import { keyTarget } from './targets.js';

const MOST_WORDS = 6;
/** A date that a year or a day may follow, as in `march 2024`. */
const DATE_NAME = /^(?!now|today|yesterday|tomorrow)\p{L}+$/iu;
/** No word continues `2024-01-31`. Knowing so spares most filters a failed reading, which is slow. */
const DATE_THEN_WORD = /^\d+-\d+-\d+ (?!noon|midn)\p{L}\w{3}/iu;

function isValue(reader: Reader, target: KeyTarget, piece: Part): boolean {
  const trial = new Reader(reader.text, reader.settings);
  const filter = outlineFilter(trial, { target, operator: COLON }, 'member', piece, NO_PARTS, NO_PARTS);
  readList(trial, filter, [piece], piece);
  return trial.diagnostics.every(({ code }) => code !== 'invalid-value');
}

function isWord(reader: Reader, part: Part | undefined, limit: number): boolean {
  if (!part || part.name === 'Filter' || part.to > limit || !isSpace(reader.text.charCodeAt(part.from - 1)))
    return false;
  if (part.name === 'Word' || part.name === 'Member') return true;
  return isConnective(part) && /[a-z]/.test(reader.source(part));
}

/** The filter at an index with the next words that complete its last value, and how many parts those are. */
function withWords(
  reader: Reader,
  run: Run,
  part: Part,
  parts: readonly Part[],
  next: number,
): [Part, number] {
  let count = 0;
  while (count < MOST_WORDS && isWord(reader, parts[next + count], part.to + LOOKAHEAD)) count++;
  const value = count > 0 && part.children.at(-1);
  if (!value || (value.name !== 'Bare' && value.name !== 'Words' && value.name !== 'Comparison'))
    return [part, 0];
  const target = run.owner?.target ?? keyTarget(run.scope, reader.source(part.children[0] ?? part));
  const field = fieldOf(target);
  const kind = field?.kind;
  if (value.name === 'Comparison') {
    const word = parts[next] as Part;
    if (!field || !isOrdered(field) || !WIDE_COMPARISON.test(reader.source(value))) return [part, 0];
    const children = [...part.children, { ...word, name: 'Bare' as const, children: NO_PARTS }];
    const [longest, more] = withWords(reader, run, { ...part, to: word.to, children }, parts, next + 1);
    return [longest, more + 1];
  }
  if (field?.kind === 'enum' && !field.choices.some(({ value, label = '' }) => /[\s_-]/.test(value + label)))
    return [part, 0];
  if (!target || kind === 'text' || kind === 'keyword' || kind === 'ip' || kind === 'boolean')
    return [part, 0];
  if (DATE_THEN_WORD.test(reader.text.slice(value.from, value.to + 'a word'.length))) return [part, 0];

  for (; count > 0; count--) {
    const last = parts[next + count - 1] as Part;
    const whole: Part = { ...value, name: 'Words', to: last.to };
    // The comma of `Jan 31, 2024` is the value's, and that of `in review,open` is not.
    const split = /[,，"”]|\.\./.test(reader.source(last)) ? piecesOf(reader.text, whole) : NO_PARTS;
    // The grammar takes the quotation in `in review,"not started"` for words, so the last may be the end of one.
    const takesLast = ({ name, from, to }: Part, index: number): boolean =>
      from < last.from && to > last.from && (index === 0 || name === 'Quoted');
    const splits = split.length > 1 && split.some(takesLast) && split.at(-1)?.to === last.to;
    const pieces = isValue(reader, target, whole)
      ? [whole]
      : splits && isValue(reader, target, split[0] as Part) && split;
    if (!pieces) continue;
    const standsAlone =
      !(kind === 'date' && DATE_NAME.test(reader.source(value))) && isValue(reader, target, value);
    // A custom field that accepts the value alone may accept anything, so it is not offered the next words.
    if (standsAlone) return [kind === 'custom' ? part : { ...part, longerValue: pieces[0] }, 0];
    const longer = { ...part, to: last.to, children: [...part.children.slice(0, -1), ...pieces] };
    const [longest, more] =
      pieces.length > 1 ? withWords(reader, run, longer, parts, next + count) : [longer, 0];
    return [longest, count + more];
  }
  return [part, 0];
}

/** The parts of a run, with each unquoted value of several words, as in `date:last week`, merged into one. */
export function withSpacedValues(reader: Reader, run: Run, parts: readonly Part[]): readonly Part[] {
  // In KQL every value takes the words after it.
  if (!run.scope || reader.settings.syntax === 'kql') return parts;
  const joined: Part[] = [];
  for (let index = 0; index < parts.length;) {
    let part = parts[index++] as Part;
    if (
      (part.name === 'Filter' || part.name === 'Member') &&
      isWord(reader, parts[index], part.to + LOOKAHEAD)
    ) {
      const [longer, taken] = withWords(reader, run, part, parts, index);
      part = longer;
      index += taken;
    }
    joined.push(part);
  }
  return joined;
}
