import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';
import type { Answer } from '../../assist/sources/source.js';
import { answered, completionOf } from './state.js';

/** Starts each request that a source needs after its delay, and aborts those that are no longer needed. */
class Loading {
  private readonly view: EditorView;
  /** How to stop each question that is waiting or on its way. */
  private readonly running = new Map<string, () => void>();

  constructor(view: EditorView) {
    this.view = view;
    this.update();
  }

  update(): void {
    const { asked, answers } = completionOf(this.view.state);
    for (const [id, stop] of this.running) if (!asked.has(id)) stop();
    for (const [id, { delay }] of asked) if (!answers.has(id) && !this.running.has(id)) this.start(id, delay);
  }

  destroy(): void {
    for (const stop of this.running.values()) stop();
  }

  private start(id: string, delay: number): void {
    const controller = new AbortController();
    const timer = setTimeout(() => void this.load(id, controller.signal), delay);
    this.running.set(id, () => {
      clearTimeout(timer);
      controller.abort();
      this.running.delete(id);
    });
  }

  private async load(id: string, signal: AbortSignal): Promise<void> {
    // Use the most recent request, since an inline loader is a new function on every render.
    const question = completionOf(this.view.state).asked.get(id);
    if (!question) return;
    let answer: Answer;
    try {
      answer = { status: 'loaded', value: await question.load(signal) };
    } catch {
      answer = { status: 'failed' };
    }
    if (signal.aborted) return;
    this.running.delete(id);
    this.view.dispatch({ effects: answered.of({ question, answer }) });
  }
}

export function loading(): Extension {
  return ViewPlugin.fromClass(Loading);
}
