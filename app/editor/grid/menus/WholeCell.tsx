import { Copy, X } from 'lucide-react';
import { useCallback, useEffect, useRef, useState } from 'react';
import { Button, Dialog, Heading } from 'react-aria-components';
import { columnLetters } from '../../../engine/layout/describe/words.ts';
import { worker } from '../../../worker/client.ts';
import type { CellAt } from '../../../worker/protocol.ts';
import { copyText } from '../../ui/clipboard.ts';
import { IconButton } from '../../ui/controls.tsx';
import { count, number } from '../../ui/text.ts';
import { useAnswer } from '../../ui/use-answer.ts';
import { visibly } from '../view/glyphs.tsx';
import type { Surface } from '../view/use-viewport.ts';
import { GridPopup } from './GridPopup.tsx';
import { closePopup } from './popups.ts';

const SHOWN_AT_FIRST = 50_000;

/** All the text of a cell, or in the text view of a line. */
export function WholeCell({ viewport, cell }: { viewport: Surface; cell: CellAt }) {
  const { fileId, isText } = viewport;
  const [most, setMost] = useState(SHOWN_AT_FIRST);
  const whole = useAnswer(
    useCallback(() => worker.wholeText(fileId, cell, isText, most), [fileId, cell, isText, most]),
  );
  const place = useAnswer(useCallback(() => worker.lineOfRow(fileId, cell.row), [fileId, cell]));
  const line = place?.line;
  const text = useRef<HTMLDivElement>(null);
  const isShown = !!whole && !!line;
  useEffect(() => text.current?.focus(), [isShown]);
  function showMore() {
    // The button goes once all is shown, and Escape works only while the focus is in the popup.
    text.current!.focus({ preventScroll: true });
    setMost(2 * most);
  }
  const copy = () => copyText(worker.wholeText(fileId, cell, isText, Infinity).then((all) => all?.text));
  return (
    <GridPopup viewport={viewport} cell={cell}>
      {whole && line && (
        <Dialog className="whole-cell">
          <div className="title">
            <Heading slot="title">{isText ? `Line ${line}` : `Cell ${columnLetters(cell.col)}${line}`}</Heading>
            <span>{count(whole.length, 'character')}</span>
            <IconButton label="Copy all" onPress={copy}>
              <Copy />
            </IconButton>
            <IconButton label="Close" shortcut="Esc" onPress={closePopup}>
              <X />
            </IconButton>
          </div>
          <div ref={text} className="code" tabIndex={0} role="document" aria-label="Text">
            {visibly(whole.text, true)}
          </div>
          {whole.text.length < whole.length && (
            <Button className="button small" onPress={showMore}>
              Show more ({number(whole.length - whole.text.length)} to go)
            </Button>
          )}
        </Dialog>
      )}
    </GridPopup>
  );
}
