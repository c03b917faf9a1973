// The small parts that the editors, the filter row and the panel are made of.

import {
  createContext,
  type ButtonHTMLAttributes,
  type ComponentProps,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { Wording } from '../../assist/value-editors/context.js';
import type { RowCustom } from '../custom/types.js';
import { Icon } from '../icon.js';

/** What an app draws itself in the filter row. The panel has none of it, and draws the same lists as usual. */
export const Custom = /* @__PURE__ */ createContext<RowCustom>({});

/** Whether the main pointer is a finger, so that a focused field raises a keyboard. */
export function isTouch(element: Element): boolean {
  return element.ownerDocument.defaultView?.matchMedia?.('(pointer: coarse)').matches ?? false;
}

/** A button that is only its words, or with `isPrimary` a filled one. */
export function Action({
  isPrimary,
  ...attributes
}: ButtonHTMLAttributes<HTMLButtonElement> & { isPrimary?: boolean }): ReactElement {
  return (
    <button
      type="button"
      className="qb-filter-action"
      data-primary={isPrimary ? '' : undefined}
      {...attributes}
    />
  );
}

interface IconButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  icon: ComponentProps<typeof Icon>['name'];
  label: string;
}

/** A button that is only an icon. */
export function IconButton({ icon, label, className = '', ...attributes }: IconButtonProps): ReactElement {
  return (
    <button
      type="button"
      className={`qb-icon-button ${className}`.trim()}
      aria-label={label}
      title={label}
      {...attributes}
    >
      <Icon name={icon} />
    </button>
  );
}

interface ValueInputProps extends Omit<ComponentProps<'input'>, 'onChange' | 'ref'> {
  inputRef?: (input: HTMLInputElement | null) => void;
  /** The id of the reason why what it holds was refused. */
  faultId?: string | undefined;
  onChange(text: string): void;
  onEnter(): void;
}

/** A text field that the browser doesn't correct or complete, and whose Enter submits no form around it. */
export function ValueInput({
  inputRef,
  faultId,
  onChange,
  onEnter,
  ...attributes
}: ValueInputProps): ReactElement {
  return (
    <input
      ref={inputRef}
      type="text"
      autoComplete="off"
      autoCapitalize="off"
      spellCheck={false}
      // An empty field follows the page, as its placeholder does.
      dir={attributes.value ? 'auto' : undefined}
      aria-invalid={faultId ? true : undefined}
      aria-describedby={faultId}
      onChange={({ target }) => onChange(target.value)}
      onKeyDown={(event) => {
        const { isComposing, keyCode } = event.nativeEvent;
        if (event.key !== 'Enter' || isComposing || keyCode === 229) return;
        event.preventDefault();
        onEnter();
      }}
      {...attributes}
    />
  );
}

interface StepProps {
  /** The key that is being worked on. */
  title: string;
  /** What has been picked for it so far. */
  detail?: string | undefined;
  backLabel: string;
  back(): void;
  children: ReactNode;
}

/** One step of a menu, under a header that leads back to the step before. So does Backspace. */
export function Step({ title, detail, backLabel, back, children }: StepProps): ReactElement {
  function onKeyDown(event: KeyboardEvent): void {
    // A key that is held down to empty a field must not go on to leave it.
    if (event.key !== 'Backspace' || event.repeat || (event.target as HTMLInputElement).value) return;
    event.preventDefault();
    back();
  }
  return (
    <div className="qb-filter-step" onKeyDown={onKeyDown}>
      <div className="qb-filter-header">
        <IconButton icon="left" label={backLabel} onClick={back} />
        <span aria-live="polite">
          <strong>
            <bdi>{title}</bdi>
          </strong>{' '}
          {detail}
        </span>
      </div>
      {children}
    </div>
  );
}

/** Stands in for what loads on demand. */
export function Waiting({ wording, hasFailed }: { wording: Wording; hasFailed: boolean }): ReactElement {
  return (
    <div className="qb-note" role="status">
      {hasFailed ? wording.words.menuFailed : wording.bar.loading}
    </div>
  );
}

/** Draws more of a long list, for those who can't or won't type. */
export function ShowMore({ label, more }: { label: string; more(): void }): ReactElement {
  return (
    <Action
      onClick={({ currentTarget }) => {
        // The button may be about to go, and would take the focus with it.
        currentTarget
          .closest('.qb-popup')
          ?.querySelector<HTMLElement>('.qb-list')
          ?.focus({ preventScroll: true });
        more();
      }}
    >
      {label}
    </Action>
  );
}

/** A line under a list. */
export function Note({ icon, text }: { icon?: 'alert' | 'spinner'; text: string }): ReactElement {
  return (
    <div className="qb-note">
      {icon && <Icon name={icon} />}
      {text}
    </div>
  );
}

/** Says that a list has nothing to pick, in the app's own way if it has one. */
export function EmptyNote({ own, text }: { own: ReactNode; text: string }): ReactElement {
  return <div className="qb-note qb-empty">{own === undefined ? text : own}</div>;
}

/** Why something typed or picked was refused. */
export function Refusal({ id, text }: { id?: string; text: string | undefined }): ReactElement | null {
  if (text === undefined) return null;
  return (
    <div id={id} className="qb-note qb-filter-refusal" role="alert">
      <Icon name="alert" />
      {text}
    </div>
  );
}

interface Segment {
  label: string;
  badge?: string | undefined;
  selected: boolean;
  pick(): void;
}

/** A few choices side by side, of which one is on. */
export function Segments({ label, segments }: { label: string; segments: Segment[] }): ReactElement {
  return (
    <div className="qb-filter-segments" role="group" aria-label={label}>
      {segments.map((segment, index) => (
        <button
          key={index}
          type="button"
          aria-pressed={segment.selected}
          // The list below keeps the focus, so that its keys go on working after a click.
          onMouseDown={(event) => event.preventDefault()}
          onClick={segment.pick}
        >
          {segment.label}
          {segment.badge && ' '}
          {segment.badge && <span className="qb-filter-badge">{segment.badge}</span>}
        </button>
      ))}
    </div>
  );
}
