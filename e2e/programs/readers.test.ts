// The generated Python and Java, compiled and run on the built command.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { chunk } from 'es-toolkit';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  duckDbLine,
  javaUsage,
  pandasLine,
  pythonUsage,
  rLine,
} from '../../app/editor/preview/code/other-languages.ts';
import { javaReader } from '../../app/engine/codegen/java/java.ts';
import { pythonReader } from '../../app/engine/codegen/python/python.ts';
import { readLayout } from '../../app/engine/layout/read-layout.ts';
import { layoutOf } from '../../app/engine/testing/read.ts';
import { generatedSamples, validCases } from '../../app/engine/testing/samples.ts';
import { fencesOf } from '../fences.ts';
import { BANKS, STATEMENTS } from './banks.ts';
import { BIN, Project } from './readers.ts';

vi.setConfig({ testTimeout: 300_000 });

const linesOf = (text) => text.trimEnd().split('\n');

/** Each makes a program that prints a line for each path: the result, or the exception. */
const LANGUAGES = {
  python(project) {
    project.generate('reader.py', '-l layout.json --format python --name Result');
    project.save(
      'main.py',
      `import pickle, sys
import reader

for path in sys.argv[1:]:
    try:
        print(reader.read(path))
    except reader.ProblemError as raised:
        error = pickle.loads(pickle.dumps(raised))
        print("problem", error.code, error.line or 0, error.column or 0, error.field, "|", error)
    except (reader.CommandError, OSError) as error:
        print(type(error).__name__, error)
`,
    );
    project.mypy('main.py');
    return (paths, env) => linesOf(project.python(['main.py', ...paths], env));
  },
  java(project) {
    project.generate('Result.java', '-l layout.json --format java --name org.acme.Result');
    project.save(
      'Main.java',
      `import org.acme.Result;

class Main {
    public static void main(String[] paths) {
        for (String path : paths) {
            try {
                System.out.println(Result.read(java.nio.file.Path.of(path)));
            } catch (Result.ProblemException e) {
                System.out.printf("problem %s %d %d %s | %s%n", e.code(), e.line(), e.column(), e.field(), e.getMessage());
            } catch (java.io.IOException e) {
                System.out.println(e.getClass().getSimpleName() + " " + e.getMessage());
            }
        }
    }
}`,
    );
    project.javac('Result.java', 'Main.java');
    return (paths, env) => linesOf(project.java(['Main', ...paths], env));
  },
};

/** A field's keys, its cell, and how Python and Java print its value. */
const UTC = 'tzinfo=datetime.timezone.utc';
const VALUES = [
  [{}, 'größe 😀', "'größe 😀'", 'größe 😀'],
  [{ type: 'integer' }, '123456789012345678901234567890', '123456789012345678901234567890'],
  [{ type: 'integer', min: 0, max: 1e18 }, '9007199254740993', '9007199254740993'],
  [{ type: 'number' }, '87', '87.0'],
  [{ type: 'number' }, '1e21', '1e+21', '1.0E21'],
  [{ type: 'number', required: false, nulls: ['NaN'] }, 'NaN', 'None', 'Optional.empty'],
  [{ type: 'decimal' }, '-12345678901234567890.10', "Decimal('-12345678901234567890.10')", '-12345678901234567890.10'],
  [{ type: 'decimal', default: 0.1 }, '', "Decimal('0.1')", '0.1'],
  [{ type: 'boolean' }, 'yes', 'True', 'true'],
  [{ type: 'date' }, '17 May 2024', 'datetime.date(2024, 5, 17)', '2024-05-17'],
  [{ type: 'date', format: 'dd.MM.yyyy', default: '31.12.2024' }, '', 'datetime.date(2024, 12, 31)', '2024-12-31'],
  [{ type: 'date', default: 'never' }, '', "'never'", 'never'],
  [{ type: 'integer', default: true }, '1', '1'],
  [{ type: 'time' }, '23:59:60', 'datetime.time(23, 59, 59)', '23:59:59'],
  [{ type: 'time', format: 'H:mmX' }, '8:15Z', `datetime.time(8, 15, ${UTC})`, '08:15Z'],
  [{ type: 'time' }, '08:15:30.1234567891', 'datetime.time(8, 15, 30, 123456)', '08:15:30.123456789'],
  [{ type: 'datetime' }, '2024-03-31 02:30', 'datetime.datetime(2024, 3, 31, 2, 30)', '2024-03-31T02:30'],
  [
    { type: 'datetime' },
    '2024-03-31T02:30:00.5+02:00',
    'datetime.datetime(2024, 3, 31, 2, 30, 0, 500000, tzinfo=datetime.timezone(datetime.timedelta(seconds=7200)))',
    '2024-03-31T02:30:00.500+02:00',
  ],
  [{ type: 'datetime', format: 'unix' }, '60', `datetime.datetime(1970, 1, 1, 0, 1, ${UTC})`, '1970-01-01T00:01Z'],
  [
    { type: 'integer', convert: [{ splitAt: '/' }] },
    '1//3',
    '[1, None, 3]',
    '[Optional[1], Optional.empty, Optional[3]]',
  ],
  [{ convert: [{ splitAt: '/' }], default: [1, 'a'] }, '', "[1, 'a']", '[1, a]'],
];

