import type { Meta, StoryObj } from '@storybook/react-vite';
import {
  AdvancedSearch,
  defineSchema,
  field,
  FilterChips,
  SearchBar,
  type Messages,
  type Query,
  type Schema,
} from 'querybar';
import { useState, type ReactElement } from 'react';
import { arabic } from './arabic.js';
import { german } from './german.js';
import { NOW } from './schemas.js';

export default { title: 'Components/Languages' } satisfies Meta;

const invoiceSchema = defineSchema({
  fields: {
    betreff: field.text({ label: 'Betreff', description: 'Wörter im Betreff', searched: true }),
    status: field.enum(['offen', 'bezahlt', 'überfällig'], {
      label: 'Status',
      description: 'Stand der Zahlung',
    }),
    betrag: field.number({ label: 'Betrag', description: 'In Euro', sortable: true }),
    fällig: field.date({ label: 'Fällig', description: 'Tag oder Monat', sortable: true }),
  },
});

const librarySchema = defineSchema({
  fields: {
    عنوان: field.text({ description: 'كلمات في العنوان', searched: true }),
    نوع: field.enum(['رواية', 'شعر', 'تاريخ'], { description: 'نوع الكتاب' }),
    سنة: field.number({ description: 'سنة النشر', integer: true }),
    أضيف: field.date({ description: 'تاريخ الإضافة إلى المكتبة' }),
    format: field.enum(['pdf', 'epub'], { description: 'صيغة الملف' }),
  },
});

interface TranslatedProps {
  schema: Schema;
  messages: Messages;
  locale: string;
  placeholder: string;
  defaultValue: string;
  showDescription?: boolean;
}

/** The bar, the row and the panel take the same `messages` and `locale`. */
function Translated({
  placeholder,
  defaultValue,
  showDescription,
  ...options
}: TranslatedProps): ReactElement {
  const [value, setValue] = useState(defaultValue);
  const shared = { ...options, now: NOW, value, onChange: (query: Query) => setValue(query.text) };
  return (
    <>
      <SearchBar {...shared} {...{ placeholder, showDescription }} chips />
      <div className="page-filters">
        <FilterChips {...shared} addFilter />
        <AdvancedSearch {...shared} />
      </div>
    </>
  );
}

export const German: StoryObj = {
  render: () => (
    <main className="page page-narrow" lang="de">
      <h1>Rechnungen</h1>
      <p className="page-lead">Meldungen, Vorschläge, Filter und Kalender sind übersetzt.</p>
      <Translated
        schema={invoiceSchema as Schema}
        messages={german}
        locale="de"
        showDescription
        placeholder="Rechnungen durchsuchen"
        defaultValue="status:offen betrag:>1500 fällig:<2024-04-01"
      />
    </main>
  ),
};

export const RightToLeft: StoryObj = {
  render: () => (
    <main className="page page-narrow" lang="ar" dir="rtl">
      <h1>المكتبة</h1>
      <p className="page-lead">ابحث بالعنوان أو النوع أو السنة.</p>
      <Translated
        schema={librarySchema as Schema}
        messages={arabic}
        locale="ar"
        placeholder="ابحث في الكتب"
        defaultValue="نوع:رواية format:epub -سنة:1990 البحر"
      />
    </main>
  ),
};
