import { build, type Metafile } from 'esbuild';

/** A program that imports the built package, minified for a browser. */
export const bundle = async (
  program: string,
  conditions: string[] = [],
): Promise<{ code: string; inputs: readonly string[] }> => {
  const { outputFiles, metafile } = await build({
    stdin: { contents: program, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    conditions: ['module', ...conditions],
    tsconfigRaw: {},
    metafile: true,
    write: false,
  });
  const [output] = Object.values(metafile.outputs) as [Metafile['outputs'][string]];
  const inputs = Object.entries(output.inputs).filter(([, { bytesInOutput }]) => bytesInOutput > 0);
  return { code: outputFiles[0]!.text, inputs: inputs.map(([path]) => path) };
};
