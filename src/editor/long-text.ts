import type { Extension } from '@codemirror/state';
import { reanalyze } from '../syntax/incremental/reanalyze.js';
import { editReader } from './analysis.js';
import { followingWindow } from './drawn-window.js';

/**
 * Keeps keys quick in a long text: it reads again only what an edit may have changed, and colours only what is near
 * the view. A component loads this once its text is long.
 */
export function longText(): Extension {
  return [editReader.of(reanalyze), followingWindow()];
}
