import { resolveKey } from '../schema/keys.js';
import { quote, quoteKey } from '../syntax/printing/quote.js';
import type { Settings } from '../syntax/settings.js';
import type { Condition, Phrase } from './phrase.js';
import type { Sentence } from './sentence.js';

/** A condition, a free word or a typed clause, with how it joins the one before. */
interface Term {
  phrase: Phrase;
  condition: Condition | undefined;
  negated: boolean;
  connective: 'and' | 'or' | undefined;
}

const isOrder = (condition?: Condition): boolean => condition?.op === 'asc' || condition?.op === 'desc';

/** Drops the small words, and gives each "not" and "or" to the terms that it is about. */
function termsOf(phrases: readonly Phrase[]): Term[] | undefined {
  const terms: Term[] = [];
  let negated = false;
  let connective: Term['connective'];
  // A "not" reaches along a list, until another small word starts something new: "without nuts and with rice".
  let carries = false;
  for (const phrase of phrases) {
    const { type, condition } = phrase;
    const last = terms.at(-1);
    if (type === 'not') negated = true;
    else if (type === 'or' || type === 'and') connective = connective === 'or' ? connective : type;
    else if (type === 'notAfter' && last) last.negated = !last.negated;
    else if (!condition && type !== 'free' && type !== 'kept') carries &&= connective !== 'and';
    else {
      const isSameKey = condition?.key === last?.condition?.key;
      const isListed: boolean =
        carries && !negated && (connective === 'or' || (connective === 'and' && isSameKey));
      carries = negated || isListed || condition?.negated === true;
      terms.push({
        phrase,
        condition: condition && { ...condition, values: [...condition.values] },
        negated: isListed || negated !== (condition?.negated ?? false),
        // "not a or b" means neither.
        connective: isListed ? 'and' : connective,
      });
      [negated, connective] = [false, undefined];
    }
  }
  // "pets not allowed"
  const last = terms.at(-1);
  if (negated && !last?.condition) return undefined;
  if (negated && last) last.negated = !last.negated;
  return terms.some((term) => term.negated && isOrder(term.condition)) ? undefined : terms;
}

/** Makes one list of the values of a field: "open or pending", and "open and pending" where a row has only one. */
function withLists(terms: readonly Term[]): Term[] {
  const merged: Term[] = [];
  terms.forEach((term, index) => {
    const { condition, negated, connective } = term;
    const last = merged.at(-1);
    const isAlike = (other: Term | undefined): boolean =>
      other?.condition?.op === '=' &&
      other.condition.key === condition?.key &&
      other.negated === negated &&
      !other.condition.values.includes('*');
    // The commas of "a, b or c" are each an "or".
    let next = index;
    while (terms[next]?.connective === 'and' && isAlike(terms[next + 1])) next++;
    const holdsOne =
      condition?.key.field && !condition.key.field.many && (connective || condition.key.kind !== 'text');
    const joins = negated ? connective !== 'or' : terms[next]?.connective === 'or' || holdsOne;
    if (
      last?.condition &&
      condition &&
      isAlike(term) &&
      isAlike(last) &&
      joins &&
      condition.key.kind !== 'boolean'
    ) {
      last.condition.values = [...new Set([...last.condition.values, ...condition.values])];
    } else merged.push(term);
  });
  return merged;
}

const OPPOSITES = { '>': '<=', '>=': '<', '<': '>=', '<=': '>' } as const;

