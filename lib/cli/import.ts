import type { Command } from 'commander';
import { UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import { checkDatasetName } from '@/lib/store/dataset-name';
import { withStore } from './database';
import { printReport } from './report';
import { withProgress } from './terminal';

interface Options {
  dataset: string;
  replace?: boolean;
  json?: boolean;
  index?: string;
  keepNglGradients?: boolean;
}

export function registerImport(program: Command): void {
  program
    .command('import')
    .description('read files, folders and archives into a dataset')
    .argument('<path...>')
    .requiredOption('--dataset <name>', 'the dataset, made if it is new')
    .option('--replace', 'let these files win over what is stored')
    .option('--json', 'print the report as JSON')
    .option('--index <name>', 'the climate index in a file that does not say which it is')
    .option('--keep-ngl-gradients', "take NGL's north and east gradients as labelled, without swapping them")
    .action(async (paths: string[], { dataset, json, index, ...options }: Options, command: Command) => {
      checkDatasetName(dataset);
      const { importPaths } = await import('@/lib/ingest/import-paths');
      const report = await withStore(command, (store) =>
        withProgress((onProgress) => importPaths(store, dataset, paths, { ...options, indexName: index, onProgress })),
      );
      printReport(report, { json });
      const { stored, unchanged, refused } = report.files;
      if (stored + unchanged + refused === 0) throw new UserError('nothing-imported', message('nothing-to-import'));
    });
}
