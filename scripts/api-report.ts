// Writes the report of the built package's public API to api/. With --check, fails if it has changed.
import { resolve } from 'node:path';
import {
  CompilerState,
  Extractor,
  ExtractorConfig,
  ExtractorLogLevel,
} from '@microsoft/api-extractor';
import { DECLARATION_FILES } from './declaration-files.js';

// The other entries would only repeat the records of these.
const WITH_RECORDS = ['swf-codec', 'combinators', 'abc', 'scaleform'];

const check = process.argv.includes('--check');

const configs = DECLARATION_FILES.map(({ name, types }) =>
  ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: process.cwd(),
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'nodenext', strict: true, skipLibCheck: true, types: [] },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: resolve('api'),
        reportTempFolder: resolve('out/api'),
        includeForgottenExports: WITH_RECORDS.includes(name),
      },
      messages: {
        extractorMessageReporting: { default: { logLevel: ExtractorLogLevel.None } },
        tsdocMessageReporting: { default: { logLevel: ExtractorLogLevel.None } },
      },
    },
  }),
);

const compilerState = CompilerState.create(configs[0]!, {
  additionalEntryPoints: DECLARATION_FILES.map(({ types }) => types),
});
const results = configs.map((config) =>
  Extractor.invoke(config, { compilerState, localBuild: !check }),
);
if (results.some(({ succeeded }) => !succeeded)) {
  console.error(
    'The public API differs from api/. If that is meant, run `npm run api` and commit the report.',
  );
  process.exit(1);
}
