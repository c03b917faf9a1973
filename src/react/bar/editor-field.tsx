// The editor and all that needs it. The lazy bars import this on demand.

import { useRef, useState, type ReactElement } from 'react';
import { describeAnalysis } from '../../assist/describe/describe.js';
import { classes } from '../../editor/classes.js';
import type { CompletionOptions, Slot } from '../../editor/completion/options.js';
import type { Handover } from '../../editor/frame/text-field.js';
import { QueryField } from '../../editor/query-field.js';
import { useClientLayoutEffect, useLatest } from '../use-latest.js';
import { useIsIdle, useOnDemand } from '../use-on-demand.js';
import type { EditorProps, PartProps } from './frame.js';
import { loadValueEditors, Portals, Slots } from './portals.js';
import { StaticText } from './static-text.js';
import { useBarState } from './use-controller.js';

export { QueryFlow } from '../../editor/frame/query-flow.js';

const loadChipPortals = (): Promise<typeof import('./chip-portals.js')> => import('./chip-portals.js');

/** Keeps one editor for the life of the component, with what React draws in its chips and popups. */
export function Editor(props: EditorProps): ReactElement {
  const { bar, controller, attributes } = props;
  const { locale, history, tabCompletes, plainWords, countResults, showDescription, autoFocus } = bar;
  const { renderEmpty, valueEditors, classNames } = bar;
  const [slots] = useState(() => new Slots<Slot>());
  const hasFocus = useBarState(controller, (state) => state.hasFocus);
  const wantsEditors = (useIsIdle() || hasFocus) && valueEditors !== undefined;
  // After a failed load, each focus tries again.
  const { module: editors } = useOnDemand(loadValueEditors, wantsEditors, hasFocus);
  const { module: chips } = useOnDemand(loadChipPortals, bar.renderChip !== undefined);
  const completionOptions = useLatest<CompletionOptions>({
    ...{ locale, history, tabCompletes, plainWords, countResults, showDescription, autoFocus },
    ...{ renderEmpty, classNames, valueEditors: editors && valueEditors },
    hasSlot: (row) => Boolean(bar.renderOption ?? (row.value && bar.renderValue)),
    onSlots: slots.set,
  });

  const parent = useRef<HTMLDivElement>(null);
  const latest = useLatest(props);
  const live = useRef<QueryField>(undefined);
  const [field, setField] = useState<QueryField>();
  // StrictMode and Activity run the effect again, and the next editor carries on from the last.
  const left = useRef<Handover>(undefined);
  useClientLayoutEffect(() => {
    if (!parent.current) return;
    const handover = left.current ?? controller.handover();
    latest.current.onReady();
    const editor = (live.current = new QueryField({
      ...{ controller, handover, parent: parent.current, attributes: latest.current.attributes },
      getCompletionOptions: () => completionOptions.current,
    }));
    setField(editor);
    return () => {
      const last = (left.current = controller.handover());
      // StrictMode is back by then. A bar that is revealed later must leave the focus where it is.
      queueMicrotask(() => last && (last.hasFocus = false));
      live.current = undefined;
      editor.destroy();
    };
  }, [controller, latest, completionOptions]);
  useClientLayoutEffect(() => live.current?.update(attributes));

  return (
    <>
      {!field && <StaticText {...{ bar, controller }} />}
      <div ref={parent} className="qb-editor" />
      <Portals {...{ bar, slots, editors }} />
      {chips && field && bar.renderChip && <chips.ChipPortals field={field} render={bar.renderChip} />}
    </>
  );
}

/** The query in plain words, a moment behind the typing: for screen readers, and under the bar if asked for. */
export function Description({ bar, controller, id }: PartProps & { id: string }): ReactElement {
  // A server has no editor to describe the query.
  const [first] = useState(() => {
    const analysis = bar.showDescription && controller.flow?.analysis;
    return analysis ? describeAnalysis(analysis, bar.locale, bar.messages?.description) : '';
  });
  const words = useBarState(controller, ({ text, description }) =>
    text ? (description?.words ?? first) : '',
  );
  const fault = useBarState(controller, ({ text, description }) => (text && description?.fault) ?? '');
  return (
    <>
      {bar.showDescription && (
        // A server may be in another time zone.
        <p className={classes('qb-description', bar.classNames?.description)} suppressHydrationWarning>
          {words}
        </p>
      )}
      <div id={id} hidden suppressHydrationWarning>
        {`${fault} ${words}`.trim()}
      </div>
    </>
  );
}
