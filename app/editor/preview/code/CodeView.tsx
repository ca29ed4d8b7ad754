import { Code, Download } from 'lucide-react';
import { useMemo, useState } from 'react';
import { Button } from 'react-aria-components';
import { javaReader } from '../../../engine/codegen/java/java.ts';
import { pythonReader } from '../../../engine/codegen/python/python.ts';
import { typeScriptOf } from '../../../engine/codegen/typescript.ts';
import type { Layout } from '../../../engine/layout/schema/layout.ts';
import { downloadLayout, layoutFileName } from '../../export/download.ts';
import { fileOfInput } from '../../model/second-files.ts';
import { activeFile, layoutOf, sampleOf } from '../../model/selectors.ts';
import { useStore } from '../../model/store.ts';
import { Empty } from '../../ui/controls.tsx';
import { duckDbLine, javaUsage, pandasLine, pythonModuleName, pythonUsage, rLine } from './other-languages.ts';
import { Snippet } from './Snippet.tsx';
import { commandLine, CONVERTERS_FILE, convertersModule, pipeline, script, TYPE_FILE, type Names } from './snippets.ts';
import './code.css';

const IS_WINDOWS = navigator.userAgent.includes('Windows');
const SHELL = IS_WINDOWS ? 'powershell' : 'posix';

const LANGUAGES = {
  Node: { Snippets: NodeSnippets, needsLayoutFile: true },
  Python: { Snippets: PythonSnippets, needsLayoutFile: false },
  Java: { Snippets: JavaSnippets, needsLayoutFile: false },
  'Data tools': { Snippets: DataToolSnippets, needsLayoutFile: true },
};
type Language = keyof typeof LANGUAGES;

/** The view is unmounted while another tab is shown, and should come back as it was left. */
let lastLanguage: Language = 'Node';
const remember = (language: Language) => (lastLanguage = language);

export default function CodeView() {
  const [language, setLanguage] = useState(lastLanguage);
  const layout = useStore(layoutOf);
  const files = useStore((state) => state.files);
  const names: Names = {
    layout: useStore((state) => layoutFileName(layoutOf(state), sampleOf(state))),
    file: useStore((state) => activeFile(state)?.name ?? ''),
    converters: useStore(({ view }) => view?.converters) ?? [],
    inputs: Object.keys(layout.inputs ?? {}).map((name) => ({
      name,
      file: fileOfInput({ files }, name)?.name ?? `${name}.csv`,
    })),
  };
  if (layout.fields.length === 0)
    return <Empty icon={<Code />}>Name a field first. The code that reads such files then appears here.</Empty>;
  const { Snippets, needsLayoutFile } = LANGUAGES[language];
  return (
    <div className="code-view">
      <div className="switch" role="group" aria-label="Language">
        {(Object.keys(LANGUAGES) as Language[]).map((one) => (
          <button key={one} aria-pressed={one === language} onClick={() => setLanguage(remember(one))}>
            {one}
          </button>
        ))}
      </div>
      {needsLayoutFile ? (
        <p>
          Run these in a folder that holds the {names.inputs.length > 0 ? 'files and the' : 'file and its'} layout.
          {language !== 'Node' && ' They need the gridpick command on the PATH.'}
          <Button className="button small" onPress={downloadLayout}>
            <Download />
            Download the layout
          </Button>
        </p>
      ) : (
        <p>This code holds the layout, and needs the gridpick command on the PATH.</p>
      )}
      {names.converters.length > 0 && (
        <Snippet title="Converters" text={convertersModule(names)}>
          Save as {CONVERTERS_FILE}, and fill in what each does.
        </Snippet>
      )}
      <Snippets layout={layout} names={names} />
    </div>
  );
}

interface Props {
  layout: Layout;
  names: Names;
}

function NodeSnippets({ layout, names }: Props) {
  const type = typeScriptOf(layout);
  return (
    <>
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
    </>
  );
}

function PythonSnippets({ layout, names }: Props) {
  const { name, code } = useMemo(() => pythonReader(layout), [layout]);
  const module = pythonModuleName(name);
  return (
    <>
      <Snippet title="Python script" text={pythonUsage(names, module)}>
        Run it beside the module below. An error in the file raises ProblemError, with its code, line and column.
      </Snippet>
      <Snippet title="Python module" text={code} fileName={`${module}.py`}>
        Save as {module}.py. It needs Python 3.10 or later.
      </Snippet>
    </>
  );
}

function JavaSnippets({ layout, names }: Props) {
  const { name, code } = useMemo(() => javaReader(layout), [layout]);
  return (
    <>
      <Snippet title="Java statement" text={javaUsage(names, name)}>
        An error in the file throws ProblemException, with its code, line and column.
      </Snippet>
      <Snippet title="Java records" text={code} fileName={`${name}.java`}>
        Save as {name}.java. It needs Java 17 or later, and jackson-databind.
      </Snippet>
    </>
  );
}

function DataToolSnippets({ names }: Props) {
  return (
    <>
      <Snippet title="pandas" text={pandasLine(names)}>
        It gives the main list as a typed data frame, and needs pyarrow.
      </Snippet>
      <Snippet title="R" text={rLine(names)}>
        It gives the whole result, with each table as a data frame, and needs jsonlite.
      </Snippet>
      <Snippet title="DuckDB" text={duckDbLine(names, SHELL)}>
        For {IS_WINDOWS ? 'PowerShell 7' : 'a shell'}. It writes the main list to data.parquet, and queries that.
      </Snippet>
    </>
  );
}
