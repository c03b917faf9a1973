import { memoryCollection } from '../../src/collections/memory/collection.js';
import { conformance } from './conformance.js';
import { orders, orderSchema } from './orders.js';

const collection = memoryCollection(orders, { schema: orderSchema });

conformance('memoryCollection', ({ tenant, ...scope }) =>
  collection.for({ ...scope, where: (order) => order.tenant === tenant }),
);
