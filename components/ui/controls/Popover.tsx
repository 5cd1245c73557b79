'use client';
import { type ReactElement, type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { Button } from './Button';
import { Icon } from './Icon';
import styles from './Popover.module.css';

interface Props {
  label: string;
  /** By default the button has only an arrow. */
  showsLabel?: boolean;
  quiet?: boolean;
  disabled?: boolean;
  /** A click on a button closes the list. A checkbox leaves it open. */
  children: ReactNode;
}

const GAP_PX = 4;

/** A list of actions under a button. It lies in the top layer, so no scrolling panel cuts it off. */
export function Popover({ label, showsLabel, quiet, disabled, children }: Props): ReactElement {
  const id = useId();
  const opener = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);

  useEffect(() => {
    if (!open) return;
    const place = (): void => {
      if (!opener.current || !list.current) return;
      const { top, right, bottom } = opener.current.getBoundingClientRect();
      const { offsetWidth, offsetHeight, style } = list.current;
      const fitsBelow = bottom + offsetHeight + GAP_PX < innerHeight;
      style.left = `${Math.max(GAP_PX, right - offsetWidth)}px`;
      style.top = `${fitsBelow ? bottom + GAP_PX : Math.max(GAP_PX, top - offsetHeight - GAP_PX)}px`;
    };
    place();
    addEventListener('scroll', place, true);
    return () => removeEventListener('scroll', place, true);
  }, [open]);

  return (
    <>
      <Button ref={opener} quiet={quiet} disabled={disabled} aria-label={label} title={label} popoverTarget={id}>
        {showsLabel && <span>{label}</span>}
        <Icon name="chevron" />
      </Button>
      <div
        ref={list}
        id={id}
        popover="auto"
        className={styles.list}
        data-placed={open}
        onToggle={(event) => setOpen(event.newState === 'open')}
        onClick={({ target }) => (target as Element).closest('button') && list.current?.hidePopover()}
      >
        {children}
      </div>
    </>
  );
}
