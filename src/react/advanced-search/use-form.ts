import { useEffect, useState } from 'react';
import { variablesKey } from '../../assist/choices/variables.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Settings } from '../../syntax/settings.js';
import { editorWords } from '../filter-chips/editors/messages.js';
import { refusalOf } from '../filter-chips/row.js';
import type { ApplyEdit } from '../filter-chips/use-filters.js';
import type { Wording } from '../filter-chips/wording.js';
import { useLatest } from '../use-latest.js';
import { withReadyRows, wordsOf } from './edit-form.js';
import type { FormGroup } from './form.js';
import { readForm } from './read-form.js';
import { writeForm } from './write-form.js';

/** A parent may pass an edit back late, by way of a router or a timer. After this long, it has turned it down. */
const PATIENCE = 1500;

interface State {
  form: FormGroup;
  /** What is in the two fields for words, spaces and all. */
  words: readonly string[];
  /** The text that the parent last gave, and then those that it has been sent since. The last is the form's. */
  texts: readonly string[];
  rules: string;
  /** Relative dates are read again at each edit, and must come to the same. */
  clock: Settings['clock'];
}

export interface FormState extends Pick<State, 'form' | 'words'> {
  text: string;
  settings: Settings;
  /** Takes an edited form and sends its text, or returns why that can't be done. */
  commit(edit: () => FormGroup): string | undefined;
  /** Changes what is shown, and not the text. */
  show(change: Partial<Pick<State, 'form' | 'words'>>): void;
  /** Empties the form and the text. */
  clear(): void;
}

function rulesOf({ lexicon, allow, limits, clock, decimalMark, wholeWords, variables }: Settings): string {
  return JSON.stringify([
    lexicon.id,
    allow,
    limits,
    clock.timeZone,
    clock.dateOrder,
    decimalMark,
    wholeWords,
    variablesKey({ variables }),
  ]);
}

/** The form of a controlled text. It lasts through its own edits, and is read afresh after anyone else's. */
export function useForm(
  analysis: Analysis,
  apply: ApplyEdit,
  wording: Wording,
  readyKeys: (form: FormGroup) => readonly string[],
): FormState {
  function stateOf(given: Analysis): State {
    const form = readForm(given, wording);
    const words = [false, true].map((negated) =>
      wordsOf(form, negated)
        .map(({ entry }) => entry.typed)
        .join(' '),
    );
    const { text, settings } = given;
    return {
      form: withReadyRows(form, readyKeys(form)),
      words,
      texts: [text],
      rules: rulesOf(settings),
      clock: settings.clock,
    };
  }

  const [held, setState] = useState(() => stateOf(analysis));
  const place = held.texts.indexOf(analysis.text);
  let state = held;
  if (place < 0 || held.rules !== rulesOf(analysis.settings)) setState((state = stateOf(analysis)));
  else if (place > 0) setState((state = { ...held, texts: held.texts.slice(place) }));

  const { form, words, texts } = state;
  const latest = useLatest(() => setState(stateOf(analysis)));
  useEffect(() => {
    if (texts.length < 2) return;
    const timer = setTimeout(() => latest.current(), PATIENCE);
    return () => clearTimeout(timer);
  }, [texts, latest]);

  const text = texts.at(-1) ?? '';
  const settings = { ...analysis.settings, clock: state.clock };
  return {
    ...{ form, words, text, settings },
    commit: (edit) =>
      refusalOf(() => {
        const next = edit();
        const written = writeForm(next, text, settings, editorWords(wording).cannotWrite);
        setState((last) => ({
          ...last,
          form: next,
          texts: written === text ? last.texts : [...last.texts, written],
        }));
        if (written !== text) apply(() => written, text);
      }),
    show: (change) => setState((last) => ({ ...last, ...change })),
    clear() {
      setState({ ...stateOf(analyze('', settings)), texts: text === '' ? texts : [...texts, ''] });
      apply(() => '', text);
    },
  };
}
