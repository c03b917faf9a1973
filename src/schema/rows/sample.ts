// Guessing a kind takes microseconds for each distinct value, and a large column has a million of them.
// So past a point, values of one shape stand in for each other. A value of a rare shape is always kept.

/** A column's distinct values are all kept up to this many. */
const ALL_UP_TO = 2_000;
const MOST_OF_A_SHAPE = 500;
/** With this many more, the column is prose or ids, and its shapes say nothing new. */
const MOST_SHAPED = 20_000;

const [ZERO, NINE] = ['0'.charCodeAt(0), '9'.charCodeAt(0)];

/** A hash of a text in which a run of digits counts only by its length, a leading zero, and whether it can be a month. */
function shapeOfText(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length;) {
    const start = index;
    let part = text.charCodeAt(index++);
    if (part >= ZERO && part <= NINE) {
      let number = part - ZERO;
      for (let code; (code = text.charCodeAt(index)) >= ZERO && code <= NINE; index++)
        number = number * 10 + code - ZERO;
      // Only the first runs can be a day and a month. Telling the rest apart would multiply the shapes.
      part = -4 * (index - start) - (start < 4 ? 2 * Number(number > 12) + Number(part === ZERO) : 0);
    }
    hash = (Math.imul(hash, 31) + part) | 0;
  }
  return hash;
}

function shapeOf(value: unknown, isFull: boolean): number | string {
  if (typeof value === 'string') return isFull ? String(value === value.trim()) : shapeOfText(value);
  // Its size says whether a number can be an epoch time.
  return typeof value === 'number' ? Math.floor(Math.log2(Math.abs(value))) : typeof value;
}

/** How often each of a column's values occurs. The counts always add up to the number of cells. */
export class Sample {
  readonly counts = new Map<unknown, number>();
  private readonly shapes = new Map<number | string, { kept: unknown[]; others: number }>();
  private readonly allUpTo: number;

  /** `mostListed` is how many values the column may have and still be listed, which takes exact counts. */
  constructor(mostListed: number) {
    // Spellings that differ in case or padding are listed as one.
    this.allUpTo = Math.max(ALL_UP_TO, mostListed * 4);
  }

  add(value: unknown): void {
    const { counts } = this;
    const count = counts.get(value);
    if (count !== undefined || counts.size < this.allUpTo) return void counts.set(value, (count ?? 0) + 1);
    const shape = shapeOf(value, counts.size > this.allUpTo + MOST_SHAPED);
    let alike = this.shapes.get(shape);
    if (!alike) this.shapes.set(shape, (alike = { kept: [], others: 0 }));
    // Taken in turn, so that one odd value doesn't come to stand for all.
    const standIn =
      alike.kept.length < MOST_OF_A_SHAPE ? undefined : alike.kept[alike.others++ % MOST_OF_A_SHAPE];
    if (standIn === undefined) alike.kept.push(value);
    counts.set(standIn ?? value, (counts.get(standIn) ?? 0) + 1);
  }
}
