// The grammar ends an unquoted value at a space, and parts values only at `,` and `..`. What else belongs to a filter
// depends on what the words mean: `size:>10 MB`, `status:open OR closed`, `price:10 - 20`, `price:>1 and <5`.
import { WIDE_COMPARISON } from '../../../grammar/characters.js';
import { readOperator, type Operator } from '../../../grammar/operators.js';
import type { Span } from '../../query/types.js';
import type { ResolvedKey } from '../../schema/keys.js';
import { isTextual } from '../../schema/kinds.js';
import type { ClauseList } from '../outline.js';
import { fieldOf } from './allow.js';
import { takesOperator } from './condition.js';
import { resolveFilterKey, impliedOperator, resolveWord } from './keys.js';
import { isOperatorPart, leaf, type Part } from './parts.js';
import type { Reader } from './reader.js';
import { ValueCutter, wordAt } from './value-cutter.js';
import { continuesValue, JOINING_WORD, takesAnyText } from './vocabulary.js';

/** A value that holds no separator. Most are such, and are spared the search for one. */
const SIMPLE_VALUE = /^(?:[a-z]+\d*|\d+|\d{4}-\d\d-\d\d)$/i;

function isConnecting({ name }: Part): boolean {
  return name === 'Sign' || name === 'And' || name === 'Or' || name === 'Not';
}

function endsValues({ name }: Part): boolean {
  return (
    name === 'Filter' || name === 'Unknown' || name === 'Presence' || name === 'Inverted' || name === 'Close'
  );
}

/** The parts after a filter, as far as its values could reach. It is moved along a list of parts once. */
class Neighbours {
  private readonly parts: readonly Part[];
  private index = 0;
  private stop = 0;

  constructor(parts: readonly Part[]) {
    this.parts = parts;
  }

  /** The end of the last part after an index that is no filter. */
  limitAfter(index: number): number {
    const { parts } = this;
    this.index = index;
    this.stop = Math.max(this.stop, index + 1);
    while (this.stop < parts.length && !endsValues(parts[this.stop] as Part)) this.stop++;
    return (parts[this.stop - 1] as Part).to;
  }

  /** The first part that ends at or after an offset. */
  reaching(offset: number): Part | undefined {
    const { parts } = this;
    while (this.index > 0 && (parts[this.index - 1] as Part).to >= offset) this.index--;
    while (this.index < parts.length && (parts[this.index] as Part).to < offset) this.index++;
    return parts[this.index];
  }
}

/** The part that could continue a filter: the next, unless that is a filter or leads to one. */
function continuation(parts: readonly Part[], index: number): Part | undefined {
  const next = parts[index + 1];
  if (!next || endsValues(next)) return undefined;
  const after = isConnecting(next) ? parts[index + 2] : next;
  return after && !endsValues(after) ? next : undefined;
}

function isSimple(reader: Reader, { children }: Part, start: number): boolean {
  const value = children.at(-1) as Part;
  const before = children.at(-2);
  if (before && children.length > start + 1) {
    const isUsual =
      before.name === 'Colon' || (before.name === 'Comparison' && /^[<>=]+$/.test(reader.source(before)));
    if (!isUsual) return false;
  }
  return value.name === 'Quoted' || (value.name === 'Bare' && SIMPLE_VALUE.test(reader.source(value)));
}

/** The values of `tag:red|blue`. One with a digit, such as `auth0|123`, is an id. */
function splitAtBars(reader: Reader, target: ResolvedKey, value: Part): Part[] | undefined {
  // In a text, `、` is only a pause.
  const source = reader.source(value).replaceAll('、', fieldOf(target)?.kind === 'text' ? '、' : ';');
  if (!isTextual(fieldOf(target)) || !/^[\p{L}*-]+(?:(?:\|\|?|;)[\p{L}*-]+)+$/u.test(source))
    return undefined;
  return Array.from(source.matchAll(/([|;]+)|[^|;]+/g), ({ 0: piece, 1: bar, index }) =>
    leaf(bar ? 'Comma' : 'Bare', value.from + index, value.from + index + piece.length),
  );
}

