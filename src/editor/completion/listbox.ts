import { searchable } from '../../assist/choices/options.js';
import type { Span } from '../../query/types.js';
import { classes, type ListClassNames } from '../classes.js';
import { arrange, element, setAttributes, setChildren, type Attributes, type Child } from '../element.js';
import { icon, type IconName } from './icons.js';

/** One row of a list or a menu. */
export interface ListRow {
  /** A row keeps its element while it keeps its id. */
  id: string;
  label: string;
  /** The stretches of the label that match what was typed. */
  matches?: readonly Span[] | undefined;
  /** Drawn after the label, each filter as a pill. */
  terms?: readonly { text: string; isFilter: boolean }[] | undefined;
  description?: string | undefined;
  count?: string | undefined;
  /** The heading that it stands under. */
  group?: string | undefined;
  icon?: IconName | undefined;
  /** Draws a box, with or without a tick. */
  ticked?: boolean | undefined;
  /** Draws a × with this title. */
  removal?: string | undefined;
  /** Stays in sight at the foot of the list. Such rows come last. */
  isPinned?: boolean | undefined;
  /** Leaves an empty slot in place of the label and its details, for an app's own content. */
  hasSlot?: boolean | undefined;
  /** Its role is `option` unless these say otherwise. */
  attributes?: Attributes;
}

/** The part of a row that was clicked. */
export type RowPart = 'row' | 'tick' | 'removal';

interface DrawnRow {
  dom: HTMLElement;
  /** What is drawn, apart from the label. */
  look?: string;
  /** What holds the label's pieces. */
  label?: Element | null;
  pieces?: readonly string[];
  slot?: HTMLElement;
}

const MOST_KEPT = 300;
const STEPS: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

/** How many rows before the end of a list the next page is asked for, by the arrow keys. */
export const ROWS_AHEAD = 3;
const PIXELS_AHEAD = 100;

/** Whether a list is scrolled close to its end, or is too short to scroll. One that isn't laid out is neither. */
export function isNearEnd({ scrollTop, clientHeight, scrollHeight }: HTMLElement): boolean {
  return clientHeight > 0 && scrollHeight - scrollTop - clientHeight < PIXELS_AHEAD;
}

/** The row that a key moves to in a menu. In a search field, Home, End and letters belong to the text. */
export function indexAfterKey(
  key: string,
  index: number,
  rows: readonly { label: string }[],
  isTyping = false,
): number | undefined {
  const { length } = rows;
  const step = STEPS[key];
  if (step === 1 || step === -1) return (index + step + length) % length;
  if (step) return Math.max(0, Math.min(length - 1, index + step));
  if (isTyping) return undefined;
  if (key === 'Home' || key === 'End') return key === 'Home' ? 0 : length - 1;
  if (key.length > 1) return undefined;
  const starts = ({ label }: { label: string }): boolean => searchable(label).startsWith(searchable(key));
  const later = rows.findIndex((row, at) => at > index && starts(row));
  const found = later >= 0 ? later : rows.findIndex(starts);
  return found < 0 ? undefined : found;
}

/** A label cut at the edges of its matches, so that every second piece is one. */
function piecesOf(label: string, matches: readonly Span[] = []): string[] {
  const edges = [0];
  for (const { from, to } of matches) if (from < to) edges.push(from, to);
  return edges.map((edge, index) => label.slice(edge, edges[index + 1]));
}

function marked(pieces: readonly string[]): Node[] {
  const texts = pieces.map((piece) => document.createTextNode(piece));
  return texts.map((text, index) => (index % 2 ? element('mark', {}, text) : text));
}

/** From one key to the next the marks mostly just grow. New elements would need styles, and other text doesn't. */
function redrawMarks(label: Element, pieces: readonly string[], last: readonly string[]): void {
  if (pieces.length !== last.length) return setChildren(label, marked(pieces));
  let node = label.firstChild;
  pieces.forEach((piece, index) => {
    if (node && piece !== last[index]) (node.firstChild ?? node).nodeValue = piece;
    node = node?.nextSibling ?? null;
  });
}

/** A row's label and details. The `bdi`s are inner elements, so that the list's direction decides the side. */
export function rowContent(row: ListRow, id: string): Child[] {
  const { label, matches, terms, description, count } = row;
  // Where the content is the row's name, spaces keep its words apart.
  const gap = !row.attributes?.['aria-label'] && ' ';
  const drawnTerms = terms?.flatMap(({ text, isFilter }) => [
    element('bdi', { class: isFilter && 'qb-pill' }, text),
    ' ',
  ]);
  return [
    element('span', { class: 'qb-option-label' }, element('bdi', {}, ...marked(piecesOf(label, matches)))),
    drawnTerms && element('span', { class: 'qb-option-terms' }, ...drawnTerms),
    description && gap,
    description &&
      element('span', { id: `${id}d`, class: 'qb-option-description' }, element('bdi', {}, description)),
    count && gap,
    count && element('span', { id: `${id}c`, class: 'qb-option-count' }, element('bdi', {}, count)),
  ];
}

function tickBox(isTicked: boolean): HTMLElement {
  const attributes = { class: 'qb-tick', 'data-checked': isTicked && '', 'aria-hidden': 'true' };
  return element('span', { class: 'qb-tick-target' }, element('span', attributes, isTicked && icon('check')));
}

/** The id of a row's element, for `aria-activedescendant`. */
export function rowId(listId: string, { id }: { id: string }): string {
  return `${listId}-${id.replace(/[^a-z\d]/gi, (unit) => `_${unit.charCodeAt(0)}_`)}`;
}

