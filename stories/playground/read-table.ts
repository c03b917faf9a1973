// A CSV or JSON file, as people save it, to rows.
import Papa from 'papaparse';

/** The rows of a file, and what was done to get them. */
export interface Table {
  rows: Record<string, unknown>[];
  notes: string[];
}

interface Line {
  /** From 1, as a spreadsheet counts. */
  number: number;
  cells: string[];
}

export const MAX_MEGABYTES = 50;

const DELIMITERS = ['\t', ';', ',', '|'];
/** How many lines decide the delimiter and the header. */
const FIRST_LINES = 100;
const UNIT = /^(\(\D*\)|\[\D*\]|-|[$€£%])$/;

const filled = ({ cells }: Line): number => cells.filter(Boolean).length;
const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

/** The commonest of some widths, and how often it occurs. Of two as common, the wider. */
function usualWidth(widths: number[]): { width: number; times: number } {
  const tally = new Map<number, number>();
  for (const width of widths) tally.set(width, (tally.get(width) ?? 0) + 1);
  const [[width, times] = [0, 0]] = [...tally].sort(([a, aTimes], [b, bTimes]) => bTimes - aTimes || b - a);
  return { width, times };
}

// Papa's own guess goes by the first ten lines, where a title or decimal commas mislead it.
function delimiterOf(text: string): string | undefined {
  const trials = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text, {
      delimiter,
      preview: FIRST_LINES,
      skipEmptyLines: 'greedy',
    });
    const widths = data.map((cells) => cells.length).filter((width) => width > 1);
    return {
      delimiter,
      ...usualWidth(widths),
      lines: data.length,
      isInFirstLine: (data[0]?.length ?? 0) > 1,
    };
  });
  // A comma in some of the cells of a single column is no delimiter.
  const fitting = trials.filter(({ times, lines, isInFirstLine }) => isInFirstLine || times * 2 > lines);
  return fitting.sort((first, second) => second.times - first.times)[0]?.delimiter;
}

function linesOf(text: string): Line[] {
  const { data, errors } = Papa.parse<string[]>(text, {
    delimiter: delimiterOf(text) ?? '\t',
    newline: '\n',
  });
  const unclosed = errors.find(({ type }) => type === 'Quotes');
  if (unclosed)
    throw new Error(`Row ${(unclosed.row ?? 0) + 1} has a quote mark that isn’t closed, or isn’t doubled.`);
  return data
    .map((cells, index) => ({ number: index + 1, cells: cells.map((cell) => cell.trim()) }))
    .filter(filled);
}

/** The header is the first line that is about as full as the table is wide. A title above it is not. */
function headerIndex(lines: Line[]): number {
  const sample = lines.slice(0, FIRST_LINES);
  const { width } = usualWidth(sample.map(({ cells }) => cells.length));
  const fullest = Math.min(width, Math.max(...sample.map(filled)));
  // An export's column of row numbers has no name.
  const isFull = (line: Line): boolean => filled(line) + (line.cells[0] ? 0 : 1) >= fullest * 0.75;
  return sample.findIndex((line) => isFull(line) && filled(line) >= Math.min(fullest, 2));
}

