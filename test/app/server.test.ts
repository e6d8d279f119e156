import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { serveSite } from '../../src/cli/app-server.js';
import { CLI, type RunningApp, SITE, startApp } from '../support/browser.js';

describe('hindcast app', () => {
  let app: RunningApp;
  beforeAll(async () => {
    app = await startApp();
  });
  afterAll(() => app.stop());

  /** Unlike `fetch`, this sends the path and the Host header as they are given. */
  async function statusOf(options) {
    const [response] = await once(request(app.url, options).end(), 'response');
    return response.resume().statusCode;
  }

  const command = (...words) => spawnSync(process.execPath, [CLI, 'app', ...words], { encoding: 'utf8' });

  it('prints its address and serves the page there', async () => {
    expect(app.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const response = await fetch(`${app.url}?from=bookmark`);
    expect(response.headers.get('content-type')).toContain('text/html');
    expect(await response.text()).toContain('<title>Hindcast</title>');
  });

  it('listens on loopback only', async () => {
    const server = await serveSite(SITE, 0);
    expect(server.address().address).toBe('127.0.0.1');
    server.close();
  });

  it.each(['/../cli.js', '/%2e%2e/cli.js', '/assets/..%2f..%2fcli.js', '/..\\cli.js', '/assets', '/%'])(
    'has no page at %s',
    async (path) => expect(await statusOf({ path })).toBe(404),
  );

  it('answers only to its own names, and takes no uploads', async () => {
    expect(await statusOf({ headers: { host: 'localhost:9000' } })).toBe(200);
    expect(await statusOf({ headers: { host: 'localhost.example' } })).toBe(403);
    expect(await statusOf({ method: 'POST' })).toBe(405);
  });

  it('says so when the port is taken or is no port', () => {
    const { port } = new URL(app.url);
    expect(command('--port', port)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`port ${port} is taken`),
    });
    expect(command('--port', '70000')).toMatchObject({ status: 2, stderr: expect.stringContaining('0 to 65535') });
  });

  it('stops cleanly on Ctrl-C, with a connection still open', async () => {
    const other = await startApp();
    await fetch(other.url);
    expect(await other.stop()).toBe(0);
  });
});
