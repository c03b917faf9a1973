import { Facet, type EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { DescriptionMessages } from '../assist/describe/messages.js';
import type { BarMessages } from '../assist/wording/messages.js';

export { holdsFocus } from './frame/host-page.js';

/** What the editor needs from whatever holds it. It is read when needed, so a component can give getters. */
export interface EditorHost {
  readonly messages: BarMessages;
  readonly descriptionMessages?: Partial<DescriptionMessages> | undefined;
  /** How many rows the app shows. */
  readonly resultCount?: number | undefined;
  /** Whether quotes and brackets close themselves. */
  readonly autoClose: boolean;
  onSubmit(view: EditorView): void;
}

export const editorHost = /* @__PURE__ */ Facet.define<EditorHost>();

export function hostOf(state: EditorState): EditorHost {
  const [host] = state.facet(editorHost);
  if (!host) throw new TypeError('querybar: this extension needs searchBar() in the same editor.');
  return host;
}

/** Handlers that see Enter first. One that returns true keeps the text from being submitted. */
export const beforeSubmit = /* @__PURE__ */ Facet.define<(view: EditorView) => boolean>();

/** What Enter does. */
export function submit(view: EditorView): void {
  if (!view.state.facet(beforeSubmit).some((handle) => handle(view))) hostOf(view.state).onSubmit(view);
}

/** The element around the whole bar, which popups and notes are put in. */
export function rootOf({ dom }: EditorView): HTMLElement {
  return dom.classList.contains('qb') ? dom : (dom.closest<HTMLElement>('.qb-bar') ?? dom);
}

/** The element with the bar's border. */
export function boxOf({ dom }: EditorView): HTMLElement {
  return dom.closest<HTMLElement>('.qb-box') ?? dom;
}

/**
 * Predicates that keep `onSearch` back from a text that is being typed. They are asked again after each update.
 * Enter and leaving the bar search in any case.
 */
export const holdsSearch = /* @__PURE__ */ Facet.define<(view: EditorView) => boolean>();
