import { useSyncExternalStore, type ReactElement, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { barMessages } from '../../assist/wording/messages.js';
import type { Slot } from '../../editor/completion/options.js';
import { useOnDemand } from '../use-on-demand.js';
import type { SearchBarProps } from './props.js';

const NO_SLOTS: readonly never[] = [];

/** The places in the editor that React fills. A store renders before the page is next painted. */
export class Slots<Slot> {
  private slots: readonly Slot[] = NO_SLOTS;
  private notify: (() => void) | undefined;

  readonly get = (): readonly Slot[] => this.slots;

  readonly set = (slots: readonly Slot[]): void => {
    this.slots = slots;
    this.notify?.();
  };

  readonly subscribe = (notify: () => void): (() => void) => {
    this.notify = notify;
    return () => (this.notify = undefined);
  };
}

type ValueEditorModule = typeof import('./value-editor-slot.js');

/** Loads what serves an app's value editors. Until it has come, or if it never does, the list is the usual one. */
export const loadValueEditors = (): Promise<ValueEditorModule> => import('./value-editor-slot.js');

interface ContentProps<Type> {
  bar: SearchBarProps;
  slot: Extract<Slot, { type: Type }>;
}

const loadCalendar = (): Promise<typeof import('../calendar/calendar.js')> =>
  import('../calendar/calendar.js');

function CalendarContent({ bar, slot }: ContentProps<'calendar'>): ReactNode {
  const { module, hasFailed } = useOnDemand(loadCalendar, true);
  const { value, today, onPick } = slot;
  const { locale = 'en-GB', messages } = bar;
  if (module)
    return <module.default {...{ value, today, locale, onPick }} messages={messages?.calendar} autoFocus />;
  return (
    hasFailed && (
      <div className="qb-note" role="alert">
        {messages?.bar?.unavailable ?? barMessages.unavailable}
      </div>
    )
  );
}

function OptionContent({ bar, slot }: ContentProps<'option'>): ReactNode {
  const { kind, label, description, count, value } = slot.row;
  let custom = value && bar.renderValue?.(value.option, value.key);
  if (custom === undefined)
    custom = bar.renderOption?.({
      kind,
      label,
      description,
      count,
      key: kind === 'key' ? label : undefined,
      ...value,
    });
  if (custom !== undefined) return custom;
  return <span className="qb-slot" ref={(element) => void (element && slot.drawUsual(element))} />;
}

interface PortalsProps {
  bar: SearchBarProps;
  slots: Slots<Slot>;
  /** Present before the list asks for an editor. */
  editors: ValueEditorModule | undefined;
}

/** The calendar and what the app draws itself, inside the editor's popups. */
export function Portals({ bar, slots, editors }: PortalsProps): ReactElement {
  const contentOf = (slot: Slot): ReactNode => {
    if (slot.type === 'empty') return bar.renderEmpty?.(slot.miss);
    if (slot.type === 'editor')
      return editors && <editors.ValueEditorSlot editors={bar.valueEditors} slot={slot} />;
    return slot.type === 'option' ? (
      <OptionContent {...{ bar, slot }} />
    ) : (
      <CalendarContent {...{ bar, slot }} />
    );
  };
  const current = useSyncExternalStore(slots.subscribe, slots.get, slots.get);
  return <>{current.map((slot) => createPortal(contentOf(slot), slot.element, slot.id))}</>;
}
