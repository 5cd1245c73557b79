'use client';
import { type KeyboardEvent, type ReactElement, useId, useMemo, useState } from 'react';
import { Icon } from '@/components/ui/controls/Icon';
import type { Words } from '@/components/ui/language/language';
import { useText } from '@/components/ui/language/use-text';
import { stationName } from '@/components/ui/language/vocabulary';
import { type Searchable, searchStations } from './search';
import styles from './StationSearch.module.css';

interface Props {
  stations: readonly Searchable[];
  label?: Words;
  onFocus?(): void;
  onPick(station: Searchable): void;
}

const MOST_SHOWN = 8;
const FIND = { en: 'Find a station', ja: '観測点を検索' };

export function StationSearch({ stations, label = FIND, onFocus, onPick }: Props): ReactElement {
  const t = useText();
  const id = useId();
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const matches = useMemo(() => searchStations(stations, query).slice(0, MOST_SHOWN), [stations, query]);

  function pick(station: Searchable): void {
    setQuery('');
    onPick(station);
  }

  function onKeyDown(event: KeyboardEvent): void {
    // While Japanese is being typed, these keys belong to the input method.
    if (event.nativeEvent.isComposing || event.keyCode === 229 || !query) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && matches.length > 0) setActive((active + step + matches.length) % matches.length);
    else if (event.key === 'Enter' && matches[active]) pick(matches[active]);
    else if (event.key === 'Escape') setQuery('');
    else return;
    event.preventDefault();
  }

  return (
    <div className={styles.search}>
      <Icon name="search" />
      <input
        type="search"
        role="combobox"
        aria-label={t(label)}
        aria-autocomplete="list"
        aria-expanded={matches.length > 0}
        aria-controls={id}
        aria-activedescendant={matches[active] && `${id}-${active}`}
        autoComplete="off"
        spellCheck={false}
        placeholder={t(label)}
        value={query}
        onChange={({ target }) => {
          setQuery(target.value);
          setActive(0);
        }}
        {...{ onFocus, onKeyDown }}
      />
      <ul
        id={id}
        role="listbox"
        aria-label={t(label)}
        hidden={matches.length === 0}
        onMouseDown={(event) => event.preventDefault()}
      >
        {matches.map((station, i) => (
          <li key={i} id={`${id}-${i}`} role="option" aria-selected={i === active} onClick={() => pick(station)}>
            {t(stationName(station))} <small>{t(stationName(station)) !== station.id && station.id}</small>
          </li>
        ))}
      </ul>
      {query.trim() && matches.length === 0 && (
        <p role="status">{t({ en: 'No such id or name', ja: '該当する観測点がありません' })}</p>
      )}
    </div>
  );
}
