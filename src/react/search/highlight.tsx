import type { ReactElement } from 'react';
import type { Query } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import { matchRanges } from '../../targets/memory/match-ranges.js';
import type { RegexEngine } from '../../targets/memory/options.js';

/** What `<Highlight>` takes. */
export interface HighlightProps {
  /** What `useSearch` gives. */
  search: { answered: { query: Query; schema: Schema | undefined } };
  /** The key of the field that the text belongs to. Without it, only free text is marked. */
  field?: string;
  /** Marks a regex's matches too: `import { regex } from 'querybar/regex'`. */
  regex?: RegexEngine;
  children: string | number | null | undefined;
}

/** A server may run a regex that the page has no engine for. */
const markNothing: RegexEngine = () => ({ test: () => false, ranges: () => [] });

/** A cell's text, with a `<mark>` around each part that the search asks for. */
export function Highlight({ search, field, regex = markNothing, children }: HighlightProps): ReactElement {
  const { query, schema } = search.answered;
  const text = String(children ?? '');
  const ranges = matchRanges(text, query, { schema, key: field, regex });
  return (
    <>
      {ranges.flatMap(({ from, to }, index) => [
        text.slice(ranges[index - 1]?.to ?? 0, from),
        <mark key={from}>{text.slice(from, to)}</mark>,
      ])}
      {text.slice(ranges.at(-1)?.to ?? 0)}
    </>
  );
}
