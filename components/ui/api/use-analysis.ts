'use client';
import { useCallback, useEffect, useMemo, useState } from 'react';
import type { Words } from '@/components/ui/language/language';
import { useDataset } from '@/components/ui/url-state/dataset';
import type { AnalysisName, ResultOf } from '@/lib/analysis/registry';
import { type ErrorBody, QUIET_REFUSALS_HEADER } from '@/lib/messages/errors';

export interface Failure {
  code: string;
  message: Words;
}

export interface Answer<Result> {
  /** While busy, the answer to the last question: label it from its own `params`. */
  result: Result | null;
  error: Failure | null;
  busy: boolean;
  retry(): void;
}

type Query = Record<string, string | number | boolean | null | undefined>;
type Reply<Result> = Pick<Answer<Result>, 'result' | 'error'>;

const UNREACHABLE: Failure = {
  code: 'unreachable',
  message: {
    en: 'The server did not answer. Check that it is still running.',
    ja: 'サーバーから応答がありません。サーバーが動いているか確認してください。',
  },
};

async function ask<Result>(url: string, signal: AbortSignal): Promise<Reply<Result>> {
  try {
    const response = await fetch(url, { signal, headers: { [QUIET_REFUSALS_HEADER]: '1' } });
    const body = await response.json();
    if (response.ok && !body.error) return { result: body, error: null };
    const { code, message, messageJa = message } = (body as ErrorBody).error;
    return { result: null, error: { code, message: { en: message, ja: messageJa } } };
  } catch {
    return { result: null, error: UNREACHABLE };
  }
}

/** Asks whenever the query or the data changes. Null values are left out, and a null query asks nothing. */
export function useAnalysis<Name extends AnalysisName>(
  analysis: Name,
  query: Query | null = {},
): Answer<ResultOf<Name>> {
  const { name, revision } = useDataset();
  const [attempt, setAttempt] = useState(0);
  const [last, setLast] = useState<Reply<ResultOf<Name>> & { question: string }>();

  const given = Object.entries(query ?? {}).flatMap(([key, value]) => (value == null ? [] : [[key, String(value)]]));
  const url = query && `/api/datasets/${encodeURIComponent(name)}/${analysis}?${new URLSearchParams(given)}`;
  const question = `${url} ${revision} ${attempt}`;

  useEffect(() => {
    if (!url) return;
    const controller = new AbortController();
    void ask<ResultOf<Name>>(url, controller.signal).then((reply) => {
      if (!controller.signal.aborted) setLast({ ...reply, question });
    });
    return () => controller.abort();
  }, [url, question]);

  const retry = useCallback(() => setAttempt((count) => count + 1), []);
  const busy = url !== null && last?.question !== question;
  const result = (url && last?.result) || null;
  const error = (url && !busy && last?.error) || null;
  return useMemo(() => ({ result, error, busy, retry }), [result, error, busy, retry]);
}
