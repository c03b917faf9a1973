import { eq } from 'drizzle-orm';
import { drizzleCollection, type RowOf } from 'querybar/drizzle';
import { expectTypeOf, test } from 'vitest';
import { db, orders } from '../../../examples/server/database.js';

test('a row has the key and each field, as JSON holds it', () => {
  const search = drizzleCollection(db, orders, {
    fields: (o) => ({
      status: o.status,
      due: o.dueOn,
      buyer: o.customer.name,
      tag: o.tags.tag.name,
      customer: { id: o.customerId, label: o.customer.name },
      total: { column: o.totalCents, scale: 100 },
    }),
    select: (o) => ({ title: o.title }),
  });
  expectTypeOf<RowOf<typeof search>>().branded.toEqualTypeOf<{
    id: number;
    status: 'open' | 'paid' | 'shipped' | 'void';
    due: string | null;
    buyer: string | null;
    tag: string[];
    customer: { id: number; label: string | null };
    total: number;
    title: string;
  }>();
  search.for({ where: eq(orders.tenantId, 1), omit: ['total'] });
  // @ts-expect-error: it is no field
  search.for({ where: 'all', omit: ['totl'] });
  // @ts-expect-error: a scope needs its rows
  search.for({});
});

test('a typo fails to compile', () => {
  // @ts-expect-error: there is no such column
  drizzleCollection(db, orders, { fields: (o) => ({ status: o.stauts }) });
  // @ts-expect-error: nor in the other table
  drizzleCollection(db, orders, { fields: (o) => ({ tag: o.tags.tag.title }) });
  // @ts-expect-error: a relation is no column
  drizzleCollection(db, orders, { fields: (o) => ({ customer: o.customer }) });
});
