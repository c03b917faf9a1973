import { setAttributes } from '../element.js';
import { FRAME_ICONS } from '../frame/options.js';

/** Paths on a 16 by 16 grid. */
export const ICONS = {
  ...FRAME_ICONS,
  blank: '',
  check: 'm3.5 8.5 3 3 6-7',
  plus: 'M8 3.5v9M3.5 8h9',
  down: 'm4.5 6.5 3.5 3.5 3.5-3.5',
  left: 'M9.5 4.5 6 8l3.5 3.5',
  right: 'M6.5 4.5 10 8l-3.5 3.5',
  calendar: 'M2.5 3.5h11v10h-11zm0 3h11M5.5 2v2.5m5-2.5v2.5',
  alert: 'M8 14A6 6 0 1 0 8 2a6 6 0 0 0 0 12Zm0-9v3.5M8 11h0',
  clock: 'M8 14A6 6 0 1 0 8 2a6 6 0 0 0 0 12Zm0-9v3l2 1.5',
  bookmark: 'M4 2.5h8v11L8 11l-4 2.5z',
  edit: 'm10.5 2.5 3 3-8 8h-3v-3z',
  filter: 'M2.5 4h11m-9 4h7m-5 4h3',
  retry: 'M13 8a5 5 0 1 1-1.7-3.7L13 6m0-3.5V6H9.5',
  undo: 'M3 6.5h6.5a3.25 3.25 0 0 1 0 6.5H6M5.5 3.5l-3 3 3 3',
  spinner: 'M8 2.5A5.5 5.5 0 1 1 2.5 8',
};

export type IconName = keyof typeof ICONS;

const SVG = 'http://www.w3.org/2000/svg';

/** A decoration. Whatever holds it carries the name. */
export function icon(name: IconName): Element {
  const svg = document.createElementNS(SVG, 'svg');
  setAttributes(svg, { class: 'qb-icon', 'data-icon': name, viewBox: '0 0 16 16', 'aria-hidden': 'true' });
  svg.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', ICONS[name]);
  return svg;
}
