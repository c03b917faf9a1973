export { toMongo, toMongoPipeline } from './targets/mongodb/to-mongo.js';
export type {
  MongoFields,
  MongoFilter,
  MongoOptions,
  MongoResult,
  MongoStage,
} from './targets/mongodb/types.js';
