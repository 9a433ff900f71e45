import { lazy, type JSX } from 'react';
import { usePage } from '../../app';

const TermCard = lazy(() => import('./TermCard'));
const GlossaryDialog = lazy(() => import('./GlossaryDialog'));

/** Fetches the glossary when a term is first looked up. */
export default function Glossary(): JSX.Element {
  const term = usePage((page) => page.term);
  const isOpen = usePage(({ dialog }) => dialog === 'glossary');
  return (
    <>
      {isOpen && <GlossaryDialog />}
      {term && (
        <TermCard
          key={`${term.collector.title}  ${term.key}`}
          term={term.key}
          collector={term.collector}
          anchor={term.anchor}
        />
      )}
    </>
  );
}
