// What the row needs only once a chip is opened, or for an unusual filter. It is imported on demand.

export { AddMenu } from './add-menu.js';
export { ConditionChips } from './condition-chips.js';
export { OwnEditor } from './own-editor.js';
export { RangeMenu } from './range-menu.js';
export { ValuesMenu } from './values-menu.js';
