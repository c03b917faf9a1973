import { StrictMode, type ComponentType } from 'react';

export type HostName =
  | 'lazy'
  | 'deferred'
  | 'forms'
  | keyof typeof import('./parents.js')
  | keyof typeof import('./surroundings.js');

export async function hostPage(name: HostName) {
  if (name === 'forms') return (await import('./forms-page.js')).formsPage();
  // The lazy bars' pages must not bring the editor along, as the others do.
  const pages: Record<string, ComponentType> =
    name === 'lazy'
      ? await import('./lazy-page.js')
      : name === 'deferred'
        ? await import('./deferred-page.js')
        : { ...(await import('./parents.js')), ...(await import('./surroundings.js')) };
  const Page = pages[name]!;
  return (
    <StrictMode>
      <Page />
    </StrictMode>
  );
}