const PORTS = layoutOf(
  [
    { name: 'size', type: 'integer' },
    { name: 'hours', row: 1, rows: { count: 'size' }, cols: 'rest', type: 'number' },
    {
      name: 'ports',
      row: { after: 'hours' },
      each: 'row',
      keyBy: 'id',
      fields: [{ name: 'id' }, { name: 'town', col: 1 }],
    },
  ],
  { split: { by: 'whitespace' } },
);
const PORTS_FILE = '2\n0 4\n4 0\n9 Alby\n1 Oban\n';

describe.each(['python', 'java'])('%s', (language) => {
  const pick = (python, java) => (language === 'python' ? python : java);
  const PORTS_RESULT = pick(
    "Result(size=2, hours=[[0.0, 4.0], [4.0, 0.0]], ports={'9': 'Alby', '1': 'Oban'})",
    'Result[size=2, hours=[[0.0, 4.0], [4.0, 0.0]], ports={9=Alby, 1=Oban}]',
  );

  test('every type of value arrives exactly, in any time zone', () => {
    const fields = VALUES.map(([keys], col) => ({ name: `v${col}`, col, required: true, ...keys }));
    const project = new Project({
      'layout.json': layoutOf(fields, { split: { by: 'delimited', separator: '|' } }),
      'a.txt': VALUES.map(([, cell]) => cell).join('|'),
    });
    const read = LANGUAGES[language](project);
    const values = VALUES.map(([, , python, java = python], col) => `v${col}=${pick(python, java)}`).join(', ');
    expect(read(['a.txt'], { TZ: 'Europe/Berlin' })).toEqual([pick(`Result(${values})`, `Result[${values}]`)]);
  });

  test('a path is one file whatever its name, failures say why, and nothing is left behind', () => {
    const names = ['-', '--help', 'a*.txt', `it's "$HOME" & größe.txt`];
    const project = new Project({
      'layout.json': PORTS,
      'bad.txt': PORTS_FILE.replace('4 0', '4 O'),
      'folder/a.txt': PORTS_FILE,
      ...Object.fromEntries([...names, 'ab.txt'].map((name) => [name, PORTS_FILE])),
    });
    const read = LANGUAGES[language](project);
    expect(read(names)).toEqual(names.map(() => PORTS_RESULT));
    expect(read(['bad.txt', 'ab*', 'folder'])).toEqual([
      'problem bad-value 3 3 hours[1][1] | bad.txt:3:3: Expected a number, found “O”. [bad-value in hours[1][1]]',
      expect.stringMatching(/^(FileNotFoundError|NoSuchFileException) .*ab\*/),
      expect.stringContaining('Is a directory'),
    ]);
    expect(read(['ab.txt'], { PATH: project.path('folder') })[0]).toMatch(/^Command.*not on the PATH.*npm install/);

    project.install('broken/gridpick', '#!/bin/sh\necho "out of order" >&2\nexit 2\n');
    expect(read(['ab.txt'], { PATH: project.path('broken') })[0]).toMatch(/^Command.*status 2: out of order$/);

    // As npm installs it on Windows. The batch file cannot run here, so only its script can have given the result.
    project.install('npm/gridpick.cmd', '@ECHO off\r\n"%_prog%"  "%dp0%\\node_modules\\gridpick\\bin.js" %*\r\n');
    fs.mkdirSync(project.path('npm/node_modules/gridpick'), { recursive: true });
    fs.symlinkSync(BIN, project.path('npm/node_modules/gridpick/bin.js'));
    fs.symlinkSync(process.execPath, project.path('npm/node.exe'));
    expect(read(['ab.txt'], { PATH: project.path('npm') })).toEqual([PORTS_RESULT]);

    expect(fs.readdirSync(project.scratch).filter((name) => name.startsWith('gridpick'))).toEqual([]);
  });

  test('a set gives the rows of its table, under the layout that fits the file', () => {
    const project = new Project({ 'layout.json': BANKS, ...STATEMENTS, 'other.txt': 'no statement' });
    const [kasse, quay, other] = LANGUAGES[language](project)(['kasse-1.csv', 'quay-1.pdf', 'other.txt']);
    expect(kasse).toContain(pick("Decimal('-1200.00'))]", 'Optional[-1200.00]]]'));
    expect(quay).toContain(
      pick(
        "[Result(date=datetime.date(2031, 1, 11), bank='Quay', text='Fuel dock', amount=Decimal('-12.40')), ",
        '[Result[date=Optional[2031-01-11], bank=Quay, text=Optional[Fuel dock], amount=Optional[-12.40]], ',
      ),
    );
    expect(other).toMatch(/^problem wrong-layout /);
  });

  test('megabytes on both streams do not block it', () => {
    const towns = Array.from({ length: 100_000 }, (_, id) => `${id} Town${id}\n`).join('');
    const project = new Project({ 'layout.json': PORTS, 'a.txt': `1\n0\n${towns}` });
    project.install('bin/gridpick', project.read('bin/gridpick').replace('exec', 'seq 300000 >&2\nexec'));
    const [printed] = LANGUAGES[language](project)(['a.txt']);
    expect(printed.match(/Town/g)).toHaveLength(100_000);
  });

  test('any text is a name or a description, also in a record too wide for a Java constructor', () => {
    const texts = [
      ...`class None import self mro read date list str int dt String List toString hashCode getClass wait java node
        Optional Result result RESULT Gridpick ProblemError Record _ __init__ __proto__ 2024 % # a-b a_b aB a.b größe
        ﬁ fi 名前 ชื่อ 😀 𐐀 ࡰ \\u000a \\ """ ''' */ @deprecated $& \ud800 \u202e \0 _part1`.split(/\s+/),
      ...['', ' ', 'a\nb\r\u2028', 'type: ignore', '\n# mypy: nonsense', 'x'.repeat(70_000)],
    ];
    const value = (name) => ({ name, description: name, type: 'number', required: true });
    const wide = Array.from({ length: 300 }, (_, index) => value(`n${index}`));
    const typed = ['date', 'text', 'integer'].map((type) => ({
      name: `last ${type}`,
      type,
      label: 'no',
      optional: true,
    }));
    const groups = texts.map((name) => ({ name, description: name, fields: [value(name)] }));
    const fields = [...texts.map(value), ...typed, { name: 'lists', each: 'row', fields: groups }, ...wide];
    const project = new Project({ 'layout.json': layoutOf(fields, { description: texts.join('') }), 'a.txt': '7' });
    const [printed] = LANGUAGES[language](project)(['a.txt']);
    expect(printed.match(/=7\.0/g)).toHaveLength(2 * texts.length + wide.length);
  });
});

