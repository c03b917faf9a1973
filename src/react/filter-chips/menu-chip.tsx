import { useContext, type ReactElement } from 'react';
import { rewrite } from '../../assist/edits/rewrite.js';
import type { ValueOption } from '../../schema/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import { Icon } from '../icon.js';
import { useOnDemand } from '../use-on-demand.js';
import { ChipFrame, type Summary } from './chip-frame.js';
import { rangeInWords } from './chosen-range.js';
import { chosenValues, labelOf } from './chosen-values.js';
import { Custom, editorFor } from './custom.js';
import { loadMenus, preloadMenus } from './load-menus.js';
import { refusalOf, Waiting, type Row } from './row.js';
import { shownBy, shownRange } from './shown.js';
import type { RangeChip, ValuesChip } from './types.js';
import { useDropdown } from './use-dropdown.js';

/** A chip that opens a menu, and shows what is chosen there. */
export function MenuChip({ chip, row }: { chip: ValuesChip | RangeChip; row: Row }): ReactElement {
  const { analysis, wording } = row;
  const { filters: words } = wording;
  const { label, target } = chip;
  const render = editorFor(useContext(Custom), target);
  const dropdown = useDropdown(row.disabled, preloadMenus);
  const { module: menus, hasFailed } = useOnDemand(loadMenus, dropdown.isOpen);

  /** What is included and what is excluded, in words. */
  function sidesOf(current: Analysis): string[][] {
    return [false, true].map((negated) => {
      if (chip.type === 'values')
        return chosenValues(current, target, negated).map((text) =>
          labelOf(text, chip, row.picked(target.name)),
        );
      const shown = shownRange(current, target);
      const range = shown.negated === negated && rangeInWords(shown.view, chip, wording);
      return range ? [range] : [];
    });
  }

  function summaryOf(current: Analysis): Summary | undefined {
    const [included = [], excluded = []] = sidesOf(current);
    const sides = [included, excluded.map(words.not)].filter((side) => side.length > 0);
    const briefly = ([first = '', ...others]: string[]): string =>
      others.length > 0 ? words.andMore(first, others.length) : first;
    const labels = sides[1] ? [] : [...included, ...excluded];
    const texts = chip.type === 'values' && labels[0] ? chosenValues(current, target, !included[0]) : [];
    return (
      sides[0] && {
        short: words.chip(label, sides.map(briefly).join(', ')),
        full: words.chip(label, sides.flat().join(', ')),
        excludes: included.length === 0,
        values: texts.map((value, index) => ({ value, label: labels[index] ?? value })),
      }
    );
  }

  function commit(edit: (analysis: Analysis) => string, option?: ValueOption): string | undefined {
    row.keep(target.name);
    row.remember(target.name, option);
    return refusalOf(() => {
      const after = summaryOf(row.apply(edit));
      row.announce(after ? words.applied(after.full) : words.cleared(label));
    });
  }

  function clear(): void {
    dropdown.close();
    commit((current) => rewrite(current, (latest) => shownBy(latest, chip)));
  }

  function content(): ReactElement {
    const shared = { analysis, wording, commit, close: dropdown.close, picked: row.picked(target.name) };
    if (!menus) return <Waiting wording={wording} hasFailed={hasFailed} />;
    if (render) return <menus.OwnEditor {...{ render, target, analysis, commit }} close={dropdown.close} />;
    if (chip.type === 'values') return <menus.ValuesMenu chip={chip} {...shared} />;
    return <menus.RangeMenu chip={chip} {...shared} />;
  }

  return (
    <ChipFrame
      {...{ label, wording, dropdown, clear, content }}
      type={chip.type}
      name={target.name}
      icon={chip.type === 'date' && <Icon name="calendar" />}
      summary={summaryOf(analysis)}
    />
  );
}
