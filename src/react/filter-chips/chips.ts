// moved
export type { ChipConfig, ChipMenuOptions, ChipPreset, RangeEnd } from '../../assist/row/chips.js';
