// A file of its own, since the lazy bars' inputs use it and must not import CodeMirror.

/** Whether a key belongs to an input method. Safari reports the confirming Enter only by its code. */
export function isComposingKey(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}