test('the readers of many layouts compile, with a name for every letter of Unicode', () => {
  const letters = Array.from({ length: 0x3200 }, (_, code) => String.fromCodePoint(code)).join('');
  const names = new Set(
    letters
      .match(/[\p{L}\p{M}\p{N}]/gu)
      .join('')
      .match(/.{1,8}/gu),
  );
  const layouts = [
    ...validCases.filter((_, index) => index % 3 === 0).map(({ layout }) => readLayout(layout)),
    ...fc.sample(generatedSamples, { seed: 4, numRuns: 30 }).map(({ layout }) => layout),
    layoutOf([...names].map((name) => ({ name }))),
    layoutOf([]),
    layoutOf([], { inputs: Object.fromEntries(['map', 'class', 'path', 'rows', '2 x'].map((name) => [name, PORTS])) }),
  ];
  layouts.push(...chunk(layouts.slice(-40), 2).map((pair) => ({ gridpick: 1, layouts: pair })));
  const project = new Project({});
  const saveAll = (generate, extension) =>
    layouts.map((layout, index) => {
      const { name, code } = generate(layout, { name: `Case${index}` });
      project.save(name + extension, code);
      return name + extension;
    });
  const modules = saveAll(pythonReader, '.py');
  project.mypy(...modules);
  project.python(['-c', modules.map((name) => `import ${name.slice(0, -3)}`).join('\n')]);
  project.javac(...saveAll(javaReader, '.java'));
});

