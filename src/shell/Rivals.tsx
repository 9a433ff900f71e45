import { useEffect } from 'react';
import { useRunStore } from '../app';
import { Company } from '../app/comparing/company';

/** Keeps a comparison's runs going. It is mounted outside the layout, so that they outlast a change of that. */
export default function Rivals(): null {
  const first = useRunStore();
  useEffect(() => {
    const company = new Company(first);
    return () => company.disband();
  }, [first]);
  return null;
}
