import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { UserError } from '@/lib/messages/errors';
import { packageRoot } from '@/lib/package-root';
import { PROXIED_HEADER } from './access';
import type { Atlas } from './atlas';
import { provideService } from './service';

export interface ServeOptions {
  port: number;
  host: string;
  dev?: boolean;
  /** Runs once the port is ours. Requests wait for it. */
  prepare?(): Promise<unknown>;
}

const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip', 'via'];
const LISTEN_TROUBLES: Record<string, string> = {
  EADDRINUSE: 'another program has that port. Choose one with --port',
  EACCES: 'that port needs more rights. Choose one with --port',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'this machine has no such address',
};

/** Serves the pages and the API, and gives the address once they answer. */
export async function serve(currentAtlas: () => Atlas | Promise<Atlas>, options: ServeOptions): Promise<string> {
  const { host, dev = false } = options;
  // A large upload may take longer than Node's default allows.
  const server = createServer({ requestTimeout: 3_600_000, keepAliveTimeout: 65_000 });
  await once(server.listen(options.port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    const trouble = LISTEN_TROUBLES[error.code ?? ''] ?? error.message;
    throw new UserError('cannot-listen', `Cannot serve on ${host}:${options.port}: ${trouble}.`);
  });
  const { port } = server.address() as AddressInfo;

  // React and Next read these as they load.
  Object.assign(process.env, { NODE_ENV: dev ? 'development' : 'production', NEXT_TELEMETRY_DISABLED: '1' });
  const started = Promise.all([
    import('next').then(async ({ default: next }) => {
      const app = next({ dev, dir: packageRoot(), hostname: host, port, httpServer: server });
      await app.prepare();
      return app.getRequestHandler();
    }),
    options.prepare?.(),
  ]);

  server.on('request', async (request, response) => {
    try {
      const [handlePage] = await started;
      const atlas = await currentAtlas();
      const reply = await atlas.replyToAnalysis(request);
      if (reply) return void response.writeHead(reply.status, reply.headers).end(reply.body);
      if (PROXY_HEADERS.some((name) => name in request.headers)) request.headers[PROXIED_HEADER] = '1';
      provideService(atlas);
      await handlePage(request, response);
    } catch (error) {
      console.error(error);
      response.destroy();
    }
  });
  await started.catch((error) => {
    server.close().closeAllConnections();
    throw error;
  });
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}
