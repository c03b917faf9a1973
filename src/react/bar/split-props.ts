import type { HTMLAttributes } from 'react';
import { EDITOR_OPTIONS } from '../../editor/frame/editor-options.js';
import type { SearchBarProps } from './props.js';

type BoxAttributes = HTMLAttributes<HTMLDivElement>;
type OwnProp = Exclude<keyof SearchBarProps, keyof BoxAttributes>;

/** The type requires every name, so that no new prop ends up in the DOM. */
const OWN_PROPS: Record<OwnProp, 1> & Partial<Record<keyof BoxAttributes, 1>> = {
  ...EDITOR_OPTIONS,
  ...{ onSearch: 1, autoClose: 1, tabCompletes: 1, plainWords: 1, countResults: 1 },
  ...{ value: 1, defaultValue: 1, onChange: 1, onSubmit: 1, onQuery: 1, debounce: 1 },
  ...{ wrap: 1, showDescription: 1, history: 1, renderValue: 1, resultCount: 1, shortcut: 1 },
  ...{ before: 1, after: 1, renderOption: 1, renderChip: 1, renderEmpty: 1, valueEditors: 1 },
  ...{ locale: 1, nonce: 1, placeholder: 1, name: 1, form: 1 },
  ...{ required: 1, disabled: 1, readOnly: 1, autoFocus: 1, tabIndex: 1 },
};

const FOR_FIELD = /^(aria-.*|id|enterKeyHint|inputMode|autoCapitalize|autoCorrect|spellCheck)$/;

/** Shares the HTML attributes out between the editable element and the box around it. */
export function splitProps(bar: SearchBarProps): {
  boxAttributes: BoxAttributes;
  fieldAttributes: Record<string, string>;
} {
  const given = Object.entries(bar).filter(([name, value]) => value != null && !(name in OWN_PROPS));
  return {
    boxAttributes: Object.fromEntries(given.filter(([name]) => !FOR_FIELD.test(name))),
    fieldAttributes: Object.fromEntries(
      given.flatMap(([name, value]) => (FOR_FIELD.test(name) ? [[name.toLowerCase(), String(value)]] : [])),
    ),
  };
}
