import type { ReactElement } from 'react';
import { type Fact, Facts } from '@/components/ui/blocks/Facts';
import styles from './Numbers.module.css';

/** The few numbers that a reader came for, set large. */
export function Numbers({ items }: { items: readonly Fact[] }): ReactElement {
  return <Facts items={items} className={styles.numbers} />;
}
