import { unlessRefused } from '../../query/error.js';
import type { Node } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { ParseOptions } from '../../syntax/options.js';
import { settingsOf } from '../../syntax/settings.js';
import { spellFilter, targetOf, type FilterInput, type KeyInput } from './filters.js';
import { isSameNode } from './meaning.js';
import { isOn, requirementsOf } from './requirements.js';
import { narrow, rewrite, type Finder } from './rewrite.js';

/** As `isSameNode`, but `label:a,b` is `label:b,a`. */
function isSameCondition(first: Node, second: Node): boolean {
  if (first.type === 'not' && second.type === 'not') return isSameCondition(first.child, second.child);
  if (first.type !== 'or' || second.type !== 'or') return isSameNode(first, second);
  const covers = (some: Node[], others: Node[]): boolean =>
    some.every((node) => others.some((other) => isSameNode(node, other)));
  return covers(first.children, second.children) && covers(second.children, first.children);
}

function sameAs(wanted: Node): Finder {
  return (analysis) => requirementsOf(analysis).filter(({ node }) => node && isSameCondition(node, wanted));
}

function onKey(input: FilterInput | KeyInput, signs: readonly boolean[]): Finder {
  return (analysis) => {
    const target = targetOf(input, analysis.settings);
    return requirementsOf(analysis).filter((found) => signs.some((negated) => isOn(found, target, negated)));
  };
}

/** `{ key, value: undefined }` is a mistake, and is refused rather than taken for the whole key. */
function isWhole(input: FilterInput | KeyInput): input is FilterInput {
  return ['value', 'op', 'min', 'max'].some((name) => name in input);
}

function finderOf(input: FilterInput | KeyInput, { settings }: Analysis): Finder {
  return isWhole(input) ? sameAs(spellFilter(input, settings).node) : onKey(input, [false, true]);
}

/** Whether a text that has been read requires a filter. */
export function requires(analysis: Analysis, input: FilterInput | KeyInput): boolean {
  // An unknown key is the programmer's mistake, but a value may come from a row, and is asked about while rendering.
  targetOf(input, analysis.settings);
  return unlessRefused(() => finderOf(input, analysis)(analysis).some(({ node }) => node !== null)) ?? false;
}

/** The edits, on a text that has been read. */
export const edits = {
  add(analysis: Analysis, input: FilterInput): string {
    const filter = spellFilter(input, analysis.settings);
    return sameAs(filter.node)(analysis).length > 0 ? analysis.text : narrow(analysis, filter);
  },
  remove(analysis: Analysis, input: FilterInput | KeyInput): string {
    return rewrite(analysis, finderOf(input, analysis));
  },
  toggle(analysis: Analysis, input: FilterInput): string {
    return requires(analysis, input) ? edits.remove(analysis, input) : edits.add(analysis, input);
  },
  replace(analysis: Analysis, input: FilterInput): string {
    const isEmpty = 'value' in input && Array.isArray(input.value) && input.value.length === 0;
    const filter = isEmpty ? undefined : spellFilter(input, analysis.settings);
    return rewrite(analysis, onKey(input, [input.negated === true]), filter);
  },
};

/**
 * Whether the text requires this filter of every row, however it is spelled. One that is only a branch of an OR is
 * not required. Given a key alone, whether it requires any filter on that key.
 */
export function hasFilter<S extends Schema = Schema>(
  text: string,
  filter: NoInfer<FilterInput<S> | KeyInput<S>>,
  options?: ParseOptions<S>,
): boolean;
export function hasFilter(text: string, filter: FilterInput | KeyInput, options: ParseOptions = {}): boolean {
  return requires(analyze(text, settingsOf(options)), filter);
}

/**
 * Narrows the whole query by a filter, unless it has that filter already. Like the other edits, it leaves the rest
 * of the text as typed, and throws a `QueryError` if the filter doesn't suit the schema.
 */
export function addFilter<S extends Schema = Schema>(
  text: string,
  filter: NoInfer<FilterInput<S>>,
  options?: ParseOptions<S>,
): string;
export function addFilter(text: string, filter: FilterInput, options: ParseOptions = {}): string {
  return edits.add(analyze(text, settingsOf(options)), filter);
}

/** Removes a filter wherever the text requires it. Given a key alone, removes every required filter on that key. */
export function removeFilter<S extends Schema = Schema>(
  text: string,
  filter: NoInfer<FilterInput<S> | KeyInput<S>>,
  options?: ParseOptions<S>,
): string;
export function removeFilter(
  text: string,
  filter: FilterInput | KeyInput,
  options: ParseOptions = {},
): string {
  return edits.remove(analyze(text, settingsOf(options)), filter);
}

/** Removes a filter if the text requires it, and otherwise adds it. */
export function toggleFilter<S extends Schema = Schema>(
  text: string,
  filter: NoInfer<FilterInput<S>>,
  options?: ParseOptions<S>,
): string;
export function toggleFilter(text: string, filter: FilterInput, options: ParseOptions = {}): string {
  return edits.toggle(analyze(text, settingsOf(options)), filter);
}

/**
 * Puts a filter in the place of those that the text requires on its key, or adds it if there are none. Negated
 * filters are replaced only by a negated one. An empty list of values replaces them with nothing.
 */
export function replaceFilter<S extends Schema = Schema>(
  text: string,
  filter: NoInfer<FilterInput<S>>,
  options?: ParseOptions<S>,
): string;
export function replaceFilter(text: string, filter: FilterInput, options: ParseOptions = {}): string {
  return edits.replace(analyze(text, settingsOf(options)), filter);
}
