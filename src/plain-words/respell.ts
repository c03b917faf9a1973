import type { Edit } from '../query/types.js';
import type { ResolvedFieldKey, ResolvedKey } from '../schema/keys.js';
import { searchedKeys, toOptions } from '../schema/lookup.js';
import type { ValueOption } from '../schema/types.js';
import type { Analysis } from '../syntax/analyze.js';
import type { ClauseList, ValueSpan } from '../syntax/outline.js';
import { literal } from '../syntax/printing/condition.js';
import type { Settings } from '../syntax/settings.js';
import { isLoaded, listedValues, loadValues, type Loading } from './loading.js';
import { halves, nearWord, plain } from './spelling.js';

/** A word or a value as it was likely meant. */
export interface Respelling {
  typed: string;
  meant: string;
  edit: Edit;
}

/** A value or a free word, with the keys whose values it could be. */
interface Suspect {
  span: ValueSpan;
  targets: readonly ResolvedKey[];
}

const MOST_SUSPECTS = 6;
const MOST_CALLS = 12;
export const MOST_RESPELLINGS = 4;
const WORD = /[\p{L}\p{M}\p{N}]+/gu;

function suspectsIn(run: ClauseList, searched: readonly ResolvedKey[]): Suspect[] {
  // Mending what is excluded would only find less.
  return run.clauses.flatMap(({ negated, run: inner, filter, node, from, to }) => {
    if (negated || filter?.operator.negated) return [];
    if (inner) return suspectsIn(inner, searched);
    if (
      filter?.shape === 'list' &&
      (filter.form === 'keyed' || filter.form === 'member' || filter.form === 'sigil')
    )
      return filter.values
        .filter((span) => !span.text.includes('*'))
        .map((span) => ({ span, targets: [filter.target] }));
    const isPlain = node?.type === 'text' && (node.match === 'word' || node.match === 'phrase');
    return isPlain ? [{ span: { from, to, text: node.value }, targets: searched }] : [];
  });
}

/** The text with each unknown word changed to the nearest word of the values. */
function mendWords(typed: string, options: readonly ValueOption[]): string {
  const words = new Map(
    options.flatMap(({ value }) => value.match(WORD) ?? []).map((word) => [plain(word), word]),
  );
  return typed.replace(WORD, (word) => {
    const known = words.get(plain(word)) ?? words.get(nearWord(plain(word), words.keys()) ?? '') ?? word;
    return known.toLowerCase() === word.toLowerCase() ? word : known;
  });
}

/** The whole value that is nearest, by itself or by its label. */
function mendValue(typed: string, options: readonly ValueOption[]): string {
  const names = new Map(
    options.flatMap(({ value, label }) => [label ?? value, value].map((name) => [plain(name), value])),
  );
  const wanted = plain(typed);
  const start = wanted.length > 2 ? [...names.keys()].find((name) => name.startsWith(wanted)) : undefined;
  return names.get(wanted) ?? names.get(nearWord(wanted, names.keys()) ?? start ?? '') ?? typed;
}

function searchedIn({ schema, scope }: Settings): ResolvedKey[] {
  const keys = searchedKeys(schema?.fields ?? {});
  return scope?.targets.filter(({ name }) => keys.includes(name)) ?? [];
}

/** The near spellings of a text's words and values, among the values that its fields list or load. */
export async function respellings({ outline, settings }: Analysis, loading: Loading): Promise<Respelling[]> {
  const searched = searchedIn(settings);
  let calls = 0;

  async function optionsOf(target: ResolvedKey, typed: string): Promise<ValueOption[]> {
    if (target.type === 'shortcut') return toOptions(Object.keys(target.values));
    if (target.type === 'sort' || !/^(text|keyword|enum)$/.test(target.field?.kind ?? '')) return [];
    if (!isLoaded(target)) return toOptions(listedValues(target) ?? []);
    const texts = halves(typed.toLowerCase()).filter(() => ++calls <= MOST_CALLS);
    return (await Promise.all(texts.map((half) => loadValues(target, half, loading)))).flat();
  }

  const found = suspectsIn(outline, searched)
    .slice(-MOST_SUSPECTS)
    .flatMap(({ span, targets }) =>
      targets.map(async (target): Promise<Respelling[]> => {
        const typed = span.text;
        const options = await optionsOf(target, typed);
        const isPart = targets === searched || (target as ResolvedFieldKey).field?.kind === 'text';
        const meant = (isPart ? mendWords : mendValue)(typed, options);
        return meant === typed
          ? []
          : [{ typed, meant, edit: { from: span.from, to: span.to, insert: literal(meant, settings) } }];
      }),
    );
  return (await Promise.all(found)).flat().slice(0, MOST_RESPELLINGS);
}

/** The plain words of a text, with those in the values of a searched field. */
export function plainWordsIn({ outline, settings }: Analysis): ValueSpan[] {
  const searched = searchedIn(settings);
  return suspectsIn(outline, searched).flatMap(({ span, targets }) =>
    targets.every((target) => searched.includes(target)) && /^\p{L}{4,20}$/u.test(span.text) ? span : [],
  );
}
