// The bar's real inputs: one that holds the text until there is an editor, and two that then stand for it in a form.

import { useRef, type ReactElement, type RefObject } from 'react';
import type { BarController } from '../../editor/frame/controller.js';
import { InputField } from '../../editor/frame/text-field.js';
import { useClientLayoutEffect } from '../use-latest.js';
import type { SearchBarProps } from './props.js';
import { useBarState } from './use-controller.js';

interface InputProps {
  bar: SearchBarProps;
  controller: BarController;
}

interface PlainInputProps extends InputProps {
  attributes: Record<string, string>;
  /** No editor will come, so there will be no list either. */
  isFinal: boolean;
}

/** An ordinary input. It holds the form's value itself, and so works before any script has run. */
export function PlainInput({ bar, controller, attributes, isFinal }: PlainInputProps): ReactElement {
  const { name, form, required, placeholder, tabIndex, disabled, readOnly, autoFocus } = bar;
  const input = useRef<HTMLInputElement>(null);
  const field = useRef<InputField>(undefined);
  const text = useBarState(controller, (state) => state.text);

  useClientLayoutEffect(() => {
    if (!input.current) return;
    field.current = new InputField(input.current, controller);
    // The user may have typed into the server's markup before it was hydrated.
    field.current.report('typed');
    return controller.attach(field.current);
  }, [controller]);

  useClientLayoutEffect(() => {
    const analysis = controller.flow?.reanalyze();
    if (analysis) controller.report(analysis, 'reread', 0);
  }, [controller, bar]);

  return (
    <input
      ref={input}
      className="qb-input"
      {...Object.fromEntries(Object.entries(attributes).filter(([name]) => /^(aria-.*|id)$/.test(name)))}
      {...(isFinal ? { role: 'searchbox', 'aria-expanded': undefined } : { role: 'combobox' })}
      {...{ name, form, required, placeholder, tabIndex, disabled, readOnly, autoFocus }}
      enterKeyHint="search"
      inputMode="search"
      autoCapitalize="off"
      autoComplete="off"
      autoCorrect="off"
      spellCheck={false}
      value={text}
      onChange={({ nativeEvent }) => field.current?.onInput(nativeEvent)}
      onKeyDown={({ nativeEvent }) => field.current?.onKeyDown(nativeEvent)}
      onCompositionStart={() => field.current?.setComposing(true)}
      onCompositionEnd={() => field.current?.setComposing(false)}
      onBlur={() => field.current?.setComposing(false)}
    />
  );
}

/** Validation only asks whether there is text. Holding the text itself would lay it out twice on each key. */
const proxyValue = ({ text }: BarController): string => (text === '' ? '' : '.');
const wholeText = ({ text }: BarController): string => text;

/** An input's value. It is also written at once, since a callback may read the form before React has rendered. */
function useValue(
  controller: BarController,
  input: RefObject<HTMLInputElement | null>,
  select: (state: BarController) => string,
): string {
  useClientLayoutEffect(
    () =>
      controller.subscribe(() => {
        const value = select(controller);
        if (input.current && input.current.value !== value) input.current.value = value;
      }),
    [controller, input, select],
  );
  return useBarState(controller, select);
}

/** Takes the form's validation, and the clicks of a label around the bar, which the clear button would. */
export function FormProxy({ bar, controller }: InputProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const focus = (): void => controller.focus();
  return (
    <input
      ref={input}
      className="qb-hidden qb-proxy"
      aria-hidden="true"
      tabIndex={-1}
      autoComplete="off"
      required={bar.required && !bar.readOnly}
      disabled={bar.disabled}
      form={bar.form}
      value={useValue(controller, input, proxyValue)}
      onChange={focus}
      onFocus={focus}
    />
  );
}

/** The text, as the form submits it. */
export function FormValue({ bar: { name, form, disabled }, controller }: InputProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const value = useValue(controller, input, wholeText);
  return <input ref={input} type="hidden" {...{ name, form, disabled, value }} />;
}
