// `querybar/element`: importing this defines `<query-bar>`, for any framework or none.

import { QueryBar } from './element/query-bar.js';
import type { QueryBarEventMap, QueryBarOptions } from './element/options.js';
import type { Query } from './query/types.js';
import type { Schema } from './schema/types.js';

export type { CalendarMessages } from './assist/value-editors/periods.js';
export type { BarClassNames } from './editor/classes.js';
export type { QueryBarEventMap, QueryBarOptions };

/** A `<query-bar>`. What has no comment here works as on an `<input>`. */
export interface QueryBarElement<S extends Schema = Schema> extends HTMLElement, QueryBarOptions<S> {
  /** The text. */
  value: string;
  /** What the text means, also while `querychange` is being debounced. */
  readonly query: Query<S>;
  defaultValue: string;
  name: string;
  placeholder: string;
  disabled: boolean;
  readOnly: boolean;
  required: boolean;
  readonly form: HTMLFormElement | null;
  readonly labels: NodeList;
  readonly validity: ValidityState;
  readonly validationMessage: string;
  readonly willValidate: boolean;
  checkValidity(): boolean;
  reportValidity(): boolean;
  setCustomValidity(message: string): void;
  /** Focuses the bar and selects its text. */
  select(): void;
  /** Empties the bar as its clear button does, so `input` fires. */
  clear(): void;
  addEventListener<Type extends keyof QueryBarEventMap>(
    type: Type,
    listener: (this: QueryBarElement<S>, event: QueryBarEventMap<S>[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof QueryBarEventMap>(
    type: Type,
    listener: (this: QueryBarElement<S>, event: QueryBarEventMap<S>[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}

const TAG = 'query-bar';

// A server has no registry, and a page may hold two copies of the package.
const registry = globalThis.customElements as CustomElementRegistry | undefined;
if (!registry?.get(TAG)) registry?.define(TAG, QueryBar);

/** The class of `<query-bar>`, for `instanceof` and `new`. */
export const QueryBarElement = (registry?.get(TAG) ?? QueryBar) as unknown as {
  new <S extends Schema = Schema>(): QueryBarElement<S>;
  readonly prototype: QueryBarElement;
};

declare global {
  interface HTMLElementTagNameMap {
    'query-bar': QueryBarElement;
  }
}
