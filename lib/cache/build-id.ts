import { randomUUID } from 'node:crypto';

/** A checksum of the source, put in by the build: no result outlives the code that made it. */
export const BUILD_ID: string = process.env.VAPOR_ATLAS_BUILD ?? randomUUID();
