import { useRef, useState, type FocusEvent, type KeyboardEvent, type ReactNode } from 'react';

const PAGE = 15;

/** Holds buttons that are out of the tab order. It is one tab stop, and the arrows move among them as in a tree. */
export function ButtonWalk({ label, className, children }: { label: string; className: string; children: ReactNode }) {
  const [hasFocus, setHasFocus] = useState(false);
  const last = useRef<HTMLElement>(undefined);

  const onFocus = ({ target, currentTarget: whole }: FocusEvent<HTMLElement>) => {
    setHasFocus(true);
    if (target !== whole) last.current = target;
    // A click beside the buttons must not scroll away to one.
    else if (whole.matches(':focus-visible')) entryOf(whole, last.current)?.focus();
  };
  return (
    <div
      role="group"
      aria-label={label}
      className={className}
      tabIndex={hasFocus ? -1 : 0}
      onFocus={onFocus}
      onBlur={() => setHasFocus(false)}
      onKeyDown={move}
    >
      {children}
    </div>
  );
}

const entryOf = (whole: HTMLElement, last: HTMLElement | undefined) =>
  whole.querySelector<HTMLElement>('[aria-current=true]') ?? (last?.isConnected ? last : whole.querySelector('button'));

function move(event: KeyboardEvent<HTMLElement>): void {
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const button = event.target as HTMLButtonElement;
  const at = buttons.indexOf(button);
  const goTo = (index: number) => buttons[Math.max(0, Math.min(index, buttons.length - 1))]?.focus();
  const outer = button.closest('li')?.parentElement?.closest('li')?.querySelector('button');
  const action = {
    ArrowDown: () => goTo(at + 1),
    ArrowUp: () => goTo(at - 1),
    PageDown: () => goTo(at + PAGE),
    PageUp: () => goTo(at - PAGE),
    Home: () => goTo(0),
    End: () => goTo(Infinity),
    ArrowRight: () => (button.ariaExpanded === 'false' ? button.click() : goTo(at + 1)),
    ArrowLeft: () => (button.ariaExpanded === 'true' ? button.click() : outer ? outer.focus() : goTo(at - 1)),
  }[event.key];
  if (!action || event.altKey) return;
  event.preventDefault();
  action();
}
