import type { LaunchOptions } from '@playwright/test';

export function chromiumOptions(): LaunchOptions;
export function ensureBrowser(): Promise<void>;
