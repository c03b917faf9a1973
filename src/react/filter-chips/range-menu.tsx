import { useState, type ReactElement } from 'react';
import type { FilterInput } from '../../assist/edits/filter-input.js';
import { canCompare } from './chips.js';
import { presetIndex, withRange } from './chosen-range.js';
import { OptionList, type Option } from './option-list.js';
import { RangeForm } from './range-form.js';
import { shownRange } from './shown.js';
import { SignSwitch } from './sign-switch.js';
import type { MenuProps, RangeChip } from './types.js';

/** The menu of a date or number chip: its presets, and a form for any other range. */
export function RangeMenu(props: MenuProps<RangeChip>): ReactElement {
  const { chip, analysis, wording, commit, close } = props;
  const { filters: words } = wording;
  const { target } = chip;
  const shown = shownRange(analysis, target);
  const [negated, setNegated] = useState(shown.negated);
  const [showsForm, setShowsForm] = useState(false);
  const isSet = shown.requirements.length > 0;
  const current = shown.negated === negated ? presetIndex(shown.view, chip) : undefined;

  function choose(filter: FilterInput | undefined): void {
    commit((latest) => withRange(latest, chip, filter && { ...filter, negated }));
    close();
  }

  const any = chip.type === 'date' ? words.anyTime : words.any;
  const options: Option[] = [
    { id: 'any', label: any, selected: !isSet, pick: () => choose(undefined) },
    ...chip.presets.map(({ label, filter }, index) => ({
      id: String(index),
      label,
      selected: index === current,
      pick: () => (index === current ? close() : choose(filter)),
    })),
  ];
  if (canCompare(target, analysis.settings)) {
    const selected = isSet && current === -1;
    options.push({ id: 'custom', label: words.customRange, selected, pick: () => setShowsForm(true) });
  }
  return (
    <>
      <SignSwitch {...{ target, wording, negated }} settings={analysis.settings} onChange={setNegated} />
      {chip.presets.length > 0 && !showsForm ? (
        <OptionList label={chip.label} options={options} />
      ) : (
        <RangeForm {...props} negated={negated} onBack={showsForm ? () => setShowsForm(false) : undefined} />
      )}
    </>
  );
}
