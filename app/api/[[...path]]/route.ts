import { service } from '@/lib/server/service';

export const dynamic = 'force-dynamic';

// The routes are listed in lib/server/routes.ts, beside the database and the threads that they use.
const handle = (request: Request): Promise<Response> => service().handle(request);

export { handle as DELETE, handle as GET, handle as PATCH, handle as POST, handle as PUT };
