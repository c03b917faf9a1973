// The menus of the chips. They are imported on demand, when a chip is opened or the text has an unusual filter.

import { useContext, useState, type ReactElement } from 'react';
import type { RangeChip, ValuesChip } from '../../assist/row/chips.js';
import {
  chosenRange,
  chosenValues,
  presetIndex,
  withEnds,
  withoutChip,
  withRange,
  withValues,
} from '../../assist/row/menus.js';
import { shownRange } from '../../assist/row/shown.js';
import type { EditorContext } from '../../assist/value-editors/context.js';
import { canCompare, canNegate } from '../../assist/value-editors/operations.js';
import { identityOf } from '../../assist/value-editors/values.js';
import { numberFormat } from '../../assist/wording/formats.js';
import type { ResolvedKey } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Condition } from '../../syntax/printing/condition.js';
import { FieldsEditor } from '../value-editors/fields-editor.js';
import { ListEditor } from '../value-editors/list-editor.js';
import { OptionList, type Option } from '../value-editors/option-list.js';
import { Action, Custom, Segments } from '../value-editors/parts.js';
import { OwnEditor, ownEditorFor } from './add-menu.js';
import type { Row } from './chip-frame.js';

export { AddMenu } from './add-menu.js';
export { OtherChips } from './other-chips.js';

interface MenuProps<Chip> {
  chip: Chip;
  row: Row;
  /** Applies an edit, or returns why the field refuses it. */
  commit(edit: (analysis: Analysis) => string): string | undefined;
  close(): void;
}

interface SignSwitchProps {
  target: ResolvedKey;
  context: EditorContext;
  negated: boolean;
  /** How many values are included, and how many excluded. */
  counts?: number[] | undefined;
  onChange(negated: boolean): void;
}

/** Decides whether what is picked in a menu is included or excluded. Absent where exclusions aren't allowed. */
function SignSwitch({ target, context, negated, counts, onChange }: SignSwitchProps): ReactElement | null {
  const { words, bar, locale, settings } = context;
  if (!canNegate(target, settings)) return null;
  const segments = [words.include, bar.exclude].map((label, index) => ({
    label,
    badge: counts?.[index] ? numberFormat(locale).format(counts[index]) : undefined,
    selected: negated === (index === 1),
    pick: () => onChange(index === 1),
  }));
  return <Segments label={words.includeOrExclude} segments={segments} />;
}

function ValuesMenu({ chip, row, commit, close }: MenuProps<ValuesChip>): ReactElement {
  const { analysis, context } = row;
  const { label, target, multiple } = chip;
  const included = chosenValues(analysis, target, false);
  const excluded = chosenValues(analysis, target, true);
  const [negated, setNegated] = useState(included.values.length === 0 && excluded.values.length > 0);
  const [condition, opposite] = negated ? [excluded, included] : [included, excluded];
  const opposed = new Set(opposite.values.map((value) => identityOf(value, target, context.settings)));
  const remark = negated ? context.words.included : context.words.excluded;

  // A tick may put brackets around the rest of the query, but that is no new question for the loader.
  const [ownEdit, setOwnEdit] = useState<string>();
  const [{ text, rest }, setSeen] = useState({ text: '', rest: '' });
  if (typeof chip.values === 'function' && text !== analysis.text)
    setSeen({ text: analysis.text, rest: analysis.text === ownEdit ? rest : withoutChip(analysis, chip) });

  function choose(side: Condition): string | undefined {
    return commit((current) => {
      const edited = withValues(current, chip, side);
      setOwnEdit(edited);
      return edited;
    });
  }

  return (
    <>
      <SignSwitch
        {...{ target, context, negated }}
        counts={multiple ? [included.values.length, excluded.values.length] : undefined}
        onChange={setNegated}
      />
      <ListEditor
        {...{ condition, context, label, multiple, rest, choose, close }}
        offered={chip.values}
        remarkOn={({ id }) => (opposed.has(id) ? remark : undefined)}
        isOptional
      />
    </>
  );
}

/** The menu of a date or number chip: its presets, and fields for any other range. */
function RangeMenu({ chip, row, commit, close }: MenuProps<RangeChip>): ReactElement {
  const { analysis, context } = row;
  const { words } = context;
  const { target, presets } = chip;
  const shown = shownRange(analysis, target);
  const [negated, setNegated] = useState(shown.negated);
  const [isCustom, setCustom] = useState(false);
  const isSet = shown.requirements.length > 0;
  const current = shown.negated === negated ? presetIndex(shown.view, chip) : undefined;

  function choose(preset?: Condition): void {
    commit((latest) => withRange(latest, chip, preset && { ...preset, negated }));
    close();
  }

  const options: Option[] = [
    {
      id: 'any',
      label: chip.type === 'date' ? words.anyTime : words.any,
      selected: !isSet,
      pick: () => choose(),
    },
    ...presets.map(({ label, condition }, index) => ({
      id: String(index),
      label,
      selected: index === current,
      pick: () => (index === current ? close() : choose(condition)),
    })),
  ];
  if (canCompare(target, context.settings)) {
    const selected = isSet && current === -1;
    options.push({ id: 'custom', label: words.customRange, selected, pick: () => setCustom(true) });
  }

  return (
    <>
      <SignSwitch {...{ target, context, negated }} onChange={setNegated} />
      {presets.length > 0 && !isCustom ? (
        <OptionList label={chip.label} options={options} />
      ) : (
        <FieldsEditor
          {...{ context, close }}
          condition={{ ...chosenRange(analysis, chip), negated }}
          choose={(range) => commit((latest) => withEnds(latest, chip, range))}
          action={
            <Action onClick={() => (isCustom ? setCustom(false) : choose())}>
              {isCustom ? words.back : words.clear}
            </Action>
          }
          isOptional
        />
      )}
    </>
  );
}

/** The menu of a chip: the app's own editor, or else the usual one for its kind. */
export function ChipMenu({ chip, ...props }: MenuProps<ValuesChip | RangeChip>): ReactElement {
  const { target } = chip;
  const { row, commit, close } = props;
  const render = ownEditorFor(useContext(Custom), target);
  if (render) return <OwnEditor {...{ render, target, commit, close }} analysis={row.analysis} />;
  return chip.type === 'values' ? (
    <ValuesMenu chip={chip} {...props} />
  ) : (
    <RangeMenu chip={chip} {...props} />
  );
}
