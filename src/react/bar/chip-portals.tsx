// An app's own content for the bar's chips. It is imported on demand.

import { useEffect, useRef, useState, useSyncExternalStore, type ReactElement, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { drawOwnChips, type ChipContent, type ChipSlot, type DrawnChips } from '../../editor/own-chips.js';
import type { QueryField } from '../../editor/query-field.js';
import { useClientLayoutEffect, useLatest } from '../use-latest.js';
import { Slots } from './portals.js';

interface ChipPortalsProps {
  field: QueryField;
  render(chip: ChipContent): ReactNode;
}

/** Fills the chips of an editor for as long as it is mounted. */
export function ChipPortals({ field, render }: ChipPortalsProps): ReactElement {
  const [store] = useState(() => new Slots<ChipSlot>());
  const slots = useSyncExternalStore(store.subscribe, store.get, store.get);
  const latest = useLatest(render);
  const chips = useRef<DrawnChips>(undefined);

  useClientLayoutEffect(() => {
    const draws = (chip: ChipContent): boolean => latest.current(chip) !== undefined;
    chips.current = drawOwnChips(field.view, { draws, onSlots: store.set });
    return chips.current.stop;
  }, [field, store, latest]);

  // An inline function is new on every render, and may have more or less to draw than the last.
  useEffect(() => chips.current?.redraw(), [render]);

  // A picture that loads late moves the chips after it.
  useEffect(() => {
    if (!globalThis.ResizeObserver) return;
    const observer = new ResizeObserver(() => chips.current?.remeasure());
    for (const { element } of slots) observer.observe(element);
    return () => observer.disconnect();
  }, [slots]);

  return <>{slots.map(({ id, chip, element }) => createPortal(render(chip), element, id))}</>;
}
