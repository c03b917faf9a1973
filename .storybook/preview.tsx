import type { Preview } from '@storybook/react-vite';
import 'querybar/styles.css';
import '../stories/page.css';

/** The props that a control made from their type would give a wrong value, such as `{}` for a list. */
const CONTROLS: Record<string, object> = {
  before: { control: { type: 'text' } },
  after: { control: { type: 'text' } },
  plainWords: { control: { type: 'boolean' } },
  locale: { control: { type: 'select' }, options: ['en-GB', 'en-US', 'de', 'ja', 'ar'] },
  timeZone: { control: { type: 'select' }, options: ['UTC', 'America/New_York', 'Asia/Tokyo'] },
  defaultOperator: { control: { type: 'select' }, options: ['eq', 'contains'] },
};
const NO_CONTROL = { control: { disable: true } };

const preview: Preview = {
  argTypesEnhancers: [
    ({ argTypes }) =>
      Object.fromEntries(
        Object.entries(argTypes).map(([name, argType]) => {
          const isList = /\[\]$/.test(argType.table?.type?.summary ?? '');
          return [name, { ...argType, ...(isList ? NO_CONTROL : CONTROLS[name]) }];
        }),
      ),
  ],
  globalTypes: {
    theme: {
      description: 'The colour scheme of the page',
      toolbar: {
        icon: 'mirror',
        dynamicTitle: true,
        items: [
          { value: 'system', title: 'System' },
          { value: 'light', title: 'Light' },
          { value: 'dark', title: 'Dark' },
        ],
      },
    },
  },
  initialGlobals: { theme: 'system' },
  decorators: [
    (Story, { globals, viewMode }) => {
      // Storybook's docs pages are always light.
      const theme = viewMode === 'docs' ? 'light' : (globals.theme as string);
      document.documentElement.style.colorScheme = theme === 'system' ? 'light dark' : theme;
      return <Story />;
    },
  ],
  parameters: {
    layout: 'fullscreen',
    controls: { expanded: true },
    docs: { codePanel: true },
    options: {
      storySort: {
        order: [
          'Apps',
          ['Films', 'Playground', 'Mail', 'Issue tracker', 'Log explorer', '*'],
          'Components',
          ['SearchBar', '*'],
        ],
      },
    },
  },
};

export default preview;