function writeCondition(
  { key, op, values }: Condition,
  negated: boolean,
  { syntax, allow }: Settings,
  isAlternative: boolean,
): string {
  const name = quoteKey(key.target.name);
  const isKql = syntax === 'kql';
  const not = negated ? (isKql ? 'not ' : '-') : '';
  const compare = (operator: string, value = values[0]): string =>
    `${name}${isKql ? ` ${operator} ` : `:${operator}`}${value}`;
  if (op === 'asc' || op === 'desc')
    return `sort:${op === 'asc' ? name : /^"/.test(name) ? quote(`-${key.target.name}`) : isKql ? `${name}-desc` : `-${name}`}`;
  if (op === 'range') {
    if (!isKql) return `${not}${name}:${values.join('..')}`;
    const both = `${compare('>=')} and ${compare('<=', values[1])}`;
    return negated || isAlternative ? `${not}(${both})` : both;
  }
  if (op !== '=') {
    if (negated && op === '>' && values[0] === '0') return `${name}:0`;
    // "not updated since May" takes in the rows that never were, and "not over 5" is about those with a number.
    return negated && (key.kind !== 'date' || !allow.not) ? compare(OPPOSITES[op]) : not + compare(op);
  }
  if (key.kind === 'boolean' && values[0] === 'true') return `${name}:${!negated}`;
  if (!values[1]) return `${not}${name}:${values[0]}`;
  if (allow.lists && key.field?.allow?.lists !== false) {
    // `size:1,500` could be one number.
    const needsBrackets = isKql || (key.kind === 'number' && values.some((value) => /^\d{3}/.test(value)));
    return `${not}${name}:${needsBrackets ? `(${values.join(isKql ? ' or ' : ' OR ')})` : values.join(',')}`;
  }
  const each = values.map((value) => `${not}${name}:${value}`);
  if (negated) return each.join(isKql ? ' and ' : ' ');
  return syntax === 'search' ? each.join(' OR ') : `(${each.join(' OR ')})`;
}

function writeTerm(sentence: Sentence, { phrase, condition, negated }: Term, isAlternative: boolean): string {
  const { settings } = sentence;
  if (condition) return writeCondition(condition, negated, settings, isAlternative);
  let source = sentence.source(phrase.start, phrase.end);
  if (phrase.type === 'free') {
    source = sentence.word(phrase.start, phrase.end);
    // Beside its new neighbours, a key could start a filter.
    const isKey = settings.syntax === 'expression' && resolveKey(settings.scope, source);
    if (isKey || /^(and|or|not)$|^[+!]|^-(?![\d.]+$)|["'(){}<>=:|&\\]/i.test(source.replace(/\b'\b/g, '')))
      source = quote(source);
  }
  return negated ? (settings.syntax === 'kql' ? 'not ' : '-') + source : source;
}

/** Alternatives, each of terms that must all hold. */
type Choice = Term[][];

/** Gathers what each "or" joins: its two neighbours, or the two halves of "red shoes or blue shirts". */
function choicesOf(terms: readonly Term[]): Choice[] {
  const choices: Choice[] = [];
  const isAlike = (first?: Term, second?: Term): boolean =>
    !!first?.condition && first.condition.key === second?.condition?.key;
  for (let index = 0; index < terms.length; index++) {
    const term = terms[index] as Term;
    const [before, last] = [choices.at(-2), choices.at(-1)];
    const next = terms[index + 1];
    if (term.connective !== 'or' || !last) choices.push([[term]]);
    else if (
      next &&
      before &&
      !before[1] &&
      !last[1] &&
      isAlike(term, before[0]?.[0]) &&
      isAlike(next, last[0]?.[0])
    ) {
      choices.splice(-2, 2, [[...before, ...last].flat(), [term, next]]);
      index++;
    } else last.push([term]);
  }
  return choices;
}

/** A reading as text in the query language. Nothing if its "not" has no place. */
export function write(sentence: Sentence, phrases: readonly Phrase[]): string | undefined {
  const { syntax, allow } = sentence.settings;
  const terms = termsOf(phrases);
  if (!terms) return undefined;
  const [and, or] = syntax === 'kql' ? [' and ', ' or '] : [' ', ' OR '];
  const merged = withLists(terms);
  const choices = choicesOf(merged.filter(({ condition }) => !isOrder(condition)));
  const written = choices.map((choice) => {
    const alternatives = choice.map((all) => {
      const texts = all.map((term) => writeTerm(sentence, term, choice.length > 1));
      return all[1] && allow.groups ? `(${texts.join(and)})` : texts.join(' AND ');
    });
    // An OR beside a typed clause keeps the reach that the syntax gave it.
    const isTyped = choice.flat().some(({ phrase }) => phrase.type === 'kept');
    return choice[1] && choices[1] && syntax !== 'search' && !isTyped
      ? `(${alternatives.join(or)})`
      : alternatives.join(or);
  });
  const order = merged
    .filter(({ condition }) => isOrder(condition))
    .map((term) => writeTerm(sentence, term, false));
  // "cheap flights, cheapest first" says one thing twice.
  return [...written, ...new Set(order)].join(and);
}
