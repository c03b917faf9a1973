import type { Answer, Question } from '../../assist/sources/source.js';

const MOST_CACHED = 100;

/** Answers by the id of their question, oldest first. */
export type Answers = ReadonlyMap<string, Answer & { topic: string }>;

export const NO_ANSWERS: Answers = /* @__PURE__ */ new Map();

function idOf({ topic, text }: Question): string {
  return `${topic}\n${text}`;
}

/** Adds an answer. Old ones make room unless they are `inUse`, as all the pages of an open list are. */
export function withAnswer(
  answers: Answers,
  question: Question,
  answer: Answer,
  inUse: ReadonlyMap<string, unknown>,
): Answers {
  const entry = [idOf(question), { ...answer, topic: question.topic }] as const;
  return new Map([
    ...[...answers].filter(([id], index) => index > answers.size - MOST_CACHED || inUse.has(id)),
    entry,
  ]);
}

export function keeping(answers: Answers, keeps: (answer: Answer, id: string) => boolean): Answers {
  const kept = [...answers].filter(([id, answer]) => keeps(answer, id));
  return kept.length === answers.size ? answers : new Map(kept);
}

/** Answers the sources during one run, and notes what they asked. */
export class Inquiry {
  answers: Answers;
  readonly asked = new Map<string, Question>();

  constructor(answers: Answers) {
    this.answers = answers;
  }

  readonly ask = <Value>(question: Question<Value>): Answer<Value> => {
    const id = idOf(question);
    this.asked.set(id, question);
    if (question.answerNow && !this.answers.has(id))
      this.answers = withAnswer(this.answers, question, attempt(question.answerNow), this.asked);
    const known = this.answers.get(id);
    if (known) return known as Answer<Value>;
    const last = [...this.answers.values()].findLast(({ topic }) => topic === question.topic);
    return { status: 'loading', value: last?.value as Value | undefined };
  };
}

function attempt(answer: () => unknown): Answer {
  try {
    return { status: 'loaded', value: answer() };
  } catch {
    return { status: 'failed' };
  }
}
