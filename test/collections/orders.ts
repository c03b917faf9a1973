// The rows that every collection is tested on. Whatever is particular to a tenant has its name or its number in it.
import { defineSchema, field } from 'querybar/core';

export const TENANTS = ['acme', 'globex'] as const;
export type Tenant = (typeof TENANTS)[number];

export interface Order {
  /** The key. From 1000 for the first tenant, and from 2000 for the second. */
  id: number;
  /** Not a field. */
  tenant: Tenant;
  /** Not a field, so it must never be in a reply. */
  token: string;
  code: string;
  customer: string | null;
  status: 'open' | 'paid' | 'void' | null;
  /** A whole number. */
  total: number | null;
  /** An ISO instant in UTC. */
  placed: string | null;
  tags: string[];
  /** Omitted for a lesser role, like `note`. */
  margin: number;
  note: string;
}

export const orderSchema = defineSchema({
  fields: {
    id: field.number({ sortable: true }),
    code: field.keyword(),
    customer: field.text(),
    status: field.enum(['open', 'paid', 'void']),
    total: field.number({ sortable: true }),
    placed: field.date({ sortable: true }),
    tags: field.keyword({ many: true }),
    margin: field.number({ sortable: true }),
    note: field.text(),
  },
  shortcuts: { is: { values: { unpaid: 'status:open' } }, over: { key: 'margin', op: '>' } },
});

export const OMITTED = ['margin', 'note'] as const;

const CUSTOMERS = ['García', 'Alder Books', 'O’Brien', 'Zoë', 'Birch & Co', null];
const STATUSES = ['open', 'paid', 'open', 'void', null] as const;
const TAGS = ['rush', 'gift', 'bulk'];

export const orders: Order[] = Array.from({ length: 130 }, (_, index): Order[] =>
  TENANTS.map((tenant, place) => {
    const turn = index + place * 3;
    const customer = CUSTOMERS[turn % 6] ?? null;
    return {
      id: 1000 * (place + 1) + index,
      tenant,
      token: `token-${index}`,
      code: `${tenant}-${index}`,
      customer: customer && `${customer} ${tenant}`,
      status: STATUSES[turn % 5] ?? null,
      total: turn % 11 === 0 ? null : (turn % 7) * 25,
      placed:
        turn % 13 === 0 ? null : new Date(Date.UTC(2024, 0, 1 + (turn % 9), (turn % 4) * 7)).toISOString(),
      tags: [...TAGS.filter((_, bit) => turn & (1 << bit)), ...(turn % 10 === 0 ? [`${tenant}-only`] : [])],
      margin: 770_000 + (turn % 5),
      note: `confidential ${TAGS[turn % 3]}`,
    };
  }),
).flat();
