import {
  forwardRef,
  useCallback,
  useEffect,
  useRef,
  useState,
  type ForwardedRef,
  type ReactElement,
  type RefAttributes,
} from 'react';
import type { Query } from '../query/types.js';
import type { Schema } from '../schema/types.js';
import { Frame } from './bar/frame.js';
import type { SearchBarHandle, SearchBarProps } from './bar/props.js';
import { useBarState, useController } from './bar/use-controller.js';
import { useClientLayoutEffect, useLatest } from './use-latest.js';
import { useIsIdle } from './use-on-demand.js';

/** Fetches a schema, or a module that exports one as `default` or as `schema`. */
export type SchemaLoader<S extends Schema> = () => Promise<S | { default: S } | { schema: S }>;

/** The props of `SearchBar`, with a schema that may be fetched along with the editor. */
export interface DeferredSearchBarProps<S extends Schema = Schema> extends Omit<SearchBarProps<S>, 'schema'> {
  /** The schema, or a function such as `() => import('./schema.js')`. Once it has succeeded it isn't called again. */
  schema?: S | SchemaLoader<S>;
}

/** What a ref to a deferred bar holds. */
export interface DeferredSearchBarHandle<S extends Schema = Schema> extends Omit<
  SearchBarHandle<S>,
  'query'
> {
  /** The query of the text as it stands, or `undefined` until the parser has loaded. */
  readonly query: Query<S> | undefined;
}

/** All that a deferred bar fetches. */
interface Arrival {
  module: typeof import('./bar/editor-field.js');
  /** What the app's function resolved to. */
  fetched: unknown;
}

/** The schema that a loader gave. Parsing without one instead would misread texts in silence. */
function schemaIn(fetched: unknown): Schema {
  const exports = Object(fetched) as Partial<Record<'default' | 'schema', unknown>>;
  const schema = [fetched, exports.default, exports.schema].find((found) => 'shortcuts' in Object(found));
  if (schema) return schema as Schema;
  throw new TypeError('querybar: the schema function must give a schema, or a module that exports one.');
}

async function fetchSchema(load: SchemaLoader<Schema>): Promise<unknown> {
  try {
    return await load();
  } catch (error) {
    // This may be a mistake in the schema, which nothing else would show.
    console.warn('querybar: the schema could not be loaded.', error);
    throw error;
  }
}

function Deferred(props: DeferredSearchBarProps, handle: ForwardedRef<SearchBarHandle>): ReactElement {
  const [arrival, setArrival] = useState<Arrival>();
  const [hasFailed, setHasFailed] = useState(false);
  const schema = typeof props.schema === 'function' ? arrival && schemaIn(arrival.fetched) : props.schema;
  const bar = { ...props, schema };
  const controller = useController(bar, handle);

  const latestSchema = useLatest(props.schema);
  const isRequested = useRef(false);
  const request = useCallback(() => {
    if (isRequested.current) return;
    isRequested.current = true;
    const given = latestSchema.current;
    Promise.all([import('./bar/editor-field.js'), typeof given === 'function' && fetchSchema(given)]).then(
      ([module, fetched]) => setArrival({ module, fetched }),
      () => {
        isRequested.current = false;
        controller.forgetSubmissions();
        setHasFailed(true);
      },
    );
  }, [controller, latestSchema]);

  // After a failure, the next focus or Enter tries again.
  const isIdle = useIsIdle();
  const hasFocus = useBarState(controller, (state) => state.hasFocus);
  const submissions = useBarState(controller, (state) => state.submissions);
  useEffect(() => void (isIdle && request()), [isIdle, request]);
  useEffect(() => void (hasFocus && request()), [hasFocus, request]);
  useEffect(() => void (submissions > 0 && request()), [submissions, request]);

  // The parser starts together with the editor, which waits for a composition to end.
  const isComposing = useBarState(controller, (state) => !state.flow && state.isComposing);
  useClientLayoutEffect(() => {
    if (arrival && !isComposing) controller.startReading(arrival.module.QueryFlow);
  }, [arrival, isComposing, controller]);

  const { Editor, Description } = arrival?.module ?? {};
  return <Frame isLazy {...{ bar, controller, hasFailed, Editor, Description }} />;
}

/**
 * A search bar for a site's header. It is an ordinary input in its form at first. It fetches the schema, the parser
 * and the editor when the page is idle or on focus, and emits its queries once they are there.
 */
export const DeferredSearchBar = /* @__PURE__ */ forwardRef(Deferred) as <S extends Schema = Schema>(
  props: DeferredSearchBarProps<S> & RefAttributes<DeferredSearchBarHandle<S>>,
) => ReactElement;