/** Each column that holds anything, with a name of its own. */
function namedColumns(header: Line, body: Line[]): { name: string; index: number }[] {
  const taken = new Set<string>();
  return header.cells.flatMap((title, index) => {
    if (!title && !body.some(({ cells }) => cells[index])) return [];
    const base = title.replace(/\s+/g, ' ') || `Column ${index + 1}`;
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base} ${copy}`;
    taken.add(name);
    return { name, index };
  });
}

const DATE_TITLE =
  /(^|[^a-z])(date|day|time(stamp)?|due|born|birthday|dob|deadline|start|end|expir\w+|datum|fecha|created|updated|modified|released|placed|shipped|joined|\w+ed (at|on))([^a-z]|$)/i;
/** A spreadsheet counts days from here. Five digits reach from 1927 to 2173. */
const SERIAL_ZERO = Date.UTC(1899, 11, 30);
const SERIAL = /^\d{5}([.,]\d+)?$/;

function holdsSerialDates(name: string, cells: string[]): boolean {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ');
  return DATE_TITLE.test(words) && cells.some(Boolean) && cells.every((cell) => !cell || SERIAL.test(cell));
}

function fromSerial(cell: string): string {
  const seconds = Math.round(Number(cell.replace(',', '.')) * 86_400);
  return new Date(SERIAL_ZERO + seconds * 1000).toISOString().replace(/(T00:00:00)?\.000Z$/, '');
}

function readCsv(text: string): Table {
  const lines = linesOf(text.replace(/\r\n?/g, '\n'));
  const start = headerIndex(lines);
  const header = lines[start];
  if (!header) return { rows: [], notes: [] };
  const notes = start > 0 ? [`Left out ${count(start, 'line')} above the header.`] : [];

  // Files that were joined repeat their header.
  const titles = header.cells.join('\n');
  const body = lines.slice(start + 1).filter(({ cells }) => cells.join('\n') !== titles);
  if (body[0]?.cells.every((cell) => !cell || UNIT.test(cell)))
    notes.push(`Left out the units in row ${body.shift()?.number}.`);
  const long = body.find(({ cells }) => cells.slice(header.cells.length).some(Boolean));
  if (long) {
    throw new Error(
      `Row ${long.number} has ${long.cells.length} cells, but the header in row ${header.number} has ${header.cells.length}. Put quotes around a cell that holds the separator.`,
    );
  }

  const columns = namedColumns(header, body).map(({ name, index }) => {
    const cells = body.map((line) => line.cells[index] ?? '');
    if (!holdsSerialDates(name, cells)) return { name, cells };
    notes.push(`Read the numbers in “${name}” as a spreadsheet’s dates.`);
    return { name, cells: cells.map((cell) => cell && fromSerial(cell)) };
  });
  const rows = body.map((_, at) =>
    Object.fromEntries(columns.map(({ name, cells }) => [name, cells[at] || null])),
  );
  return { rows, notes };
}

const isRow = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function parseJson(text: string, place: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`${place} isn’t valid JSON: ${(error as Error).message}`, { cause: error });
  }
}

function readJson(text: string): Table {
  const lines = text.split(/\r\n?|\n/);
  const isOneALine = lines.length > 1 && lines.every((line) => /^\s*(\{.*\}\s*)?$/.test(line));
  const found = isOneALine
    ? lines.flatMap((line, index) => (line.trim() ? [parseJson(line, `Line ${index + 1}`)] : []))
    : parseJson(text, 'The file');
  // An API's reply has its rows under a name such as "data".
  const lists = Object.entries(isRow(found) ? found : { '': found }).filter(
    (entry): entry is [string, unknown[]] => Array.isArray(entry[1]) && entry[1].some(isRow),
  );
  if (lists.length > 1)
    throw new Error(
      `The file has several lists: ${lists.map(([name]) => name).join(', ')}. Keep one of them.`,
    );
  const [[name, items] = ['', []]] = lists;
  const stray = items.findIndex((item) => !isRow(item));
  if (stray >= 0) throw new Error(`Item ${stray + 1} of the list isn’t an object.`);
  return { rows: items.filter(isRow), notes: name ? [`Read the list under “${name}”.`] : [] };
}

/** Reads a file or a pasted text. What it throws says why it can't. */
export async function readTable(file: Blob): Promise<Table> {
  if (file.size > MAX_MEGABYTES * 1e6) throw new Error(`The file is larger than ${MAX_MEGABYTES} MB.`);
  const text = await file.text();
  if (/[\0\uFFFD]/.test(text))
    throw new Error('The file isn’t text in UTF-8. In a spreadsheet, save it as “CSV UTF-8”.');
  // Text that was copied from a chat comes in a code fence.
  const content = text.replace(/^\s*```\w*[ \t]*\r?\n([^]*)```\s*$/, '$1');
  const json = content.replace(/^(\s*(\/\/|#).*\r?\n)+/, '').trim();
  const table = /^(\{|\[\s*[{[\]"])/.test(json) ? readJson(json) : readCsv(content);
  if (table.rows.length === 0)
    throw new Error(
      'There are no rows. A CSV file needs a header and a line below it, and JSON a list of objects.',
    );
  return table;
}
