import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { typeErrorsIn } from './doc-examples.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

interface Block {
  page: string;
  language: string;
  /** The line of the page that the code starts on, from 1. */
  line: number;
  code: string;
}

/** Separates a page's fenced blocks from its prose, which keeps its line numbers. */
function readPage(page: string, markdown: string) {
  const blocks: Block[] = [];
  let open: { fence: string; block: Block } | undefined;
  const prose = markdown.split(/\r?\n/).map((line, index) => {
    const [, fence, language = ''] = /^\s*(`{3,}|~{3,})\s*([^\s`]*)[^`]*$/.exec(line) ?? [];
    if (!open && !fence) return line;
    if (!open) {
      open = { fence: fence!, block: { page, language, line: index + 2, code: '' } };
      blocks.push(open.block);
    } else if (fence?.startsWith(open.fence) && !language) {
      open = undefined;
    } else {
      open.block.code += `${line}\n`;
    }
    return '';
  });
  return { page, blocks, prose };
}

type Page = ReturnType<typeof readPage>;

/** Checks every TypeScript block as a module of its own, in one program. */
function typeErrors(pages: Page[]): string[] {
  const blocks = pages.flatMap((page) => page.blocks).filter(({ language }) => /^tsx?$/.test(language));
  const files = new Map(
    blocks.map((block, index) => [
      join(ROOT, `example-${index}.${block.language}`).replaceAll('\\', '/'),
      block,
    ]),
  );
  const errors = typeErrorsIn(new Map([...files].map(([name, { code }]) => [name, code])));
  return errors.map(
    ({ file, line, message }) => `${files.get(file)!.page}:${files.get(file)!.line + line}: ${message}`,
  );
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf({ prose }: Page): string[] {
  const counts = new Map<string, number>();
  return prose.flatMap((line) => {
    const heading = /^#+\s+(.*)/.exec(line)?.[1];
    if (!heading) return [];
    const words = heading.trim().toLowerCase();
    const slug = words.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-');
    const count = counts.get(slug) ?? 0;
    counts.set(slug, count + 1);
    return count === 0 ? slug : `${slug}-${count}`;
  });
}

function loadPage(page: string): Page {
  return readPage(page, readFileSync(resolve(ROOT, page), 'utf8'));
}

/** The manual is also read in `node_modules`, where a link to anything else leads nowhere. */
function isPackaged(path: string): boolean {
  const { files } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  return [...files, 'README.md', 'LICENSE'].some((name) => path.startsWith(join(ROOT, name)));
}

function resolves(link: string, from: Page): boolean {
  const [path, anchor] = decodeURI(link).split('#');
  const target = path && resolve(ROOT, dirname(from.page), path);
  if (target && !(existsSync(target) && isPackaged(target))) return false;
  if (!anchor || (target && !target.endsWith('.md'))) return true;
  return anchorsOf(target ? loadPage(target) : from).includes(anchor);
}

const LINK = /\]\(<?([^)\s>]+)|^\s*\[[^\]^]+\]:\s+(\S+)|(?:src|href)="([^"]+)"/g;

function brokenLinks(page: Page): string[] {
  return page.prose.flatMap((line, index) =>
    [...line.replace(/`[^`]*`/g, '').matchAll(LINK)]
      .map(([, inline, reference, attribute]) => (inline ?? reference ?? attribute)!)
      .filter((link) => !/^([a-z]+:|\/\/)/i.test(link) && !resolves(link, page))
      .map((link) => `${page.page}:${index + 1}: ${link}`),
  );
}

describe('the checks', () => {
  test('report a type error by page and line, and keep blocks apart', () => {
    const markdown = [
      '# Sample',
      '```ts',
      "import 'querybar/styles.css';",
      'const size = 1;',
      '```',
      '```sh',
      'not TypeScript',
      '```',
      '```tsx',
      'const bar = <p />;',
      'console.log(bar, size);',
      '```',
    ];
    expect(typeErrors([readPage('sample.md', markdown.join('\n'))])).toEqual([
      "sample.md:11: Cannot find name 'size'.",
    ]);
  });

  test('report a missing file or heading', () => {
    const markdown = [
      '# The `Query` object',
      '[here](#the-query-object), [licence](../LICENSE), [away](https://example.com), `[code](none.md)`',
      '[no file](none.md), [no heading](query.md#none), [not packaged](../api)',
    ];
    expect(brokenLinks(readPage('docs/sample.md', markdown.join('\n')))).toEqual([
      'docs/sample.md:3: none.md',
      'docs/sample.md:3: query.md#none',
      'docs/sample.md:3: ../api',
    ]);
  });
});

describe('README.md and docs/', () => {
  const names = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  const loadPages = () =>
    ['README.md', 'CHANGELOG.md', 'CONTRIBUTING.md', ...names.map((name) => `docs/${name}`)].map(loadPage);

  test('every ts and tsx block compiles', () => {
    expect(typeErrors(loadPages())).toEqual([]);
  });

  test('every relative link resolves', () => {
    expect(loadPages().flatMap(brokenLinks)).toEqual([]);
  });
});
