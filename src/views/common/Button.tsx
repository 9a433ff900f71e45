import type { ComponentProps, JSX } from 'react';
import { Icon, type IconName } from './Icon';

export interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'plain' | 'primary' | 'quiet' | 'link';
  small?: boolean;
  icon?: IconName;
  /** The name and tooltip of a button that shows only an icon. */
  label?: string;
}

export function Button({
  variant = 'plain',
  small,
  icon,
  label,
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
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
