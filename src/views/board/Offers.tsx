import { useEffect, useId, useLayoutEffect, useRef, useState, type JSX } from 'react';
import type { Offer } from '../../practice/core/board';
import { Button, placeBeside } from '../common';

interface AskProps {
  label: string;
  range: NonNullable<Offer['asks']>;
  onAnswer(value: number): void;
}

function Ask({ label, range: { min, max }, onAnswer }: AskProps): JSX.Element {
  const id = useId();
  const [text, setText] = useState('');
  const [problem, setProblem] = useState('');
  function submit(): void {
    const value = Number(text);
    const range = `from ${min} to ${max}`;
    if (text.trim() === '' || !Number.isInteger(value)) setProblem(`Type a whole number ${range}.`);
    else if (value < min || value > max)
      setProblem(`${value} is too ${value < min ? 'small' : 'large'}: type a number ${range}.`);
    else onAnswer(value);
  }
  return (
    <form
      className="board-ask"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="number"
        inputMode={min < 0 ? undefined : 'numeric'}
        autoComplete="off"
        min={min}
        max={max}
        value={text}
        aria-invalid={problem !== ''}
        aria-describedby={`${id}-problem`}
        onChange={(event) => setText(event.target.value)}
      />
      <Button type="submit" variant="primary">
        OK
      </Button>
      <p id={`${id}-problem`} role="alert">
        {problem}
      </p>
    </form>
  );
}

interface OffersProps {
  offers: Offer[];
  /** What the spot is called. */
  about: string;
  anchor(): HTMLElement | null;
  onChoose(offer: Offer, typed?: number): void;
  onClose(): void;
}

const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
const controlsIn = (card: HTMLElement): HTMLElement[] => [
  ...card.querySelectorAll<HTMLElement>('button, input'),
];

/** A spot's offers, on a card beside it. */
export function Offers({ offers, about, anchor, onChoose, onClose }: OffersProps): JSX.Element {
  const card = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const element = card.current!;
    const isOpening = !element.matches(':popover-open');
    if (isOpening) element.showPopover();
    function place(): void {
      const spot = anchor();
      if (spot) placeBeside(element, spot);
    }
    place();
    if (isOpening) controlsIn(element)[0].focus({ preventScroll: true });
    addEventListener('scroll', place, true);
    addEventListener('resize', place);
    return () => {
      removeEventListener('scroll', place, true);
      removeEventListener('resize', place);
    };
  });

  useEffect(() => {
    function closeIfOutside({ target }: Event): void {
      if (![card.current, anchor()].some((each) => each?.contains(target as Node))) onClose();
    }
    addEventListener('pointerdown', closeIfOutside, true);
    return () => removeEventListener('pointerdown', closeIfOutside, true);
  });

  return (
    <div
      ref={card}
      popover="manual"
      className="board-offers"
      role="group"
      aria-label={about}
      onKeyDown={(event) => {
        if (event.key === 'Escape') return;
        event.stopPropagation();
        const isTyping = event.target instanceof HTMLInputElement;
        const tab = event.shiftKey ? -1 : 1;
        const step = event.key === 'Tab' ? tab : !isTyping && STEPS[event.key];
        if (!step) return;
        event.preventDefault();
        const controls = controlsIn(event.currentTarget);
        const next = controls.indexOf(event.target as HTMLElement) + step;
        if (event.key === 'Tab' && !controls[next]) onClose();
        else controls.at(next % controls.length)!.focus();
      }}
    >
      {offers.map((offer, index) =>
        offer.asks ? (
          <Ask
            key={index}
            label={offer.label}
            range={offer.asks}
            onAnswer={(value) => onChoose(offer, value)}
          />
        ) : (
          <Button key={index} onClick={() => onChoose(offer)}>
            {offer.label}
          </Button>
        ),
      )}
    </div>
  );
}
