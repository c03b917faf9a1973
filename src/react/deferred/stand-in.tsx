import { useRef, useState, type KeyboardEvent, type ReactElement, type RefObject } from 'react';
import { frameMessages } from '../../assist/wording/frame-messages.js';
import { classes } from '../../editor/classes.js';
import { isComposingKey } from '../../editor/composing-key.js';
import { submitForm } from '../../editor/frame/host-page.js';
import { oneLine } from '../../syntax/one-line.js';
import { Box } from '../bar/box.js';
import { inputAttributes } from '../bar/input-attributes.js';
import type { SearchBarProps } from '../bar/props.js';
import { splitProps } from '../bar/split-props.js';
import { useLabel, useShortcut } from '../bar/use-host-page.js';
import { useClientLayoutEffect } from '../use-latest.js';

interface StandInProps {
  bar: SearchBarProps;
  inputRef: RefObject<HTMLInputElement | null>;
  isComposing: boolean;
  /** The editor couldn't be loaded. */
  isFinal: boolean;
  onEnter(text: string): void;
}

/** An ordinary input in the bar's box. It holds the form's value itself, and so works before any script has run. */
export function StandIn({ bar, inputRef, isComposing, isFinal, onEnter }: StandInProps): ReactElement {
  const { value, name, form, required, placeholder, disabled } = bar;
  const root = useRef<HTMLDivElement>(null);
  const [firstText] = useState(() => oneLine(value ?? bar.defaultValue ?? ''));
  const focus = (): void => inputRef.current?.focus();
  const label = useLabel(root, bar.id, focus);
  useShortcut(root, disabled ? undefined : bar.shortcut, () => {
    inputRef.current?.select();
    focus();
  });

  // The app doesn't know yet what was typed, so only a new `value` replaces it.
  const applied = useRef(value);
  useClientLayoutEffect(() => {
    if (value === applied.current || isComposing) return;
    applied.current = value;
    if (inputRef.current && value != null) inputRef.current.value = oneLine(value);
  }, [value, isComposing, inputRef]);

  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.key !== 'Enter' || isComposingKey(event.nativeEvent)) return;
    event.preventDefault();
    onEnter(event.currentTarget.value);
    if (event.currentTarget.form) submitForm(event.currentTarget.form);
  };

  const { boxAttributes, fieldAttributes } = splitProps(bar);
  const ownName = label ?? bar.messages?.bar?.search ?? frameMessages.search;
  return (
    <div
      {...boxAttributes}
      ref={root}
      className={classes('qb qb-bar qb-stand-in', bar.className)}
      data-disabled={disabled ? '' : undefined}
    >
      <Box bar={bar} onPress={focus}>
        <div className="qb-text">
          <input
            ref={inputRef}
            aria-label={bar['aria-labelledby'] ? undefined : ownName}
            {...inputAttributes(bar, fieldAttributes, isFinal)}
            {...{ name, form, required, placeholder, onKeyDown }}
            defaultValue={firstText}
          />
        </div>
      </Box>
      {bar.showDescription && <p className={classes('qb-description', bar.classNames?.description)} />}
    </div>
  );
}
