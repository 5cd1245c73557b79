import { defineConfig } from 'prisma/config';

// Only for `prisma generate` and `prisma migrate diff`. The product opens its own database: see lib/store/store.ts.
export default defineConfig({ schema: 'prisma/schema.prisma', datasource: { url: 'file:data/scratch.db' } });
