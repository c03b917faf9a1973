import { useId, useState, type ReactElement } from 'react';
import type { Slot } from '../../editor/completion/panel.js';
import { useOnDemand } from '../use-on-demand.js';
import { Description } from './description.js';
import { Portals } from './portals.js';
import { Slots } from './slots.js';
import { StaticText } from './static-text.js';
import { useCompletion } from './use-completion.js';
import { useEditor, type EditorFieldProps } from './use-editor.js';

const loadChipPortals = (): Promise<typeof import('./chip-portals.js')> => import('./chip-portals.js');

/** The editor as a combobox, with its description and what React draws in its popups. */
export function EditorField(props: EditorFieldProps): ReactElement {
  const { bar, flow, attributes } = props;
  const aboutId = useId();
  const [slots] = useState(() => new Slots<Slot>());
  const { parent, field } = useEditor(props, {
    ...attributes,
    // Once it has loaded, the list speaks for itself.
    'aria-expanded': 'false',
    'aria-describedby': `${attributes['aria-describedby'] ?? ''} ${aboutId}`.trim(),
  });
  const own = useCompletion(props, field, slots);
  const { module: chips } = useOnDemand(loadChipPortals, bar.renderChip !== undefined);

  return (
    <>
      {props.inBox(
        <>
          {!field && <StaticText {...{ flow, bar }} />}
          <div ref={parent} className="qb-editor" />
        </>,
      )}
      <Description id={aboutId} {...{ bar, flow }} />
      <Portals {...{ bar, slots, own }} />
      {chips && field && bar.renderChip && <chips.ChipPortals field={field} render={bar.renderChip} />}
    </>
  );
}
