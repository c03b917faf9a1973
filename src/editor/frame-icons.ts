// moved
export { FRAME_ICONS } from './frame/options.js';
