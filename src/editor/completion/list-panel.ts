import type { EditorView } from '@codemirror/view';
import { DESCRIBE_AFTER } from '../../assist/describe/describe.js';
import type { Note } from '../../assist/sources/source.js';
import type { Suggestion } from '../../assist/sources/suggestion.js';
import { numberFormat } from '../../assist/wording/formats.js';
import type { Analysis } from '../../syntax/analyze.js';
import { analysisOf } from '../analysis.js';
import { classes } from '../classes.js';
import { arrange, element, setAttributes, setChildren } from '../element.js';
import { hostOf } from '../host.js';
import { describe, forget, pick, tick } from './commands.js';
import { icon, type IconName } from './icons.js';
import { Listbox, rowContent, rowId, type ListRow, type RowPart } from './listbox.js';
import { completionOptionsOf, localeOf, type Slot } from './options.js';
import type { Panel } from './panels.js';
import { activeRow, completionOf, missOf, type CompletionState } from './state.js';

const ICONS: Record<string, IconName | undefined> = {
  ...{ calendar: 'calendar', retry: 'retry', save: 'bookmark', name: 'bookmark', menu: 'edit' },
  ...{ fix: 'edit', reading: 'filter', advice: 'search', saved: 'bookmark', recent: 'clock', notice: 'undo' },
};
const NOTE_ICONS: Partial<Record<Note['kind'], IconName>> = {
  error: 'alert',
  warning: 'alert',
  failed: 'alert',
  date: 'calendar',
  loading: 'spinner',
};

function drawNote({ kind, text }: Note): HTMLElement {
  const isDiagnostic = kind === 'error' || kind === 'warning';
  const attributes = isDiagnostic
    ? { class: 'qb-note qb-diagnostic', 'data-severity': kind }
    : { class: 'qb-note', 'data-status': kind };
  const name = NOTE_ICONS[kind];
  return element('div', attributes, name && icon(name), document.createTextNode(text));
}

/** The rows under their headings, with notes over them and the query in words under them. */
export class ListPanel implements Panel {
  readonly dom = element('div', { class: 'qb-popup qb-suggestions' });
  /** A list as wide as a wide bar would hide the results that it changes. */
  readonly width = 460;
  private readonly view: EditorView;
  private readonly listbox: Listbox;
  private readonly words = element('span', { class: 'qb-words' });
  private readonly hint = element('span', { class: 'qb-hint' });
  private readonly footer = element('div', { class: 'qb-note qb-footer' }, this.words, this.hint);
  private readonly empty = element('div', { class: 'qb-note qb-empty' });
  private notes: { kind: Note['kind']; dom: HTMLElement }[] = [];
  private content: Node[] = [];
  /** The analysis that the footer describes, and the store's generation then. */
  private described: [Analysis, number] | undefined;
  private revealed: unknown;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(view: EditorView) {
    this.view = view;
    const list = element('div', {
      id: completionOf(view.state).listId,
      role: 'listbox',
      class: classes('qb-list', completionOptionsOf(view.state).classNames?.list),
      'aria-label': hostOf(view.state).messages.suggestions,
      // Chromium would otherwise make a box that scrolls the next Tab stop.
      tabindex: '-1',
    });
    this.listbox = new Listbox(list, (index, part) => this.onClick(index, part));
  }

  update(completion: CompletionState): ReturnType<Panel['update']> {
    const { rows, caret } = completion;
    const { messages } = hostOf(this.view.state);
    const active = activeRow(completion);
    const drawn = rows.map((row) => this.listRow(row, row === active));
    this.listbox.draw(
      drawn,
      active ? rows.indexOf(active) : -1,
      completionOptionsOf(this.view.state).classNames,
    );
    const miss = missOf(this.view.state);

    const spare = this.notes;
    this.notes = completion.notes.map((note) => {
      // A message about what is being typed changes with every key, and only its words need to.
      const index = spare.findIndex(({ kind }) => kind === note.kind);
      const dom = (index < 0 ? undefined : spare.splice(index, 1)[0]?.dom) ?? drawNote(note);
      if (dom.textContent !== note.text) (dom.lastChild as Text).data = note.text;
      return { kind: note.kind, dom };
    });
    const notes = (isUnder: boolean): Node[] =>
      this.notes.flatMap(({ kind, dom }) =>
        (kind === 'more') === isUnder && !(miss && kind === 'empty') ? dom : [],
      );
    this.content = [
      ...(miss ? [this.empty] : []),
      ...notes(false),
      ...(rows.length > 0 ? [this.listbox.dom] : []),
      ...notes(true),
    ];
    const hint = active?.tick ? messages.tickHint : active?.kind === 'search' ? messages.forgetHint : '';
    if (hint !== this.hint.textContent) this.hint.textContent = hint;
    this.describeSoon();
    this.layOut();

    const { query, text } = analysisOf(this.view.state);
    const fault = query.diagnostics.find(({ message }) =>
      completion.notes.some(({ text }) => text === message),
    );
    const isOfWholeText = rows[0]?.completion?.from === 0 && rows[0].completion.to === text.length;
    const position = isOfWholeText
      ? 0
      : caret?.kind === 'value'
        ? caret.clause.from
        : ((caret ?? fault)?.from ?? 0);
    const slots = drawn.flatMap((row, index) => this.slotOf(row, rows[index]));
    if (miss) slots.push({ type: 'empty', id: 'empty', element: this.empty, miss });
    return { position, slots };
  }

