import { basicSettingsOf } from './basic-settings.js';
import type { ParseOptions } from './options.js';
import { hint } from './reading/hints.js';
import type { Settings } from './reading/reader.js';

export type { Settings };

/** `parse`'s options, checked and with their defaults filled in. A wrong one throws. */
export function settingsOf(options: ParseOptions): Settings {
  return basicSettingsOf(options, hint);
}
