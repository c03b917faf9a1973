import {
  countValues,
  defineSchema,
  field,
  filter,
  type ChipConfig,
  type Schema,
  type ValueLoader,
} from 'querybar';
import { generateMailbox, me, people, type Mail } from './mailbox.js';

export const mails = generateMailbox(600, Date.now());

const names = new Map([me, ...people].map(({ address, name }) => [address, name]));

/** A person is found by name or address, and is suggested once, by address. */
const counted: ValueLoader = ({ key, text, query }) => {
  const options: { schema: Schema } = { schema };
  const wanted = text.toLowerCase();
  return countValues(filter(mails, query, options), key, options)
    .filter(({ value }) => names.has(value))
    .map((option) => ({ ...option, label: names.get(option.value) }))
    .filter(({ value, label }) => `${value} ${label ?? ''}`.toLowerCase().includes(wanted));
};

export const schema = defineSchema({
  fields: {
    from: field.text({
      label: 'From',
      description: 'Sender',
      values: counted,
      suggestWithoutKey: true,
      many: true,
      path: ({ from }: Mail) => [from.address, from.name],
    }),
    to: field.text({
      label: 'To',
      description: 'Recipient',
      many: true,
      values: counted,
      suggestWithoutKey: true,
      path: (mail: Mail) => mail.to.flatMap(({ address, name }) => [address, name]),
    }),
    subject: field.text({ label: 'Subject', searched: true }),
    body: field.text({ label: 'Body', searched: true }),
    label: field.enum(
      [
        { value: 'work', label: 'Work' },
        { value: 'travel', label: 'Travel' },
        { value: 'receipts', label: 'Receipts' },
        { value: 'family', label: 'Family' },
        { value: 'follow-up', label: 'Follow up' },
      ],
      { label: 'Label', many: true, path: 'labels' },
    ),
    in: field.enum(
      [
        { value: 'inbox', label: 'Inbox' },
        { value: 'sent', label: 'Sent' },
        { value: 'archive', label: 'Archive' },
        { value: 'spam', label: 'Spam' },
      ],
      { label: 'Folder', path: 'folder' },
    ),
    filename: field.text({ label: 'Attachment name', many: true, path: 'attachments' }),
    size: field.number({ label: 'Size', unit: 'bytes', min: 0, sortable: true }),
    date: field.date({ label: 'Date', sortable: true }),
    read: field.boolean({ label: 'Read' }),
    starred: field.boolean({ label: 'Starred' }),
  },
  shortcuts: {
    is: { label: 'State', values: { unread: 'read:false', read: 'read:true', starred: 'starred:true' } },
    has: { label: 'Has', values: { attachment: 'filename:*' } },
    after: { key: 'date', op: '>=', description: 'On or after a date' },
    before: { key: 'date', op: '<', description: 'Before a date' },
    newer_than: { key: 'date', op: '>=', description: 'Such as 2d, 3m or 1y' },
    older_than: { key: 'date', op: '<', description: 'Such as 2d, 3m or 1y' },
    larger: { key: 'size', op: '>', description: 'Such as 5MB' },
    smaller: { key: 'size', op: '<', description: 'Such as 100KB' },
  },
});

export const chips: ChipConfig<typeof schema>[] = [
  { key: 'in', multiple: false },
  'from',
  'date',
  { label: 'Has attachment', filter: { shortcut: 'has', value: 'attachment' } },
  'to',
  'label',
  { label: 'Is unread', filter: { shortcut: 'is', value: 'unread' } },
  {
    key: 'size',
    presets: [
      { label: 'Up to 100 KB', max: '100KB' },
      { label: '1 MB or more', min: '1MB' },
      { label: '10 MB or more', min: '10MB' },
    ],
  },
];
