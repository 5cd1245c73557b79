'use client';
import Link from 'next/link';
import { type ReactElement, type ReactNode, useState } from 'react';
import { Button } from '@/components/ui/controls/Button';
import type { Words } from '@/components/ui/language/language';
import { count } from '@/components/ui/language/numbers';
import { useText } from '@/components/ui/language/use-text';
import { stationPath } from '@/components/ui/url-state/paths';
import { useHref } from '@/components/ui/url-state/use-address';
import styles from './data.module.css';

interface Column<Row> {
  title: Words;
  cell(row: Row): ReactNode;
  /** `number` aligns right, `tight` never wraps, and `action` hides its title. */
  kind?: 'number' | 'tight' | 'action';
}

const FIRST_ROWS = 6;
const MORE_ROWS = 200;

/** The first few rows of what may be thousands, and more on request. */
export function ShortTable<Row>({
  label,
  rows,
  columns,
}: {
  label: Words;
  rows: readonly Row[];
  columns: Column<Row>[];
}): ReactElement {
  const t = useText();
  const [limit, setLimit] = useState(FIRST_ROWS);
  const [left, more] = [rows.length - limit, Math.min(MORE_ROWS, rows.length - limit)].map(count);
  return (
    <div>
      <div className={styles.table} tabIndex={0} role="group" aria-label={t(label)}>
        <table>
          <thead>
            <tr>
              {columns.map(({ title, kind }, i) => (
                <th key={i} scope="col" data-kind={kind}>
                  <span className={kind === 'action' ? 'visually-hidden' : undefined}>{t(title)}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, limit).map((row, r) => (
              <tr key={r}>
                {columns.map(({ cell, kind }, i) => (
                  <td key={i} data-kind={kind}>
                    {cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > limit && (
        <Button quiet onClick={() => setLimit(limit + MORE_ROWS)}>
          {t(
            more === left
              ? { en: `Show ${more} more`, ja: `残り ${more} 件を表示` }
              : { en: `Show ${more} more of ${left}`, ja: `残り ${left} 件のうち ${more} 件を表示` },
          )}
        </Button>
      )}
    </div>
  );
}

export function StationLink({ id, children = id }: { id: string; children?: ReactNode }): ReactElement {
  return (
    <Link href={useHref()(stationPath(id))} prefetch={false}>
      {children}
    </Link>
  );
}
