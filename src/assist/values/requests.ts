/** Something that takes time to find out. */
export interface Question<Value = unknown> {
  /** Questions on one topic stand in for each other: the last answer is shown while the next is awaited. */
  topic: string;
  /** With the topic, what tells one question from another. */
  text: string;
  /** Milliseconds for which it must stay wanted before it is asked. */
  delay: number;
  /** Milliseconds after which it has failed. Without it, the wait has no end. */
  timeout?: number;
  /** The dotted key of the field that it is about. */
  key?: string;
  /** Nobody is waiting for its answer. */
  isBackground?: boolean;
  load(signal: AbortSignal): Value | Promise<Value>;
  /** For an answer that is at hand, and so needs no delay. */
  answerNow?: (() => Value) | undefined;
}

/** What is known of a question so far. */
export interface Answer<Value = unknown> {
  status: 'loading' | 'loaded' | 'failed';
  /** While loading, the last answer on the same topic. */
  value?: Value | undefined;
}

/** Questions by their ids. */
export type Questions = ReadonlyMap<string, Question>;

/** An answer in the cache. It doesn't hold its question, whose closures would keep a whole analysis alive. */
export interface CachedAnswer extends Answer, Pick<Question, 'topic' | 'key'> {
  answeredAt: number;
  isInstant: boolean;
}

/** This many answers are kept, besides those that are wanted. */
const MOST_CACHED = 100;

export function idOf({ topic, text }: Pick<Question, 'topic' | 'text'>): string {
  return `${topic}\n${text}`;
}

/** Asks each question that someone wants after its delay, aborts it when nobody does, and caches its answer. */
export class Requests {
  private readonly onAnswer: () => void;
  /** The oldest first. */
  private readonly answers = new Map<string, CachedAnswer>();
  private readonly wants = new Map<object, Questions>();
  /** The questions that are waiting or on their way. */
  private readonly running = new Map<string, { send(): void; stop(): void }>();

  constructor(onAnswer: () => void) {
    this.onAnswer = onAnswer;
  }

  /** The answer to exactly this question, if it has come. */
  cached<Value>(question: Pick<Question, 'topic' | 'text'>): Answer<Value> | undefined {
    return this.answers.get(idOf(question)) as Answer<Value> | undefined;
  }

  /** What is known so far. It starts no request. */
  read<Value>(question: Question<Value>): Answer<Value> {
    if (question.answerNow && !this.cached(question)) this.keep(question, attempt(question.answerNow));
    const known = this.cached<Value>(question);
    if (known) return known;
    const last = [...this.answers.values()].findLast(({ topic }) => topic === question.topic);
    return { status: 'loading', value: last?.value as Value | undefined };
  }

  /** Says what an owner wants now, in place of what it wanted before. */
  want(owner: object, questions: Questions): void {
    if (questions.size > 0) this.wants.set(owner, questions);
    else this.wants.delete(owner);
    // A failure is tried again the next time that it is wanted.
    this.drop(({ status }, isWanted) => status === 'failed' && !isWanted);
  }

  /** Asks some questions without their delays. Returns whether that has answered any at once. */
  hurry(questions: Questions): boolean {
    const waiting = [...questions.keys()].filter((id) => this.running.has(id));
    for (const id of waiting) this.running.get(id)?.send();
    return waiting.some((id) => this.answers.has(id));
  }

  /** Drops some answers. Those that are wanted are asked for again. */
  drop(test: (answer: CachedAnswer, isWanted: boolean) => boolean): void {
    for (const [id, answer] of this.answers) if (test(answer, !!this.wanted(id))) this.answers.delete(id);
    for (const [id, { stop }] of this.running) if (!this.wanted(id)) stop();
    for (const questions of this.wants.values())
      for (const [id, { delay }] of questions)
        if (!this.answers.has(id) && !this.running.has(id)) this.start(id, delay);
  }

  /** Drops the answers and the questions about a key, or with none about everything. */
  forget(key?: string): void {
    const isAbout = (one: Pick<Question, 'key'>): boolean => key === undefined || one.key === key;
    for (const [owner, questions] of this.wants)
      this.wants.set(owner, new Map([...questions].filter(([, question]) => !isAbout(question))));
    this.drop(isAbout);
  }

  private wanted(id: string): Question | undefined {
    for (const questions of this.wants.values()) if (questions.has(id)) return questions.get(id);
    return undefined;
  }

  private start(id: string, delay: number): void {
    const controller = new AbortController();
    let isSent = false;
    const send = async (): Promise<void> => {
      // The latest question is used, since an inline loader is a new function on every render.
      const question = this.wanted(id);
      if (!question || isSent) return;
      isSent = true;
      clearTimeout(timer);
      const settle = (answer: Answer): void => {
        if (controller.signal.aborted) return;
        clearTimeout(timer);
        this.running.delete(id);
        this.keep(question, answer);
        this.onAnswer();
      };
      if (question.timeout !== undefined) {
        timer = setTimeout(() => {
          settle({ status: 'failed' });
          controller.abort();
        }, question.timeout);
      }
      try {
        const value = question.load(controller.signal);
        // A count in memory is a plain number, and `hurry` can use it at once.
        settle({ status: 'loaded', value: typeof value === 'number' ? value : await value });
      } catch {
        settle({ status: 'failed' });
      }
    };
    let timer = setTimeout(() => void send(), delay);
    const stop = (): void => {
      clearTimeout(timer);
      this.running.delete(id);
      controller.abort();
    };
    this.running.set(id, { send: () => void send(), stop });
  }

  private keep(question: Question, answer: Answer): void {
    const { topic, key, answerNow } = question;
    const spare = [...this.answers.keys()].filter((id) => !this.wanted(id));
    for (const id of spare.slice(0, 1 - MOST_CACHED)) this.answers.delete(id);
    this.answers.set(idOf(question), {
      ...answer,
      topic,
      key,
      answeredAt: Date.now(),
      isInstant: !!answerNow,
    });
  }
}

function attempt(answer: () => unknown): Answer {
  try {
    return { status: 'loaded', value: answer() };
  } catch {
    return { status: 'failed' };
  }
}
