// What mail programs, spreadsheets and chat tools put on the clipboard around the text that was meant.

const FENCE = /^(`{3,}|~{3,})(?:[\w-]*\r?\n)?([^]*?)\1$/;
const BACKTICKS = /^(`{1,2})([^`]+)\1$/;
const QUOTE_MARKS = /^(?:"([^]+)"|'([^]+)'|[“„]([^]+)[”“]|«([^]+)»|‘([^]+)’)$/;
const FULL_STOP = /(?<![.\s])[.。]$/;

/** Text without the backticks or the fence that mark it as code, or the full stop after them. */
export function withoutCodeMarks(text: string): string {
  const code = text.trim().replace(/(?<=`)[.。]$/, '');
  return (FENCE.exec(code) ?? BACKTICKS.exec(code))?.[2]?.trim() ?? text;
}

/**
 * A copied query without what a message put around it. Quote marks and a full stop are also part of plain searches, so
 * they go only from a text that `hasFilter`.
 */
export function unwrapQuery(text: string, hasFilter: (text: string) => boolean): string {
  let query = text;
  // The wrappers come in any order, but nobody nests more than these.
  for (let round = 0; round < 3; round++) {
    const lines = query.trim().split(/\r?\n/);
    if (lines.every((line) => /^>+( |$)/.test(line)))
      query = lines.map((line) => line.replace(/^[> ]+/, '')).join('\n');
    query = withoutCodeMarks(query);
    const sentence = query.trim().replace(FULL_STOP, '');
    const inner = QUOTE_MARKS.exec(sentence)?.findLast((group) => group !== undefined);
    // `"a b" tag:x "c d"` only starts and ends with quote marks, while `"tag:"a b""` is in them.
    if (inner && hasFilter(inner) && (!hasFilter(sentence) || /^[^\s"]+:"/.test(inner))) query = inner;
    else if (sentence !== query.trim() && hasFilter(sentence)) query = sentence;
  }
  return query;
}

/** One person of a list of recipients. A mail program shows some by their name alone. */
export interface Mailbox {
  name?: string | undefined;
  address?: string | undefined;
}

const ADDRESS =
  /(?<![\p{L}\p{N}_.+%'-])'?(?:mailto:)?([\p{L}\p{N}_][\p{L}\p{N}_.+%'-]*@[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)+)(?:\?[^\s,;>)]*)?'?/giu;
const HEADER = /^(?:from|to|cc|bcc|reply-to):[ \t]+/gim;
const NAME = /^(?:"[^"]*"|“[^”]*”|[^\s:<>=@]+(?:\s+[^\s:<>=@]+){0,4})$/;

function unquoted(name: string): string {
  return name.replace(/^["'“[]|["'”\]]$/g, '');
}

/** The names between two addresses. The last may be "Lee, Ann", as Outlook writes it. */
function namesIn(gap: string): string[] {
  const names = gap.match(/"[^"]*"|“[^“”]*”|[^;\t\r\n"“]+/g) ?? [];
  return names
    .flatMap((part) => (/^["“]|^[\s,]*[^\s,]+,[^,]+$/.test(part) ? part : part.split(',')))
    .map((name) => name.replace(/^[\s,]+|(?<![\s,])[\s,]+$/g, ''))
    .filter((name) => name !== '' && !/^(and|&|\.)$/.test(name));
}

/** The people of a text such as `Ann Lee <ann@x.org>; bob@x.org`. Nothing if it has no address, or is prose. */
export function mailboxesIn(pasted: string): Mailbox[] | undefined {
  // A long header is folded before a space.
  const text = pasted.replace(HEADER, '').replace(/\r?\n(?= )/g, '');
  const mailboxes: Mailbox[] = [];
  let position = 0;
  for (const { 0: source, 1: address, index } of text.matchAll(ADDRESS)) {
    const end = index + source.length;
    const isBracketed = /[<([]/.test(text.charAt(index - 1)) && /[>)\]]/.test(text.charAt(end));
    const gap = text.slice(position, index - Number(isBracketed));
    const names = namesIn(gap);
    const isNamed = isBracketed && !/[,;]$/.test(gap.trimEnd());
    // A word right before a bare address makes it part of a sentence.
    if (
      names.some((name) => !NAME.test(name)) ||
      (names[0] && !isBracketed && !/([,;\t\n] *| and )$/.test(gap))
    )
      return undefined;
    const name = isNamed ? names.pop() : undefined;
    for (const alone of names) mailboxes.push({ name: unquoted(alone) });
    mailboxes.push({ name: name && unquoted(name), address });
    position = end + Number(isBracketed);
  }
  const rest = text.slice(position);
  const names = namesIn(rest);
  if (position === 0 || names.some((name) => !NAME.test(name)) || (names[0] && !/^ *[,;\t\r\n]/.test(rest)))
    return undefined;
  return [...mailboxes, ...names.map((name) => ({ name: unquoted(name) }))];
}

const BULLET = /^(?:[-*•◦–]|\d{1,3}[.)])\s+/;
const QUOTED = /"(?:[^"]|"")*"|'[^']*'|[“„«‘][^“„«‘”»’]*[“”»’]/;
const ITEM = /* @__PURE__ */ new RegExp(`\\s*(?:(${QUOTED.source})\\s*(?=[,;]|$)|([^,;]+))`, 'g');
const QUOTATION = /* @__PURE__ */ new RegExp(`^(?:${QUOTED.source})$`);

export function isQuotation(text: string): boolean {
  return QUOTATION.test(text);
}

/** The parts between commas and semicolons. A quotation keeps its marks, and the commas in it. */
export function listItems(text: string): string[] {
  return [...text.matchAll(ITEM)].flatMap(([, quoted, plain]) => (quoted ?? plain)?.trim() || []);
}

/** The cells of a spreadsheet, or the lines of a list. */
export function cellsIn(text: string): string[] {
  const cells = text.split(/[\t\r\n\u2028]/).flatMap((cell) => cell.trim() || []);
  const isBulleted = cells.length > 1 && cells.every((cell) => BULLET.test(cell));
  const lines = isBulleted ? cells.map((cell) => cell.replace(BULLET, '')) : cells;
  // A line that ends in a comma has wrapped, so the other commas part values too.
  return lines.slice(0, -1).some((line) => /[,;]$/.test(line)) ? lines.flatMap(listItems) : lines;
}
