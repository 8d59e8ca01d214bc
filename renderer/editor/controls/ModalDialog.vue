<script setup lang="ts">
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle, VisuallyHidden } from 'reka-ui'

defineProps<{ title: string; width?: number; hidesTitle?: boolean; tall?: boolean }>()
defineEmits<{ close: [] }>()

/** Puts the focus on the dialog's default control. */
function focusDefault(event: Event): void {
  const dialog = event.target as HTMLElement
  const control = dialog.querySelector<HTMLElement>('.primary') ?? dialog.querySelector('input')
  if (!control) return
  event.preventDefault()
  control.focus({ preventScroll: true })
}
</script>

<template>
  <DialogRoot open @update:open="$emit('close')">
    <DialogPortal>
      <DialogOverlay class="backdrop" />
      <DialogContent
        class="popup dialog"
        :class="{ tall }"
        :style="{ '--width': width && `${width}px` }"
        :aria-describedby="undefined"
        @open-auto-focus="focusDefault"
        @close-auto-focus.prevent
      >
        <VisuallyHidden v-if="hidesTitle">
          <DialogTitle>{{ title }}</DialogTitle>
        </VisuallyHidden>
        <DialogTitle v-else>{{ title }}</DialogTitle>
        <slot />
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>
