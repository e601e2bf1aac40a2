import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { EXIT_TROUBLE, explain } from './errors.js';
import { printError, printable } from './terminal.js';

/** Every command, in the order of the help. Only the one that runs is loaded. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['info', async () => (await import('./commands/info.js')).infoCommand()],
  ['dump', async () => (await import('./commands/dump.js')).dumpCommand()],
  ['view', async () => (await import('./commands/view.js')).viewCommand()],
  ['validate', async () => (await import('./commands/validate.js')).validateCommand()],
  ['diff', async () => (await import('./commands/diff.js')).diffCommand()],
  ['grep', async () => (await import('./commands/grep.js')).grepCommand()],
  ['check', async () => (await import('./commands/check.js')).checkCommand()],
  ['to-json', async () => (await import('./commands/to-json.js')).toJsonCommand()],
  ['from-json', async () => (await import('./commands/from-json.js')).fromJsonCommand()],
  ['convert', async () => (await import('./commands/convert.js')).convertCommand()],
  ['extract', async () => (await import('./commands/extract.js')).extractCommand()],
  ['patch', async () => (await import('./commands/patch.js')).patchCommand()],
  ['render', async () => (await import('./commands/render.js')).renderCommand()],
  ['generate', async () => (await import('./commands/generate.js')).generateCommand()],
  ['fuzz', async () => (await import('./commands/fuzz.js')).fuzzCommand()],
]);

const packageVersion = (): string => {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return String(JSON.parse(manifest).version);
};

const programFor = async (name: string | undefined): Promise<Command> => {
  const program = new Command('swf-codec')
    .description('Inspect, convert, patch and generate SWF (Flash) files.')
    .version(packageVersion())
    // Leaves `--version` after a command's name to that command.
    .enablePositionalOptions()
    .showHelpAfterError('Add --help for the usage.')
    .configureOutput({
      // These messages repeat the arguments, which may be the names of files.
      outputError: (text, write) => write(text.split('\n').map(printable).join('\n')),
    })
    .exitOverride();
  const named = COMMANDS.get(name ?? '');
  for (const load of named ? [named] : COMMANDS.values()) {
    program.addCommand((await load()).copyInheritedSettings(program));
  }
  return program;
};

/** Runs a command line and sets the process's exit code. */
export const run = async (words: readonly string[]): Promise<void> => {
  try {
    await (await programFor(words[0])).parseAsync(words, { from: 'user' });
  } catch (thrown) {
    // commander has printed its own message by now.
    if (!(thrown instanceof CommanderError)) printError(explain(thrown));
    process.exitCode = thrown instanceof CommanderError && thrown.exitCode === 0 ? 0 : EXIT_TROUBLE;
  }
};
