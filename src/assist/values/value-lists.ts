// A loader's values for a typed text: its pages joined, or an earlier answer narrowed.

import type { ResolvedKey } from '../../schema/keys.js';
import type { ValueLoader, ValueOption, ValueRequest } from '../../schema/types.js';
import { isInstant } from '../../schema/values/listed.js';
import type { Settings } from '../../syntax/settings.js';
import { searchable } from '../choices/options.js';
import { variablesKey } from '../choices/variables.js';
import type { LoadedOptions } from './loaded-options.js';
import { LOAD_DELAY, LOAD_TIMEOUT, loadPage, pageIn, restQuery, type Page } from './loader.js';
import type { Answer, Question, Requests } from './requests.js';

/** Which values are wanted from a loader. */
export interface ValueListRequest {
  loader: ValueLoader;
  target: ResolvedKey;
  /** The dotted key that the loader is asked by. */
  key: string;
  /** What has been typed of the value. */
  text: string;
  /** The text of the rest of the query. */
  rest: string;
  /** Gives the same without any dangling connective. It takes time, and so is called only to ask the loader. */
  tidyRest?: () => string;
  settings: Settings;
  /** One by default. */
  pages?: number | undefined;
  /** Milliseconds to wait for more typing. */
  delay?: number | undefined;
}

/** A loader's values, as far as they have arrived. */
export interface LoadedValues {
  /** While loading, the last answer for the same key and rest. */
  values: readonly ValueOption[];
  status: Answer['status'];
  /** Set for a loader that gives pages: how it stands with what follows `values`. */
  more?: 'none' | 'unasked' | 'loading' | 'failed';
}

/** What a loader's answers have shown of it. */
interface LoaderTraits {
  /** The length of its longest answer. A shorter one was not cut at a limit. */
  longest: number;
  /** It has given a value that doesn't show the text, so it also looks at something else, such as an address. */
  matchesUnseen: boolean;
}

type Ask = <Value>(question: Question<Value>) => Answer<Value>;

const NO_VALUES: readonly ValueOption[] = [];
/** An earlier answer is looked for only among this many shorter texts. */
const MOST_PREFIXES = 100;

function showing(values: readonly ValueOption[], text: string): ValueOption[] {
  const wanted = searchable(text);
  return values.filter(({ value, label }) => searchable(`${label ?? ''}\n${value}`).includes(wanted));
}

// Kept for each answer, since a list is made searchable only once.
const zeroLists = new WeakMap<readonly ValueOption[], ValueOption[]>();

function withoutCounts(values: readonly ValueOption[]): ValueOption[] {
  const zeros =
    zeroLists.get(values) ?? values.map((one) => (one.count === undefined ? one : { ...one, count: 0 }));
  zeroLists.set(values, zeros);
  return zeros;
}

/** The values of up to `count` pages. */
function joinPages(
  first: Page,
  count: number,
  pageAfter: (page: Page, index: number) => Answer<Page>,
): LoadedValues {
  const options = new Map(first.values.map((option) => [option.value, option]));
  const joined = (more: LoadedValues['more']): LoadedValues => ({
    values: options.size === first.values.length ? first.values : [...options.values()],
    status: 'loaded',
    more,
  });
  for (let page = first, index = 1; page.next !== undefined; index++) {
    if (index >= count) return joined('unasked');
    const { status, value } = pageAfter(page, index);
    if (status !== 'loaded') return joined(status === 'failed' ? status : 'loading');
    const { size } = options;
    for (const option of value?.values ?? [])
      if (!options.has(option.value)) options.set(option.value, option);
    // A loader that goes round in circles would never end.
    if (!value || options.size === size) break;
    page = value;
  }
  return joined('none');
}

/** Turns requests for values into questions. */
export class ValueLists {
  private readonly requests: Requests;
  private readonly options: LoadedOptions;
  private readonly onCall: () => void;
  private readonly traits = new Map<string, LoaderTraits>();

  /** `onCall` is called before and after each call of a loader. */
  constructor(requests: Requests, options: LoadedOptions, onCall: () => void) {
    this.requests = requests;
    this.options = options;
    this.onCall = onCall;
  }

  /** Forgets how the loaders behave, for when there are new ones. */
  reset(): void {
    this.traits.clear();
  }

