import { analyze, type Analysis } from '../analyze.js';
import type { Settings } from '../settings.js';

export function reanalyze(text: string, settings: Settings, last?: Analysis): Analysis {
  return analyze(text, settings, { wantsMarks: true, last });
}
