import react from '@vitejs/plugin-react';
import { format, resolveConfig } from 'prettier';
import { defineConfig, type Plugin } from 'vite';
import { codeOfStories } from './story-code.ts';

/** Gives each story its code, for "Show code" and the Code panel. */
const storyCode: Plugin = {
  name: 'story-code',
  async transform(module, id) {
    if (!id.endsWith('.stories.tsx')) return undefined;
    const style = { ...(await resolveConfig(id)), filepath: id };
    const lines = Object.entries(codeOfStories(id)).map(async ([name, code]) => {
      const source = JSON.stringify({ code: await format(code, style), language: 'tsx' });
      return `${name}.parameters = { ...${name}.parameters, docs: { ...${name}.parameters?.docs, source: ${source} } };`;
    });
    return { code: [module, ...(await Promise.all(lines))].join('\n'), map: null };
  },
  enforce: 'post',
};

export default defineConfig({
  plugins: [react(), storyCode],
  // PGlite finds its WebAssembly beside its own module, which pre-bundling would move.
  optimizeDeps: { exclude: ['@electric-sql/pglite'] },
  worker: { format: 'es' },
});
