import { forwardRef } from 'react';
import { Description, Editor, QueryFlow } from './bar/editor-field.js';
import { Frame } from './bar/frame.js';
import type { SearchBarComponent, SearchBarHandle, SearchBarProps } from './bar/props.js';
import { useController } from './bar/use-controller.js';

/** A search field that highlights and completes a query, and gives it to the app as a typed object. */
export const SearchBar = /* @__PURE__ */ forwardRef<SearchBarHandle, SearchBarProps>(
  function SearchBar(bar, handle) {
    const controller = useController(bar, handle, QueryFlow);
    return <Frame {...{ bar, controller, Editor, Description }} />;
  },
) as SearchBarComponent;
