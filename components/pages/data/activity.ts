'use client';
import { useEffect, useSyncExternalStore } from 'react';
import { call, datasetRoute, failureOf, type Reply } from '@/components/ui/api/api';
import type { Failure } from '@/components/ui/api/use-analysis';
import type { Job } from '@/lib/server/service';

const JOB_KEY = 'vapor-atlas-job';
const POLL_MS = 400;
const RETRY_MS = 2000;
const MAX_SILENCES = 15;

/** This tab's import or download. It lives outside React, so that it goes on while the user looks at maps. */
export interface Activity {
  isRunning: boolean;
  /** While files are on their way to the server. */
  sentShare?: number;
  job?: Job;
  error?: Failure;
}

let current: Activity | null = null;
const listeners = new Set<() => void>();

function publish(activity: Activity): void {
  current = activity;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

async function follow(id: string): Promise<void> {
  sessionStorage.setItem(JOB_KEY, id);
  for (let silences = 0, isRunning = true; isRunning;) {
    const { body, error } = await call<{ job: Job }>(`jobs/${id}`);
    if (body) {
      const { job } = body;
      silences = 0;
      isRunning = job.state === 'waiting' || job.state === 'running';
      publish({ isRunning, job, error: job.error ? failureOf(job.error) : undefined });
    } else if (error.code !== 'unreachable' || ++silences > MAX_SILENCES) {
      isRunning = false;
      publish({ isRunning, error });
    }
    if (isRunning) await new Promise((resolve) => setTimeout(resolve, silences ? RETRY_MS : POLL_MS));
  }
  sessionStorage.removeItem(JOB_KEY);
}

async function begin(starting: Promise<Reply<{ job: Job }>>): Promise<void> {
  publish({ isRunning: true });
  // Leaving the site would break off an upload, whereas a job goes on in the server.
  const warn = (event: Event): void => event.preventDefault();
  addEventListener('beforeunload', warn);
  const { body, error } = await starting;
  removeEventListener('beforeunload', warn);
  if (body) await follow(body.job.id);
  else publish({ isRunning: false, error });
}

export function startImport(dataset: string, body: FormData, query: URLSearchParams): void {
  const onSent = (sentShare: number): void => publish({ isRunning: true, sentShare });
  void begin(call(datasetRoute(dataset, `/imports?${query}`), { method: 'POST', body, onSent }));
}

export function startFetch(dataset: string, body: object): void {
  void begin(call(datasetRoute(dataset, '/fetches'), { method: 'POST', body }));
}

export function useActivity(): Activity | null {
  useEffect(() => {
    // After a reload, take up the job again.
    const id = sessionStorage.getItem(JOB_KEY);
    if (!id || current) return;
    publish({ isRunning: true });
    void follow(id);
  }, []);
  return useSyncExternalStore(
    subscribe,
    () => current,
    () => null,
  );
}
