import { foldText, foldTextLoosely, type Query } from 'querybar/core';
import { multiSearch, toMapping } from 'querybar/elasticsearch';
import type { DataSet } from '../../differential/data-sets.js';
import { optionsFor, requestsFor } from '../../differential/index-requests.js';
import { idsInOrder, type TextOrder } from '../object-sets.js';
import { indexOf, send } from './cluster.js';

const BATCH = 50;
// Reading each hit's stored fields would take most of the time, and its last sort value is its id.
const ONLY_SORT = 'filter_path=responses.status,responses.error,responses.hits.hits.sort';

const textOrder =
  (normalized: boolean): TextOrder =>
  (field) => {
    const isLoose = field.kind !== 'enum' && 'loose' in field && field.loose;
    if (isLoose && normalized) return [foldTextLoosely];
    return [foldTextLoosely, normalized && !('caseSensitive' in field) ? foldText : String];
  };

/** Indexes a set's documents, and gives a function that compares the cluster's answers with memory's. */
export async function comparer(set: DataSet) {
  const texts = set.documents.map((document) => JSON.stringify(document).normalize('NFC'));
  const holding = (letter: string) => texts.flatMap((json, id) => (json.includes(letter) ? id : []));
  const [dottedI, longS] = [holding('İ'), holding('ſ')];
  const documents = texts.map((json) => JSON.parse(json));
  const indexFor = (normalized: boolean) =>
    indexOf(
      toMapping({
        ...optionsFor(set, { normalized }),
        extraFields: { id: { type: 'long' } },
        settings: { number_of_shards: 1, number_of_replicas: 0 },
      }),
      documents,
    );
  const [plainIndex, normalizedIndex] = [await indexFor(false), await indexFor(true)];

  /** Gives how many of the queries ran, and the shortest that differ. */
  return async function compare(queries: Query[], normalized: boolean) {
    // Analysed text differs by design, so it is searched by substring here.
    const requests = requestsFor(queries, optionsFor(set, { normalized, analyzed: false }));
    const path = `${normalized ? normalizedIndex : plainIndex}/_msearch?${ONLY_SORT}`;
    const differences: string[] = [];
    for (let start = 0; start < requests.length; start += BATCH) {
      const batch = requests.slice(start, start + BATCH);
      const searches = batch.map(({ request }) =>
        request.rawSort({ id: 'asc' }).raw({ stored_fields: '_none_' }).size(texts.length),
      );
      const { responses } = await send('POST', path, multiSearch(searches));
      batch.forEach(({ query }, position) => {
        const { error, hits } = responses[position];
        if (error) return differences.push(`${query.text} ⇒ ${JSON.stringify(error).slice(0, 200)}`);
        // The differences that docs/elasticsearch.md lists.
        const exempt = [...(normalized ? [] : dottedI), ...(query.text.includes('\\b') ? longS : [])];
        const comparable = (ids: number[]) => ids.filter((id) => !exempt.includes(id)).join();
        const found = (hits?.hits ?? []).map(({ sort }: { sort: number[] }) => sort.at(-1));
        if (comparable(found) !== comparable(idsInOrder(set, query, textOrder(normalized))))
          differences.push(query.text);
      });
    }
    differences.sort((first, second) => first.length - second.length);
    return { ran: requests.length, differences };
  };
}
