import {
  memo,
  useEffect,
  useId,
  useRef,
  useState,
  type ComponentType,
  type FocusEvent,
  type HTMLAttributes,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
  type RefObject,
} from 'react';
import { frameMessages } from '../../assist/wording/frame-messages.js';
import { classes } from '../../editor/classes.js';
import type { BarController } from '../../editor/frame/controller.js';
import { comboboxAttributes, FRAME_ICONS } from '../../editor/frame/options.js';
import { Outline } from '../icon.js';
import { useClientLayoutEffect } from '../use-latest.js';
import { FormProxy, FormValue, PlainInput } from './inputs.js';
import { splitProps, type SearchBarProps } from './props.js';
import { useBarState } from './use-controller.js';

/** What every part of the frame gets. */
export interface PartProps {
  bar: SearchBarProps;
  controller: BarController;
}

export interface EditorProps extends PartProps {
  /** For the editable element. */
  attributes: Record<string, string>;
  /** Called once the editor holds the text. */
  onReady(): void;
}

/** The parts that the lazy bars fetch. */
export interface LoadedParts {
  StaticText?: ComponentType<PartProps> | undefined;
  Editor?: ComponentType<EditorProps> | undefined;
  Description?: ComponentType<PartProps & { id: string }> | undefined;
}

interface FrameProps extends PartProps, LoadedParts {
  /** The text is in an ordinary input until the editor is there. */
  isLazy?: boolean;
  /** The editor couldn't be loaded. */
  hasFailed?: boolean;
}

type RootRef = RefObject<HTMLDivElement | null>;

const flag = (isSet: boolean | undefined): '' | undefined => (isSet ? '' : undefined);

type RootProps = HTMLAttributes<HTMLDivElement> & { controller: BarController; root: RootRef };

/** A filter is faulty while it is half typed, so only this element renders again when validity changes. */
function Root({ controller, root, ...attributes }: RootProps): ReactElement {
  const isInvalid = useBarState(controller, ({ flow }) => flow?.analysis.query.valid === false);
  return <div {...attributes} ref={root} data-invalid={flag(isInvalid)} />;
}

/** The visible box, with the app's slots at its ends. */
function Box({ bar, controller, children }: PartProps & { children: ReactNode }): ReactElement {
  const slot = (side: 'before' | 'after'): ReactNode =>
    (bar[side] || bar[side] === 0) && (
      <div className={classes(`qb-${side}`, bar.classNames?.[side])}>{bar[side]}</div>
    );
  return (
    <div
      className={classes('qb-box', bar.classNames?.box)}
      onMouseDown={(event) => controller.pressBox(event)}
    >
      {bar.before === undefined ? <Outline name="search" path={FRAME_ICONS.search} /> : slot('before')}
      {children}
      {slot('after')}
    </div>
  );
}

/** The bar mustn't lose the focus to a button that is about to go. */
const keepFocus = (event: MouseEvent): void => event.preventDefault();

/** What is wrong with the text, with a button for each fix. */
function Faults({ bar, controller }: PartProps): ReactNode {
  const faults = useBarState(controller, (state) => state.faults);
  if (faults.length === 0) return null;
  return (
    <div className="qb-ignored">
      {faults.map(({ severity, term, message, fixes }, line) => (
        <div key={line} className="qb-fault" data-severity={severity}>
          {term && <bdi className="qb-fault-term">{term}</bdi>} <span>{message}</span>
          {(bar.disabled || bar.readOnly ? [] : fixes).map((fix, index) => (
            <button
              key={index}
              type="button"
              className="qb-fix"
              onMouseDown={keepFocus}
              onClick={(event) => controller.applyFix(fix, event)}
            >
              {fix.label}
            </button>
          ))}
        </div>
      ))}
    </div>
  );
}

