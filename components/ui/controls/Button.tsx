import type { ComponentProps, ReactElement } from 'react';
import styles from './Button.module.css';

interface Props extends ComponentProps<'button'> {
  primary?: boolean;
  danger?: boolean;
  /** Without a border, for tools that should not draw the eye. */
  quiet?: boolean;
}

export function Button({ primary, danger, quiet, className, ...rest }: Props): ReactElement {
  const classes = [styles.button, primary && styles.primary, danger && styles.danger, quiet && styles.quiet, className];
  return <button type="button" className={classes.filter(Boolean).join(' ')} {...rest} />;
}
