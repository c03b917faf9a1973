import { defineSchema, field, SearchBar, type SearchBarHandle } from 'querybar';
import { useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Controller, useForm } from 'react-hook-form';
import { calls, recorded, schema } from './shared.js';

export const plain = () => (
  <>
    <input aria-label="Before" />
    <SearchBar {...recorded} shortcut="/" />
    <button>After</button>
  </>
);

export const prefilled = () => (
  <>
    <SearchBar {...recorded} defaultValue={'-status:open  (a OR "b c") due:x'} showDescription />
    <div style={{ width: 320 }}>
      <SearchBar
        {...recorded}
        wrap
        defaultValue="status:open due:>2024-01-01 title:something -status:done words"
      />
    </div>
    <SearchBar {...recorded} placeholder="Empty" />
    <p>Below</p>
  </>
);

/** Refuses digits through React, and notes each input that goes through. */
export const withInputHandlers = () => (
  <>
    <SearchBar
      schema={schema}
      onBeforeInput={(event) => /\d/.test(event.data) && event.preventDefault()}
      onInput={({ nativeEvent: { inputType, data } }) => calls.push(`${inputType} ${data}`)}
    />
    <input aria-label="After" />
  </>
);

export function LateEcho() {
  const [text, setText] = useState('');
  return (
    <>
      <SearchBar
        schema={schema}
        value={text}
        onChange={(query) => setTimeout(() => setText(query.text), 150)}
      />
      <output>{text}</output>
      <button onClick={() => setText('')}>Reset</button>
      <button onClick={() => setText('one\r\ntwo\nthree')}>Replace</button>
    </>
  );
}

export function Rewriting() {
  const [text, setText] = useState('');
  return <SearchBar value={text} onChange={(query) => setText(query.text.toUpperCase())} />;
}

export function InlineProps() {
  const [renders, setRenders] = useState(0);
  const [kind, setKind] = useState<'text' | 'number'>('text');
  Object.assign(globalThis, { rerender: () => flushSync(() => setRenders(renders + 1)) });
  return (
    <>
      <SearchBar
        schema={defineSchema({
          fields: {
            size: kind === 'text' ? field.text() : field.number(),
            due: field.date(),
            team: field.keyword({ values: async () => (calls.push('load'), ['mobile', 'platform']) }),
          },
        })}
        now={Date.now()}
        allow={{ or: true }}
        messages={{ bar: { keys: 'Keys' } }}
        history={{ storage: { getItem: () => null, setItem() {} } }}
        onChange={({ text, valid }) => {
          calls.push(`${valid ? 'valid' : 'invalid'} ${text}`);
          setRenders(renders + 1);
        }}
      />
      <button onClick={() => setKind('number')}>Change schema</button>
    </>
  );
}

export function WithRef() {
  const ref = useRef<SearchBarHandle>(null);
  Object.assign(globalThis, { bar: ref });
  return <SearchBar {...recorded} ref={ref} debounce={600_000} defaultValue="status:open" />;
}

export function HookForm() {
  const { control, handleSubmit, reset, formState } = useForm({ defaultValues: { q: '' } });
  return (
    <form onSubmit={handleSubmit(({ q }) => calls.push(`sent ${q}`))}>
      <label>
        Tasks
        <Controller
          name="q"
          control={control}
          rules={{ required: true }}
          render={({ field: control }) => (
            <SearchBar {...control} schema={schema} onChange={({ text }) => control.onChange(text)} />
          )}
        />
      </label>
      <button>Send</button>
      <button type="button" onClick={() => reset({ q: 'status:done' })}>
        Load
      </button>
      <output>{formState.touchedFields.q && 'touched'}</output>
    </form>
  );
}

/** Mounts a bar, puts it to work, and unmounts it with its list open and its timers running. */
async function mountAndUnmount(times: number) {
  for (let count = 0; count < times; count++) {
    const container = document.body.appendChild(document.createElement('div'));
    const root = createRoot(container);
    flushSync(() =>
      root.render(<SearchBar schema={schema} chips shortcut="/" debounce={600_000} autoFocus />),
    );
    await Promise.resolve();
    document.execCommand('insertText', false, 'status:');
    await new Promise((resolve) => setTimeout(resolve));
    if (container.querySelector('[role=listbox]')) calls[0] = 'opened';
    root.unmount();
    container.remove();
  }
}

export const remounting = () => <p ref={() => void Object.assign(globalThis, { mountAndUnmount })}>Ready</p>;

const oneArray: string[] = [];
let loads = 0;
const reusing = defineSchema({
  fields: { tag: field.keyword({ values: ({ text }) => Object.assign(oneArray, [`${text} ${++loads}`]) }) },
});

export const reusedArray = () => <SearchBar schema={reusing} />;

const counter = Object.assign(globalThis, { readings: 0 });
const counting = defineSchema({ fields: { id: field.keyword({ validate: () => ++counter.readings > 0 }) } });

export function InlineOptions() {
  const [value, setValue] = useState('');
  return (
    <SearchBar
      schema={counting}
      value={value}
      onChange={({ text }) => setValue(text)}
      allow={{ or: false }}
      limits={{ maxDepth: 4 }}
      messages={{ unknownKey: (key) => `No ${key}` }}
      now={new Date()}
    />
  );
}

export const ownInterpreter = () => (
  <SearchBar
    {...recorded}
    plainWords={{ interpret: async (text) => ['status:nonsense', `status:open "<b>${text}</b>"`] }}
  />
);
