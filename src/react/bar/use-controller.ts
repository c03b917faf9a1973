import { useCallback, useEffect, useImperativeHandle, useState, useSyncExternalStore, type Ref } from 'react';
import { flushSync } from 'react-dom';
import { BarController } from '../../editor/frame/controller.js';
import type { QueryFlow } from '../../editor/frame/query-flow.js';
import type { Query } from '../../query/types.js';
import { useLatest } from '../use-latest.js';
import type { SearchBarHandle, SearchBarProps } from './props.js';

/** One fact about a bar. The component renders only when that changes. */
export function useBarState<Fact>(controller: BarController, select: (state: BarController) => Fact): Fact {
  const read = useCallback(() => select(controller), [controller, select]);
  return useSyncExternalStore(controller.subscribe, read, read);
}

/** A controlled bar renders on every key, and a new selector would cost it an effect each time. */
const flowOf = ({ flow }: BarController): QueryFlow | undefined => flow;

/** Keeps one controller for the life of a bar, and gives the app its ref. A deferred bar has no `Flow` at first. */
export function useController(
  bar: SearchBarProps,
  handle: Ref<SearchBarHandle>,
  Flow?: typeof QueryFlow,
): BarController {
  const latest = useLatest(bar);
  const [controller] = useState(() => new BarController(() => latest.current, Flow, { commit: flushSync }));

  useImperativeHandle(
    handle,
    () => ({
      focus: () => controller.focus(),
      blur: () => controller.blur(),
      select: () => controller.select(),
      clear: () => controller.clear(),
      get query() {
        // Only a deferred bar can be without one, and the type of its ref says so.
        return controller.query as Query;
      },
    }),
    [controller],
  );

  const flow = useBarState(controller, flowOf);
  useEffect(() => {
    flow?.start();
    return () => flow?.stop();
  }, [flow]);

  return controller;
}
