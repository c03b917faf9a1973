import type { ReactElement } from 'react';
import { ICONS, type IconName } from '../editor/completion/icons.js';

/** Draws a path on a 16 by 16 grid. */
export function Outline({ name, path }: { name: string; path: string }): ReactElement {
  return (
    <svg className="qb-icon" data-icon={name} viewBox="0 0 16 16" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}

/** A decoration. Whatever holds it carries the name. */
export function Icon({ name }: { name: IconName }): ReactElement {
  return <Outline name={name} path={ICONS[name]} />;
}
