// The labels that loaders have given, and the requests for those of a text's ids.

import type { Node } from '../../query/types.js';
import { foldOf } from '../../schema/kinds.js';
import { fieldAt } from '../../schema/lookup.js';
import type { Field, Fields, Schema, ValueLoader, ValueOption } from '../../schema/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import { isLocal, LOAD_TIMEOUT, loadPage, restQuery } from './loader.js';
import type { KeyedField } from './names.js';
import { idOf, type Question, type Requests } from './requests.js';

/** What a component shows. */
export interface ShownText {
  analysis: Analysis;
  /** The place of a value that is being typed, and so is no whole id yet. */
  typingAt?: number | undefined;
  /** Loaders that stand in for the fields' own, by dotted key. */
  loaders?: ReadonlyMap<string, ValueLoader> | undefined;
}

/** The ids of one key. */
interface Batch {
  keyed: KeyedField;
  /** The dotted key that its loader is asked by. */
  path: string;
  loader: ValueLoader;
  analysis: Analysis;
  ids: Set<string>;
}

interface NameQuestion extends Question<void> {
  keyed: KeyedField;
  ids: ReadonlySet<string>;
}

/** The ids in some texts, by dotted key. One that is being typed in any of them is left out. */
function batchesOf(texts: Iterable<ShownText>): Batch[] {
  const batches = new Map<string, Batch>();
  const typed: [Batch, string][] = [];
  function visit(node: Node, fields: Fields, prefix: string, shown: ShownText): void {
    if (node.type === 'not') return visit(node.child, fields, prefix, shown);
    if ('children' in node) return node.children.forEach((child) => visit(child, fields, prefix, shown));
    if (node.type === 'text') return;
    const { analysis, typingAt = -1, loaders } = shown;
    const { key } = node;
    const [field, path] = [fieldAt(fields, key), prefix + key];
    if (node.type === 'nested')
      return visit(node.child, field?.kind === 'nested' ? field.fields : {}, `${path}.`, shown);
    const loader = loaders?.get(path) ?? field?.values;
    // A loader that wasn't written for ids expects no such request, and one that counts rows has no labels.
    if (!field?.ids || typeof loader !== 'function' || isLocal(loader)) return;
    if (node.op !== 'eq' && node.op !== 'contains') return;
    const id = field.kind === 'custom' ? field.format(node.value) : String(node.value);
    if (id === '') return;
    const batch = batches.get(path) ?? { keyed: { key, field }, path, loader, analysis, ids: new Set() };
    batches.set(path, loaders?.has(path) ? Object.assign(batch, { loader }) : batch);
    batch.ids.add(id);
    if (node.from <= typingAt && typingAt <= node.to) typed.push([batch, id]);
  }
  for (const shown of texts) {
    const { query, settings } = shown.analysis;
    if (query.root) visit(query.root, settings.schema?.fields ?? {}, '', shown);
  }
  for (const [{ ids }, id] of typed) ids.delete(id);
  return [...batches.values()];
}

/** Keeps each labelled option that a loader gives, and asks for those of the ids on show. */
export class LoadedOptions {
  private readonly requests: Requests;
  private readonly onCall: () => void;
  /** By dotted key and folded value. `null` stands for an id that was asked for and has no label. */
  private readonly known = new Map<string, Map<string, ValueOption | null>>();
  /** The keys of the nested fields around a field, each with a dot. */
  private readonly prefixes = new WeakMap<Field, string>();
  private questions: NameQuestion[] = [];
  private readonly sent = new WeakSet<ReadonlySet<string>>();

  /** `onCall` is called before and after each call of a loader. */
  constructor(requests: Requests, onCall: () => void) {
    this.requests = requests;
    this.onCall = onCall;
  }

