'use client';
import { createContext, useContext } from 'react';
import type { Contents } from '@/lib/analysis/dataset/contents';
import type { DatasetSummary } from '@/lib/store/datasets';

export type Dataset = DatasetSummary & Contents;

export const DatasetContext = createContext<Dataset | null>(null);

export function useDataset(): Dataset {
  const dataset = useContext(DatasetContext);
  if (!dataset) throw new Error('This component belongs under app/[dataset].');
  return dataset;
}
