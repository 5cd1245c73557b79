'use client';
import { type ReactElement, useState } from 'react';
import { Field } from '@/components/ui/controls/fields';
import { parseBox } from '@/lib/numeric/box';
import { Checkbox } from '../controls/fields';
import { useText } from '../language/use-text';
import { MAP_KEYS } from '../url-state/keys';
import { useAddress, useMapQuery } from '../url-state/use-address';

/** Whether a box or the flags keep stations off the map. */
export function useIsNarrowed(): boolean {
  const { box, flagged } = useMapQuery();
  return box !== null || flagged === 'omit';
}

function BoxControl(): ReactElement {
  const t = useText();
  const [{ box }, set] = useAddress(MAP_KEYS);
  const [draft, setDraft] = useState<string | null>(null);
  const clear = box && (
    <button type="button" onClick={() => set({ box: null })}>
      {t({ en: 'Whole network', ja: '観測網全体' })}
    </button>
  );
  function commit(): void {
    const text = draft?.replaceAll(' ', '');
    if (text === '' || (text && parseBox(text))) set({ box: text || null });
    setDraft(null);
  }
  return (
    <Field label={{ en: 'Box (west, south, east, north)', ja: '範囲（西, 南, 東, 北）' }} aside={clear}>
      {(id) => (
        <input
          id={id}
          autoComplete="off"
          placeholder={t({ en: 'Type it, or draw it on the map', ja: '入力するか、地図上で描きます' })}
          value={draft ?? box ?? ''}
          aria-invalid={draft ? !parseBox(draft) : undefined}
          onChange={({ target }) => setDraft(target.value)}
          onBlur={commit}
          onKeyDown={({ key }) => key === 'Enter' && commit()}
        />
      )}
    </Field>
  );
}

export function StationChoices(): ReactElement {
  const [{ flagged }, set] = useAddress(MAP_KEYS);
  return (
    <>
      <Checkbox
        label={{ en: 'Leave out flagged stations', ja: '注意のある観測点を除く' }}
        checked={flagged === 'omit'}
        onChange={(on) => set({ flagged: on ? 'omit' : null })}
      />
      <BoxControl />
    </>
  );
}
