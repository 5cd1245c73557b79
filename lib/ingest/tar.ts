import { pipeline, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { extract } from 'tar-stream';
import { FormatError } from '@/lib/formats/core/records';
import { messageOf } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import type { Content } from './content';
import { formatBytes, LIMITS } from './limits';
import { inMemory, type Packed } from './packed';
import { isClutter } from './walk';

/** A tar can only be read from start to end, so each member is held in memory for its turn. */
export async function* tarMembers(file: Packed, content: Content): AsyncGenerator<Packed> {
  const entries = extract();
  // Either stream's error comes out of the loop below.
  pipeline(Readable.from(content.chunks()), entries, () => {});
  try {
    for await (const entry of entries) {
      const { name, type, size: sizeBytes = 0 } = entry.header;
      const parts = name.split('/').filter((part) => part !== '.' && part !== '');
      const member = { name: [file.name, ...parts].join('/'), sizeBytes, explicit: false, allowance: file.allowance };
      const isWanted = type === 'file' && !parts.some(isClutter);
      file.allowance.spend(0, 1);
      if (isWanted && sizeBytes <= LIMITS.wholeFileBytes) {
        yield { ...member, ...inMemory(await buffer(entry)) };
        continue;
      }
      entry.resume();
      if (isWanted)
        yield {
          ...member,
          stream: () =>
            Promise.reject(new FormatError(message('too-large-in-tar', formatBytes(LIMITS.wholeFileBytes)))),
        };
    }
  } catch (error) {
    throw error instanceof FormatError ? error : new FormatError(message('damaged-tar', messageOf(error)));
  }
}
