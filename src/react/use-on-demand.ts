import { useEffect, useState } from 'react';
import { whenIdle } from '../editor/frame/host-page.js';

const loaded = new WeakMap<object, unknown>();

/** Makes a module available at once, for code that has imported it anyway. */
export function provide<Module>(load: () => Promise<Module>, module: Module): void {
  loaded.set(load, module);
}

/**
 * A module that is fetched when first wanted. `load` must be the same function each time. Unlike `React.lazy`, a
 * failed fetch doesn't take the host page down. It is tried again the next time it is wanted, or `attempt` changes.
 */
export function useOnDemand<Module>(
  load: () => Promise<Module>,
  isWanted: boolean,
  attempt?: unknown,
): { module: Module | undefined; hasFailed: boolean } {
  const [outcome, setOutcome] = useState<'loaded' | 'failed'>();
  if (!isWanted && outcome === 'failed') setOutcome(undefined);

  useEffect(() => {
    if (!isWanted) return;
    let isCurrent = true;
    load().then(
      (module) => {
        provide(load, module);
        if (isCurrent) setOutcome('loaded');
      },
      () => isCurrent && setOutcome('failed'),
    );
    return () => {
      isCurrent = false;
    };
  }, [load, isWanted, attempt]);

  const module = isWanted || outcome === 'loaded' ? (loaded.get(load) as Module | undefined) : undefined;
  return { module, hasFailed: outcome === 'failed' };
}

/** Whether the page has had a moment with nothing to do since the component mounted. */
export function useIsIdle(): boolean {
  const [isIdle, setIsIdle] = useState(false);
  useEffect(() => whenIdle(() => setIsIdle(true)), []);
  return isIdle;
}
