import type { ComponentProps, JSX } from 'react';
import { notify } from '../../app';
import { Icon, type IconName } from './Icon';

export interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'plain' | 'primary' | 'quiet' | 'link';
  small?: boolean;
  icon?: IconName;
  /** The name and tooltip of a button that shows only an icon. */
  label?: string;
  /** Disables it, and is what it says when it is pointed at, focused or pressed. */
  disabledBecause?: string | null | false;
}

/** Not `disabled`, which would keep the reason from a keyboard and from a finger. */
const refusing = (reason: string): ComponentProps<'button'> => ({
  'aria-disabled': true,
  'aria-description': reason,
  title: reason,
  onClick(event) {
    event.preventDefault();
    notify(reason, { key: 'disabled' });
  },
});

export function Button({
  variant = 'plain',
  small,
  icon,
  label,
  disabledBecause,
  className,
  children,
  ...rest
}: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      className={className ? `button ${className}` : 'button'}
      data-variant={variant}
      data-small={small || undefined}
      data-icon-only={children == null || undefined}
      aria-label={label}
      title={label}
      {...rest}
      {...(disabledBecause && refusing(disabledBecause))}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
