import { Check, Copy, Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from 'react-aria-components';
import { downloadBlob } from '../../export/download.ts';
import { copyText } from '../../ui/clipboard.ts';

const COPIED_MS = 2000;

interface Props {
  title: string;
  text: string;
  /** For a whole file, which can be downloaded, and scrolls in a box of its own. */
  fileName?: string;
  children: ReactNode;
}

export function Snippet({ title, text, fileName, children }: Props) {
  const [copied, setCopied] = useState<string>();
  const copy = () =>
    copyText(text, () => {
      setCopied(text);
      setTimeout(() => setCopied(undefined), COPIED_MS);
    });
  const verb = copied === text ? 'Copied' : 'Copy';
  return (
    <div role="group" aria-label={title} className="snippet">
      <div>
        <strong>{title}</strong>
        {fileName && (
          <Button
            className="button small quiet"
            aria-label={`Download: ${title}`}
            onPress={() => downloadBlob(new Blob([text]), fileName)}
          >
            <Download />
            Download
          </Button>
        )}
        <Button className="button small quiet" aria-label={`${verb}: ${title}`} onPress={copy}>
          {copied === text ? <Check /> : <Copy />}
          {verb}
        </Button>
      </div>
      {fileName ? (
        <pre className="code whole-file" role="region" aria-label={fileName} tabIndex={0}>
          {text}
        </pre>
      ) : (
        <pre className="code">
          {text.split(/(?<=\n)/).map((line, index) => (
            <Line key={index} text={line} />
          ))}
        </pre>
      )}
      <p>{children}</p>
    </div>
  );
}

/** Wraps at a blank or after a bracket. Left alone, a browser would also wrap after a hyphen, and cut `--with` in two. */
function Line({ text }: { text: string }) {
  const pieces = text.match(/\s+|[^\s(]*\(\)?|\S+/g) ?? [];
  return <span>{pieces.map((piece, index) => (piece.trim() ? <span key={index}>{piece}</span> : piece))}</span>;
}
