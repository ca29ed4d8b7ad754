import { Check, Code, Copy, Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from 'react-aria-components';
import { typeScriptOf } from '../../../engine/codegen/typescript.ts';
import { downloadLayout, layoutFileName } from '../../export/download.ts';
import { activeFile, layoutOf, sampleOf } from '../../model/selectors.ts';
import { useStore } from '../../model/store.ts';
import { copyText } from '../../ui/clipboard.ts';
import { Empty } from '../../ui/controls.tsx';
import { commandLine, CONVERTERS_FILE, convertersModule, pipeline, script, TYPE_FILE } from './snippets.ts';
import './code.css';

const IS_WINDOWS = navigator.userAgent.includes('Windows');
const SHELL = IS_WINDOWS ? 'powershell' : 'posix';
const COPIED_MS = 2000;

export default function CodeView() {
  const layout = useStore(layoutOf);
  const names = {
    layout: useStore((state) => layoutFileName(layoutOf(state), sampleOf(state))),
    file: useStore((state) => activeFile(state)?.name ?? ''),
    converters: useStore(({ view }) => view?.converters) ?? [],
  };
  if (layout.fields.length === 0)
    return <Empty icon={<Code />}>Name a field first. The code that reads such files then appears here.</Empty>;
  const type = typeScriptOf(layout);
  return (
    <div className="code-view">
      <p>
        Run these in a folder that holds the file and its layout.
        <Button className="button small" onPress={downloadLayout}>
          <Download />
          Download the layout
        </Button>
      </p>
      {names.converters.length > 0 && (
        <Snippet title="Converters" text={convertersModule(names)}>
          Save as {CONVERTERS_FILE}, and fill in what each does.
        </Snippet>
      )}
      <Snippet title="Command line" text={commandLine(names, SHELL)}>
        {IS_WINDOWS && 'For PowerShell. '}Add more files, or <code>-o data.csv</code>.
      </Snippet>
      <Snippet title="Pipeline" text={pipeline(names, SHELL)}>
        Put any command before the bar. It gives a record a line, and stops at the first error.
      </Snippet>
      <Snippet title="Script" text={script(names, type)}>
        Save as read.mts, beside the type below. Run <code>node read.mts FOLDER</code>, or before Node 22.18{' '}
        <code>npx tsx read.mts FOLDER</code>.
      </Snippet>
      <Snippet title="TypeScript type" text={type}>
        Save as {TYPE_FILE}. What is empty or cannot be read is null.
      </Snippet>
    </div>
  );
}

function Snippet({ title, text, children }: { title: string; text: string; children: ReactNode }) {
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
        <Button className="button small quiet" aria-label={`${verb}: ${title}`} onPress={copy}>
          {copied === text ? <Check /> : <Copy />}
          {verb}
        </Button>
      </div>
      <pre className="code">
        {text.split(/(?<=\n)/).map((line, index) => (
          <span key={index}>{line}</span>
        ))}
      </pre>
      <p>{children}</p>
    </div>
  );
}