  /** A loader's values. Where the rest of the query leaves no rows, they are those of all rows, with counts of zero. */
  read(request: ValueListRequest, ask: Ask): LoadedValues {
    const found = this.readUnder(request, ask);
    const isEmpty = ({ status, values }: LoadedValues): boolean => status === 'loaded' && values.length === 0;
    if (!isEmpty(found) || request.rest.trim() === '') return found;
    // It is the typed text that matches nothing, unless the list is known to be empty without it too.
    const peek: Ask = (question) => this.requests.cached(question) ?? { status: 'loading' };
    if (request.text !== '' && !isEmpty(this.readUnder({ ...request, text: '' }, peek))) return found;
    const all = this.readUnder({ ...request, rest: '', tidyRest: () => '' }, ask);
    return { ...all, values: withoutCounts(all.values) };
  }

  private readUnder(request: ValueListRequest, ask: Ask): LoadedValues {
    const { loader, target, key, text, rest, settings, pages = 1, delay = LOAD_DELAY } = request;
    // A chip's own loader stands in for its field's. An inline one is told by its source, as it is always new.
    const isFields = target.type === 'field' && target.field?.values === loader;
    const loaderId = JSON.stringify([key, isFields || String(loader)]);
    const topic = JSON.stringify([loaderId, rest.trim(), settings.syntax, variablesKey(settings)]);
    const traits = this.traits.get(loaderId) ?? { longest: 0, matchesUnseen: false };
    this.traits.set(loaderId, traits);

    const requestFor = (signal: AbortSignal): ValueRequest => {
      const query = restQuery(request.tidyRest?.() ?? rest, settings);
      return { key, text, query, schema: settings.schema, signal };
    };
    const learn = (page: Page): Page => {
      if (target.type === 'field') this.options.learn(target, page.values);
      return page;
    };
    if (isInstant(loader)) {
      const load = (): Page => learn(pageIn(loader(requestFor(new AbortController().signal)), { key }));
      const { status, value } = ask({ topic, text, key, delay: 0, load, answerNow: load });
      return { values: value?.values ?? NO_VALUES, status };
    }

    const load = async (signal: AbortSignal, cursor?: Page['next']): Promise<Page> => {
      this.onCall();
      const call = loadPage(loader, { ...requestFor(signal), ...(cursor !== undefined && { cursor }) });
      const page = await call.finally(this.onCall);
      if (signal.aborted) return page;
      traits.longest = Math.max(traits.longest, page.values.length);
      traits.matchesUnseen ||= text !== '' && showing(page.values, text).length < page.values.length;
      return learn(page);
    };
    const question = { topic, text, key, delay, timeout: LOAD_TIMEOUT, load };
    const narrowed = this.requests.cached(question) ? undefined : this.narrow(topic, text, traits);
    if (narrowed) return narrowed;
    const { status, value: first } = ask(question);
    if (status !== 'loaded' || !first?.isPaged) return { values: first?.values ?? NO_VALUES, status };
    // Each page has a topic of its own, so that another page is never shown while it loads.
    return joinPages(first, pages, ({ next }, index) =>
      ask({
        ...question,
        topic: JSON.stringify([topic, text, index]),
        delay: 0,
        load: (signal) => load(signal, next),
      }),
    );
  }

  /** The values for a text, if the answer for a start of it surely holds them all. */
  private narrow(topic: string, text: string, traits: LoaderTraits): LoadedValues | undefined {
    if (traits.matchesUnseen) return undefined;
    for (let length = text.length - 1; length >= Math.max(0, text.length - MOST_PREFIXES); length--) {
      const page = this.requests.cached<Page>({ topic, text: text.slice(0, length) })?.value;
      if (!page) continue;
      // A last page says that it is the last. A plain list may have been cut without a word.
      const isComplete = page.isPaged ? page.next === undefined : page.values.length < traits.longest;
      // The answer for no text shows nothing of how a loader matches. A value with a label has more to it than is seen.
      const isTelling = length > 0 || (page.isPaged && page.values.every(({ label }) => label === undefined));
      const values = isComplete && isTelling ? showing(page.values, text) : [];
      // With none left the loader is asked, since it may forgive a typo or want more letters.
      if (values.length > 0) return { values, status: 'loaded', ...(page.isPaged && { more: 'none' }) };
    }
    return undefined;
  }
}
