import type { Glossary } from '../../protocol';
import { TEXTBOOK_TERMS } from '../textbook/glossary';

const glossary: Glossary = {
  ...TEXTBOOK_TERMS,
  compaction: {
    title: 'Compaction',
    text: 'Sliding the live blocks together, in their order, so that the free words are in one piece. It takes three passes: give each block its [[new address]], update every [[pointer]], move the blocks.',
  },
  'new-address': {
    title: 'New address',
    text: 'Where a live block will be after [[compaction]]: straight after the live block before it. The map shows it as →12, counting [[words|word]] from 0, or as →2:12 for word 12 of [[chunk]] 2. It is also called the forwarding address.',
  },
};

export default glossary;
