import type { ReactElement } from 'react';
import { canAddGroup, isWords, matchesOf, withMatch } from '../../assist/panel/edit-form.js';
import { contextWithin, newGroup, newRow, type FormGroup, type FormItem } from '../../assist/panel/form.js';
import { keyLabel } from '../../assist/value-editors/keys.js';
import { resolveKey } from '../../schema/keys.js';
import { Icon } from '../icon.js';
import { OptionList } from '../value-editors/option-list.js';
import { Action } from '../value-editors/parts.js';
import { RemoveButton, Select, type PanelHandle } from './controls.js';
import { RowView } from './row-view.js';

interface ItemsProps {
  group: FormGroup;
  panel: PanelHandle;
  /** How many groups stand around its items, not counting the outermost. */
  depth: number;
}

/** The rows and groups inside a group, and the buttons that add to them. */
export function Items({ group, panel, depth }: ItemsProps): ReactElement {
  const { context, disabled, undrawn } = panel;
  const { settings, words } = context;
  const items = depth === 0 ? group.items.filter((item) => !isWords(item)) : group.items;
  const [firstUndrawn] = undrawn;

  function add(item: FormItem, first: FormItem, opens: boolean): void {
    panel.report(panel.replace(group.id, () => [{ ...group, items: [...group.items, item] }]));
    panel.focus(first.id, 'key', opens);
  }

  function addRow(): void {
    const row = newRow();
    add(row, row, true);
  }

  function addGroup(): void {
    const first = newRow();
    add(newGroup(group.match === 'and' ? 'or' : 'and', [first, newRow()]), first, false);
  }

  function focusOn(item: FormItem): void {
    panel.focus(item.id, item.type === 'row' ? 'key' : 'match');
  }

  function remove({ id }: FormItem, index: number): void {
    const reason = panel.replace(id, () => []);
    panel.report(reason);
    if (reason !== undefined) return;
    const next = items[index + 1];
    if (next) focusOn(next);
    else panel.focus(group.id, 'add');
  }

  function showMore(item: FormItem): ReactElement {
    function more(): void {
      panel.drawMore();
      focusOn(item);
    }
    return (
      <div key="more" className="qb-advanced-add">
        <Action onClick={more}>{words.showMore}</Action>
      </div>
    );
  }

  return (
    <>
      {items.map((item, index) =>
        undrawn.has(item) ? (
          item === firstUndrawn && showMore(item)
        ) : item.type === 'row' ? (
          <RowView
            key={item.id}
            row={item}
            panel={panel}
            takesWords={depth > 0 && !context.prefix}
            remove={() => remove(item, index)}
          />
        ) : (
          <GroupView
            key={item.id}
            group={item}
            panel={panel}
            depth={depth + 1}
            remove={() => remove(item, index)}
          />
        ),
      )}
      <div className="qb-advanced-add" data-item={group.id}>
        <Action data-part="add" disabled={disabled} onClick={addRow}>
          <Icon name="plus" />
          {words.addCondition}
        </Action>
        {canAddGroup(depth, settings) && (
          <Action disabled={disabled} onClick={addGroup}>
            <Icon name="plus" />
            {words.addGroup}
          </Action>
        )}
      </div>
    </>
  );
}

function GroupView({ group, panel, depth, remove }: ItemsProps & { remove(): void }): ReactElement {
  const { context, disabled } = panel;
  const { settings, words } = context;
  const { nested } = group;
  const target = nested === undefined ? undefined : resolveKey(settings.scope, nested);
  const place = target && words.oneEntry(keyLabel(target, context));
  const matches = matchesOf(group, settings);
  const text = words[matches.find(({ selected }) => selected)?.name ?? 'allOfThese'];

  return (
    <div
      className="qb-advanced-group"
      role="group"
      aria-label={place ? `${text} ${place}` : text}
      data-match={group.match}
      data-negated={group.negated ? '' : undefined}
    >
      <div className="qb-advanced-heading" data-item={group.id}>
        <Select part="match" label={words.match} text={text} disabled={disabled}>
          {(close) => (
            <OptionList
              label={words.match}
              options={matches.map((one) => ({
                id: one.name,
                label: words[one.name],
                selected: one.selected,
                pick() {
                  close();
                  panel.report(
                    panel.replace(group.id, () => [withMatch(group, one.match, one.negated, settings)]),
                  );
                },
              }))}
            />
          )}
        </Select>
        <span>{place}</span>
        <RemoveButton label={words.removeGroup} {...{ disabled, remove }} />
      </div>
      <Items group={group} panel={{ ...panel, context: contextWithin(nested, context) }} depth={depth} />
    </div>
  );
}
