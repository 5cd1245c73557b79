'use client';
import { createContext } from 'react';

/** The window that the server chose for the map on show, where the address names none and the whole span would not do. */
export const ChosenWindow = createContext<{ from: string; to: string } | null>(null);