function View(props: FrameProps & { root: RootRef }): ReactElement {
  const { bar, controller, root, StaticText, Editor, Description } = props;
  const { disabled, readOnly, placeholder, shortcut, classNames } = bar;
  const part = { bar, controller };
  const [placeholderId, aboutId] = [useId(), useId()];
  const messages = { ...frameMessages, ...bar.messages?.bar };
  const isEmpty = useBarState(controller, ({ text }) => text === '');
  const hasFocus = useBarState(controller, (state) => state.hasFocus);
  const label = useBarState(controller, (state) => state.label);
  const isParsed = useBarState(controller, ({ flow }) => flow !== undefined);
  const showsFault = useBarState(controller, ({ faults }) => faults[0]?.severity === 'error');

  // The input goes only once the editor has its focus, so that a phone's keyboard stays up.
  const [showsInput, setShowsInput] = useState(props.isLazy === true);
  // A composition can't move to another element, so the swap waits for its end.
  const isComposing = useBarState(controller, (state) => showsInput && state.isComposing);
  const showsEditor = Editor && isParsed && !isComposing;

  // An Enter that waits for the list would otherwise wait until its time is up.
  useEffect(() => {
    if (props.hasFailed) controller.stopAwaitingList();
  }, [props.hasFailed, controller]);

  // To the app, the focus stays in one control while it moves from the input to the editor.
  const isSwapping = useRef(false);
  useEffect(() => {
    isSwapping.current = false;
  }, [showsInput]);
  const onReady = (): void => {
    isSwapping.current ||= showsInput;
    setShowsInput(false);
  };
  const isCrossing = ({ currentTarget, relatedTarget }: FocusEvent): boolean =>
    !isSwapping.current && !currentTarget.contains(relatedTarget);

  const { boxAttributes, fieldAttributes } = splitProps(bar);
  const showsPlaceholder = isEmpty && !showsInput;
  const attributes = comboboxAttributes(bar, fieldAttributes, {
    name: label ?? messages.search,
    showsFault,
    describedBy: [showsPlaceholder && placeholder && placeholderId, showsEditor && aboutId],
  });

  return (
    <Root
      {...{ ...boxAttributes, controller, root }}
      className={classes(isParsed ? 'qb qb-bar' : 'qb qb-bar qb-stand-in', bar.className)}
      data-focused={flag(hasFocus)}
      data-empty={flag(isEmpty)}
      data-disabled={flag(disabled)}
      data-readonly={flag(readOnly)}
      data-wrap={flag(bar.wrap)}
      onFocus={(event) => isCrossing(event) && bar.onFocus?.(event)}
      onBlur={(event) => isCrossing(event) && bar.onBlur?.(event)}
    >
      {!showsInput && <FormProxy {...part} />}
      {!showsInput && bar.name !== undefined && <FormValue {...part} />}
      <Box {...part}>
        <div className="qb-text">
          {showsPlaceholder && (
            <div
              id={placeholderId}
              className={classes('qb-placeholder', classNames?.placeholder)}
              aria-hidden="true"
            >
              {placeholder}
            </div>
          )}
          {showsInput && <PlainInput {...part} attributes={attributes} isFinal={props.hasFailed === true} />}
          {showsInput && isParsed && StaticText && (
            <div aria-hidden="true" className="qb-overlay">
              <StaticText {...part} />
            </div>
          )}
          {showsEditor && <Editor {...{ ...part, attributes, onReady }} />}
        </div>
        {isEmpty && shortcut?.length === 1 && !disabled && (
          <kbd className="qb-shortcut" aria-hidden="true">
            {shortcut}
          </kbd>
        )}
        {!isEmpty && isParsed && !disabled && !readOnly && (
          <button
            type="button"
            className={classes('qb-icon-button qb-clear', classNames?.clear)}
            aria-label={messages.clear}
            tabIndex={-1}
            onClick={() => controller.clear()}
          >
            <Outline name="close" path={FRAME_ICONS.close} />
          </button>
        )}
      </Box>
      <Faults {...part} />
      {showsEditor && Description ? (
        <Description id={aboutId} {...part} />
      ) : (
        bar.showDescription && <p className={classes('qb-description', classNames?.description)} />
      )}
    </Root>
  );
}

/** Only the controller reads these, and a controlled bar gets new ones on every key. */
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

/** A key renders this only if the text becomes empty, or stops being so. */
const MemoizedView = /* @__PURE__ */ memo(
  View,
  (last, next) => isSame(last, next, ['bar']) && isSame(last.bar, next.bar, UNDRAWN),
);

/**
 * The box lies over the border that it inherits, and CSS can't make a margin from a border's width. The style sheet
 * assumes 1px, and this tells it of any other width that the app has given.
 */
function useBorderOverlap(root: RootRef, { className, style }: SearchBarProps): void {
  const given = (className ?? '') + (style ? JSON.stringify(style) : '');
  useClientLayoutEffect(() => {
    const element = root.current;
    if (!given || !element) return;
    const { borderWidth, borderTopWidth, borderBottomWidth, display } = getComputedStyle(element);
    // A `block` may be a bar whose style sheet has yet to arrive.
    if (borderWidth === '1px' || display === 'block') return;
    element.style.setProperty('--_border-overlap', borderWidth.replace(/\S+/g, '-$&'));
    element.style.setProperty('--_border-height', `${borderTopWidth} + ${borderBottomWidth}`);
    return () =>
      ['--_border-overlap', '--_border-height'].forEach((name) => element.style.removeProperty(name));
  }, [root, given]);
}

/** Draws a controller's state, and connects the controller to the page. */
export function Frame(props: FrameProps): ReactElement {
  const { bar, controller } = props;
  const root = useRef<HTMLDivElement>(null);
  useClientLayoutEffect(() => (root.current ? controller.connect(root.current) : undefined), [controller]);
  // After every render, since the label's words may have changed with the bar's parent.
  useClientLayoutEffect(() => controller.update());
  useBorderOverlap(root, bar);
  return <MemoizedView {...props} root={root} />;
}
