import { CircleAlert, CircleCheck } from 'lucide-react';
import { Button } from 'react-aria-components';
import { MODIFIER } from '../../commands.ts';
import { count } from '../../ui/text.ts';
import { attach, revert, showFault, useVerdict } from './editor.ts';
import './layout.css';

const MOST_LISTED = 50;

export default function LayoutView() {
  const { faults, isReplaced } = useVerdict();
  return (
    <div className="layout-view">
      <div ref={attach} className="layout-text code" />
      <div id="layout-verdict" className="layout-verdict" aria-live="polite">
        {faults.length > 0 ? (
          <p className="faulty">
            <CircleAlert />
            <span>{count(faults.length, 'fault')}. The last good layout stays in force.</span>
            <Button className="link" onPress={revert}>
              Revert
            </Button>
          </p>
        ) : (
          <p>
            <CircleCheck />
            {isReplaced
              ? `An edit elsewhere replaced your faulty text. ${MODIFIER}Z here brings it back.`
              : 'In force as you type. Ctrl+Space lists what fits.'}
          </p>
        )}
        {faults.length > 0 && (
          <ul aria-label="Faults">
            {faults.slice(0, MOST_LISTED).map((fault, index) => (
              <li key={index}>
                <button onClick={() => showFault(fault)}>
                  <b>Line {fault.line}</b> {fault.message}
                </button>
              </li>
            ))}
          </ul>
        )}
      </div>
    </div>
  );
}
