import type { HTMLAttributes, ReactElement } from 'react';
import { targetOf, type FilterKey } from '../../assist/edits/filters.js';
import { hasKeyOf } from '../../assist/row/chips.js';
import { wordingOf } from '../../assist/value-editors/context.js';
import type { Query } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import { splitOptions, useEditedText, type FiltersOptions } from '../filter-chips/use-filters.js';
import { Outline } from '../icon.js';
import type { Translation } from '../messages.js';
import { useOnDemand } from '../use-on-demand.js';
import { useDropdown } from '../value-editors/dropdown.js';
import { Waiting } from '../value-editors/parts.js';
import type * as Panel from './panel.js';

/** The panel's own props, the options of `parse`, and the attributes of its `<div>`. */
export interface AdvancedSearchProps<S extends Schema = Schema>
  extends
    FiltersOptions<S>,
    Omit<HTMLAttributes<HTMLDivElement>, 'onChange' | 'onSubmit' | 'defaultValue' | 'children'> {
  /** Shows the panel in the page, instead of a button that opens it. */
  inline?: boolean;
  /** The keys that always have a row, ready for a value. By default the schema's first few, except on a phone. */
  keys?: readonly FilterKey<NoInfer<S>>[];
  /** What becomes of one of `keys` that the schema lacks. `skip` suits a schema that comes late, or differs by role. */
  missingKeys?: 'throw' | 'skip';
  /** How many rows the text finds. The panel shows it, since it covers them. */
  resultCount?: number | undefined;
  /** Adds a Search button, and is called by it and by Enter in a field. */
  onSubmit?: (query: Query<S>) => void;
  /** Shows what is set, and lets none of it be changed. */
  disabled?: boolean;
  /** How dates and numbers are shown and typed. Without it they are shown as in `en-GB`. */
  locale?: string;
  /** Translations. The bar takes the same object. */
  messages?: Translation;
}

const SLIDERS =
  'M2 4.5h7m3 0h2m-12 7h2m3 0h7M12 4.5a1.5 1.5 0 1 0-3 0 1.5 1.5 0 0 0 3 0Zm-5 7a1.5 1.5 0 1 0-3 0 1.5 1.5 0 0 0 3 0Z';

/** Fetches the panel's chunk. */
export const loadPanel = (): Promise<typeof Panel> => import('./panel.js');

/** Starts the fetch while the pointer or focus is on its way. Opening the panel reports any failure. */
export const preloadPanel = (): void => void loadPanel().catch(() => undefined);

/** A form of a search text: words, and rows of key, operator and value in all-of and any-of groups. */
export function AdvancedSearch<S extends Schema = Schema>(props: AdvancedSearchProps<S>): ReactElement;
export function AdvancedSearch(props: AdvancedSearchProps): ReactElement {
  const [options, own] = splitOptions(props);
  const {
    inline = false,
    keys: given,
    missingKeys,
    resultCount,
    onSubmit,
    disabled = false,
    className = '',
    ...attributes
  } = own;
  const { analysis, apply } = useEditedText(options);
  const keys = given
    ?.filter((key) => missingKeys !== 'skip' || hasKeyOf(key, analysis.settings))
    .map((key) => targetOf({ key }, analysis.settings).name);
  const wording = wordingOf(props.messages, props.locale);
  const label = wording.words.advancedSearch;
  const dropdown = useDropdown(disabled || inline, preloadPanel);
  const { module: panel, hasFailed } = useOnDemand(loadPanel, inline || dropdown.isOpen);

  function content(): ReactElement {
    if (!panel) return <Waiting wording={wording} hasFailed={hasFailed} />;
    const close = inline ? undefined : dropdown.close;
    return <panel.Panel {...{ analysis, apply, wording, keys, resultCount, disabled, onSubmit, close }} />;
  }

  const named = inline && { role: 'group', 'aria-label': attributes['aria-labelledby'] ? undefined : label };
  return (
    <div
      {...named}
      {...attributes}
      className={`qb qb-advanced ${className}`.trim()}
      data-inline={inline ? '' : undefined}
      onBlur={(event) => {
        dropdown.onBlur(event);
        attributes.onBlur?.(event);
      }}
    >
      {inline ? (
        content()
      ) : (
        <>
          <button {...dropdown.buttonProps} className="qb-advanced-button">
            <Outline name="sliders" path={SLIDERS} />
            <span>{label}</span>
          </button>
          {dropdown.popup(label, content, 'qb-advanced-popup')}
        </>
      )}
    </div>
  );
}
