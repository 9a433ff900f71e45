import type { JSX, ReactNode } from 'react';

interface ChoiceProps {
  group: string;
  title: string;
  checked: boolean;
  onChoose(): void;
  children: ReactNode;
}

/** A radio button, with what choosing it means. */
export function Choice({ group, title, checked, onChoose, children }: ChoiceProps): JSX.Element {
  return (
    <label className="choice">
      <input type="radio" name={group} checked={checked} onChange={onChoose} />
      <b>{title}</b>
      <span className="muted">{children}</span>
    </label>
  );
}
