import { Highlight, type Search } from 'querybar';
import type { ReactElement } from 'react';
import type { Mail } from './mailbox.js';

type Answered = Search<Mail>['answered'];

function shortDate(date: Date): string {
  const today = new Date();
  if (date.toDateString() === today.toDateString())
    return date.toLocaleTimeString('en-GB', { timeStyle: 'short' });
  const year = date.getFullYear() === today.getFullYear() ? undefined : 'numeric';
  return date.toLocaleDateString('en-GB', { day: 'numeric', month: 'short', year });
}

function Row({ mail, answered }: { mail: Mail; answered: Answered }): ReactElement {
  const marked = (field: string, text: string): ReactElement => (
    <Highlight search={{ answered }} field={field}>
      {text}
    </Highlight>
  );
  const isSent = mail.folder === 'sent';
  const person = (isSent && mail.to[0]) || mail.from;
  return (
    <li className="mail-row" data-unread={mail.read ? undefined : ''}>
      <span className="mail-flags">
        {!mail.read && <span className="mail-dot" role="img" aria-label="Unread" />}
      </span>
      <span className="mail-person">
        <span className="mail-name">{isSent ? `To: ${person.name}` : person.name}</span>
        <span className="mail-address">{marked(isSent ? 'to' : 'from', person.address)}</span>
      </span>
      <span className="mail-text">
        <span className="mail-subject">
          {mail.starred && (
            <span className="mail-star" role="img" aria-label="Starred">
              ★{' '}
            </span>
          )}
          {marked('subject', mail.subject)}
        </span>
        <span className="mail-body">{marked('body', mail.body)}</span>
      </span>
      <span className="mail-tags">
        {mail.attachments.map((name) => (
          <span key={name} className="mail-file">
            {marked('filename', name)}
          </span>
        ))}
        {mail.labels.map((label) => (
          <span key={label} className="mail-label" data-label={label}>
            {label}
          </span>
        ))}
      </span>
      <time dateTime={mail.date.toISOString()}>{shortDate(mail.date)}</time>
    </li>
  );
}

/** Messages, with their matches marked. */
export function MailList({ mails, answered }: { mails: readonly Mail[]; answered: Answered }): ReactElement {
  return (
    <ul className="mail-list" aria-label="Messages">
      {mails.map((mail) => (
        <Row key={mail.id} mail={mail} answered={answered} />
      ))}
    </ul>
  );
}
