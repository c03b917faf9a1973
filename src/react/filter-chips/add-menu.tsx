// "Add filter", and the chips of the filters that only its steps can change.

import { useContext, useEffect, useRef, useState, type ReactElement } from 'react';
import { rewrite } from '../../assist/edits/rewrite.js';
import {
  firstStep,
  soleOperation,
  stepBack,
  withFilter,
  withKept,
  withOperation,
  writtenOf,
  type AddStep,
} from '../../assist/row/add-filter.js';
import { shownByOwnEditor } from '../../assist/row/shown.js';
import {
  conditionInWords,
  readCondition,
  refusalOf,
  writeEdited,
} from '../../assist/value-editors/conditions.js';
import { keyLabel } from '../../assist/value-editors/keys.js';
import { operationOf, type Operation } from '../../assist/value-editors/operations.js';
import { focusInside } from '../../editor/completion/floating.js';
import { activeElementOf } from '../../editor/frame/host-page.js';
import type { KeyTarget } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause } from '../../syntax/outline.js';
import type { Condition } from '../../syntax/printing/condition.js';
import type { EditorRenderer, RowCustom } from '../custom/types.js';
import { ValueEditor } from '../custom/value-editor.js';
import { useClientLayoutEffect, useLatest } from '../use-latest.js';
import { ConditionEditor } from '../value-editors/condition-editor.js';
import { useDropdown } from '../value-editors/dropdown.js';
import { KeyList, OperationList } from '../value-editors/key-list.js';
import { Action, Custom, Refusal, Step } from '../value-editors/parts.js';
import { ChipFrame, keyMaker, type Row } from './chip-frame.js';

/** How many chips are drawn at a time. Each is worded again at every key in the bar, and a text may have hundreds. */
const PAGE = 30;

/** The app's editor for a key, if it has one. */
export function ownEditorFor(
  { valueEditors = {} }: RowCustom,
  { type, name }: KeyTarget,
): EditorRenderer | undefined {
  return type === 'field' && Object.hasOwn(valueEditors, name) ? valueEditors[name] : undefined;
}

interface OwnEditorProps {
  render: EditorRenderer;
  target: KeyTarget;
  analysis: Analysis;
  commit(edit: (analysis: Analysis) => string): void;
  close(): void;
}

/** The app's editor in a menu. It changes what the key requires, and leaves its exclusions alone. */
export function OwnEditor({ analysis, commit, ...props }: OwnEditorProps): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const popup = box.current?.closest<HTMLElement>('.qb-popup');
    if (popup) focusInside(popup);
  }, []);
  return (
    // Backspace in one of the app's controls is no step back in the "Add filter" menu.
    <div
      ref={box}
      className="qb-slot"
      onKeyDown={(event) => event.key === 'Backspace' && event.stopPropagation()}
    >
      <ValueEditor
        {...props}
        shown={analysis}
        write={(filter) =>
          commit((current) => rewrite(current, (latest) => shownByOwnEditor(latest, props.target), filter))
        }
      />
    </div>
  );
}

interface AddMenuProps {
  row: Row;
  /** The filter to change, instead of adding one. */
  clause?: Clause;
  close(): void;
}

/** Asks for a key, an operator and a value, one step at a time. */
export function AddMenu({ row, clause, close }: AddMenuProps): ReactElement {
  const { analysis, context } = row;
  const { words } = context;
  const custom = useContext(Custom);
  const [step, setStep] = useState(() => firstStep(analysis, clause, context));
  const [refusal, setRefusal] = useState<string>();
  const { target, condition } = step;

  /** Puts a condition in the text, in the place of the one that the step changes. One with no value removes that. */
  function write(from: AddStep, edited: Condition): string | undefined {
    return refusalOf(() => {
      const whole = withKept(from, edited, context);
      const filter = writeEdited(whole, context.settings);
      row.apply((current) => withFilter(current, from.replaced, filter));
      setStep({ ...from, replaced: filter, condition: edited.op === 'exists' ? undefined : edited });
      row.announce(
        filter
          ? words.applied(conditionInWords(whole, context))
          : words.cleared(keyLabel(edited.target, context)),
      );
    });
  }

  function pickOperation(key: KeyTarget, operation: Operation): void {
    const next = withOperation(step, key, operation, analysis, context);
    if (operation.takes !== 'none') return setStep(next);
    const reason = write(next, next.condition);
    if (reason === undefined) close();
    else setRefusal(reason);
  }

  function pickKey(key: KeyTarget): void {
    const sole = ownEditorFor(custom, key) ? undefined : soleOperation(key, context);
    if (sole) pickOperation(key, sole);
    else setStep({ ...step, target: key });
  }

  function back(): void {
    setRefusal(undefined);
    setStep(stepBack(step, context));
  }

  if (!target) return <KeyList context={context} pick={pickKey} />;
  // A filter with a chip of its own, such as "has no value", is one that the app's editor can't show.
  const render = step.isChange ? undefined : ownEditorFor(custom, target);
  return (
    <Step
      title={keyLabel(target, context)}
      detail={condition && operationOf(condition, context).label}
      backLabel={words.back}
      back={back}
    >
      {render ? (
        <OwnEditor {...{ render, target, analysis, close }} commit={row.apply} />
      ) : condition ? (
        <ConditionEditor
          {...{ condition, context, close }}
          rest={step.rest}
          choose={(edited) => write(step, edited)}
        />
      ) : (
        <OperationList {...{ target, context }} pick={(operation) => pickOperation(target, operation)} />
      )}
      <Refusal text={refusal} />
    </Step>
  );
}

interface ConditionChipsProps {
  row: Row;
  /** Takes the focus from a chip that is about to go. */
  onGone(): void;
}

function ConditionChip({ clause, row, onGone }: ConditionChipsProps & { clause: Clause }): ReactElement {
  const { analysis, context } = row;
  const dropdown = useDropdown(row.disabled);
  const { button, close } = dropdown;
  const latest = useLatest(onGone);
  useClientLayoutEffect(
    () => () => {
      if (button?.parentElement?.contains(activeElementOf(button))) latest.current();
    },
    [button, latest],
  );

  const written = writtenOf(analysis, clause);
  const condition = readCondition(clause, context);
  const label = condition ? conditionInWords(condition, context) : written.text;

  function clear(): void {
    onGone();
    row.apply((current) => withFilter(current, written));
    row.announce(context.words.cleared(label));
  }

  return (
    <ChipFrame
      {...{ label, row, dropdown, clear }}
      type="condition"
      name={clause.filter?.target.name}
      summary={{ short: label, full: label, excludes: clause.node?.type === 'not', values: [] }}
      content={() => <AddMenu {...{ row, clause, close }} />}
    />
  );
}

/** A chip for each filter that no key's menu can show, such as "Rating has no value". */
export function ConditionChips({
  clauses,
  ...props
}: ConditionChipsProps & { clauses: readonly Clause[] }): ReactElement {
  const [limit, setLimit] = useState(PAGE);
  function showMore(): void {
    // The button is about to go, and would take the focus with it.
    if (clauses.length <= limit + PAGE) props.onGone();
    setLimit(limit + PAGE);
  }

  const keyOf = keyMaker();
  return (
    <>
      {clauses.slice(0, limit).map((clause) => (
        <ConditionChip key={keyOf(clause.filter?.target.name ?? '')} clause={clause} {...props} />
      ))}
      {clauses.length > limit && <Action onClick={showMore}>{props.row.context.words.showMore}</Action>}
    </>
  );
}
