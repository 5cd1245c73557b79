'use client';
import { useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { useText } from '@/components/language/use-text';
import styles from './MapPage.module.css';

/** Beside the map, or a sheet at the foot of a phone. Escape closes it. */
export function StationAside({ onClose, children }: { onClose(): void; children: ReactNode }): ReactElement {
  const t = useText();
  useEffect(() => {
    const onKeyDown = ({ key, defaultPrevented, isComposing }: KeyboardEvent): void => {
      if (key === 'Escape' && !defaultPrevented && !isComposing && !document.querySelector(':popover-open')) onClose();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [onClose]);
  const aside = useRef<HTMLElement>(null);
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    // The sheet would cover the station that was tapped.
    const isSheet = getComputedStyle(aside.current!).position === 'fixed';
    if (isSheet && opener?.ariaRoleDescription) opener.scrollIntoView({ behavior: 'smooth' });
    return () => {
      if (document.activeElement === document.body) opener?.focus({ preventScroll: true });
    };
  }, []);

  return (
    <aside ref={aside} className={styles.station} aria-label={t({ en: 'Selected station', ja: '選択した観測点' })}>
      {children}
    </aside>
  );
}
