import { resolveKey } from '../schema/keys.js';
import { canList, writeCondition, writeSortStep, type Condition } from '../syntax/printing/condition.js';
import { quote } from '../syntax/printing/quote.js';
import type { Settings } from '../syntax/settings.js';
import { ANY_VALUE, type Constraint, type Phrase } from './phrase.js';
import type { Sentence } from './sentence.js';

/** A condition, a free word or a typed clause, with how it joins the one before. */
interface Term {
  phrase: Phrase;
  condition: Constraint | undefined;
  negated: boolean;
  connective: 'and' | 'or' | undefined;
}

const isOrder = (condition?: Constraint): boolean => condition?.op === 'asc' || condition?.op === 'desc';

/** Drops the small words, and gives each "not" and "or" to the terms that it is about. */
function termsOf(phrases: readonly Phrase[]): Term[] | undefined {
  const terms: Term[] = [];
  let negated = false;
  let connective: Term['connective'];
  // A "not" reaches along a list, until another small word starts something new: "without nuts and with rice".
  let carries: false | 'any' | 'key' = false;
  for (const phrase of phrases) {
    const { type, condition } = phrase;
    const last = terms.at(-1);
    if (type === 'not') negated = true;
    else if (type === 'or' || type === 'and') connective = connective === 'or' ? connective : type;
    else if (type === 'notAfter' && last) last.negated = !last.negated;
    else if (!condition && type !== 'free' && type !== 'kept') carries = connective !== 'and' && carries;
    else {
      const isSameKey = condition?.key === last?.condition?.key;
      const isListed: boolean =
        carries !== false &&
        !negated &&
        connective !== undefined &&
        (isSameKey || (connective === 'or' && carries === 'any'));
      // In "status is not a or b" the negation stays with its key.
      if (!isListed) carries = negated ? 'any' : condition?.negated === true && !phrase.isDenial && 'key';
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
      !other.condition.values.includes(ANY_VALUE);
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

/** Joins texts, unless one of them couldn't be written. */
function joinAll(texts: readonly (string | undefined)[], separator: string): string | undefined {
  return texts.includes(undefined) ? undefined : texts.join(separator);
}

const COMPARISONS = { '>': 'gt', '>=': 'gte', '<': 'lt', '<=': 'lte' } as const;
const OPPOSITES = { '>': 'lte', '>=': 'lt', '<': 'gte', '<=': 'gt' } as const;

/** A constraint that is no order as a condition, in the form that its negation is meant in. */
function conditionOf({ key, op, values }: Constraint, negated: boolean, { allow }: Settings): Condition {
  const { target } = key;
  if (op === 'range') return { target, op: 'between', values, negated };
  if (op === '=' || op === 'asc' || op === 'desc') {
    if (key.kind === 'boolean' && values[0] === 'true')
      return { target, op: 'match', values: [String(!negated)] };
    return { target, op: 'match', values, negated };
  }
  if (negated && op === '>' && values[0] === '0') return { target, op: 'match', values };
  // "not updated since May" takes in the rows that never were, and "not over 5" is about those with a number.
  if (negated && (key.kind !== 'date' || !allow.not)) return { target, op: OPPOSITES[op], values };
  return { target, op: COMPARISONS[op], values, negated };
}

function writeConstraint(
  constraint: Constraint,
  negated: boolean,
  settings: Settings,
  isAlternative: boolean,
): string | undefined {
  const { key, op } = constraint;
  if (op === 'asc' || op === 'desc')
    return writeSortStep({ key: key.target.name, direction: op }, settings, true)?.text;
  const { and, or, not, punctuation, looseSpace } = settings.rules;
  const condition = conditionOf(constraint, negated, settings);
  const { target, values } = condition;
  const textOf = (changes?: Partial<Condition>): string | undefined => {
    const { text, fault } = writeCondition({ ...condition, ...changes }, settings);
    return fault === undefined ? text : undefined;
  };

  // Kibana's users write a range as two comparisons.
  if (condition.op === 'between' && !punctuation) {
    const ends = (['gte', 'lte'] as const).map((end, at) =>
      textOf({ op: end, values: values.slice(at, at + 1), negated: false }),
    );
    const both = joinAll(ends, and);
    return both && (negated || isAlternative) ? `${negated ? not : ''}(${both})` : both;
  }
  if (condition.op !== 'match' || values.length < 2 || (settings.allow.lists && canList(target, settings)))
    return textOf();
  const each = joinAll(
    values.map((value) => textOf({ values: [value] })),
    negated ? and : or,
  );
  return negated || looseSpace ? each : each && `(${each})`;
}

function writeTerm(
  sentence: Sentence,
  { phrase, condition, negated }: Term,
  isAlternative: boolean,
): string | undefined {
  const { settings } = sentence;
  const { not, namedOperators } = settings.rules;
  if (condition) return writeConstraint(condition, negated, settings, isAlternative);
  let source = sentence.source(phrase.start, phrase.end);
  if (phrase.type === 'free') {
    source = sentence.word(phrase.start, phrase.end);
    if (phrase.isSingular && phrase.end === phrase.start + 1) source = sentence.language.singular(source);
    // Beside its new neighbours, a key could start a filter.
    const isKey = namedOperators && resolveKey(settings.scope, source);
    if (isKey || /^(and|or|not)$|^[+!]|^-(?![\d.]+$)|["'(){}<>=:|&\\]/i.test(source.replace(/\b'\b/g, '')))
      source = quote(source);
  }
  return negated ? not + source : source;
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

/** A reading as text in the query language. Nothing if its "not" has no place, or a field refuses its value. */
export function write(sentence: Sentence, phrases: readonly Phrase[]): string | undefined {
  const { rules, allow } = sentence.settings;
  const { and, or, explicitAnd, looseSpace } = rules;
  const terms = termsOf(phrases);
  if (!terms) return undefined;
  const merged = withLists(terms);
  const choices = choicesOf(merged.filter(({ condition }) => !isOrder(condition)));
  const written = choices.map((choice) => {
    const alternatives = choice.map((all) => {
      const isGroup = all.length > 1 && allow.groups;
      const texts = all.map((term) => writeTerm(sentence, term, choice.length > 1));
      const text = joinAll(texts, isGroup ? and : explicitAnd);
      return text && isGroup ? `(${text})` : text;
    });
    // An OR beside a typed clause keeps the reach that the syntax gave it.
    const isTyped = choice.flat().some(({ phrase }) => phrase.type === 'kept');
    const text = joinAll(alternatives, or);
    return text && choice[1] && choices[1] && !looseSpace && !isTyped ? `(${text})` : text;
  });
  const order = merged
    .filter(({ condition }) => isOrder(condition))
    .map((term) => writeTerm(sentence, term, false));
  // "cheap flights, cheapest first" says one thing twice.
  return joinAll([...written, ...new Set(order)], and);
}
