// The steps of "Add filter", and an app's own editor, which may stand in for them.

import { useContext, useEffect, useRef, useState, type ReactElement } from 'react';
import { rewrite } from '../../assist/edits/rewrite.js';
import {
  firstStep,
  soleOperation,
  stepBack,
  withFilter,
  withKept,
  withOperation,
  type AddStep,
} from '../../assist/row/add-filter.js';
import { shownByOwnEditor } from '../../assist/row/shown.js';
import { conditionInWords, refusalOf, writeEdited } from '../../assist/value-editors/conditions.js';
import { keyLabel } from '../../assist/value-editors/keys.js';
import { operationOf, type Operation } from '../../assist/value-editors/operations.js';
import { focusInside } from '../../editor/completion/floating.js';
import type { ResolvedKey } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause } from '../../syntax/outline.js';
import type { Condition } from '../../syntax/printing/condition.js';
import type { EditorRenderer, RowCustom } from '../custom/types.js';
import { ValueEditor } from '../custom/value-editor.js';
import { ConditionEditor } from '../value-editors/condition-editor.js';
import { KeyList, OperationList } from '../value-editors/key-list.js';
import { Custom, Refusal, Step } from '../value-editors/parts.js';
import type { Row } from './chip-frame.js';

/** The app's editor for a key, if it has one. */
export function ownEditorFor(
  { valueEditors = {} }: RowCustom,
  { type, name }: ResolvedKey,
): EditorRenderer | undefined {
  return type === 'field' && Object.hasOwn(valueEditors, name) ? valueEditors[name] : undefined;
}

interface OwnEditorProps {
  render: EditorRenderer;
  target: ResolvedKey;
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

  /** Writes a filter that needs no more steps. */
  function finish(from: AddStep, whole: Condition): void {
    const reason = write(from, whole);
    if (reason === undefined) close();
    else setRefusal(reason);
  }

  function pickOperation(key: ResolvedKey, operation: Operation): void {
    const next = withOperation(step, key, operation, analysis, context);
    if (operation.takes === 'none') finish(next, next.condition);
    else setStep(next);
  }

  function pickKey(key: ResolvedKey, value: string | undefined): void {
    if (value !== undefined) return finish(step, { target: key, op: 'match', values: [value] });
    const sole = ownEditorFor(custom, key) ? undefined : soleOperation(key, context);
    setRefusal(undefined);
    if (sole) pickOperation(key, sole);
    else setStep({ ...step, target: key });
  }

  function back(): void {
    setRefusal(undefined);
    setStep(stepBack(step, context));
  }

  if (!target) {
    return (
      <>
        <KeyList context={context} pick={pickKey} />
        <Refusal text={refusal} />
      </>
    );
  }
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
