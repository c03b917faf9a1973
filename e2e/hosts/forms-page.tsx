// Forms around one text field: a bar, or the native input that each bar should behave like.
import type { SearchBarProps } from 'querybar';
import { Activity, createElement, useState, type ComponentType, type FormEvent } from 'react';
import { calls } from './shared.js';

interface FieldProps {
  value?: string;
  defaultValue?: string;
  onText?(text: string): void;
  form?: string;
  required?: boolean;
  disabled?: boolean;
}

const common = {
  id: 'field',
  name: 'q',
  ref: (field: unknown) => void (field && Object.assign(globalThis, { field })),
  onFocus: () => void calls.push('focus'),
  onBlur: () => void calls.push('blur'),
};

const fromBar =
  (Bar: ComponentType<SearchBarProps>) =>
  ({ onText, ...props }: FieldProps) => (
    <Bar {...common} {...props} debounce={600_000} onChange={({ text }) => onText?.(text)} />
  );

const FIELDS = {
  input:
    async () =>
    ({ onText, ...props }: FieldProps) => (
      <input {...common} {...props} onChange={({ target }) => onText?.(target.value)} />
    ),
  SearchBar: async () => fromBar((await import('querybar')).SearchBar),
  lazy: async () => fromBar((await import('querybar/lazy')).SearchBar),
  deferred: async () => fromBar((await import('querybar/lazy')).DeferredSearchBar),
  async element() {
    await import('querybar/element');
    // React keeps a controlled input's default in step with its value, and leaves that to the app on an element.
    return ({ onText, form, ...props }: FieldProps) =>
      createElement('query-bar', {
        ...{ ...common, defaultValue: props.value, ...props },
        ref: (element: HTMLElement | null) =>
          void (form && element?.setAttribute('form', form), common.ref(element)),
        onInput: ({ target }: FormEvent) => onText?.((target as HTMLInputElement).value),
      });
  },
};

export type FieldName = keyof typeof FIELDS;

function noteSubmit(event: FormEvent<HTMLFormElement>) {
  event.preventDefault();
  calls.push(`sent ${new FormData(event.currentTarget).getAll('q')}`);
}

type ScenarioProps = { Field: ComponentType<FieldProps> };

function Uncontrolled({ Field }: ScenarioProps) {
  const [isDisabled, setIsDisabled] = useState(false);
  return (
    <form onSubmit={noteSubmit}>
      <button type="button" onClick={() => setIsDisabled(true)}>
        Disable
      </button>
      <label htmlFor="field">Words</label>
      <Field defaultValue="first" required disabled={isDisabled} />
      <button>Send</button>
      <button type="reset">Reset</button>
    </form>
  );
}

function Action({ Field }: ScenarioProps) {
  const [text, setText] = useState('');
  return (
    <>
      <form
        action={(data) => void calls.push(`state ${text}, sent ${data.get('q')}`)}
        onReset={() => calls.push('reset')}
      >
        <Field value={text} onText={setText} />
        <button>Send</button>
      </form>
      <button onClick={() => setText('assigned')}>Assign</button>
    </>
  );
}

function Outside({ Field }: ScenarioProps) {
  return (
    <>
      <form id="elsewhere" onSubmit={noteSubmit} />
      <div style={{ height: '300vh' }} />
      <Field form="elsewhere" defaultValue="first" />
    </>
  );
}

function Revealed({ Field }: ScenarioProps) {
  const [isVisible, setIsVisible] = useState(true);
  Object.assign(globalThis, { setIsVisible });
  return (
    <>
      <button>Other</button>
      <Activity mode={isVisible ? 'visible' : 'hidden'}>
        <Field />
      </Activity>
    </>
  );
}

const SCENARIOS = { Uncontrolled, Action, Outside, Revealed };

export type ScenarioName = keyof typeof SCENARIOS;

/** The page that the address asks for. */
export async function formsPage() {
  const address = new URLSearchParams(location.search);
  const Field = await FIELDS[address.get('field') as FieldName]();
  const Scenario = SCENARIOS[address.get('scenario') as ScenarioName];
  return <Scenario Field={Field} />;
}
