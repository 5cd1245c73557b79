import type { Catalogue, Text } from './text';

/** Trouble with the database, the disk or the server itself. */
export const SYSTEM_FAULTS = {
  // The database
  'no-database': (file: string) => ({
    en: `There is no database at ${file}. Import something first, or name one with --db.`,
    ja: `${file} にデータベースがありません。先に取り込むか、--db で指定してください。`,
  }),
  'foreign-database': (file: string) => ({
    en: `${file} is another program's database. Name a new file with --db.`,
    ja: `${file} は別のプログラムのデータベースです。--db で新しいファイルを指定してください。`,
  }),
  'newer-database': (file: string, migration: string) => ({
    en: `${file} was written by a newer release of Vapor Atlas (migration ${migration}). Upgrade to open it.`,
    ja: `${file} は新しい版の Vapor Atlas で作られています（マイグレーション ${migration}）。開くには更新してください。`,
  }),
  'database-trouble': (file: string, trouble: Text) => ({
    en: `${file}: ${trouble.en}.`,
    ja: `${file}：${trouble.ja}。`,
  }),
  'cannot-open-database': (detail: string) => ({
    en: `the database cannot be opened (${detail})`,
    ja: `データベースを開けません（${detail}）`,
  }),
  'disk-full': {
    en: 'the disk is full. What was stored before is intact: free some space and run the command again',
    ja: 'ディスクが一杯です。保存済みのデータは無事です。空きを作ってから、もう一度実行してください',
  },
  'disk-failing': {
    en: 'the disk is full or failing. What was stored before is intact: check it and run the command again',
    ja: 'ディスクが一杯か、故障しています。保存済みのデータは無事です。確認してから、もう一度実行してください',
  },
  'not-sqlite': { en: 'this is not a SQLite database', ja: 'SQLite のデータベースではありません' },
  'damaged-database': {
    en: 'the database is damaged. Restore it from a backup',
    ja: 'データベースが壊れています。バックアップから復元してください',
  },
  'cannot-open-file': { en: 'the file cannot be opened', ja: 'ファイルを開けません' },
  'read-only-file': { en: 'the file or its folder is read-only', ja: 'ファイルかフォルダーが読み取り専用です' },
  'locked-database': {
    en: 'another program keeps the database locked',
    ja: '別のプログラムがデータベースをロックしています',
  },

  // Files that a command writes
  'file-exists': (file: string) => ({
    en: `${file} exists already. Name a new file.`,
    ja: `${file} は既にあります。新しいファイル名を指定してください。`,
  }),
  'cannot-write': (folder: string, detail: string) => ({
    en: `Cannot write to ${folder}: ${detail}`,
    ja: `${folder} に書き込めません：${detail}`,
  }),
  'folder-not-empty': (folder: string) => ({
    en: `${folder} is not empty. Choose a new folder for the simulation.`,
    ja: `${folder} は空ではありません。模擬データには新しいフォルダーを指定してください。`,
  }),

  // The server
  'cannot-listen': (address: string, trouble: Text) => ({
    en: `Cannot serve on ${address}: ${trouble.en}.`,
    ja: `${address} でサーバーを起動できません：${trouble.ja}。`,
  }),
  'port-taken': {
    en: 'another program has that port. Choose one with --port',
    ja: '別のプログラムがそのポートを使っています。--port で別のポートを指定してください',
  },
  'port-forbidden': {
    en: 'that port needs more rights. Choose one with --port',
    ja: 'そのポートを使う権限がありません。--port で別のポートを指定してください',
  },
  'no-such-address': { en: 'this machine has no such address', ja: 'このマシンにそのアドレスはありません' },
  storage: {
    en: "The server cannot store this: its disk may be full. What was stored before is intact. The server's log says more.",
    ja: 'サーバーに保存できません。ディスクが一杯の可能性があります。保存済みのデータは無事です。',
  },
  internal: {
    en: 'Something went wrong on the server. Its log says what.',
    ja: 'サーバーでエラーが発生しました。詳細はサーバーのログにあります。',
  },
} satisfies Catalogue;
