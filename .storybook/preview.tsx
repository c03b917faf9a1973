import type { Preview } from '@storybook/react-vite';
import 'querybar/styles.css';
import '../stories/page.css';

const preview: Preview = {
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
