import { CircleAlert, Info, X } from 'lucide-react';
import { useEffect } from 'react';
import { notify, useStore } from '../model/store.ts';
import { IconButton } from '../ui/controls.tsx';

const INFO_SHOWN_MS = 6000;

const dismiss = () => notify(undefined);

/** An error stays until it is dismissed. */
export function NoticeBox() {
  const notice = useStore(({ notice, mode }) => (mode?.kind === 'correction' ? undefined : notice));
  useEffect(() => {
    if (notice?.tone !== 'info') return;
    const timer = setTimeout(dismiss, notice.action ? 2 * INFO_SHOWN_MS : INFO_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  if (!notice) return null;
  return (
    <div className={`notice ${notice.tone}`} role={notice.tone === 'error' ? 'alert' : 'status'}>
      {notice.tone === 'error' ? <CircleAlert /> : <Info />}
      <div>
        <strong>{notice.title}</strong>
        {notice.lines?.map((line, index) => (
          <p key={index}>{line}</p>
        ))}
      </div>
      {notice.action && (
        <button
          className="button small"
          onClick={() => {
            dismiss();
            notice.action!.run();
          }}
        >
          {notice.action.label}
        </button>
      )}
      <IconButton label="Dismiss" onPress={dismiss}>
        <X />
      </IconButton>
    </div>
  );
}
