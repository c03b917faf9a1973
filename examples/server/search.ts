import { eq } from 'drizzle-orm';
import { serveCollection } from 'querybar/collection';
import { drizzleCollection, type RowOf } from 'querybar/drizzle';
import { db, orders } from './database.js';
import { signedIn } from './users.js';

const search = drizzleCollection(db, orders, {
  fields: (o) => ({
    title: o.title,
    status: o.status,
    due: o.dueOn,
    tag: o.tags.tag.name,
    customer: { id: o.customerId, label: o.customer.name },
    total: { column: o.totalCents, currency: 'USD', scale: 100 },
    margin: { column: o.marginCents, currency: 'USD', scale: 100 },
  }),
});

export type Order = RowOf<typeof search>;

/** As a route of Next.js, Hono or any other server that speaks `Request` and `Response`. */
export const GET = serveCollection((request) => {
  const user = signedIn(request.headers.get('cookie'));
  if (!user) return new Response(null, { status: 401 });
  return search.for({ where: eq(orders.tenantId, user.tenant), omit: user.isManager ? [] : ['margin'] });
});
