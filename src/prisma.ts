export { toPrisma } from './targets/prisma/to-prisma.js';
export type {
  PrismaFields,
  PrismaFieldsFor,
  PrismaOptions,
  PrismaResult,
  PrismaWhere,
} from './targets/prisma/types.js';
