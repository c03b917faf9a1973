import { useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { QueryFlow } from '../../editor/frame/query-flow.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import { assertText } from '../../syntax/assert-text.js';
import { oneLine } from '../../syntax/one-line.js';
import type { Settings } from '../../syntax/settings.js';
import { useClientLayoutEffect, useLatest } from '../use-latest.js';
import type { SearchBarProps } from './props.js';

interface Surroundings {
  hasFocus: boolean;
  isComposing: boolean;
  assign(text: string): void;
}

function lineOf(text: unknown): string {
  assertText(text);
  return oneLine(text);
}

/** Keeps one `QueryFlow` for the life of a bar, and passes the app's `value` to it. */
export function useQueryFlow(
  bar: SearchBarProps,
  firstSettings: () => Settings,
  around: Surroundings,
): QueryFlow {
  const value = bar.value ?? undefined;
  const latestBar = useLatest(bar);
  const latest = useLatest(around);
  const [flow] = useState(() => {
    const text = lineOf(value ?? bar.defaultValue ?? '');
    return new QueryFlow(analyze(text, firstSettings(), { wantsMarks: true }), latestBar);
  });

  const received = useRef<{ value: string | undefined; isPending: boolean }>({ value, isPending: false });
  const { isComposing } = around;
  useClientLayoutEffect(() => {
    const { hasFocus, assign } = latest.current;
    if (value !== received.current.value)
      received.current = { value, isPending: value !== undefined && !flow.echoes.take(value, hasFocus) };
    // Text that changes under an input method ends the composition, and what was being composed is lost.
    if (!received.current.isPending || isComposing) return;
    received.current.isPending = false;
    flow.echoes.forget();
    assign(lineOf(value));
  }, [value, isComposing, flow, latest]);

  useEffect(() => {
    flow.start();
    return () => flow.stop();
  }, [flow]);

  return flow;
}

/** One fact about the text. The component renders only when that changes. */
export function useReading<Fact>(flow: QueryFlow, select: (analysis: Analysis) => Fact): Fact {
  const read = (): Fact => select(flow.read());
  return useSyncExternalStore(flow.subscribe, read, read);
}
