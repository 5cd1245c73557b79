'use client';
import type { ReactElement, ReactNode } from 'react';
import { BadValueCollector } from '@/components/address/bad-values';
import { AddressNotice } from './AddressNotice';
import { DatasetContext, type Dataset } from './dataset';
import { Header } from './Header';
import styles from './Shell.module.css';

interface Props {
  dataset: Dataset;
  datasetNames: string[];
  children: ReactNode;
}

export function Shell({ dataset, datasetNames, children }: Props): ReactElement {
  return (
    <DatasetContext value={dataset}>
      <BadValueCollector>
        <div className={styles.shell}>
          <Header datasetNames={datasetNames} />
          <AddressNotice />
          {children}
        </div>
      </BadValueCollector>
    </DatasetContext>
  );
}
