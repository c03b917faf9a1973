import type { Query } from 'querybar';
import type { ReactElement } from 'react';

/** Queries to click. */
export function Examples({ texts, onPick }: { texts: string[]; onPick(text: string): void }): ReactElement {
  return (
    <div className="page-examples" role="group" aria-label="Examples">
      Try
      {texts.map((text) => (
        <button key={text} type="button" className="page-button" onClick={() => onPick(text)}>
          {text}
        </button>
      ))}
    </div>
  );
}

/** The emitted object. */
export function QueryJson({ query }: { query: Query | undefined }): ReactElement {
  // Offsets stand on one line, to leave the room to what the query says.
  const json = JSON.stringify(query, null, 2)?.replace(/("from": \d+,)\s+("to")/g, '$1 $2');
  return (
    <section aria-label="Query object" dir="ltr" lang="en">
      <h2 className="page-heading">The query object</h2>
      <pre className="page-code" tabIndex={0}>
        {json}
      </pre>
    </section>
  );
}
