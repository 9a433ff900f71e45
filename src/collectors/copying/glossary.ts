import type { Glossary } from '../../protocol';
import { TEXTBOOK_TERMS } from '../textbook/glossary';

const glossary: Glossary = {
  ...TEXTBOOK_TERMS,
  'from-space': {
    title: 'From-space',
    text: 'The half of the [[heap]] in which the program makes its blocks. A [[collection]] copies the live ones from it to [[to-space]], and then drops all of it.',
  },
  'to-space': {
    title: 'To-space',
    text: 'The half of the [[heap]] that stands empty while the program runs, so that a [[collection]] has somewhere to copy to. It is as large as [[from-space]], since every block there might be alive.',
  },
  flip: {
    title: 'Flip',
    text: 'The moment at which [[from-space]] and [[to-space]] change roles. No block moves: only the names do. Here it ends a [[collection]]; some books put it at the start.',
  },
  'scan-pointer': {
    title: 'Scan pointer',
    text: 'How far the collector has read in [[to-space]]. The copies behind it are [[black]]. Those from it up to the [[free pointer]] are [[grey]], and are the queue of work to do.',
  },
  'free-pointer': {
    title: 'Free pointer',
    text: 'Where the next copy goes in [[to-space]]. When the [[scan pointer]] catches up with it, all that is [[reachable]] has been copied. After the [[flip]] it is the [[allocation pointer]].',
  },
  'breadth-first': {
    title: 'Breadth-first',
    text: 'Level by level: first the blocks that [[roots|root]] point to, then those one [[pointer]] further on, and so on. A queue gives that order, because what is found first is scanned first.',
  },
  'forwarding-pointer': {
    title: 'Forwarding pointer',
    text: 'The address of a block’s copy, written over the first [[field]] of the original. Any other [[pointer]] to the original is corrected from it, so nothing is copied twice.',
  },
  white: {
    title: 'White',
    text: 'Said of a block in [[from-space]] that has not been copied. If it still has not when the copying ends, it is [[garbage]].',
  },
  grey: {
    title: 'Grey',
    text: 'Said of a copy between the [[scan pointer]] and the [[free pointer]]: its fields may still point into [[from-space]]. Its place says so, and no bit of its [[header]] does.',
  },
  black: {
    title: 'Black',
    text: 'Said of a copy behind the [[scan pointer]]: the collector has followed its fields, and has finished with it.',
  },
};

export default glossary;