/** Draws rows into an element that has an id and a role. Its owner keeps the state and handles the keys. */
export class Listbox {
  readonly dom: HTMLElement;
  private rows: readonly ListRow[] = [];
  private drawn = new Map<string, DrawnRow>();
  private sections = new Map<string, HTMLElement>();
  private readonly foot = element('div', { class: 'qb-pinned', role: 'presentation' });
  private active = -1;
  private isScrolled = false;

  constructor(dom: HTMLElement, onPick: (index: number, part: RowPart) => void) {
    this.dom = dom;
    dom.onscroll = () => (this.isScrolled = dom.scrollTop > 0);
    // A note or a new place can take room from the list at any time, and would hide the active row.
    if (globalThis.ResizeObserver)
      new ResizeObserver(() => this.active > 0 && this.reveal(this.active)).observe(dom);
    dom.onclick = (event) => {
      const target = event.target as Element;
      const index = this.rows.findIndex((row) => this.elementOf(row)?.contains(target));
      if (index < 0) return;
      onPick(
        index,
        target.closest('.qb-forget') ? 'removal' : target.closest('.qb-tick-target') ? 'tick' : 'row',
      );
    };
  }

  /** Changes only the rows that differ from the last time. */
  draw(rows: readonly ListRow[], active: number, classNames: ListClassNames = {}): void {
    // Rows that have gone are kept for a while, since Backspace or the next term brings them back.
    const drawn = this.drawn.size > MOST_KEPT ? new Map<string, DrawnRow>() : this.drawn;
    const runs: { group: string | undefined; nodes: Node[] }[] = [];
    const pinned: Node[] = [];
    rows.forEach((row, index) => {
      this.handDown(this.rows[index], row, rows);
      const one = this.drawRow(row, index === active, classes('qb-option', classNames.option));
      drawn.set(row.id, one);
      if (row.isPinned) return void pinned.push(one.dom);
      if (index === 0 || row.group !== rows[index - 1]?.group) runs.push({ group: row.group, nodes: [] });
      runs.at(-1)?.nodes.push(one.dom);
    });
    const sections = new Map<string, HTMLElement>();
    const children = runs.flatMap(({ group, nodes }) => {
      if (!group) return nodes;
      const key = sections.has(group) ? `${group} ${sections.size}` : group;
      const section = this.sections.get(key) ?? sectionOf(group, classNames.heading);
      sections.set(key, section);
      arrange(section, [section.firstChild as Node, ...nodes]);
      return section;
    });
    arrange(this.foot, pinned);
    arrange(this.dom, pinned[0] ? [...children, this.foot] : children);
    Object.assign(this, { rows, active, drawn, sections });
  }

  elementOf({ id }: ListRow): HTMLElement | undefined {
    return this.drawn.get(id)?.dom;
  }

  slotOf({ id }: ListRow): HTMLElement | undefined {
    return this.drawn.get(id)?.slot;
  }

  /** Scrolls to a row, or with none to the top. `scrollIntoView` would move the page too. */
  reveal(index: number): void {
    const { dom } = this;
    const row = this.rows[index] && this.elementOf(this.rows[index]);
    // Scrolling lays the page out, which a keystroke shouldn't pay for when there is nothing to scroll.
    if (!row || index === 0) {
      if (this.isScrolled) dom.scrollTop = 0;
      this.isScrolled = false;
      return;
    }
    if (this.rows[index]?.isPinned) return;
    const padding = (dom.firstElementChild as HTMLElement).offsetTop;
    const least = row.offsetTop + row.offsetHeight + padding + this.foot.offsetHeight - dom.clientHeight;
    dom.scrollTop = Math.min(Math.max(dom.scrollTop, least), row.offsetTop - padding);
    this.isScrolled = true;
  }

  /** A fix quotes what is being typed, and so is a new row on every key. It takes the last one's element. */
  private handDown(last: ListRow | undefined, row: ListRow, rows: readonly ListRow[]): void {
    if (!row.icon || last?.icon !== row.icon || this.drawn.has(row.id)) return;
    const drawn = this.drawn.get(last.id);
    // A slot or a detail has an id of its own.
    if (!drawn || drawn.slot || drawn.dom.querySelector('[id]') || rows.some(({ id }) => id === last.id))
      return;
    drawn.dom.id = rowId(this.dom.id, row);
    this.drawn.delete(last.id);
    this.drawn.set(row.id, drawn);
  }

  private drawRow(row: ListRow, isActive: boolean, className: string): DrawnRow {
    const { label, matches, terms, description, count, ticked, removal, hasSlot } = row;
    const drawn = this.drawn.get(row.id) ?? { dom: element('div', { id: rowId(this.dom.id, row) }) };
    setAttributes(drawn.dom, {
      class: className,
      role: 'option',
      'data-active': isActive && '',
      ...row.attributes,
    });
    const look = JSON.stringify([terms, description, count, row.icon, ticked, removal, hasSlot]);
    const pieces = piecesOf(label, matches);
    const isSame = look === drawn.look;
    if (isSame && drawn.label) redrawMarks(drawn.label, pieces, drawn.pieces ?? []);
    drawn.pieces = pieces;
    if (isSame) return drawn;
    drawn.look = look;
    setChildren(drawn.dom, [
      ticked !== undefined && tickBox(ticked),
      row.icon && icon(row.icon),
      ...(hasSlot ? [(drawn.slot ??= element('span', { class: 'qb-slot' }))] : rowContent(row, drawn.dom.id)),
      removal && element('span', { class: 'qb-forget', title: removal }, icon('close')),
    ]);
    drawn.label = hasSlot ? null : drawn.dom.querySelector('.qb-option-label > bdi');
    return drawn;
  }
}

function sectionOf(group: string, className: string | undefined): HTMLElement {
  const heading = element('div', { class: classes('qb-heading', className), 'aria-hidden': 'true' }, group);
  return element('div', { role: 'group', 'aria-label': group, class: 'qb-section' }, heading);
}
