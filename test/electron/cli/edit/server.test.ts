import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { type IncomingMessage, request, type RequestOptions } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { describe, expect, it, onTestFinished } from 'vitest'
import { serveEditor } from '../../../../electron/cli/edit/server.ts'
import { testFolder } from '../../../support/test-folder.ts'

async function serveHero() {
  const folder = await testFolder({
    'private.txt': 'private',
    'editor/index.html': 'page',
    'editor/assets/kernel.wasm': '',
    'hero/勇者 100%.mqo': 'model',
    'hero/notes/readme.html': '<p>notes</p>',
  })
  const editorFolder = join(folder, 'editor')
  const server = await serveEditor({ editorFolder, input: join(folder, 'hero/勇者 100%.mqo'), port: 0 })
  onTestFinished(() => server.close())
  const address = new URL(server.address)
  const [secret, name] = address.searchParams.get('file')!.split('/')

  /** Not `fetch`, which would tidy the path and keep the Host header to itself. */
  async function get(path: string, options: RequestOptions = {}) {
    const sent = request({ host: address.hostname, port: address.port, path, ...options }).end()
    const [response] = (await once(sent, 'response')) as IncomingMessage[]
    return { status: response.statusCode, headers: response.headers, body: await text(response) }
  }
  return { folder, editorFolder, address, name, files: `/files/${secret}/`, get }
}

describe("the editor's server", () => {
  it('serves the editor on the loopback address, under the content security policy', async () => {
    const { address, get } = await serveHero()
    expect(address.hostname).toBe('127.0.0.1')
    const page = await get(`/${address.search}`)
    expect(page).toMatchObject({ status: 200, body: 'page', headers: { 'content-type': 'text/html; charset=utf-8' } })
    expect(page.headers['content-security-policy']).toContain("default-src 'none'")
    expect((await get('/assets/kernel.wasm')).headers['content-type']).toBe('application/wasm')
  })

  it("serves and lists the named file's folder", async () => {
    const { name, files, get } = await serveHero()
    expect((await get(files + encodeURIComponent(name))).body).toBe('model')
    expect(JSON.parse((await get(`${files}notes/`)).body)).toEqual([{ name: 'readme.html', isFolder: false }])
  })

  it("never serves a user's file as a page", async () => {
    const { files, get } = await serveHero()
    expect((await get(`${files}notes/readme.html`)).headers).toMatchObject({
      'content-type': 'application/octet-stream',
      'x-content-type-options': 'nosniff',
    })
  })

  it('keeps the folder behind a secret that is new each time', async () => {
    const [first, second] = [await serveHero(), await serveHero()]
    expect((await first.get(`${second.files}notes/readme.html`)).status).toBe(404)
    expect((await first.get('/files/')).status).toBe(404)
  })

  it('serves nothing outside its two folders, and survives malformed paths', async () => {
    const { folder, files, get } = await serveHero()
    const paths = ['../private.txt', '..%2Fprivate.txt', '%2e%2e/private.txt', `${folder}/private.txt`, '%E0%A4', '%00']
    for (const path of paths) {
      for (const root of ['/', files]) expect((await get(root + path)).status, root + path).toBe(404)
    }
    expect((await get(`${files}../`)).body).toBe('[]')
  })

  it('answers only to its own name', async () => {
    const { address, get } = await serveHero()
    const statusFor = async (host: string) => (await get('/', { headers: { host: `${host}:${address.port}` } })).status
    expect(await statusFor('localhost')).toBe(200)
    expect(await statusFor('example.invalid')).toBe(403)
    expect(await statusFor('localhost.example.invalid')).toBe(403)
  })

  it.each(['PUT', 'POST', 'DELETE'])('refuses %s', async (method) => {
    const { folder, name, files, get } = await serveHero()
    expect((await get(files + encodeURIComponent(name), { method })).status).toBe(405)
    expect(await readFile(join(folder, 'hero', name), 'utf8')).toBe('model')
  })

  it('says what to do when the port asked for is taken', async () => {
    const { editorFolder, address } = await serveHero()
    await expect(serveEditor({ editorFolder, port: Number(address.port) })).rejects.toThrow(
      `Port ${address.port} is in use. Name another with --port`,
    )
  })

  it('finds another port when its usual one is taken', async () => {
    const editorFolder = await testFolder()
    const servers = [await serveEditor({ editorFolder }), await serveEditor({ editorFolder })]
    for (const server of servers) await server.close()
    expect(servers[0].address).not.toBe(servers[1].address)
  })
})
