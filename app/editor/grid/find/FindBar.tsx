import { ChevronDown, ChevronUp, Search, X } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef } from 'react';
import type { Finding } from '../../../worker/protocol.ts';
import { MODIFIER } from '../../commands.ts';
import { getState, useStore } from '../../model/store.ts';
import { IconButton } from '../../ui/controls.tsx';
import { number } from '../../ui/text.ts';
import { changeFind, closeFind, openFind, stepToMatch, typeQuery } from './find.ts';

const MAX_CHARACTERS = 500;

function wordsOf({ nth, total, isDone }: Finding): string {
  if (total === 0) return isDone ? 'No matches' : 'Searching…';
  const all = nth ? `${number(nth)} of ${number(total)}` : `${number(total)} ${total === 1 ? 'match' : 'matches'}`;
  return isDone ? all : `${all} so far`;
}

export function FindButton() {
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const { ctrlKey, metaKey, altKey, shiftKey, key, target } = event;
      // A dialog and the editor of the layout's JSON leave the key to the browser.
      const isElsewhere = getState().dialog || (target instanceof Element && target.closest('.cm-editor'));
      if (!(ctrlKey || metaKey) || altKey || shiftKey || key.toLowerCase() !== 'f' || isElsewhere) return;
      event.preventDefault();
      openFind();
    };
    addEventListener('keydown', onKey, true);
    return () => removeEventListener('keydown', onKey, true);
  }, []);
  return (
    <IconButton label="Find" shortcut={`${MODIFIER}F`} onPress={() => openFind()}>
      <Search />
    </IconButton>
  );
}

export function FindBar() {
  const { query, finding, isCalled } = useStore((state) => state.find);
  const box = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (!isCalled) return;
    box.current!.focus();
    box.current!.select();
    changeFind({ isCalled: false });
  }, [isCalled]);
  return (
    <div className="strip find" role="search" onKeyDownCapture={({ key }) => key === 'Escape' && closeFind()}>
      <input
        ref={box}
        className="text-box"
        aria-label="Find in the file"
        placeholder="Find in the file"
        dir="auto"
        maxLength={MAX_CHARACTERS}
        spellCheck={false}
        autoComplete="off"
        value={query}
        onChange={({ target }) => typeQuery(target.value)}
        onKeyDown={({ key, shiftKey }) => key === 'Enter' && stepToMatch(shiftKey ? -1 : 1)}
      />
      <span className="words" aria-live="polite" aria-busy={finding && !finding.isDone}>
        {finding && wordsOf(finding)}
      </span>
      <IconButton label="Previous match" shortcut="Shift+Enter" isDisabled={!query} onPress={() => stepToMatch(-1)}>
        <ChevronUp />
      </IconButton>
      <IconButton label="Next match" shortcut="Enter" isDisabled={!query} onPress={() => stepToMatch(1)}>
        <ChevronDown />
      </IconButton>
      <IconButton label="Stop finding" shortcut="Esc" onPress={closeFind}>
        <X />
      </IconButton>
    </div>
  );
}
