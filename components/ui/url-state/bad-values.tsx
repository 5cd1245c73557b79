'use client';
import {
  createContext,
  type Dispatch,
  type ReactElement,
  type ReactNode,
  type SetStateAction,
  useContext,
  useEffect,
  useState,
} from 'react';
import type { BadValue } from './read';

const ReportContext = createContext<Dispatch<SetStateAction<BadValue[]>>>(() => {});
const ReportedContext = createContext<readonly BadValue[]>([]);

/** Gathers bad values from every reader of the address, for one notice. */
export function BadValueCollector({ children }: { children: ReactNode }): ReactElement {
  const [reported, report] = useState<BadValue[]>([]);
  return (
    <ReportContext value={report}>
      <ReportedContext value={reported}>{children}</ReportedContext>
    </ReportContext>
  );
}

/** Keeps these in the notice for as long as they are given. */
export function useBadValues(bad: readonly BadValue[]): void {
  const report = useContext(ReportContext);
  const json = JSON.stringify(bad);
  useEffect(() => {
    const own: BadValue[] = JSON.parse(json);
    if (own.length === 0) return;
    report((all) => [...all, ...own]);
    return () => report((all) => all.filter((one) => !own.includes(one)));
  }, [json, report]);
}

export function useReportedValues(): BadValue[] {
  return [...new Map(useContext(ReportedContext).map((one) => [one.name, one])).values()];
}