const partsWith = (field) => [{ name: 'parts', each: 'row', fields: [{ name: 'code', col: 0 }, field] }];
/** Only its second file needs the converter. */
const STOCK = layoutOf(
  partsWith({
    name: 'stock',
    type: 'integer',
    formula: 'LOOKUP(code, [my counts.parts.code], [my counts.parts.count])',
  }),
  {
    inputs: {
      'my counts': layoutOf([
        ...partsWith({ name: 'count', col: 1, type: 'integer' }),
        { name: 'first', convert: [{ use: 'same' }] },
      ]),
    },
  },
);
const NAMES = {
  layout: 'my layout.json',
  file: `-Jo's "$HOME" größe*.txt`,
  converters: ['same'],
  inputs: [{ name: 'my counts', file: `-Al's $HOME=*.txt` }],
};
const WITH_BAD_COUNTS = { ...NAMES, inputs: [{ name: 'my counts', file: 'bad.txt' }] };
const stockProject = () =>
  new Project({
    [NAMES.layout]: STOCK,
    [NAMES.file]: '007\n',
    [NAMES.inputs[0].file]: '006 1\n007 40\n',
    'bad.txt': '007 x\n',
    'converters.mjs': 'export const same = (text) => text;',
  });

describe('the snippets of the Code tab', () => {
  test('Python and Java', () => {
    const project = stockProject();
    project.save('stock.py', pythonReader(STOCK).code);
    expect(project.python(['-c', pythonUsage(NAMES, 'stock')])).toBe("Data(parts=[Part(code='007', stock=40)])\n");
    expect(project.attempt('/usr/bin/python3', ['-c', pythonUsage(WITH_BAD_COUNTS, 'stock')]).stderr).toContain(
      'ProblemError: bad.txt:1:5: ',
    );

    project.save('Data.java', javaReader(STOCK).code);
    project.save(
      'Main.java',
      `import java.nio.file.Path;

class Main {
    public static void main(String[] words) throws Exception {
        try {
            ${javaUsage(WITH_BAD_COUNTS, 'Data')}
        } catch (Data.ProblemException error) {
            System.out.println(error.file() + " " + error.column());
        }
        ${javaUsage(NAMES, 'Data')}
        System.out.print(data);
    }
}`,
    );
    project.javac('Data.java', 'Main.java');
    expect(project.java(['Main'])).toBe('bad.txt 5\nData[parts=[Part[code=Optional[007], stock=Optional[40]]]]');
  });

  test('R', () => {
    const project = stockProject();
    const run = (names) => {
      project.save('main.R', `${rLine(names)}\ncat(class(data$parts), data$parts$code, data$parts$stock + 1)`);
      return project.attempt('Rscript', ['main.R']);
    };
    expect(run(NAMES)).toMatchObject({ status: 0, stdout: 'data.frame 007 41' });
    expect(run(WITH_BAD_COUNTS)).toMatchObject({ status: 1, stdout: '' });
  });

  const query = async (project, sql) => {
    const database = await DuckDBInstance.create(':memory:', { file_search_path: project.folder });
    return (await (await database.connect()).runAndReadAll(sql)).getRowsJS();
  };

  test('DuckDB', async () => {
    const project = stockProject();
    // Debian has no DuckDB shell, so this one prints its query for the library to run.
    project.install('bin/duckdb', '#!/bin/sh\n[ "$1" = -c ] && echo "$2"\n');
    const sql = project.output('sh', ['-c', duckDbLine(NAMES, 'posix')]);
    expect(await query(project, sql)).toEqual([['007', 40n]]);
  });

  test('the pandas line hands pandas a Parquet file of the list', async () => {
    const project = stockProject();
    // Debian has no pyarrow, without which pandas reads no Parquet. So DuckDB reads what pandas would be given.
    const saving =
      'def read_parquet(stream, **options):\n    with open("given.parquet", "wb") as file:\n        file.write(stream.read())\n';
    project.save('pandas.py', saving);
    project.python(['-c', pandasLine(NAMES)]);
    expect(await query(project, "FROM 'given.parquet'")).toEqual([['007', 40n]]);
  });
});

test('the examples of docs/programs.md', () => {
  const fences = fencesOf(fs.readFileSync(join(import.meta.dirname, '../../docs/programs.md'), 'utf8'));
  const files = fences.filter(({ role }) => role.startsWith('file=')).map(({ role, text }) => [role.slice(5), text]);
  const project = new Project(Object.fromEntries(files));
  const sessions = fences.filter(({ language, role }) => language === 'console' && role === '');
  expect(sessions).toHaveLength(2);
  for (const { text } of sessions) {
    const commands = text.match(/(?<=^\$ ).*/gm).join('\n');
    expect(project.output('sh', ['-ec', commands])).toBe(text.replace(/^\$ .*\n/gm, ''));
  }
  project.mypy('main.py');
});
