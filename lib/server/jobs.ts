import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { UserError } from '@/lib/messages/errors';
import type { ImportReport } from '@/lib/store/import-report';
import { failureOf } from './reply';
import type { Job } from './service';
import type { News } from './tasks';

/** Imports and downloads that run on while their starter asks how they are doing. */
export class Jobs {
  private readonly jobs = new LRUCache<string, Job>({ max: 300 });

  start(dataset: string, work: (onNews: (news: News) => void) => Promise<ImportReport>): Job {
    const job: Job = {
      id: randomUUID(),
      dataset,
      state: 'waiting',
      progress: null,
      messages: [],
      report: null,
      error: null,
    };
    this.jobs.set(job.id, job);
    work((news) => {
      job.state = 'running';
      if ('progress' in news) job.progress = news.progress;
      else job.messages.push(news.message);
    }).then(
      (report) => Object.assign(job, { state: 'done', report }),
      (error) => {
        const { code, message, messageJa } = failureOf(error);
        Object.assign(job, { state: 'failed', error: { code, message, messageJa } });
      },
    );
    return job;
  }

  get(id: string): Job {
    const job = this.jobs.get(id);
    if (job) return job;
    const text = {
      en: 'There is no such job. The server may have been restarted: the import history shows what was stored.',
      ja: 'このジョブはありません。サーバーが再起動された可能性があります。保存された内容は取り込み履歴で確認できます。',
    };
    throw new UserError('unknown-job', text, 404);
  }
}