  shown(completion: CompletionState): void {
    const active = activeRow(completion);
    const wanted = active?.id ?? analysisOf(this.view.state).text;
    if (wanted !== this.revealed) this.listbox.reveal(active ? completion.rows.indexOf(active) : -1);
    this.revealed = wanted;
  }

  destroy(): void {
    clearTimeout(this.timer);
  }

  private layOut(): void {
    // Under a sentence's reading, the words would describe it as mere text.
    const hasReading = completionOf(this.view.state).rows.some(({ kind }) => kind === 'reading');
    const hasFooter = !hasReading && (this.words.firstChild ?? this.hint.firstChild);
    arrange(this.dom, hasFooter ? [...this.content, this.footer] : this.content);
  }

  private describeSoon(): void {
    const { view } = this;
    const analysis = analysisOf(view.state);
    const { generation } = completionOf(view.state).inquiry;
    const [lastAnalysis, lastGeneration] = this.described ?? [];
    const hasForgotten = generation !== lastGeneration;
    if ((analysis === lastAnalysis && !hasForgotten) || completionOptionsOf(view.state).showDescription)
      return;
    this.described = [analysis, generation];
    if (analysis.text === '' || hasForgotten) this.words.textContent = '';
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.words.textContent = describe(view);
      this.layOut();
    }, DESCRIBE_AFTER);
  }

  private listRow(row: Suggestion, isActive: boolean): ListRow {
    const { state } = this.view;
    const { id, kind, label, name, matches, terms, description, count, group } = row;
    const options = completionOptionsOf(state);
    const locale = localeOf(state) ?? 'en-GB';
    const own = rowId(this.listbox.dom.id, row);
    const hasSlot = options.hasSlot?.(row);
    const details = [description && !name && `${own}d`, count !== undefined && `${own}c`].filter(Boolean);
    return {
      ...{ id, label, matches, terms, description, group, hasSlot },
      count: count === undefined ? undefined : numberFormat(locale).format(count),
      icon: ICONS[
        row.action ?? (kind === 'search' || kind === 'action' ? id.slice(0, id.indexOf(' ')) : kind)
      ],
      ticked: row.tick?.checked,
      // What is sorted last would be out of sight in a long list.
      isPinned: (row.boost ?? 0) < 0,
      removal: kind === 'search' ? hostOf(state).messages.forgetHint : undefined,
      attributes: {
        'aria-label': name ?? label,
        'aria-describedby': !hasSlot && details.length > 0 && details.join(' '),
        'aria-selected': String(isActive),
        'aria-checked': row.tick && String(row.tick.checked),
        'data-kind': kind,
      },
    };
  }

  private slotOf(row: ListRow, suggestion: Suggestion | undefined): Slot | [] {
    const slot = this.listbox.slotOf(row);
    if (!row.hasSlot || !slot || !suggestion) return [];
    const id = rowId(this.listbox.dom.id, row);
    const drawUsual = (into: HTMLElement): void => {
      setChildren(into, rowContent(row, id));
      const details = [...into.querySelectorAll('[id]')].map((detail) => detail.id).join(' ');
      setAttributes(slot.parentElement ?? slot, { 'aria-describedby': details || undefined });
    };
    return { type: 'option', element: slot, id, row: suggestion, drawUsual };
  }

  private onClick(index: number, part: RowPart): void {
    const { view } = this;
    const { rows, ticking } = completionOf(view.state);
    const row = rows[index];
    if (!row) return;
    if (part === 'removal') forget(view, row);
    else if (row.tick && (ticking || part === 'tick')) tick(view, row);
    else pick(view, row);
  }
}
