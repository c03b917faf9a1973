// Asks loaders for the names of a query's ids. It is imported on demand.

import type { Node, Query } from '../../query/types.js';
import { fieldAt } from '../../schema/lookup.js';
import type { Field, Fields, Schema, ValueLoader } from '../../schema/types.js';
import { isInstant } from '../../schema/values/instant.js';
import type { Analysis } from '../../syntax/analyze.js';
import { LOAD_DELAY, loadValues } from '../choices/load-values.js';
import { learnNames } from './learn-names.js';
import { entryOf, loadedNamesOf, nameOf, type LoadedNames } from './names.js';

/** What a component shows. */
export interface NameNeeds {
  analysis: Analysis;
  /** The place of a value that is being typed, and so is no whole id yet. */
  typingAt?: number | undefined;
  /** Loaders that stand in for the fields' own, by dotted key. */
  loaders?: ReadonlyMap<string, ValueLoader> | undefined;
}

/** The ids of one key. `path` is the dotted key that its loader is asked by. */
interface Batch {
  key: string;
  path: string;
  field: Field;
  loader: ValueLoader;
  ids: Set<string>;
}

/** A request on its way. It is aborted when the last of those who wait for it has left. */
interface Flight {
  cache: LoadedNames;
  entries: ReadonlySet<string>;
  waiting: Set<NameLookup>;
  controller: AbortController;
}

/** A field that is recreated within this many milliseconds of an answer is the same one, written inline. */
const SAME_FIELD = 1_000;
const NO_QUERY: Query = { version: 1, text: '', root: null, sort: [], diagnostics: [], valid: true };

const flights = new Set<Flight>();

function batchesOf({ analysis, typingAt = -1, loaders }: NameNeeds): Batch[] {
  const batches = new Map<string, Batch>();
  function visit(node: Node, fields: Fields, prefix: string): void {
    if (node.type === 'not') return visit(node.child, fields, prefix);
    if ('children' in node) return node.children.forEach((child) => visit(child, fields, prefix));
    if (node.type === 'text') return;
    const { key } = node;
    const [field, path] = [fieldAt(fields, key), prefix + key];
    if (node.type === 'nested')
      return visit(node.child, field?.kind === 'nested' ? field.fields : {}, `${path}.`);
    const loader = loaders?.get(path) ?? field?.values;
    // A loader that wasn't written for ids expects no such request, and one that counts rows has no labels.
    if (!field?.ids || typeof loader !== 'function' || isInstant(loader)) return;
    if ((node.op !== 'eq' && node.op !== 'contains') || (node.from <= typingAt && typingAt <= node.to))
      return;
    const id = field.kind === 'custom' ? field.format(node.value) : String(node.value);
    if (id === '') return;
    if (!batches.has(path)) batches.set(path, { key, path, field, loader, ids: new Set() });
    batches.get(path)?.ids.add(id);
  }
  const { query, settings } = analysis;
  if (query.root) visit(query.root, settings.schema?.fields ?? {}, '');
  return [...batches.values()];
}

/** The ids that nobody has a name or an answer for. */
function missingIn(batch: Batch): string[] {
  const { field } = batch;
  const cache = loadedNamesOf(field);
  const { askedBy = field, answeredAt = 0, names } = cache;
  const isBusy =
    Date.now() - answeredAt < SAME_FIELD || [...flights].some((flight) => flight.cache === cache);
  const isSameLoader = askedBy.values === field.values;
  cache.askedBy = field;
  // Another schema's names may be another account's. Those on screen stay until new ones arrive.
  if (!isSameLoader && !isBusy) {
    const shown = new Set([...batch.ids].map((id) => entryOf(batch, id)));
    for (const entry of names.keys()) if (!shown.has(entry)) names.delete(entry);
    return [...batch.ids];
  }
  return [...batch.ids].filter((id) => !names.has(entryOf(batch, id)) && !nameOf(batch, id));
}

function depart(batch: Batch, ids: string[], schema: Schema | undefined): Flight {
  const controller = new AbortController();
  const { signal } = controller;
  const entries = new Set(ids.map((id) => entryOf(batch, id)));
  const flight: Flight = { cache: loadedNamesOf(batch.field), entries, waiting: new Set(), controller };
  flights.add(flight);
  loadValues(batch.loader, { key: batch.path, text: '', ids, query: NO_QUERY, schema, signal }).then(
    (values) => flights.delete(flight) && learnNames(batch, values, ids),
    () => {
      flights.delete(flight);
      flight.cache.answeredAt = Date.now();
    },
  );
  return flight;
}

/** Loads the names that one component needs: one request for each key, shared with any other that needs them. */
export class NameLookup {
  private wanted: string | undefined;
  private fields: readonly Field[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private latest: [batches: Batch[], schema: Schema | undefined] = [[], undefined];

  want(needs: NameNeeds): void {
    const { text, settings } = needs.analysis;
    const batches = batchesOf(needs);
    const wanted = JSON.stringify([text, batches.map(({ path, ids }) => [path, ...ids])]);
    const hasNewField = batches.some(({ field }) => !this.fields.includes(field));
    this.fields = batches.map(({ field }) => field);
    this.latest = [batches, settings.schema];
    // A failure is tried again only for another text, or a loader that sets state would be asked for ever.
    const isSettled = ({ field }: Batch): boolean =>
      Date.now() - (loadedNamesOf(field).answeredAt ?? Infinity) >= SAME_FIELD;
    if (wanted === this.wanted && !(hasNewField && batches.some(isSettled))) return;
    clearTimeout(this.timer);
    // The filter row can't tell what is being typed in the bar, so all but the first text wait for a pause.
    this.timer = setTimeout(() => this.ask(...this.latest), this.wanted === undefined ? 0 : LOAD_DELAY);
    this.wanted = wanted;
  }

  stop(): void {
    clearTimeout(this.timer);
    this.ask([], undefined);
  }

  private ask(batches: readonly Batch[], schema: Schema | undefined): void {
    const awaited = new Set<Flight>();
    for (const batch of batches) {
      const cache = loadedNamesOf(batch.field);
      const flightOf = (id: string): Flight | undefined =>
        [...flights].find((flight) => flight.cache === cache && flight.entries.has(entryOf(batch, id)));
      const unasked = missingIn(batch).filter((id) => !flightOf(id));
      if (unasked.length > 0) depart(batch, unasked, schema);
      for (const flight of [...batch.ids].map(flightOf)) if (flight) awaited.add(flight);
    }
    for (const flight of flights) {
      if (awaited.has(flight)) flight.waiting.add(this);
      else if (flight.waiting.delete(this) && flight.waiting.size === 0) {
        flights.delete(flight);
        flight.controller.abort();
      }
    }
  }
}
