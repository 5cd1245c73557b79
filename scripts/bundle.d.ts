import type { BuildOptions } from 'esbuild';

export function bundleOptions(options: { buildId?: string }): BuildOptions;
