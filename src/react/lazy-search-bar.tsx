import { forwardRef } from 'react';
import { QueryFlow } from '../editor/frame/query-flow.js';
import { Frame } from './bar/frame.js';
import type { SearchBarComponent, SearchBarHandle, SearchBarProps } from './bar/props.js';
import { StaticText } from './bar/static-text.js';
import { useBarState, useController } from './bar/use-controller.js';
import { useIsIdle, useOnDemand } from './use-on-demand.js';

const loadEditor = (): Promise<typeof import('./bar/editor-field.js')> => import('./bar/editor-field.js');

/** The same search bar, as a plain input at once, with the editor loaded when the page is idle or on focus. */
export const SearchBar = /* @__PURE__ */ forwardRef<SearchBarHandle, SearchBarProps>(
  function SearchBar(bar, handle) {
    const controller = useController(bar, handle, QueryFlow);
    const hasFocus = useBarState(controller, (state) => state.hasFocus);
    const { module, hasFailed } = useOnDemand(loadEditor, useIsIdle() || hasFocus);
    const { Editor, Description } = module ?? {};
    return <Frame isLazy {...{ bar, controller, hasFailed, StaticText, Editor, Description }} />;
  },
) as SearchBarComponent;
