// moved
export {
  splitAt,
  connectiveWord,
  clauseMeaning as clauseReading,
  listMeaning as runReading,
  isSameNode,
  firstFaithful,
  ancestryOf,
} from './meaning.js';
export type { Changes } from './meaning.js';
export { applyEdits } from '../../syntax/printing/spans.js';
