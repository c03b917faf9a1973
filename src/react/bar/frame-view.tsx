import {
  memo,
  useId,
  type ComponentType,
  type FocusEvent,
  type HTMLAttributes,
  type ReactElement,
  type ReactNode,
  type RefObject,
} from 'react';
import { frameMessages } from '../../assist/wording/frame-messages.js';
import { classes } from '../../editor/classes.js';
import { FRAME_ICONS } from '../../editor/frame-icons.js';
import { comboboxAttributes } from '../../editor/frame/combobox.js';
import { optionsIn } from '../../editor/frame/editor-options.js';
import { submitForm } from '../../editor/frame/host-page.js';
import { Outline } from '../outline.js';
import { Box } from './box.js';
import type { FieldProps } from './field.js';
import { FormProxy, FormValue } from './form-proxy.js';
import type { SearchBarHandle, SearchBarProps } from './props.js';
import { splitProps } from './split-props.js';
import { useReading } from './use-query-flow.js';

interface FrameViewProps extends Pick<FieldProps, 'bar' | 'flow' | 'hasFocus' | 'isComposing' | 'attach'> {
  Field: ComponentType<FieldProps>;
  commands: SearchBarHandle;
  root: RefObject<HTMLDivElement | null>;
  proxy: RefObject<HTMLInputElement | null>;
  selectEnd(): void;
  label: string | undefined;
  setHasFocus(hasFocus: boolean): void;
}

/** Only `QueryFlow` reads these, and a controlled bar gets new ones on every key. */
const UNDRAWN: readonly string[] = [
  'value',
  'onChange',
  'onSearch',
  'onSubmit',
  'onQuery',
] satisfies (keyof SearchBarProps)[];

function isSame(first: object, second: object, skipped: readonly string[]): boolean {
  const [one, other] = [first, second] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...one, ...other }).every(
    (name) => one[name] === other[name] || skipped.includes(name),
  );
}

const flag = (isSet: boolean | undefined): '' | undefined => (isSet ? '' : undefined);

type RootProps = HTMLAttributes<HTMLDivElement> & Pick<FrameViewProps, 'flow' | 'root'>;

/** A filter is faulty while it is half typed, so only this element renders again when validity changes. */
function Root({ flow, root, ...attributes }: RootProps): ReactElement {
  const isValid = useReading(flow, ({ query }) => query.valid);
  return <div {...attributes} ref={root} data-invalid={flag(!isValid)} />;
}

function View(props: FrameViewProps): ReactElement {
  const { bar, Field, flow, commands, root, proxy, label, hasFocus, setHasFocus, isComposing } = props;
  const { disabled, readOnly, required, placeholder, shortcut, classNames } = bar;
  const placeholderId = useId();
  const options = optionsIn(bar);
  const messages = { ...frameMessages, ...bar.messages?.bar };
  const isEmpty = useReading(flow, ({ text }) => text === '');
  const showsFault = useReading(flow, ({ query }) => !query.valid && !hasFocus);

  const onSubmit = (): void => {
    const form = proxy.current?.form;
    flow.submit();
    if (form?.isConnected) submitForm(form);
  };
  const isCrossing = ({ currentTarget, relatedTarget }: FocusEvent): boolean =>
    !currentTarget.contains(relatedTarget);
  const onFocus = (event: FocusEvent<HTMLDivElement>): void => {
    setHasFocus(true);
    if (isCrossing(event)) bar.onFocus?.(event);
  };
  const onBlur = (event: FocusEvent<HTMLDivElement>): void => {
    if (!isCrossing(event)) return;
    setHasFocus(false);
    flow.flush();
    bar.onBlur?.(event);
  };
  const onBoxPress = (target: Element): void => {
    commands.focus();
    if (!target.closest('button')) props.selectEnd();
  };

  const { boxAttributes, fieldAttributes } = splitProps(bar);
  const attributes = comboboxAttributes(bar, fieldAttributes, {
    name: label ?? messages.search,
    showsFault,
    placeholderId: isEmpty && placeholder && placeholderId,
  });

  const inBox = (content: ReactNode): ReactElement => (
    <Box bar={bar} onPress={onBoxPress}>
      <div className="qb-text">
        {isEmpty && (
          <div
            id={placeholderId}
            className={classes('qb-placeholder', classNames?.placeholder)}
            aria-hidden="true"
          >
            {placeholder}
          </div>
        )}
        {content}
      </div>
      {isEmpty && shortcut?.length === 1 && !disabled && (
        <kbd className="qb-shortcut" aria-hidden="true">
          {shortcut}
        </kbd>
      )}
      {!isEmpty && !disabled && !readOnly && (
        <button
          type="button"
          className={classes('qb-icon-button qb-clear', classNames?.clear)}
          aria-label={messages.clear}
          tabIndex={-1}
          onClick={commands.clear}
        >
          <Outline name="close" path={FRAME_ICONS.close} />
        </button>
      )}
    </Box>
  );

  return (
    <Root
      {...{ ...boxAttributes, flow, root }}
      className={classes('qb qb-bar', bar.className)}
      data-focused={flag(hasFocus)}
      data-empty={flag(isEmpty)}
      data-disabled={flag(disabled)}
      data-readonly={flag(readOnly)}
      data-wrap={flag(bar.wrap)}
      onFocus={onFocus}
      onBlur={onBlur}
    >
      <FormProxy
        input={proxy}
        flow={flow}
        required={required && !readOnly}
        disabled={disabled}
        form={bar.form}
        onFocus={commands.focus}
      />
      {bar.name !== undefined && <FormValue name={bar.name} form={bar.form} {...{ flow, disabled }} />}
      <Field
        {...{ bar, options, flow, attributes, hasFocus, isComposing, inBox, onSubmit }}
        attach={props.attach}
      />
    </Root>
  );
}

/** The bar's markup. A key renders it only if the text becomes empty, or stops being so. */
export const FrameView = /* @__PURE__ */ memo(
  View,
  (last, next) => isSame(last, next, ['bar']) && isSame(last.bar, next.bar, UNDRAWN),
);
