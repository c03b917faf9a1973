import type { FilterMessages } from '../../../assist/value-editors/messages.js';

export function editorWords({ filters }: { filters: FilterMessages }): FilterMessages {
  return filters;
}