  /** Notes where a schema's fields stand, so that what is known of a key holds for each copy of an inline schema. */
  locate({ fields }: Pick<Schema, 'fields'>, prefix = ''): void {
    for (const [key, field] of Object.entries(fields)) {
      if (prefix) this.prefixes.set(field.kind === 'record' ? field.of : field, prefix);
      if (field.kind === 'nested') this.locate(field, `${prefix}${key}.`);
    }
  }

  get(keyed: KeyedField, value: string): ValueOption | null | undefined {
    return this.known.get(this.pathOf(keyed))?.get(foldOf(keyed.field)(value));
  }

  /** Whether any of a key's labelled options passes a test. */
  some(keyed: KeyedField, test: (option: ValueOption) => boolean): boolean {
    for (const option of this.known.get(this.pathOf(keyed))?.values() ?? [])
      if (option && test(option)) return true;
    return false;
  }

  /** Keeps the labelled options of an answer. Any of the `asked` ids that it leaves out are known to have no label. */
  learn(keyed: KeyedField, options: readonly ValueOption[], asked: Iterable<string> = []): void {
    const [path, fold] = [this.pathOf(keyed), foldOf(keyed.field)];
    const known = this.known.get(path) ?? new Map<string, ValueOption | null>();
    this.known.set(path, known);
    for (const id of asked) if (!known.has(fold(id))) known.set(fold(id), null);
    for (const option of options) if (option.label !== undefined) known.set(fold(option.value), option);
  }

  /** Forgets the options of a key, or with none of all. */
  forget(path?: string): void {
    if (path === undefined) this.known.clear();
    else this.known.delete(path);
    this.questions = this.questions.filter(({ key }) => path !== undefined && key !== path);
  }

  /** Whether the label of an id is on its way. */
  isAwaited(keyed: KeyedField, id: string): boolean {
    const path = this.pathOf(keyed);
    return this.questions.some(
      (question) =>
        question.ids.has(id) && this.pathOf(question.keyed) === path && !this.requests.cached(question),
    );
  }

  /** Asks again for the labels that failed to load. */
  retry(): void {
    this.want(this.questions.filter((question) => this.requests.cached(question)?.status !== 'failed'));
  }

  /** Asks for the labels of the ids in some texts, in one request for each key. */
  ask(texts: Iterable<ShownText>, delay: number): void {
    const questions = batchesOf(texts).flatMap((batch) => {
      // Several words are a name that was typed, and would make a strict server refuse the whole request.
      const missing = [...batch.ids].filter(
        (id) => !/\s/.test(id) && this.get(batch.keyed, id) === undefined,
      );
      const onTheirWay = this.questions.filter(
        (one) => one.key === batch.path && this.sent.has(one.ids) && missing.some((id) => one.ids.has(id)),
      );
      const ids = new Set(missing.filter((id) => !onTheirWay.some((one) => one.ids.has(id))));
      return ids.size > 0 ? [...onTheirWay, this.questionFor({ ...batch, ids }, delay)] : onTheirWay;
    });
    this.want(questions);
  }

  private want(questions: NameQuestion[]): void {
    this.questions = questions;
    this.requests.want(this, new Map(questions.map((question) => [idOf(question), question])));
  }

  private questionFor(
    { keyed, path, loader, analysis: { settings }, ids }: Batch,
    delay: number,
  ): NameQuestion {
    const load = async (signal: AbortSignal): Promise<void> => {
      const request = {
        key: path,
        text: '',
        query: restQuery('', settings),
        schema: settings.schema,
        signal,
      };
      this.sent.add(ids);
      this.onCall();
      const { values } = await loadPage(loader, { ...request, ids: [...ids] }).finally(this.onCall);
      if (!signal.aborted) this.learn(keyed, values, ids);
    };
    const text = JSON.stringify([path, ...ids]);
    return { topic: 'names', text, key: path, delay, timeout: LOAD_TIMEOUT, load, keyed, ids };
  }

  private pathOf({ key, field }: KeyedField): string {
    return ((field && this.prefixes.get(field)) ?? '') + key;
  }
}
