import { FilterChips, SearchBar, useSearch } from 'querybar';
import { memoryCollection } from 'querybar/collection';
import type { ReactElement } from 'react';
import { MailList } from './mail-list.js';
import './mail.css';
import { chips, mails, schema } from './schema.js';
import { useUrlText } from './use-url-text.js';

const mailbox = memoryCollection(mails, { schema });

/** The bar, the chips and the URL all hold the same text. The list follows the bar's searches. */
export function MailApp(): ReactElement {
  const { text, type, commit } = useUrlText('q');
  const onStep = (query: { text: string }): void => commit(query.text);
  const search = useSearch(mailbox, { value: text, onChange: (typed) => type(typed.text), limit: 25 });

  return (
    <main className="mail">
      <header className="mail-header">
        <h1>Mail</h1>
        <SearchBar
          {...search.bar}
          onSubmit={onStep}
          chips
          history={{ key: 'searches:me' }}
          aria-label="Search mail"
          placeholder="Search mail, or try “unread from amara”"
        />
      </header>
      <FilterChips {...search.filters} onChange={onStep} chips={chips} />
      <section className="mail-results" aria-label="Results">
        <p className="mail-count" role="status">
          {search.total === 1 ? '1 message' : `${search.total} messages`}
        </p>
        {search.total > 0 && <MailList mails={search.rows} answered={search.answered} />}
        {search.total === 0 && search.status !== 'loading' && (
          <p className="mail-empty">No message matches this search.</p>
        )}
        {search.loadMore && (
          <button type="button" className="mail-more" onClick={search.loadMore}>
            Show more
          </button>
        )}
      </section>
    </main>
  );
}
