'use client';
import { useCallback, useEffect, useState } from 'react';
import { useDataset } from '@/components/ui/url-state/dataset';
import { call } from './api';
import type { Answer } from './use-analysis';

/** Reads a route that is no analysis, and again whenever the data or `version` changes. */
export function useRoute<Body>(route: string, version = ''): Answer<Body> {
  const { revision } = useDataset();
  const [attempt, setAttempt] = useState(0);
  const [last, setLast] = useState<Pick<Answer<Body>, 'result' | 'error'> & { question: string }>();
  const question = `${route} ${revision} ${version} ${attempt}`;

  useEffect(() => {
    let isWanted = true;
    void call<Body>(route).then(({ body, error = null }) => {
      // A failed refresh must not take a half-filled form or a report off the page.
      if (isWanted) setLast((before) => ({ result: body ?? before?.result ?? null, error, question }));
    });
    return () => void (isWanted = false);
  }, [route, question]);

  const retry = useCallback(() => setAttempt((count) => count + 1), []);
  return {
    result: last?.result ?? null,
    error: last?.error ?? null,
    busy: last?.question !== question,
    retry,
  };
}
