'use client';
import type { FormEvent, ReactElement } from 'react';
import { Field } from '@/components/ui/controls/fields';
import { useText } from '@/components/ui/language/use-text';
import type { Text } from '@/lib/messages/text';

/** A form's fields that hold anything. */
export function filledFields(event: FormEvent<HTMLFormElement>): Record<string, string> {
  event.preventDefault();
  return Object.fromEntries(
    [...new FormData(event.currentTarget)].flatMap(([name, value]) =>
      String(value).trim() ? [[name, String(value)]] : [],
    ),
  );
}

/** A station, a period, or both. */
export function PeriodFields({ labels: [station, from, to] }: { labels: [Text, Text, Text] }): ReactElement {
  const t = useText();
  return (
    <>
      <Field label={station}>
        {(id) => (
          <input
            id={id}
            name="station"
            maxLength={200}
            autoComplete="off"
            placeholder={t({ en: 'All stations', ja: 'すべての観測点' })}
          />
        )}
      </Field>
      <Field label={from}>{(id) => <input id={id} name="from" type="date" />}</Field>
      <Field label={to}>{(id) => <input id={id} name="to" type="date" />}</Field>
    </>
  );
}
