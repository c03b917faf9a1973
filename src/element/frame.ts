import { DESCRIBE_AFTER, describeAnalysis } from '../assist/describe/analysis.js';
import { frameMessages } from '../assist/wording/frame-messages.js';
import { classes } from '../editor/classes.js';
import { icon } from '../editor/completion/icons.js';
import { arrange, element, setAttributes } from '../editor/element.js';
import { comboboxAttributes } from '../editor/frame/combobox.js';
import type { Analysis } from '../syntax/analyze.js';
import type { QueryBarOptions } from './types.js';

/** All that an element's properties, attributes and labels say. */
export interface BarState {
  options: QueryBarOptions;
  placeholder: string;
  disabled: boolean;
  readOnly: boolean;
  required: boolean;
  /** The words of its labels. */
  label: string | undefined;
  /** The attributes that belong on the editable element. */
  forwarded: Record<string, string>;
}

let frames = 0;

/** The markup around the editor. It is that of `SearchBar`, so that one style sheet serves both. */
export class Frame {
  private readonly id = `qb-element-${++frames}`;
  readonly root = element('div', { class: 'qb qb-bar' });
  readonly box = element('div', {});
  readonly editor = element('div', { class: 'qb-editor' });
  readonly clearButton = element('button', { type: 'button', tabindex: '-1' }, icon('close'));
  private readonly searchIcon = icon('search');
  private readonly text = element('div', { class: 'qb-text' }, this.editor);
  private readonly placeholder = element('div', {
    id: `${this.id}-placeholder`,
    'aria-hidden': 'true',
  });
  private readonly shortcut = element('kbd', { class: 'qb-shortcut', 'aria-hidden': 'true' });
  private readonly description = element('p', {});
  /** The first fault and the query in words, for screen readers. */
  private readonly about = element('div', { id: `${this.id}-about`, hidden: '' });
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    this.box.append(this.text);
    this.root.append(this.box, this.about);
  }

  /** Brings the markup up to date, and gives the attributes that the editable element should have. */
  draw(state: BarState, analysis: Analysis, hasFocus: boolean): Record<string, string> {
    const { options, placeholder, disabled, readOnly } = state;
    const { shortcut = '', showDescription, classNames } = options;
    const messages = { ...frameMessages, ...options.messages?.bar };
    const isEmpty = analysis.text === '';
    const isInvalid = !analysis.query.valid;
    setAttributes(this.root, {
      'data-focused': hasFocus && '',
      'data-empty': isEmpty && '',
      'data-invalid': isInvalid && '',
      'data-disabled': disabled && '',
      'data-readonly': readOnly && '',
      'data-wrap': options.wrap && '',
    });
    setAttributes(this.box, { class: classes('qb-box', classNames?.box) });
    setAttributes(this.placeholder, { class: classes('qb-placeholder', classNames?.placeholder) });
    setAttributes(this.description, { class: classes('qb-description', classNames?.description) });
    setAttributes(this.clearButton, {
      class: classes('qb-icon-button qb-clear', classNames?.clear),
      'aria-label': messages.clear,
    });
    setText(this.placeholder, placeholder);
    setText(this.shortcut, shortcut);
    arrange(this.text, isEmpty ? [this.placeholder, this.editor] : [this.editor]);
    arrange(this.box, [
      this.searchIcon,
      this.text,
      ...(isEmpty && shortcut.length === 1 && !disabled ? [this.shortcut] : []),
      ...(!isEmpty && !disabled && !readOnly ? [this.clearButton] : []),
    ]);
    // The editor puts its popups in the root too, so that is not arranged.
    if (!showDescription) this.description.remove();
    else if (!this.description.parentNode) this.about.before(this.description);
    this.describeSoon(analysis, options);

    const attributes = comboboxAttributes(state, state.forwarded, {
      name: state.label ?? messages.search,
      showsFault: isInvalid && !hasFocus,
      placeholderId: isEmpty && placeholder && this.placeholder.id,
    });
    const describedBy = `${attributes['aria-describedby'] ?? ''} ${this.about.id}`.trim();
    // Once it has loaded, the list speaks for itself.
    return { ...attributes, 'aria-expanded': 'false', 'aria-describedby': describedBy };
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.root.remove();
  }

  private describeSoon(analysis: Analysis, { locale, messages }: QueryBarOptions): void {
    const describe = (): void => {
      const words = describeAnalysis(analysis, locale, messages?.description);
      setText(this.description, words);
      setText(this.about, `${analysis.query.diagnostics[0]?.message ?? ''} ${words}`.trim());
    };
    clearTimeout(this.timer);
    if (analysis.text === '') describe();
    else this.timer = setTimeout(describe, DESCRIBE_AFTER);
  }
}

function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}
