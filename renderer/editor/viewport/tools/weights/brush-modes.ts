export const BRUSH_MODES = [
  { value: 'add', label: 'Add', hint: 'Give the bone more weight.' },
  { value: 'remove', label: 'Remove', hint: 'Take weight from the bone, and give it to the others.' },
  { value: 'replace', label: 'Replace', hint: 'Bring the bone to one weight.' },
  { value: 'smooth', label: 'Smooth', hint: "Blend all the weights with their neighbours'." },
  { value: 'erase', label: 'Erase', hint: 'Take paint away, back to the weights that lie under it.' },
] as const
