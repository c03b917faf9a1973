import { useReducer, useRef } from 'react';
import type { NameNeeds } from '../assist/names/name-lookup.js';
import { NameWatcher } from '../assist/names/name-watcher.js';
import { useClientLayoutEffect } from './use-latest.js';

/** Loads the names of a text's ids, and renders again when any have arrived. */
export function useNames(needs: NameNeeds): void {
  const [, render] = useReducer((count: number) => count + 1, 0);
  const watcher = useRef<NameWatcher>(undefined);
  useClientLayoutEffect(() => {
    const own = (watcher.current = new NameWatcher(() => render()));
    return () => own.stop();
  }, []);
  useClientLayoutEffect(() => {
    if (watcher.current?.watch(needs)) render();
  });
}
