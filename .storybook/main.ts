import type { StorybookConfig } from '@storybook/react-vite';
import { aliases } from '../aliases.ts';

const config: StorybookConfig = {
  stories: ['../stories/**/*.stories.tsx'],
  addons: ['@storybook/addon-docs'],
  framework: {
    name: '@storybook/react-vite',
    // The project's own Vite config builds the library, not a site.
    options: { builder: { viteConfigPath: '.storybook/vite.config.ts' } },
  },
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { sidebarOnboardingChecklist: false },
  // A test changes each control, and most come from the props' types.
  build: { test: { disableDocgen: false } },
  typescript: {
    reactDocgen: 'react-docgen-typescript',
    reactDocgenTypescriptOptions: {
      include: ['src/react/**/*.tsx'],
      // With `| undefined` in its type, every optional prop would get a JSON editor for a control.
      shouldRemoveUndefinedFromOptional: true,
      shouldExtractLiteralValuesFromEnum: true,
    },
  },
  viteFinal: (vite) => ({ ...vite, resolve: { ...vite.resolve, alias: aliases } }),
};

export default config;
