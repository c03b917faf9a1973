// Long work is a generator that yields wherever it may be paused, so that a page stays responsive meanwhile.

/** Work that can be paused. Run it with `finish`, or as part of another job with `yield*`. */
export type Job<Result = void> = Generator<void, Result, void>;

/** This many rows take a few milliseconds even with a regex, and enough that a pause between them costs nothing. */
const CHUNK = 4096;
/** Milliseconds of work before other tasks get a turn. */
const SLICE = 12;

/** Calls back for each stretch of a range of indexes, until it returns `false`. */
export function* inChunks(length: number, work: (from: number, to: number) => unknown): Job {
  for (let from = 0; from < length; from += CHUNK) {
    if (from > 0) yield;
    if (work(from, Math.min(from + CHUNK, length)) === false) return;
  }
}

/** Unlike a timer, a message is neither delayed by 4 ms nor throttled in a hidden tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Runs a job to its end, a slice in each task. */
export async function finish<Result>(job: Job<Result>, signal: AbortSignal | undefined): Promise<Result> {
  let deadline = performance.now() + SLICE;
  for (let step = job.next(); ; step = job.next()) {
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    await nextTask();
    signal?.throwIfAborted();
    deadline = performance.now() + SLICE;
  }
}

/** Jobs by name, each done once. Whoever needs a result carries its job on, so an aborted search loses no work. */
export class SharedJobs {
  private readonly jobs = new Map<string, { job: Job<unknown>; step?: IteratorResult<void, unknown> }>();

  *resultOf<Result>(name: string, start: () => Job<Result>): Job<Result> {
    for (;;) {
      const shared = this.jobs.get(name) ?? { job: start() };
      // A generator that throws is spent, so it is put back only once it hasn't.
      this.jobs.delete(name);
      if (!shared.step?.done) shared.step = shared.job.next();
      this.jobs.set(name, shared);
      if (shared.step.done) return shared.step.value as Result;
      yield;
    }
  }
}
