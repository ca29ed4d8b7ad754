// The commands and their flags. Each command is loaded only when it runs, so that `--help` answers at once.

import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import type { NamedExample } from '../engine/infer/examples/layout.ts';
import { FORMATS } from '../engine/write/formats.ts';
import type { CheckOptions } from './commands/check.ts';
import type { EditOptions } from './commands/edit.ts';
import type { ParseOptions } from './commands/parse.ts';
import type { TypesOptions } from './commands/types.ts';
import type { WriteOptions } from './commands/write.ts';
import { ClosedPipe, EXIT, Failure } from './failure.ts';
import { printableLines } from './printable.ts';

/** Fixed, since a browser keeps a page's work by its address. */
const DEFAULT_PORT = 7411;
const FILES = 'files, folders, globs, .gz files, or - for standard input';

const examples = (...lines: string[]) => `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;

function wholeNumber(least: number, most: number) {
  return (text: string) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

/** An empty path is most often a shell variable that was never set. */
function somePath(text: string): string {
  if (text === '') throw new InvalidArgumentError('Expected a path.');
  return text;
}

const morePaths = (text: string, paths: string[] = []) => {
  paths.push(somePath(text));
  return paths;
};

function moreSecondFiles(text: string, earlier = new Map<string, string>()) {
  const [, name, path] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Expected a name and a path, such as map=samples.csv.');
  if (earlier.has(name)) throw new InvalidArgumentError(`"${name}" has a file already.`);
  return earlier.set(name, path!);
}

const moreExamples =
  (not: boolean) =>
  (text: string, earlier: NamedExample[] = []) => {
    const [, name, line, from, lastLine, to] = /^(.+)=(\d+)\.(\d+):(\d+)\.(\d+)$/.exec(text) ?? [];
    if (name === undefined || Number(line) !== Number(lastLine))
      throw new InvalidArgumentError('Expected a name and some characters of one line, such as port=4.1:4.7.');
    return [...earlier, { name, line: Number(line), from: Number(from), to: Number(to), not }];
  };

const problemsOption = () =>
  new Option('--problems <form>', 'how problems are printed on standard error')
    .choices(['text', 'json'])
    .default('text');

const appendOption = () =>
  new Option('--append', 'add to the CSV, TSV, NDJSON or fixed-width file of -o, if its header is the same');

function withReadingOptions(command: Command, withoutLayout?: string): Command {
  const help = `a layout or a set; with several, a file gets the first whose "when" it meets${withoutLayout ? ` (default: ${withoutLayout})` : ''}`;
  return command
    .argument('<file...>', FILES, morePaths)
    .addOption(new Option('-l, --layout <layout>', help).argParser(morePaths).makeOptionMandatory(!withoutLayout))
    .option('--with <name=file>', 'the file for one of the "inputs" of the layout', moreSecondFiles)
    .option('--strict', 'stop at the first error, and leave no output file')
    .addOption(problemsOption())
    .option(
      '--converters <module>',
      'a JavaScript module with the functions for "use" steps and record checks',
      somePath,
    )
    .option('--jobs <n>', 'threads, across files (default: the cores)', wholeNumber(1, 256));
}

/** Runs a command line, and gives the exit status. */
export async function run(argv: string[]): Promise<number> {
  let status = EXIT.ok;
  // A write that matters hears of its own error; unheard, the event would end the process with a stack trace.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  const program = new Command('gridpick')
    .description('Reads text files with layouts that you make by pointing.')
    .version(version)
    .showHelpAfterError('(add --help for the options)')
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .exitOverride()
    .addHelpText(
      'after',
      examples(
        'gridpick edit sample.txt',
        'gridpick check -l layout.json data/',
        'gridpick parse -l layout.json data/ -o all.csv',
      ),
    )
    .addHelpText(
      'afterAll',
      '\nExit status: 0, no errors; 1, errors in the data; 2, a bad command line, layout or path.',
    );

  program
    .command('edit')
    .description('open the editor in a browser')
    .argument('[file...]', 'files, folders or globs to open', morePaths)
    .option('-l, --layout <layout>', 'a layout to open', somePath)
    .option('--port <n>', 'the port on 127.0.0.1; 0 takes a free one', wholeNumber(0, 65535), DEFAULT_PORT)
    .option('--no-open', 'only print the address')
    .addHelpText('after', examples('gridpick edit', 'gridpick edit north.txt -l survey.json'))
    .action(async (files: string[], options: EditOptions) => (await import('./commands/edit.ts')).edit(files, options));

  withReadingOptions(program.command('parse').description('print the data of files'), 'the suggested one')
    .addOption(new Option('--format <format>', "default: -o's extension, the export's, or json").choices(FORMATS))
    .option('--select <path>', 'just this field, such as batches.entries')
    .addOption(new Option('--export <name>', 'this named export of the layout').conflicts('select'))
    .option('--no-file-column', "merge files without a column for each one's name")
    .addOption(
      new Option(
        '--formulas <mode>',
        "whether text that a spreadsheet might run gets a ' (default: as the export says, else escape)",
      ).choices(['escape', 'keep']),
    )
    .option('-o, --output <file>', 'one merged output, in place of standard output', somePath)
    .addOption(new Option('--out-dir <folder>', 'one output for each file').argParser(somePath).conflicts('output'))
    .addOption(appendOption().conflicts('outDir'))
    .addHelpText(
      'after',
      examples(
        'gridpick parse export.csv',
        'gridpick parse -l survey.json north.txt',
        'gridpick parse -l survey.json data/ --select sites -o sites.csv',
        "gridpick parse -l old.json -l new.json 'logs/**/*.gz' --out-dir out",
        'df | gridpick parse -l df.json --format ndjson --strict -',
      ),
    )
    .action(async (files: string[], options: ParseOptions) => {
      status = await (await import('./commands/parse.ts')).parse(files, options);
    });

  withReadingOptions(
    program.command('check').description('print records, problems and unread rows for each file, and no data'),
  )
    .addHelpText('after', examples('gridpick check -l survey.json data/'))
    .action(async (files: string[], options: CheckOptions) => {
      status = await (await import('./commands/check.ts')).check(files, options);
    });

  program
    .command('suggest')
    .description('print a layout that fits these files')
    .argument('<file...>', FILES, morePaths)
    .option(
      '--example <name=from:to>',
      'a value in the first file, as line.character; the layout then has only such fields',
      moreExamples(false),
    )
    .option('--not <name=from:to>', 'a value that the field must not take', moreExamples(true))
    .addHelpText(
      'after',
      examples('gridpick suggest data/ > layout.json', 'gridpick suggest --example port=4.1:4.7 data/'),
    )
    .action(async (files: string[], { example = [], not = [] }: Partial<Record<'example' | 'not', NamedExample[]>>) => {
      status = await (await import('./commands/suggest.ts')).suggest(files, [...example, ...not]);
    });

  program
    .command('types')
    .description('print the type of what a layout gives, or Python or Java code that reads files with it')
    .requiredOption('-l, --layout <layout>', 'the layout', somePath)
    .addOption(
      new Option('--format <format>', 'sql is the table that "parse --format sql" fills')
        .choices(['ts', 'json-schema', 'sql', 'python', 'java'])
        .default('ts'),
    )
    .option('--name <name>', "for ts, python and java: the result's type, such as Network or org.acme.Network")
    .option('--select <path>', 'for sql: the table of this list')
    .addOption(new Option('--export <name>', 'for sql: the table of this named export').conflicts('select'))
    .addHelpText(
      'after',
      examples(
        'gridpick types -l survey.json > survey.ts',
        'gridpick types -l survey.json --format python > survey.py',
        'gridpick types -l survey.json --format java --name Survey > Survey.java',
        'gridpick types -l survey.json --format sql',
      ),
    )
    .action(async (options: TypesOptions) => (await import('./commands/types.ts')).types(options));

  program
    .command('write')
    .description('write JSON or NDJSON records as a table that the layout reads back')
    .argument('<data>', 'a file, a .gz file, or - for standard input', somePath)
    .requiredOption('-l, --layout <layout>', 'the layout', somePath)
    .option('--export <name>', "write this named export, in place of the layout's own form")
    .addOption(
      new Option('--format <format>', "default: from -o's extension, else the layout's own").choices(
        FORMATS.filter((format) => !format.endsWith('json')),
      ),
    )
    .option('-o, --output <file>', 'in place of standard output', somePath)
    .addOption(appendOption())
    .option('--strict', 'stop at the first error, and leave no output file')
    .addOption(problemsOption())
    .addHelpText('after', examples('gridpick write -l orders.json new.ndjson -o orders.csv --append'))
    .action(async (data: string, options: WriteOptions) => {
      status = await (await import('./commands/write.ts')).write(data, options);
    });

  program
    .command('cells')
    .description('print the grid of a file, as JSON')
    .argument('<file>', 'a file, a .gz file, or - for standard input', somePath)
    .option('-l, --layout <layout>', 'cut as this layout does (default: detect)', somePath)
    .addOption(problemsOption())
    .addHelpText('after', examples('gridpick cells export.csv', 'gridpick cells -l survey.json north.txt'))
    .action(async (file: string, options: { layout?: string; problems: 'text' | 'json' }) => {
      status = await (await import('./commands/cells.ts')).cells(file, options);
    });

  try {
    await program.parseAsync(argv);
    return status;
  } catch (error) {
    if (error instanceof ClosedPipe) return Number(process.exitCode ?? EXIT.ok);
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.badUse;
    // Left to Node, a bug would end with status 1, which promises that all that could be read was written.
    const { inspect } = await import('node:util');
    const text =
      error instanceof Failure ? error.message : `gridpick: internal error: ${printableLines(inspect(error))}`;
    process.stderr.write(`${text}\n`);
    return EXIT.badUse;
  }
}
