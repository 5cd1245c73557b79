'use client';
import { useCallback, useEffect, useState } from 'react';
import { useDataset } from '@/components/shell/dataset';
import type { Answer } from '@/components/view/use-analysis';
import { call, type Reply } from './api';

/** Reads a route that is no analysis, and again whenever the data or `version` changes. */
export function useRoute<Body>(route: string, version = ''): Answer<Body> {
  const { revision } = useDataset();
  const [attempt, setAttempt] = useState(0);
  const [last, setLast] = useState<{ reply: Reply<Body>; question: string }>();
  const question = `${route} ${revision} ${version} ${attempt}`;

  useEffect(() => {
    let isWanted = true;
    void call<Body>(route).then((reply) => isWanted && setLast({ reply, question }));
    return () => void (isWanted = false);
  }, [route, question]);

  const retry = useCallback(() => setAttempt((count) => count + 1), []);
  return {
    result: last?.reply.body ?? null,
    error: last?.reply.error ?? null,
    busy: last?.question !== question,
    retry,
  };
}
