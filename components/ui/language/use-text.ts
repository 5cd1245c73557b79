'use client';
import { createContext, useCallback, useContext } from 'react';
import type { Language } from '@/lib/messages/text';
import { say, type Words } from './language';

export const LanguageContext = createContext<Language>('en');

export function useLanguage(): Language {
  return useContext(LanguageContext);
}

export function useText(): (words: Words) => string {
  const language = useLanguage();
  return useCallback((words) => say(words, language), [language]);
}
