import { useId, useState, type JSX } from 'react';
import { Button } from '../common';
import './share.css';

export function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  const id = useId();
  const [copied, setCopied] = useState<string | null>(null);

  async function copy(): Promise<void> {
    // Selected, it can be copied by hand where the browser keeps the clipboard from us.
    (document.getElementById(id) as HTMLInputElement).select();
    await navigator.clipboard?.writeText(text).then(
      () => setCopied(text),
      () => setCopied(null),
    );
  }

  return (
    <div className="share-copy">
      <label htmlFor={id}>{label}</label>
      <input id={id} type="text" readOnly value={text} onFocus={({ target }) => target.select()} />
      <Button
        icon={copied === text ? 'check' : undefined}
        disabledBecause={!text && 'There is no link to copy yet.'}
        onClick={copy}
      >
        {copied === text ? 'Copied' : 'Copy'}
        <span className="visually-hidden"> {label}</span>
      </Button>
    </div>
  );
}

const escapeAttribute = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');

export const embedCode = (link: string): string =>
  `<iframe src="${escapeAttribute(`${link}&embed`)}" title="Camlscope" width="100%" height="720"></iframe>`;
