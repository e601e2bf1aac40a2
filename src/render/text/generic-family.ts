/** The kind of font that a name most likely asks for, as CSS calls it. */
export const genericFamily = (name: string): 'monospace' | 'serif' | 'sans-serif' => {
  if (/typewriter|courier|mono|consol|等幅/i.test(name)) return 'monospace';
  return /(?<!sans[ -]?)serif|times|georgia|garamond|palatino|明朝/i.test(name)
    ? 'serif'
    : 'sans-serif';
};
