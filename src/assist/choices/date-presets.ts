// moved
export { DATE_PRESETS, todayIn, resolveRelative } from './kinds.js';
export type { DatePreset } from './kinds.js';
