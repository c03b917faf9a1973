// What a bar asks of the page around it, with React or without.

/** The document or shadow root that an element is in. */
export const treeOf = (element: Element): Document | ShadowRoot =>
  element.getRootNode() as Document | ShadowRoot;

/** What has the focus in an element's document or shadow root. */
export function activeElementOf(element: Element): Element | null {
  return treeOf(element).activeElement;
}

/** Whether the focus is in an element, also in a shadow root or a window in the background. */
export function holdsFocus(element: Element): boolean {
  return element.contains(activeElementOf(element) ?? null);
}

/** Whether a key is a bar's shortcut, such as `/` or `Mod+K`, and isn't being typed into a field. */
export function isPressed(shortcut: string, event: KeyboardEvent, bar: HTMLElement): boolean {
  const [key, ...modifiers] = shortcut
    .toLowerCase()
    .split(/\+(?=.)/)
    .reverse();
  const has = (name: string): boolean => modifiers.includes(name);
  if (event.key?.toLowerCase() !== key || event.defaultPrevented || event.isComposing) return false;
  // Some layouts need Shift or AltGr to type `/`, so those count only when asked for.
  const typesSymbol = event.getModifierState?.('AltGraph') && modifiers.length === 0;
  const { ctrlKey, metaKey, altKey, shiftKey } = event;
  const hasCommand = has('mod') ? ctrlKey !== metaKey : ctrlKey === has('ctrl') && metaKey === has('meta');
  if (!typesSymbol && (!hasCommand || altKey !== has('alt'))) return false;
  if (has('shift') ? !shiftKey : shiftKey && modifiers.length > 0) return false;
  // From the document, a key in a closed shadow root seems to be its host's.
  const active = activeElementOf(bar);
  const target = (active && !active.shadowRoot ? active : event.composedPath()[0]) as HTMLElement | undefined;
  const isTyping = target?.isContentEditable || /^(INPUT|TEXTAREA|SELECT)$/.test(target?.tagName ?? '');
  return !isTyping || ((ctrlKey || metaKey || altKey) && !typesSymbol);
}

/** Submits a form as Enter in an input does: through its default button, if it has one. */
export function submitForm(form: HTMLFormElement): void {
  const buttons = treeOf(form).querySelectorAll<HTMLButtonElement>('button, input[type=submit]');
  const button = [...buttons].find((found) => found.form === form && found.type === 'submit');
  if (button) button.click();
  else form.requestSubmit();
}

/** The `<label>` that is for a bar's id, or stands around the bar. */
export function labelOf(bar: Element, id: string | undefined): HTMLLabelElement | undefined {
  const labels = id ? [...treeOf(bar).querySelectorAll('label')] : [];
  return labels.find(({ htmlFor }) => htmlFor === id) ?? bar.closest('label') ?? undefined;
}

/** The words of a label, without those of the bar if that stands inside it. */
export function labelWords(label: Node | undefined, bar: Node | null): string | undefined {
  const words = [...(label?.childNodes ?? [])].map((part) => (part.contains(bar) ? '' : part.textContent));
  return words.join('').trim() || undefined;
}

/** Calls back once the page has a moment with nothing to do, and returns how to cancel that. */
export function whenIdle(callback: () => void): () => void {
  if (typeof requestIdleCallback === 'function') {
    const request = requestIdleCallback(callback);
    return () => cancelIdleCallback(request);
  }
  const timer = setTimeout(callback, 200);
  return () => clearTimeout(timer);
}

/** Calls back once no mouse button is held down in the page, and returns how to cancel that. */
export function afterPress({ ownerDocument }: Element, callback: () => void): () => void {
  // A `<select>` or a drag swallows the `mouseup`, but `:active` ends in any case.
  const check = (): void => {
    if (ownerDocument.documentElement.matches(':active')) timer = setTimeout(check, 50);
    else callback();
  };
  let timer = setTimeout(check);
  return () => clearTimeout(timer);
}
