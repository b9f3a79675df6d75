/** Sections of keys and values, as Klipper and LinuxCNC write them. Names are read in any case. */
import type { Entry } from './sheet.ts';

const SECTION = /^\[([^\]]+)\]/;
const SETTING = /^(\w+)\s*[:=](.*)$/;
/** Klipper's SAVE_CONFIG writes live settings behind this mark. */
const SAVED = /^#\*#/;

export class Ini {
  private readonly sections = new Map<string, Map<string, Entry[]>>();

  constructor(lines: readonly string[]) {
    let section: Map<string, Entry[]> | undefined;
    let title = '';
    lines.forEach((whole, index) => {
      const line = whole.replace(SAVED, '').split(/[#;]/, 1)[0].trim();
      const heading = SECTION.exec(line);
      if (heading) {
        title = heading[1].trim();
        section = this.sections.get(title.toLowerCase()) ?? new Map();
        this.sections.set(title.toLowerCase(), section);
      }
      const [, key, text] = SETTING.exec(line) ?? [];
      if (!section || !key) return;
      const entries = section.get(key.toLowerCase()) ?? [];
      const unquoted = text.trim().replace(/^"(.*)"$/, '$1');
      entries.push({ key: `[${title}] ${key}`, text: unquoted, line: index + 1 });
      section.set(key.toLowerCase(), entries);
    });
  }

  /** In lower case. */
  get sectionNames(): string[] {
    return [...this.sections.keys()];
  }

  /** Every time the key is set, in order. */
  all(section: string, key: string): readonly Entry[] {
    return this.sections.get(section.toLowerCase())?.get(key.toLowerCase()) ?? [];
  }
}
