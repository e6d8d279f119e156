import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import type { Browser, BrowserContext } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { CHROMIUM, CLI, launchChromium, type RunningApp, startApp, visit } from '../support/browser.js';
import { describeWith } from '../support/needs.js';

/** How long a loaded machine may take to show what is expected. */
export const PATIENCE = { timeout: 60_000 };

/** A suite whose `open` gives a fresh page of the app. No page may raise an error or ask another site for anything. */
export function describeApp(title, suite) {
  describeWith('Chromium', CHROMIUM, title, () => {
    let app: RunningApp;
    let browser: Browser;
    let context: BrowserContext | undefined;
    beforeAll(async () => {
      [app, browser] = await Promise.all([startApp(), launchChromium()]);
    });
    afterAll(() => Promise.all([app?.stop(), browser?.close()]));
    // A new window costs Chromium over a second, so pages are tabs of one, which a blank tab holds open.
    // The app stores nothing that could pass between them.
    async function oneWindow(options) {
      context ??= await browser.newContext(options);
      if (context.pages().length === 0) await context.newPage();
      return context;
    }
    suite(async ({ site = app.url, hash = '' } = {}) => {
      const visited = await visit({ newContext: oneWindow }, site + hash);
      onTestFinished(async () => {
        await visited.page.close();
        expect(visited.errors).toEqual([]);
        expect(
          visited.requests.filter((url) => !url.replace(/^blob:/, '').startsWith(new URL('/', site).href)),
        ).toEqual([]);
      });
      return { ...visited, site };
    });
  });
}

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** The address of a folder on the plainest of static hosts, under a sub-folder, for the length of a test. */
export async function host(folder) {
  const server = createServer((request, response) => {
    try {
      const path = request.url.match(/^\/some\/folder\/(.*)/)[1] || 'index.html';
      const contents = readFileSync(join(folder, path));
      response.writeHead(200, { 'Content-Type': TYPES[extname(path)] }).end(contents);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/some/folder/`;
}

/** A folder for the length of a test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'hindcast-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export const choose = (page, files) => page.locator('[type=file]').setInputFiles(files);

export const csv = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return readFileSync(await file.path());
}

export const downloadResult = async (page) => JSON.parse(await download(page, 'Download JSON'));

export const commandLine = (page) => page.locator('.command code').textContent();

/** The result of a command line, as a shell in that folder runs it. */
export function inShell(line, cwd) {
  const script = `hindcast() { "${process.execPath}" "${CLI}" "$@"; }; ${line} --format json`;
  return JSON.parse(execFileSync('sh', ['-c', script], { cwd, maxBuffer: 1e9, stdio: 'pipe' }));
}
