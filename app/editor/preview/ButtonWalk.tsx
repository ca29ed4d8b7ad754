import type { KeyboardEvent, ReactNode } from 'react';
import { clamp } from '../ui/clamp.ts';

const PAGE = 15;

/** Makes a group of buttons a single tab stop, within which the arrow keys move as in a tree. */
export function ButtonWalk({ label, className, children }: { label: string; className: string; children: ReactNode }) {
  return (
    <div ref={keepOneTabStop} role="group" aria-label={label} className={className} onKeyDown={move}>
      {children}
    </div>
  );
}

/** Keeps one button tabbable. It watches the DOM, since nested buttons come and go as the worker answers. */
function keepOneTabStop(whole: HTMLElement | null): () => void {
  const find = (selector: string) => whole!.querySelector<HTMLElement>(`button${selector}`);
  const settle = () => {
    const before = find('[tabindex="0"]');
    const stop = find(':focus') ?? find('[aria-current=true]') ?? before ?? find('');
    if (stop === before) return;
    before?.setAttribute('tabindex', '-1');
    stop?.setAttribute('tabindex', '0');
  };
  const observer = new MutationObserver(settle);
  observer.observe(whole!, { subtree: true, childList: true, attributeFilter: ['aria-current'] });
  whole!.addEventListener('focusin', settle);
  settle();
  return () => {
    observer.disconnect();
    whole!.removeEventListener('focusin', settle);
  };
}

function move(event: KeyboardEvent<HTMLElement>): void {
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const button = event.target as HTMLButtonElement;
  const at = buttons.indexOf(button);
  const goTo = (index: number) => buttons[clamp(index, 0, buttons.length - 1)]?.focus();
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
