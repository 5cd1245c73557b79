import Link from 'next/link';
import type { ReactElement } from 'react';
import styles from './Shell.module.css';

export function Brand({ href }: { href: string }): ReactElement {
  return (
    <Link className={styles.brand} href={href} prefetch={false} aria-label="Vapor Atlas">
      <svg viewBox="0 0 32 32" width="20" height="20" aria-hidden>
        <circle cx="7" cy="25" r="6" fill="#bf812d" />
        <circle cx="17" cy="18" r="4" fill="#80cdc1" />
        <circle cx="24" cy="8" r="7" fill="#01665e" />
      </svg>
      <span>Vapor Atlas</span>
    </Link>
  );
}
