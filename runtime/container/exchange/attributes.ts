import { noteAttributeChange } from '../../servlet/format-settings.ts';

type AttributeChange = 'Added' | 'Replaced' | 'Removed';

/** The attributes of a request or an application. */
export class ObservedAttributes {
  readonly values = new Map<string, unknown>();
  /** Gets the new value of an added attribute, and otherwise the old one. */
  onChange: ((change: AttributeChange, name: string, value: unknown) => void) | null = null;

  set(name: string, value: unknown): void {
    if (value == null) return this.remove(name);
    noteAttributeChange(name);
    if (this.onChange === null) return void this.values.set(name, value);
    const old = this.values.get(name);
    this.values.set(name, value);
    this.onChange(old === undefined ? 'Added' : 'Replaced', name, old ?? value);
  }

  remove(name: string): void {
    const old = this.values.get(name);
    noteAttributeChange(name);
    if (this.values.delete(name)) this.onChange?.('Removed', name, old);
  }
}
