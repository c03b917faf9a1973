import { barMessages, type BarMessages } from '../../assist/wording/messages.js';
import type { EditorHost } from '../host.js';
import type { SearchBarOptions } from '../search-bar.js';

type HostOptions = Pick<SearchBarOptions, 'messages' | 'autoClose'> & { resultCount?: number };

/** The editor reads a bar's latest options through this, so that new ones need no transaction. */
export function hostFor(options: () => HostOptions, onSubmit: () => void): EditorHost {
  let merged: { given: unknown; messages: BarMessages } = { given: undefined, messages: barMessages };
  return {
    get messages() {
      const given = options().messages?.bar;
      if (given !== merged.given) merged = { given, messages: { ...barMessages, ...given } };
      return merged.messages;
    },
    get descriptionMessages() {
      return options().messages?.description;
    },
    get resultCount() {
      return options().resultCount;
    },
    get autoClose() {
      return options().autoClose !== false;
    },
    onSubmit,
  };
}
