/** Refuses what a JavaScript caller may pass for a text, such as the list that `?q=a&q=b` gives. */
export function assertText(text: unknown): asserts text is string {
  if (typeof text !== 'string') throw new TypeError('querybar: the text of a query must be a string.');
}

const LINE_BREAK = /\r\n|[\n\r\v\f\u0085\u2028\u2029]/g;

/** The text with each line break turned into one space, which separates clauses just as well. */
export function oneLine(text: string): string {
  return text.replace(LINE_BREAK, ' ');
}
