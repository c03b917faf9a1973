import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type InlineConfig } from 'vite';
import { aliases } from '../../aliases.js';
import { serve } from '../../scripts/serve.mjs';
import { test as base } from '../support.js';
import type { HostName } from './pages.js';

const root = fileURLToPath(new URL('.', import.meta.url));

// React's development build, since only that warns about hydration and runs StrictMode's checks.
const config: InlineConfig = {
  root,
  configFile: false,
  logLevel: 'error',
  resolve: { alias: aliases },
  define: { 'process.env.NODE_ENV': '"development"' },
};

interface Site {
  url: string;
  renderOnServer(name: HostName): Promise<string>;
}

interface HostOptions {
  /** Sends the page with the server's markup in it, and hydrates it when the test calls `hydrate()`. */
  serverRendered?: boolean;
  headers?: Record<string, string>;
  /** More of the page's address, such as `&field=lazy`. */
  search?: string;
}

/** Adds `openHost`, which opens one of the pages in pages.tsx. A warning on its console fails the test. */
export const test = base.extend<
  { openHost(name: HostName, options?: HostOptions): Promise<void> },
  { site: Site }
>({
  site: [
    async ({ browserName }, use) => {
      const folder = mkdtempSync(join(tmpdir(), `querybar-${browserName}-`));
      const input = ['index.html', 'no-react.html', 'element.html'].map((page) => root + page);
      await build({
        ...config,
        build: { outDir: `${folder}/client`, minify: false, rolldownOptions: { input } },
      });
      const output = { entryFileNames: 'server.mjs', chunkFileNames: '[name]-[hash].mjs' };
      await build({
        ...config,
        ssr: { noExternal: true },
        build: { outDir: `${folder}/server`, ssr: 'server.ts', rolldownOptions: { output } },
      });
      const { renderOnServer } = await import(pathToFileURL(`${folder}/server/server.mjs`).href);
      const { url, close } = await serve(`${folder}/client`);
      await use({ url, renderOnServer });
      await close();
      rmSync(folder, { recursive: true });
    },
    { scope: 'worker', timeout: 180_000 },
  ],
  openHost: async ({ page, site }, use) => {
    const warnings: string[] = [];
    page.on('console', (message) => {
      const isWarning = ['warning', 'error'].includes(message.type());
      if (isWarning && !message.text().startsWith('Failed to load resource')) warnings.push(message.text());
    });
    await use(async (name, { serverRendered, headers, search = '' } = {}) => {
      const url = `${site.url}/?host=${name}${search}`;
      await page.route(url, async (route) => {
        const html = await (await route.fetch()).text();
        const body = html.replace('<!--server-->', serverRendered ? await site.renderOnServer(name) : '');
        await route.fulfill({ body, contentType: 'text/html', headers });
      });
      await page.goto(url);
    });
    base.expect(warnings).toEqual([]);
  },
});