/** A filter, or a member of its brackets, with all the values that belong to it. */
function continued(
  reader: Reader,
  run: ClauseList,
  parts: readonly Part[],
  index: number,
  neighbours: Neighbours,
): Part {
  const part = parts[index] as Part;
  const { children } = part;
  const isMember = part.name === 'Member';
  const start = isMember ? 0 : 1;
  const next = continuation(parts, index);
  const simple = isSimple(reader, part, start);
  if (simple && !next) return part;

  const target = isMember ? run.owner?.target : resolveFilterKey(reader, run.scope, part);
  if (!target) return part;
  if (simple && next) {
    const word = wordAt(reader.text, next.from);
    if (!JOINING_WORD.test(word) && !continuesValue(target, word)) return part;
  }
  let end = start;
  while (end < children.length && isOperatorPart(children[end] as Part)) end++;
  const pieces = children.slice(end);
  if (!pieces[0] || pieces.some(({ name }) => !/^(Bare|Quoted|Bound|To|Comma|Dots)$/.test(name))) return part;

  const written = end > start ? (children[end - 1] as Part) : undefined;
  const inherited = isMember && run.owner ? run.owner.operator : impliedOperator(target);
  const operator = written?.name === 'Comparison' ? readOperator(reader.source(written)) : inherited;
  if (operator.op === 'regex' || operator.op === 'custom' || operator.pattern) return part;
  const cutter = new ValueCutter(reader, { target, operator }, isMember ? 'group' : 'filter', {
    ownEnd: part.to,
    limit: neighbours.limitAfter(index),
    takesWordAt(from) {
      const at = neighbours.reaching(from + 1);
      if (at?.name === 'Word') return !resolveWord(run.scope, reader.source(at));
      return at === part || at?.name === 'Phrase';
    },
  });
  const fits = (to: number): boolean => to >= part.to && neighbours.reaching(to)?.to === to;
  const withPieces = (kept: number, cut: readonly Part[]): Part => ({
    ...part,
    to: (cut.at(-1) as Part).to,
    children: [...children.slice(0, kept), ...cut],
  });

  // `status:not started` and `grade:-a` may be values as they stand.
  const whole = operator.op === 'match' && written?.name === 'Comparison' && cutter.knownValue(written.from);
  const signed = whole && whole.to > pieces[0].from && cutter.cut(whole, fits);
  if (signed) return withPieces(end - 1, signed);

  // The grammar's own cuts stand where any text is a value, and between the bounds of `between`.
  const isOpen = takesAnyText(target);
  const keepsCuts = isOpen || pieces[0].name === 'Bound' || pieces[0].name === 'Dots';
  const at = keepsCuts ? children.findLastIndex(({ name }) => name === 'Bare' || name === 'Quoted') : end;
  const own = children[at];
  if (!own || at < end) return part;
  const isWhole =
    pieces.length === 1 && (fieldOf(target)?.kind === 'custom' || !reader.settings.rules.punctuation);
  const known = isWhole && cutter.holds(own) ? own : cutter.knownValue(own.from);
  const cut =
    (known && cutter.cut(known, fits)) ??
    (isOpen
      ? ((own.to === part.to ? splitAtBars(reader, target, own) : undefined) ?? cutter.cut(own, fits))
      : undefined);
  return cut ? withPieces(at, cut) : part;
}

/** In the brackets of a key with no order, `≥` and `＜` are text. */
function withoutWideComparison(reader: Reader, { owner }: ClauseList, part: Part): Part[] {
  const [comparison, ...rest] = part.children;
  const isText =
    comparison?.name === 'Comparison' &&
    WIDE_COMPARISON.test(reader.source(comparison)) &&
    !takesOperator(fieldOf(owner?.target), { op: 'gt' });
  if (!isText) return [part];
  const member = ({ from, to }: Span, children: Part[]): Part => ({ name: 'Member', from, to, children });
  const sign = leaf('Bare', comparison.from, comparison.to);
  if (!rest[0] || rest[0].from === sign.to) return [member(part, [sign, ...rest])];
  return [member(sign, [sign]), member({ from: rest[0].from, to: part.to }, rest)];
}

/** The parts of a clause list, with each filter merged with the words that continue it. */
export function withContinuedValues(
  reader: Reader,
  run: ClauseList,
  given: readonly Part[],
): readonly Part[] {
  if (!run.scope) return given;
  const parts = run.owner ? given.flatMap((part) => withoutWideComparison(reader, run, part)) : given;
  const neighbours = new Neighbours(parts);
  const merged: Part[] = [];
  for (let index = 0, end = 0; index < parts.length; index++) {
    let part = parts[index] as Part;
    if (part.to <= end) continue;
    if (part.name === 'Filter' || part.name === 'Member')
      part = continued(reader, run, parts, index, neighbours);
    merged.push(part);
    end = part.to;
  }
  return merged;
}

/** The values and separators in a list's brackets. With no commas, spaces part the values: `[s m l]`. */
export function piecesOfList(
  reader: Reader,
  head: { target: ResolvedKey; operator: Operator },
  inner: readonly Part[],
): Part[] {
  const hasCommas = inner.some(({ name }) => name === 'Comma');
  const [first, limit = 0] = [inner[0], inner.at(-1)?.to];
  if (first && reader.settings.schema && !(hasCommas && takesAnyText(head.target))) {
    const reach = { ownEnd: limit, limit, takesWordAt: () => takesAnyText(head.target) };
    const cutter = new ValueCutter(reader, head, 'list', reach);
    const cut = cutter.cut(cutter.knownValue(first.from) ?? first, (to) => to === limit);
    if (cut) return cut;
  }
  const pieces: Part[] = [];
  for (const piece of inner) {
    const last = pieces.at(-1);
    const isNextWord = /Bare|Words|Quoted/.test(last?.name ?? '') && /Bare|Quoted/.test(piece.name);
    if (last && isNextWord && hasCommas && last.name !== 'Quoted' && piece.name === 'Bare')
      pieces[pieces.length - 1] = leaf('Words', last.from, piece.to);
    else if (isNextWord && !hasCommas) pieces.push(leaf('Comma', piece.from, piece.from), piece);
    else pieces.push(piece);
  }
  return pieces;
}
